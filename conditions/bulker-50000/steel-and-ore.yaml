# A loading of our own for the model bulk carrier. The cargoes and the company's limits are made up.
format: 1
kind: condition
ship: ../../ships/bulker-50000
name: Steel and ore for Bilbao and Ghent
arrival: 10%
limits: {max_shear: 90, max_bending: 90}
holds:
  CH1: {name: Lump ore, port: Ghent, mass: 7000, stowage_factor: 0.4}
  CH3:   # from the bottom up
    - {name: Lump ore, port: Ghent, mass: 7000, stowage_factor: 0.4}
    - {name: Pellets, port: Bilbao, mass: 4500, stowage_factor: 0.48}
  CH5:
    - {name: Lump ore, port: Ghent, mass: 8000, stowage_factor: 0.4}
    - {name: Pellets, port: Bilbao, mass: 3000, stowage_factor: 0.48}
tanks: {FOP: 90%, FOS: 90%, DO: 90%, LO: 90%, FWP: full, FWS: full}
weights:
  - {name: Crew and stores, mass: 150, lcg: 20, vcg: 20, aft: 8, fore: 31, group: stores}
  - {file: steel.csv}
