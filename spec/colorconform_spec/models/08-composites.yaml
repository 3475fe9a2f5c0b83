format: 1
model: composites
title: From sRGB to CIELAB and CIELUV
about: >
  Whole conversions, since many libraries offer nothing smaller. The variants of each part
  apply here too. Under D65 and under D50 the same sRGB colour can be 12 units apart.

spaces:
  lab_d50:
    title: CIELAB under D50
    like: lab
    from: {space: lab, expr: input}
    core: is_real(from_d50 @ lab_to_xyz(input, white=horizon), D65)
    in_srgb: in_unit_cube(lab_d50_to_srgb(input))
    to_lab: input

constants:
  daylight: D65
  horizon: D50
  adapting_cones: M_B
  to_d50: bradford_between(daylight, horizon)
  from_d50: bradford_between(horizon, daylight)
  srgb_d50_matrix: to_d50 @ srgb_matrix
  srgb_d50_inverse: srgb_inverse @ from_d50

defined:
  adapting-cones:
    of: [adapting_cones]
    reason: Any published matrix may serve, and each is in the catalogue.

measured:
  composite-whites:
    of: [daylight, horizon]
    radius: 0.001
    reason: As for D65 and D50.
  d50-matrix:
    of: [srgb_d50_matrix]
    radius: 0.0005
    reason: As for the sRGB matrix. The catalogued one lies within 0.0003.
  d50-adaptations:
    of: [to_d50, from_d50, srgb_d50_inverse]
    radius: 0.001
    reason: Each depends on the digits of two whites. The catalogued ones lie within 0.0005.

functions:
  bradford_between:
    args: [source, target]
    result: transpose([adapt_von_kries([1, 0, 0], white_from=source, white_to=target, matrix=adapting_cones),
      adapt_von_kries([0, 1, 0], white_from=source, white_to=target, matrix=adapting_cones),
      adapt_von_kries([0, 0, 1], white_from=source, white_to=target, matrix=adapting_cones)])
  is_grey:
    args: [rgb]
    result: max(rgb) == min(rgb)

operations:
  srgb_to_lab:
    title: CIELAB under D65 from sRGB
    input: srgb
    output: lab
    inverse: lab_to_srgb
    result: xyz_to_lab(srgb_to_xyz(input), white=daylight)
  lab_to_srgb:
    title: sRGB from CIELAB under D65
    input: lab
    output: srgb
    inverse: srgb_to_lab
    result: xyz_to_srgb(lab_to_xyz(input, white=daylight))
  srgb_to_luv:
    title: CIELUV under D65 from sRGB
    input: srgb
    output: luv
    inverse: luv_to_srgb
    result: xyz_to_luv(srgb_to_xyz(input), white=daylight)
  luv_to_srgb:
    title: sRGB from CIELUV under D65
    input: luv
    output: srgb
    inverse: srgb_to_luv
    result: xyz_to_srgb(luv_to_xyz(input, white=daylight))
  srgb_to_lab_d50:
    title: CIELAB under D50 from sRGB, by Bradford adaptation
    input: srgb
    output: lab_d50
    inverse: lab_d50_to_srgb
    steps:
      adapted: srgb_d50_matrix @ srgb_to_linear(input)
    result: xyz_to_lab(adapted, white=horizon)
  lab_d50_to_srgb:
    title: sRGB from CIELAB under D50, by Bradford adaptation
    input: lab_d50
    output: srgb
    inverse: srgb_to_lab_d50
    result: linear_to_srgb(srgb_d50_inverse @ lab_to_xyz(input, white=horizon))

variants:
  d65-tabulated:
    title: D65 = (0.95047, 1, 1.08883)
    about: Summed from the CIE's spectra, where the normative white comes from x = 0.3127, y = 0.3290.
    replace: {daylight: [0.95047, 1, 1.08883]}
    source: library colorspacious, scikit-image, colormath2, chroma-js, color-convert, color-diff, palette, go-colorful
  d65-0.950456:
    title: D65 = (0.950456, 1, 1.088754)
    about: The row sums of the sRGB matrix that begins 0.412453.
    replace: {daylight: [0.950456, 1, 1.088754]}
    source: library OpenCV
  d65-4-digit:
    title: D65 = (0.9505, 1, 1.0888)
    replace: {daylight: [0.9505, 1, 1.0888]}
    source: fairchild Table 10.1; library color-space
  d50-tabulated:
    title: D50 = (0.96422, 1, 0.82521)
    replace: {horizon: [0.96422, 1, 0.82521]}
    source: library d3-color, colord, colormath2, chroma-js, palette, go-colorful
  d50-icc:
    title: D50 = (0.9642, 1, 0.8249)
    replace: {horizon: [0.9642, 1, 0.8249]}
    source: library lcms2
  d50-0.964212:
    title: D50 = (0.964212, 1, 0.825188)
    replace: {horizon: [0.9642119944211994, 1, 0.8251882845188288]}
    source: library scikit-image
  bradford-d50-7-digit:
    title: The Bradford matrix between the tabulated D65 and D50, both ways, to 7 decimals
    replace:
      to_d50: [[1.0478112, 0.0228866, -0.0501270], [0.0295424, 0.9904844, -0.0170491], [-0.0092345, 0.0150436, 0.7521316]]
      from_d50: [[0.9555766, -0.0230393, 0.0631636], [-0.0282895, 1.0099416, 0.0210077], [0.0122982, -0.0204830, 1.3299098]]
    source: library colord, go-colorful
  srgb-d50-matrix-7-digit:
    title: One matrix from sRGB to D50, beginning 0.4360747, and its inverse, to 7 decimals
    replace:
      srgb_d50_matrix: [[0.4360747, 0.3850649, 0.1430804], [0.2225045, 0.7168786, 0.0606169], [0.0139322, 0.0971045, 0.7141733]]
      srgb_d50_inverse: [[3.1338561, -1.6168667, -0.4906146], [-0.9787684, 1.9161415, 0.0334540], [0.0719453, -0.2289914, 1.4052427]]
    source: library d3-color
  adapted-by-sharp:
    title: One white is adapted to another by the Sharp matrix, and not by Bradford's
    replace: {adapting_cones: [[1.2694, -0.0988, -0.1706], [-0.8364, 1.8006, 0.0357], [0.0297, -0.0315, 1.0018]]}
    source: library colour-science
  adapted-by-cmccat2000:
    title: One white is adapted to another by the CMCCAT2000 matrix, and not by Bradford's
    replace: {adapting_cones: [[0.7982, 0.3389, -0.1371], [-0.5918, 1.5512, 0.0406], [0.0008, 0.0239, 0.9753]]}
    source: library colour-science
  adapted-by-cat02:
    title: D65 and D50 are adapted to each other by the CAT02 matrix, and not by Bradford's
    replace:
      to_d50: inv(M_CAT02) @ diag((M_CAT02 @ horizon)/(M_CAT02 @ daylight)) @ M_CAT02
      from_d50: inv(to_d50)
    source: library colour-science
  adapted-by-cat16:
    title: One white is adapted to another by the CAT16 matrix, and not by Bradford's
    replace: {adapting_cones: M_16}
    source: library colour-science
  adapted-by-von-kries:
    title: One white is adapted to another by the Hunt–Pointer–Estévez matrix, and not by Bradford's
    replace: {adapting_cones: [[0.40024, 0.7076, -0.08081], [-0.2263, 1.16532, 0.0457], [0, 0, 0.91822]]}
    source: library colour-science
  greys-forced-neutral:
    title: R = G = B is given a = b = 0 outright
    replace:
      srgb_to_lab: normative*[1, 0, 0] if is_grey(input) else normative
      srgb_to_lab_d50: normative*[1, 0, 0] if is_grey(input) else normative
      srgb_to_oklab: normative*[1, 0, 0] if is_grey(input) else normative
    source: library culori, d3-color, colord

mistakes:
  d50-without-adaptation:
    title: D65 colours meet a D50 white without adaptation
    replace: {to_d50: "diag([1, 1, 1])", from_d50: "diag([1, 1, 1])"}
    symptom: White comes out blue, with b* near −19.
    fix: Adapt XYZ from D65 to D50 with the Bradford matrix.

properties:
  srgb-greys-stay-neutral:
    title: Greys stay neutral
    operations: [srgb_to_lab, srgb_to_luv, srgb_to_lab_d50]
    holds: op([k, k, k])[1:] == [0, 0]
  srgb-white-is-100:
    title: White maps to (100, 0, 0)
    operations: [srgb_to_lab, srgb_to_luv, srgb_to_lab_d50]
    holds: op([1, 1, 1]) == [100, 0, 0]

examples:
  near-black-grey:
    title: A grey near black
    published: false
    source: library OpenCV 5.1.0 gives 0
    operation: srgb_to_lab
    outputs: [L]
    rows:
      - {input: 0.001 0.001 0.001, printed: 0.069915}
