# A 53,565 dwt bulk carrier. The figures are from her stability manual and tank plan (Spar Shipping AS;
# computed for her sister Spar Lyra), as reproduced in M. Ferrer Betorz's master's thesis, University of
# Cantabria, 2019. Hydrostatic cells that the scan had damaged, at 6.3-7.8 m and 10.1-11.7 m, are restored
# from their neighbours, so their last digit may differ from the manual's.
#
# Her sounding tables, Bonjean curves, strength limits, flooding angles, windage and mark positions are not
# published, and are left out. This is an example: do not load her by it.
format: 1
kind: ship
name: Spar Scorpio
imo: 9307578
type: bulk-carrier
particulars:
  lbp: 183.25  # from frame 0
  loa: 190
  breadth: 32.26
  depth: 17.5
  summer_draft: 12.54
  keel_thickness: 0.022
axes: {x_origin: ap, x_positive: forward, y_positive: port}
lightship: {mass: 11044.1, lcg: 84.076, tcg: 0, vcg: 11.853}
hydrostatics: {file: hydrostatics.csv, density: 1.025, draft: moulded}
cross_curves: {file: residuary-levers.csv, kind: ms}
tanks: {file: tanks.csv}
holds: {file: holds.csv}
