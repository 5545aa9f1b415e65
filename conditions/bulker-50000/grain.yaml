# A loading of our own for the model bulk carrier. Written by scripts/make_model_ships.py.
format: 1
kind: condition
ship: ../../ships/bulker-50000
name: Wheat, with No. 1 hold partly filled
arrival: 10%
rules: [grain]
holds:
  CH1: {mass: 6200, stowage_factor: 1.35}
  CH2: {percent: 100, stowage_factor: 1.35}
  CH3: {percent: 100, stowage_factor: 1.35}
  CH4: {percent: 100, stowage_factor: 1.35}
  CH5: {percent: 100, stowage_factor: 1.35}
tanks:
  FOP: 90%
  FOS: 90%
  DO: 90%
  LO: 90%
  FWP: full
  FWS: full
weights:
  - {name: Crew and stores, mass: 150, lcg: 20, vcg: 20, aft: 8, fore: 31, group: stores}
