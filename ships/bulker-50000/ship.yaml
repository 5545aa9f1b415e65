# A MODEL of a 50,000 dwt bulk carrier: not a real ship.
#
# Every figure is the model's own: lines, lightship, holds, tanks, dry spaces, openings, windage, marks, grain moments
# and limits. No one has approved them. Written by scripts/make_model_ships.py.
format: 1
kind: ship
name: Bulker 50000
model: true
type: bulk-carrier
particulars:
  lbp: 183
  loa: 190
  breadth: 32.2
  depth: 18.6
  summer_draft: 12
  keel_thickness: 0.02
  bilge_keel_area: 40
lightship: {mass: 10600, lcg: 84, tcg: 0, vcg: 11.4, distribution: {file: lightship.csv}}
hull: {file: hull.obj}
openings: {file: openings.csv}
holds: {file: holds.csv}
tanks: {file: tanks.csv}
spaces: {file: spaces.csv}
damage_cases: {Hold 1: [CH1], Hold 2: [CH2], Hold 3: [CH3], Hold 4: [CH4], Hold 5: [CH5]}
marks: {fwd: -1.5, mid: -0.8, aft: 8}
rules: [is-general, is-weather]
windage:
  profile: [[-4, 10.6], [-2.4, 9.1], [0.4, 6.5], [4.5, 2.8], [9.6, 0], [180.6, 0], [183.2, 0.4], [185, 1.5], [186, 2.5],
    [186, 21.4], [185, 21.6], [183.2, 21.7], [180.6, 21.7], [177.3, 21.8], [173.3, 21.9], [173.2, 21.9], [173, 19.1],
    [170.2, 19.1], [170, 20.9], [168.7, 20.9], [163.6, 21], [34, 21], [33.8, 19.2], [29.2, 19.2], [29, 35.2],
    [23, 35.2], [15.9, 35.1], [12, 35.1], [11.8, 19.1], [4.5, 19.1], [0.4, 19], [-2.4, 19], [-4, 18.9]]
propeller: {diameter: 6, shaft_height: 3.3}
masthead: {x: 22, z: 45}
bridge: {eye: {x: 28, z: 35}, bow: {x: 186, z: 22.5}}
grain: {moments: {file: grain.csv}}
limits: {holds: {all: {max_tank_top_load: 26}}}
strength_limits: {file: strength.csv}
hold_mass_curves: {file: hold-mass.csv}
