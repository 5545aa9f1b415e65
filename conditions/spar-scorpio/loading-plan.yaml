# An example plan, not a call that she made: the cargo, rates and limits of the berth are the example's own.
# Her strength limits are not published, so shear and bending are not assessed. Do not load her by it.
format: 1
kind: plan
name: Loading coal
condition: ballast.yaml
start: 06:00
cargo: Coal in bulk
stowage_factor: 1.20
water_density: 1.018
cargo_rate: 2000 t/h
ballast_rate: 1600 m3/h
limits: {max_draft: 13.0, max_trim_by_stern: 3.5, max_trim_by_head: 0.5, max_list: 1, at_sea: {max_trim: 1.0}}
steps:
  - at: harbour
    operations:
      - {load: CH3, amount: 5500 t}
      - {deballast: [DB3P, DB3S, WT3P, WT3S]}
  - at: harbour
    operations:
      - {load: CH1, amount: 4500 t}
      - {deballast: [FPT, DB1P, DB1S, WT1P, WT1S]}
  - at: harbour
    operations:
      - {load: CH4, amount: 5500 t}
      - {deballast: [DB4P, DB4S, WT4P, WT4S]}
  - at: harbour
    operations:
      - {load: CH2, amount: 5500 t}
      - {deballast: [DB2P, DB2S, WT2P, WT2S]}
  - at: harbour
    operations:
      - {load: CH5, amount: 3500 t}
      - {deballast: [DB5P, DB5S, WT5P, WT5S]}
  - {at: harbour, operations: [{load: CH2, amount: 5000 t}]}
  - {at: harbour, operations: [{load: CH4, amount: 5000 t}]}
  - {at: harbour, operations: [{load: CH3, amount: 5200 t}]}
  - {at: harbour, operations: [{load: CH5, amount: 3000 t}]}
  - {at: harbour, operations: [{load: CH1, amount: 2800 t}]}
  - {at: harbour, operations: [{load: CH5, amount: 2400 t}]}
  - {at: harbour, operations: [{load: CH1, amount: 2000 t}]}
  - {at: harbour, operations: [{load: CH5, amount: 1000 t}]}
  - {at: harbour, name: Draft check, wait: 30 min}
  - {at: harbour, name: Trimming, operations: [{load: CH1, amount: 500 t, rate: 1000 t/h}]}
  - {at: harbour, name: Trimming, operations: [{load: CH5, amount: 400 t, rate: 1000 t/h}]}
