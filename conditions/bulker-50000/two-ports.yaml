# A voyage of our own for the model bulk carrier. The passages are made up.
format: 1
kind: voyage
name: Steel and ore to Bilbao and Ghent
condition: steel-and-ore.yaml
consumption: {fuel-oil: 26 t, fresh-water: 6 t}
legs:
  - {passage: Atlantic, days: 14}
  - {port: Bilbao}
  - {passage: Biscay and the Channel, days: 2.5}
  - {port: Ghent, ballast: {ballast: full}}
