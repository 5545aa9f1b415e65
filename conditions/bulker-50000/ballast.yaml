# A loading of our own for the model bulk carrier. Written by scripts/make_model_ships.py.
format: 1
kind: condition
ship: ../../ships/bulker-50000
name: Normal ballast
arrival: 10%
tanks:
  DB1P: full
  DB1S: full
  DB2P: full
  DB2S: full
  DB3P: full
  DB3S: full
  DB4P: full
  DB4S: full
  DB5P: full
  DB5S: full
  TS1P: full
  TS1S: full
  TS2P: full
  TS2S: full
  TS3P: full
  TS3S: full
  TS4P: full
  TS4S: full
  TS5P: full
  TS5S: full
  FPT: full
  APT: full
  FOP: 90%
  FOS: 90%
  DO: 90%
  LO: 90%
  FWP: full
  FWS: full
weights:
  - {name: Crew and stores, mass: 150, lcg: 20, vcg: 20, aft: 8, fore: 31, group: stores}
