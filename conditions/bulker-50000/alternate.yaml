# A loading of our own for the model bulk carrier. Written by scripts/make_model_ships.py.
format: 1
kind: condition
ship: ../../ships/bulker-50000
name: Iron ore in holds 1, 3 and 5
arrival: 10%
holds:
  CH1: {mass: 13000, stowage_factor: 0.35}
  CH3: {mass: 18400, stowage_factor: 0.35}
  CH5: {mass: 16800, stowage_factor: 0.35}
tanks:
  FOP: 90%
  FOS: 90%
  DO: 90%
  LO: 90%
  FWP: full
  FWS: full
weights:
  - {name: Crew and stores, mass: 150, lcg: 20, vcg: 20, aft: 8, fore: 31, group: stores}
