# A voyage of our own for the model bulk carrier. The ports, distances and limits are made up.
format: 1
kind: voyage
name: Coal to a river berth
condition: homogeneous.yaml
consumption: {fuel-oil: 26 t, fresh-water: 6 t}
legs:
  - {port: Load port, zone: tropical, water_density: 1.020}
  - {passage: Tropical zone, days: 5}
  - {passage: Summer zone, distance: 3120, speed: 13, zone: summer}
  - {passage: Winter zone, days: 3, zone: winter}
  - {port: River berth, water_density: 1.005, limits: {max_draft: 12.5}}
