format: 1
model: aces-spaces
title: ACES
about: >
  The linear spaces AP0 and AP1, and the two logarithmic encodings of AP1. Their white is near D60, and
  aces_xyz is XYZ under it. A route to any other space adapts to D65 by the Bradford matrix.
cases: 130

sources:
  aces: {cite: "The Academy's ACES documents.", url: "https://github.com/ampas/aces-docs"}

spaces:
  aces_xyz:
    title: XYZ under the ACES white
    like: daylight_xyz
    from: {space: daylight_xyz, expr: xyz_to_aces_xyz(input)}
    core: is_real(aces_xyz_to_xyz(input), D65)
    to_lab: xyz_to_lab(input, white=aces_white)
  aces_ap0:
    title: ACES 2065-1, on the primaries AP0
    like: srgb
    from: {space: aces_xyz, expr: aces_xyz_to_aces_ap0(input)}
    core: is_real(aces_xyz_to_xyz(aces_ap0_to_aces_xyz(input)), D65)
    to_lab: xyz_to_lab(aces_ap0_to_aces_xyz(input), white=aces_white)
  aces_ap1:
    title: ACEScg, on the primaries AP1
    like: srgb
    gamut: true
    from: {space: linear_srgb, expr: input}
    core: in_unit_cube(input)
    to_lab: xyz_to_lab(ap1_matrix @ input, white=aces_white)
    landmarks:
      above-white: [[16, 222, 65504]]
      deep-shadow: [[0.00001, 0.00002, 0.00004], [0.004, 0.008, 0.016], [0.00781259, 0.00781259, 0.00781259]]
  acescc:
    title: ACEScc
    channels: {R: -0.36 1.47, G: -0.36 1.47, B: -0.36 1.47}
    from: {space: aces_ap1, expr: aces_ap1_to_acescc(input)}
    core: in_unit_cube(acescc_to_aces_ap1(input))
    to_lab: xyz_to_lab(ap1_matrix @ acescc_to_aces_ap1(input), white=aces_white)
    landmarks: {beyond-binary16: [1.4, 1.5, 2]}
  acescct:
    title: ACEScct
    channels: {R: 0 1.47, G: 0 1.47, B: 0 1.47}
    from: {space: aces_ap1, expr: aces_ap1_to_acescct(input)}
    core: in_unit_cube(acescct_to_aces_ap1(input))
    to_lab: xyz_to_lab(ap1_matrix @ acescct_to_aces_ap1(input), white=aces_white)
    landmarks: {beyond-binary16: [1.4, 1.5, 2]}

constants:
  aces_white: {expr: "from_xy(0.32168, 0.33767)", source: aces}
  to_aces_white: bradford_between(daylight, aces_white)
  from_aces_white: bradford_between(aces_white, daylight)
  ap0_matrix: {expr: "primaries_matrix([0.7347, 0, 0.0001], [0.2653, 1, -0.0770], aces_white)", source: aces}
  ap1_matrix: {expr: "primaries_matrix([0.713, 0.165, 0.128], [0.293, 0.830, 0.044], aces_white)", source: aces}
  ap0_inverse: inv(ap0_matrix)
  ap0_to_ap1: inv(ap1_matrix) @ ap0_matrix
  ap1_to_ap0: ap0_inverse @ ap1_matrix

measured:
  aces-white-point:
    of: [aces_white, ap1_matrix]
    radius: 0.0001
    reason: Derived from chromaticities, and typed to four decimals or more.
  aces-matrices:
    of: [ap0_matrix, ap0_inverse, ap0_to_ap1, ap1_to_ap0]
    radius: 0.0001
    reason: Derived, and typed to four decimals or more.
  aces-adaptations:
    of: [to_aces_white, from_aces_white]
    radius: 0.001
    reason: Each depends on the digits of D65.

functions:
  aces_log:
    args: [x]
    result: {expr: (log(x)/log(2) + 9.72)/17.52, source: aces}
  aces_power:
    args: [v]
    result: {expr: "min(2**(17.52*v - 9.72), 65504)", note: "Decoding stops at the largest binary16.", source: aces}

operations:
  xyz_to_aces_xyz:
    title: XYZ adapted from D65 to the ACES white
    input: daylight_xyz
    output: aces_xyz
    inverse: aces_xyz_to_xyz
    result: to_aces_white @ input
  aces_xyz_to_xyz:
    title: XYZ adapted from the ACES white to D65
    input: aces_xyz
    output: daylight_xyz
    inverse: xyz_to_aces_xyz
    result: from_aces_white @ input
  aces_xyz_to_aces_ap0:
    title: AP0 from XYZ under the ACES white
    input: aces_xyz
    output: aces_ap0
    inverse: aces_ap0_to_aces_xyz
    result: ap0_inverse @ input
  aces_ap0_to_aces_xyz:
    title: XYZ under the ACES white from AP0
    input: aces_ap0
    output: aces_xyz
    inverse: aces_xyz_to_aces_ap0
    result: ap0_matrix @ input
  aces_ap0_to_aces_ap1:
    title: AP1 from AP0
    input: aces_ap0
    output: aces_ap1
    inverse: aces_ap1_to_aces_ap0
    result: ap0_to_ap1 @ input
  aces_ap1_to_aces_ap0:
    title: AP0 from AP1
    input: aces_ap1
    output: aces_ap0
    inverse: aces_ap0_to_aces_ap1
    result: ap1_to_ap0 @ input
  aces_ap1_to_acescc:
    title: ACEScc from AP1
    input: aces_ap1
    output: acescc
    inverse: acescc_to_aces_ap1
    steps:
      linear: input
    result: {expr: "aces_log(1/65536 + max(linear, 0)/2 if linear < 1/32768 else linear)", source: aces}
  acescc_to_aces_ap1:
    title: AP1 from ACEScc
    input: acescc
    output: aces_ap1
    inverse: aces_ap1_to_acescc
    result: {expr: 2*(aces_power(input) - 1/65536) if input <= (9.72 - 15)/17.52 else aces_power(input), source: aces}
  aces_ap1_to_acescct:
    title: ACEScct from AP1
    input: aces_ap1
    output: acescct
    inverse: acescct_to_aces_ap1
    result: {expr: 10.5402377416545*input + 0.0729055341958355 if input <= 0.0078125 else aces_log(input), source: aces}
  acescct_to_aces_ap1:
    title: AP1 from ACEScct
    input: acescct
    output: aces_ap1
    inverse: aces_ap1_to_acescct
    result:
      expr: (input - 0.0729055341958355)/10.5402377416545 if input <= 0.155251141552511 else aces_power(input)
      source: aces

routes:
  aces_xyz: {via: xyz}
  aces_ap0: {via: aces_xyz}
  aces_ap1: {via: aces_ap0}
  acescc: {via: aces_ap1}
  acescct: {via: aces_ap1}

variants:
  acescc-floored-in-ap0:
    title: On the way to and from ACEScc, a colour is held to AP0 values that are not negative
    about: The Academy's own code does so when it encodes.
    replace:
      aces_ap1_to_acescc.linear: ap0_to_ap1 @ max(aces_ap1_to_aces_ap0(normative), 0)
      acescc_to_aces_ap1: ap0_to_ap1 @ max(aces_ap1_to_aces_ap0(normative), 0)
    source: library OpenColorIO
  aces-decoding-unbounded:
    title: Decoding does not stop at 65504
    replace: {aces_power: 2**(17.52*v - 9.72)}
    source: library colour-science
  aces-adapted-by-cat02:
    title: The ACES white is adapted to by CAT02
    replace:
      to_aces_white: M_CAT02_inverse @ diag((M_CAT02 @ aces_white)/(M_CAT02 @ daylight)) @ M_CAT02
      from_aces_white: inv(to_aces_white)
    source: library colour-science

mistakes:
  aces-white-not-adapted:
    title: D65 colours meet the ACES white without adaptation
    replace: {to_aces_white: "diag([1, 1, 1])", from_aces_white: "diag([1, 1, 1])"}
    symptom: White is not R = G = B, and is off by up to 8%.
    fix: Adapt between D65 and x = 0.32168, y = 0.33767.
  acescc-toe-ends-early:
    title: The toe of ACEScc ends at 2⁻¹⁶, and not at 2⁻¹⁵
    replace: {aces_ap1_to_acescc: "aces_log(1/65536 + max(input, 0)/2 if input < 1/65536 else input)"}
    symptom: Values between the two are encoded too low, and do not come back.
    fix: Use the toe below 2⁻¹⁵.
    source: library colorjs.io

properties:
  aces-greys-stay-grey:
    title: Equal R, G and B stay as they are
    operations: [aces_ap0_to_aces_ap1, aces_ap1_to_aces_ap0]
    holds: op([k, k, k]) == [k, k, k]

examples:
  ap0-to-ap1-first-row:
    title: The first row of the matrix
    source: aces
    operation: aces_ap0_to_aces_ap1
    outputs: [R]
    rows:
      - {input: 1 0 0, printed: 1.4514393161}
      - {input: 0 1 0, printed: -0.2365107469}
      - {input: 0 0 1, printed: -0.2149285693}
  acescct-break:
    title: Where the two pieces meet
    source: aces
    operation: aces_ap1_to_acescct
    outputs: [R]
    rows:
      - {input: 0.0078125 0.0078125 0.0078125, printed: 0.155251141552511}
