# A loading of our own, within her limits, of the bays and tanks published in M. A. Rodriguez Gonzalez's thesis,
# Universidade da Coruña, 2021. Written by scripts/make_model_ships.py.
format: 1
kind: condition
ship: ../../ships/container-20000
name: A stow from a BAPLIE file, departure
arrival: 10%
containers: {file: stow.edi}
tanks:
  WB1S: full
  WB1P: full
  WB2S: full
  WB2P: full
  WB3S: full
  WB3P: full
  WB10S: full
  WB10P: full
  WB11S: full
  WB11P: full
  WB15S: full
  WB15P: full
  WB16S: full
  WB16P: full
  WB17S: full
  WB17P: full
  FO1S: full
  FO1P: full
  FO2S: full
  FO2P: full
  FO3S: full
  FO3P: full
  FO4S: 97%
  FO4P: 97%
  DO: full
  FOSERV: full
  DOSERV: full
  LOS: full
  LOP: full
  FW2S: full
  FW2P: full
  FW1S: full
  FW1P: full
weights:
  - {name: Crew, mass: 5, lcg: 267.4, vcg: 50}
  - {name: Stores, mass: 100, lcg: 267.4, vcg: 32}
  - {name: Provisions, mass: 8.33, lcg: 267.4, vcg: 40}
