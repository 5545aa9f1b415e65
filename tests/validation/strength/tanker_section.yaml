# The midship section of a 120,000 t tanker, with the scantlings listed by Daniel Baños Fuentes
# (bachelor thesis, Universidad Politécnica de Cartagena). Where his lists leave gaps, the plating here is whole:
# the side runs from 2 to 21 m and the inner side reaches the deck. His outer deck run is 2.55 m for a true 2.503 m,
# so its spacing is closed from 0.85 to 0.83 m to hold the same two stiffeners.
kind: section
name: Tanker of 120,000 t, as published
design: {length: 234, yield_stress: 315, keel_corrosion_addition: 1}
layout:
  breadth: 43
  depth: 21
  double_bottom: 2.4
  double_side: 2.5
  hopper: {width: 6.2, height: 6}
  bilge_radius: 2
  camber: 5%
  stringers: [10.25, 15.625]
  centre_bulkhead: true
  panels:
    bottom:
      thickness: 19
      strake_width: 2.2
      stiffeners:
        spacing: 0.84
        profile: [HP 160x8, HP 120x6, HP 140x8, HP 120x8, HP 120x8, HP 120x8, HP 120x7, HP 120x6, HP 120x8, HP 120x6,
                  HP 140x10, HP 120x6, HP 100x7, HP 100x7, HP 100x8, HP 100x7]
    bottom_outer:
      thickness: 19
      strake_width: [2.0, 2.2]
      stiffeners: {spacing: 0.7, profile: [HP 140x7, HP 100x7, HP 80x6, HP 100x7]}
    bilge: {thickness: 20}
    side:
      thickness: [16, 16.5, 16.5, 16.5, 17, 16]
      strake_width: 2.8
      stiffeners:
        spacing: [0.8, 0.85, auto]
        profile: [HP 100x7, HP 100x8, HP 100x8, HP 100x8, HP 120x6, HP 120x6, HP 100x8, HP 100x8, HP 100x8, HP 100x8,
                  HP 120x7, HP 120x6, HP 120x8, HP 120x8, HP 120x6, HP 120x6, HP 120x6, HP 120x7, HP 120x7, HP 120x8]
    deck:
      thickness: [18, 18, 18, 18, 18, 16]
      strake_width: 2.8
      stiffeners:
        spacing: [0.79, 0.83]
        profile: [HP 120x7, HP 120x8, HP 120x8, HP 120x8, HP 120x8, HP 120x7, HP 120x8, HP 120x8, HP 140x7, HP 140x7,
                  HP 140x7, HP 140x7, HP 140x7, HP 140x7, HP 140x7, HP 140x7, HP 120x8, HP 120x8, HP 120x8, HP 120x8,
                  HP 140x7]
    inner_bottom:
      thickness: 17
      strake_width: 2.0
      stiffeners:
        spacing: 0.85
        profile: [HP 120x8, HP 140x7, HP 120x8, HP 100x7, HP 120x6, HP 100x7, HP 100x7, HP 120x7, HP 100x7, HP 120x7,
                  HP 100x7, HP 120x6, HP 120x6, HP 120x7, HP 120x6, HP 120x7, HP 120x6]
    hopper:
      thickness: 18
      strake_width: 3.0
      stiffeners: {spacing: 0.86, profile: HP 140x7}
    inner_side:
      thickness: [18, 15.5, 16, 17]
      strake_width: 2.6
      stiffeners: {profile: [HP 140x7, HP 140x7, HP 140x7, HP 160x7, HP 140x7]}
    centre_bulkhead:
      thickness: 17
      strake_width: 2.8
      stiffeners:
        spacing: [0.8, auto]
        profile: [HP 160x8, HP 120x6, HP 160x8, HP 120x6, HP 140x8, HP 120x8, HP 120x8, HP 120x8, HP 120x7, HP 120x6,
                  HP 120x8, HP 120x6, HP 140x10, HP 120x6, HP 100x7, HP 100x7, HP 100x8, HP 100x7, HP 100x7, HP 100x7,
                  HP 160x9, HP 100x7]
    girders:
      thickness: 16
      stiffeners: {spacing: 0.8, profile: HP 140x7}
    stringers:
      thickness: [16, 12]
      stiffeners: {spacing: 0.82, profile: [HP 140x7, HP 140x7, HP 120x8, HP 140x7]}
stiffeners:
  - {name: bilge, at: [21.5, 2], profile: HP 160x8, side: inboard}
