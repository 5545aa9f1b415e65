# A loading of our own for the model bulk carrier. Written by scripts/make_model_ships.py.
format: 1
kind: condition
ship: ../../ships/bulker-50000
name: Heavy ballast, with No. 3 hold flooded
arrival: 10%
tanks:
  DB1P: full
  DB1S: full
  DB2P: full
  DB2S: full
  DB4P: full
  DB4S: full
  DB5P: full
  DB5S: full
  TS1P: full
  TS1S: full
  TS2P: full
  TS2S: full
  TS4P: full
  TS4S: full
  TS5P: full
  TS5S: full
  FPT: 30%
  APT: full
  WBCH3: full
  FOP: 90%
  FOS: 90%
  DO: 90%
  LO: 90%
  FWP: full
  FWS: full
weights:
  - {name: Crew and stores, mass: 150, lcg: 20, vcg: 20, aft: 8, fore: 31, group: stores}
