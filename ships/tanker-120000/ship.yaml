# A MODEL of a 120,000 t crude oil tanker: not a real ship.
#
# Her length, breadth, depth, double hull, cargo and its density are from Daniel Baños Fuentes's bachelor thesis,
# Universidad Politécnica de Cartagena. All else is the model's own: lines, summer draft, lightship, tanks, dry spaces,
# openings, air pipes, windage, marks, propeller and limits. Written by scripts/make_model_ships.py.
format: 1
kind: ship
name: Tanker 120000
model: true
type: oil-tanker
particulars:
  lbp: 234
  loa: 244
  load_line_length: 234
  breadth: 43
  depth: 21
  summer_draft: 15.7
  bilge_keel_area: 56
lightship: {mass: 19500, lcg: 105, tcg: 0, vcg: 11.8, distribution: {file: lightship.csv}}
hull: {file: hull.obj}
openings: {file: openings.csv}
tanks: {file: tanks.csv}
spaces: {file: spaces.csv}
marks: {fwd: -2, mid: -0.6, aft: 9}
rules: [is-general, is-weather, marpol-port]
windage:
  profile: [[-6, 13.5], [-4.1, 11.7], [-0.8, 8.6], [3.9, 4.2], [9.9, 0], [232.3, 0], [235, 0.7], [236.9, 1.9], [238, 3],
    [238, 23.7], [236.9, 23.9], [235, 24], [232.3, 24.2], [228.9, 24.3], [227, 24.4], [226.8, 21.8], [224.8, 21.8],
    [220, 21.9], [214.7, 22], [208.9, 22], [202.8, 22.1], [44.9, 22.1], [34.8, 22], [27.2, 22], [27, 41], [25.5, 41],
    [17.2, 40.9], [9.9, 40.9], [8, 40.8], [7.8, 21.8], [3.9, 21.8], [-0.8, 21.7], [-4.1, 21.6], [-6, 21.5]]
propeller: {diameter: 7.2, shaft_height: 3.9}
masthead: {x: 22, z: 50}
bridge: {eye: {x: 26, z: 40}, bow: {x: 238, z: 25}}
limits: {tanks: {cargo: {max_fill: 98, max_density: 1.025}}}
strength_limits: {file: strength.csv}
section: {file: section.yaml}
