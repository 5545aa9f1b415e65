# A MODEL of a 20,000 TEU container ship: not a real ship.
#
# Her dimensions, lightship, limits, propeller, coamings, and her tanks' capacities, centres and free surface moments
# are from M. A. Rodriguez Gonzalez's thesis, Universidade da Coruña, 2021. Its least draft forward, 17.208 m, is left
# out: it is more than her greatest mean draft.
#
# No lines are published, so the hull is a model, fitted to the published drafts, KM and GZ. Like the hull behind those
# figures it is 58.23 m wide and watertight above the moulded depth; the deck line is at the moulded depth. The sounding
# tables, openings, windage, slots and torsion limits are the model's own, as are the centres of WB4, WB5 and WB6 and
# the inertia of a tank that has no published moment. Written by scripts/make_model_ships.py.
format: 1
kind: ship
name: Container 20000
model: true
type: container-ship
particulars: {lbp: 382.4, loa: 399.8, breadth: 58, depth: 32, summer_draft: 16.5, bilge_keel_area: 10.8}
axes: {y_positive: port}
lightship: {mass: 82572.96, lcg: 150.36, tcg: 0, vcg: 16.9}
hull: {file: hull.obj}
openings: {file: openings.csv}
deck_line: {file: deck-line.csv}
tanks: {file: tanks.csv}
slots: {file: slots.csv}
strength_limits: {file: torsion-limits.csv}
rules: [is-general, is-weather]
alternative_rules: [is-container]
coamings: {length: 149.951, breadth: 52.93, height: 2.32, half_draft_breadth: 57.8}
windage:
  profile: [[-9.4, 16.8], [-6.4, 15.5], [-1, 13.3], [6.6, 10.4], [16.4, 7.2], [28.2, 4], [41.7, 1.4], [56.8, 0],
    [376.9, 0], [383.3, 1.9], [387.8, 4.1], [390.4, 5.4], [390.4, 38.4], [334.5, 38.4], [334.3, 34.6], [275.6, 34.6],
    [275.4, 70.6], [259.4, 70.6], [259.2, 34.6], [-9.4, 34.6]]
propeller: {diameter: 10.62, shaft_height: 6.59}
limits:
  min_gm: 0.15
  max_trim_by_head: 5.736
  max_trim_by_stern: 7.648
  at_sea: {min_draft_aft: 11.9, min_propeller_immersion: 96}
