# Cargo stowed toward midships in the model tanker. She is stable and the shear is within limits, but she sags too much.
ship: ../../../ships/tanker-120000
name: End tanks slack
tanks:
  CO1P: 55%
  CO1S: 55%
  CO2P: 85%
  CO2S: 85%
  CO3P: 97%
  CO3S: 97%
  CO4P: 97%
  CO4S: 97%
  CO5P: 85%
  CO5S: 85%
  CO6P: 70%
  CO6S: 70%
  FOP: 90%
  FOS: 90%
