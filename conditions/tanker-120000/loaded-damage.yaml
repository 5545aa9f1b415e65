# A loading of our own for the model tanker. Written by scripts/make_model_ships.py.
format: 1
kind: condition
ship: ../../ships/tanker-120000
name: Loaded with crude oil, with damage stability
rules: [marpol-damage]
tanks:
  CO1P: 97.7%
  CO1S: 97.7%
  CO2P: 97.7%
  CO2S: 97.7%
  CO3P: 97.7%
  CO3S: 97.7%
  CO4P: 97.7%
  CO4S: 97.7%
  CO5P: 97.7%
  CO5S: 97.7%
  CO6P: 97.7%
  CO6S: 97.7%
  SLOPP: 97.7%
  SLOPS: 97.7%
  FOP: 90%
  FOS: 90%
  DO: 90%
  LO: 90%
  FWP: full
  FWS: full
weights:
  - {name: Crew and stores, mass: 120, lcg: 18, vcg: 24, aft: 8, fore: 27, group: stores}
