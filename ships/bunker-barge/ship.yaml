# A MODEL of a 61.7 m bunker barge without propulsion: not a real ship.
#
# Her dimensions, lightship, limits, and her tanks' capacities, centres and free surface moments are from J. Elias
# Sanchez's thesis, Universidade da Coruña, 2020. No lines are published, so the hull is a model, fitted to the
# published drafts, KM and GZ. The sounding tables, openings and windage are the model's own, as is the inertia of a
# tank that has no published moment. Written by scripts/make_model_ships.py.
format: 1
kind: ship
name: Bunker Barge
model: true
type: barge
particulars: {lbp: 61.7, breadth: 14.2, depth: 7.6, summer_draft: 6.68}
lightship: {mass: 1077, lcg: 29.95, tcg: 0, vcg: 6.77}
hull: {file: hull.obj}
openings: {file: openings.csv}
tanks: {file: tanks.csv}
rules: [is-general, is-weather]
windage:
  profile: [[0, 2.1], [0.4, 2], [1.2, 1.9], [2.2, 1.7], [3.6, 1.6], [5.3, 1.4], [7.1, 1.1], [9.3, 0.9], [11, 0.7],
    [11.2, 0.6], [11.5, 0.6], [14, 0.4], [16.5, 0.1], [19.1, 0], [53.1, 0], [54.6, 0.1], [56, 1.1], [57.3, 1.8],
    [58.5, 2.4], [59.6, 2.9], [60.4, 3.2], [61.1, 3.5], [61.5, 3.7], [61.8, 3.8], [61.8, 8.7], [49.8, 8.7], [49.6, 7.6],
    [42.5, 7.6], [42.3, 12], [19.4, 12], [19.2, 7.6], [11.2, 7.6], [11, 10.1], [0, 10.1]]
limits: {at_sea: {min_draft_aft: 3.2, max_trim_by_stern: 0.926}}
