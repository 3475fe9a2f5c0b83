format: 1
model: routes
title: Routes
about: >
  The spaces hang together in a tree, so there is one route between any two. On a route, XYZ, CIELAB and
  CIELUV are under D65, and the spaces that end in d50 are those of CSS.

spaces:
  xyz_d50:
    title: XYZ under D50
    like: daylight_xyz
    from: {space: daylight_xyz, expr: to_d50 @ input}
    core: is_real(from_d50 @ input, D65)
    in_srgb: in_unit_cube(xyz_to_srgb(from_d50 @ input))
    to_lab: xyz_to_lab(input, white=D50)
  lch_d50:
    title: CIELAB under D50, in cylindrical form
    like: lch
    from: {space: lch, expr: input}
    core: C >= 0 and 0 <= h <= 360 and is_real(from_d50 @ lab_to_xyz(lch_to_lab(input), white=D50), D65)
    in_srgb: in_unit_cube(lab_d50_to_srgb(lch_to_lab(input)))
    to_lab: lch_to_lab(input)
  linear_display_p3:
    title: Linear Display P3
    like: srgb
    gamut: true
    from: {space: linear_srgb, expr: input}
    core: in_unit_cube(input)
    in_srgb: in_unit_cube(xyz_to_srgb(p3_matrix @ input))
    to_lab: xyz_to_lab(p3_matrix @ input)
  linear_adobe_rgb:
    title: Linear Adobe RGB
    like: srgb
    gamut: true
    from: {space: linear_srgb, expr: input}
    core: in_unit_cube(input)
    in_srgb: in_unit_cube(xyz_to_srgb(adobe_matrix @ input))
    to_lab: xyz_to_lab(adobe_matrix @ input)

functions:
  lab_for_a_difference:
    args: [lab]
    result: lab

routes:
  xyz: {space: daylight_xyz}
  xyy: {via: xyz}
  lab:
    via: xyz
    there: xyz_to_lab(input, white=daylight)
    back: lab_to_xyz(input, white=daylight)
    compared: lab_for_a_difference
  lch: {via: lab}
  luv: {via: xyz, there: "xyz_to_luv(input, white=daylight)", back: "luv_to_xyz(input, white=daylight)"}
  lchuv: {via: luv}
  oklab: {via: xyz}
  oklch: {via: oklab}
  linear: {space: linear_srgb, via: xyz, there: srgb_inverse @ input, back: srgb_matrix @ input}
  srgb: {via: linear}
  hsl: {via: srgb}
  hsv: {via: srgb}
  linear_display_p3: {via: xyz, there: p3_inverse @ input, back: p3_matrix @ input}
  display_p3: {via: linear_display_p3, there: linear_to_srgb(input), back: srgb_to_linear(input)}
  linear_adobe_rgb: {via: xyz, there: adobe_inverse @ input, back: adobe_matrix @ input}
  adobe_rgb: {via: linear_adobe_rgb, there: "spow(input, 1/adobe_gamma)", back: "spow(input, adobe_gamma)"}
  xyz_d50: {via: xyz, there: to_d50 @ input, back: from_d50 @ input}
  lab_d50: {via: xyz_d50, there: "xyz_to_lab(input, white=horizon)", back: "lab_to_xyz(input, white=horizon)"}
  lch_d50: {via: lab_d50, there: lab_to_lch(input), back: lch_to_lab(input)}
  ciecam02:
    space: jch_02
    gives: appearance
    via: xyz
    there: xyz_to_ciecam02(100*input)
    back: ciecam02_to_xyz(input)/100
    params: [scene_white, L_A, Y_b, surround_02, discount]
  cam16:
    space: jch_16
    gives: appearance
    via: xyz
    there: xyz_to_cam16(100*input)
    back: cam16_to_xyz(input)/100
    params: [scene_white, L_A, Y_b, surround_02, discount]

variants:
  difference-under-d50:
    title: The difference is taken in CIELAB under D50
    replace: {lab_for_a_difference: "xyz_to_lab(to_d50 @ lab_to_xyz(lab, white=daylight), white=horizon)"}
    source: library colorjs.io, colord
