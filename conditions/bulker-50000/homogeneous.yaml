# A loading of our own for the model bulk carrier. Written by scripts/make_model_ships.py.
format: 1
kind: condition
ship: ../../ships/bulker-50000
name: Coal in all holds
arrival: 10%
holds:
  CH1: {mass: 6500, stowage_factor: 1.25}
  CH2: {mass: 10100, stowage_factor: 1.25}
  CH3: {mass: 10500, stowage_factor: 1.25}
  CH4: {mass: 10600, stowage_factor: 1.25}
  CH5: {mass: 10500, stowage_factor: 1.25}
tanks:
  FOP: 90%
  FOS: 90%
  DO: 90%
  LO: 90%
  FWP: full
  FWS: full
weights:
  - {name: Crew and stores, mass: 150, lcg: 20, vcg: 20, aft: 8, fore: 31, group: stores}
