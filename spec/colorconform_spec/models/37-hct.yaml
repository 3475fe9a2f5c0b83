format: 1
model: material-hct
title: HCT
about: >
  Material Design's space: the hue and chroma of CAM16 on a background of L* = 50, with L* for its tone.
  XYZ is under D65, with white at Y = 1. The inverse solves for CAM16's lightness, and maps no gamut.
cases: 160

sources:
  material: {cite: "Google's material-color-utilities and its tests, as materialyoucolor ports them."}

spaces:
  hct:
    title: HCT
    channels: {H: {range: 0 360, angle: true, weight: C}, C: 0 120, T: 0 100}
    from: {space: daylight_xyz, expr: xyz_to_hct(input)}
    core: 0 <= H <= 360 and C >= 0 and is_real(hct_to_xyz(input), D65)
    in_srgb: well_inside(xyz_to_srgb(hct_to_xyz(input)))
    to_lab: xyz_to_lab(hct_to_xyz(input))
    landmarks:
      grey: [[0, 0, 0], [200, 0, 50]]

constants:
  hct_white: {expr: [95.047, 100, 108.883], source: material}
  hct_Y_b: {expr: 100*((50 + 16)/116)**3, source: material}

measured:
  hct-white:
    of: [hct_white]
    radius: 0.1
    reason: As for D65, on a scale of 100.
  hct-background:
    of: [hct_Y_b]
    radius: 0.001
    reason: It is typed as 18.418.

functions:
  hct_as_xyz:
    args: [J, C, H]
    result: cam16_to_xyz([J, C, H], white=hct_white, L_A=2*hct_Y_b/pi, Y_b=hct_Y_b)/100

operations:
  xyz_to_hct:
    title: HCT from XYZ
    input: daylight_xyz
    output: hct
    inverse: hct_to_xyz
    steps:
      C, H: {expr: "xyz_to_cam16(100*input, white=hct_white, L_A=2*hct_Y_b/pi, Y_b=hct_Y_b)[1:3]", source: material}
      T: 116*f(Y) - 16
  hct_to_xyz:
    title: XYZ from HCT
    input: hct
    output: daylight_xyz
    inverse: xyz_to_hct
    steps:
      luminance: f_inverse((T + 16)/116)
      J:
        solve: J*spow(luminance/hct_as_xyz(J, C, H)[1], 0.5)
        start: 100*spow(luminance, 0.5)
      X, Y, Z: "[0, 0, 0] if T == 0 else hct_as_xyz(J, C, H)"

routes:
  hct: {via: xyz}

variants:
  hct-white-from-xy:
    title: HCT's white is D65 from its chromaticity
    replace: {hct_white: 100*D65}
    source: library coloraide, colorjs.io
  srgb-matrix-of-material:
    title: The sRGB matrix beginning 0.41233895
    replace:
      srgb_matrix: [[0.41233895, 0.35762064, 0.18051042], [0.2126, 0.7152, 0.0722], [0.01932141, 0.11916382, 0.95034478]]
    source: material

properties:
  hct-tone-is-lightness:
    title: The tone depends on Y alone
    operations: [xyz_to_hct]
    holds: op(x)[2] == op(x[1]*D65)[2]

examples:
  hct-green-and-blue:
    title: Green and blue. Its tests allow 0.001, and these are their figures to two decimals.
    source: material
    operation: srgb_to_hct
    variants: [srgb-matrix-of-material]
    rows:
      - {input: 0 1 0, printed: 142.14 108.41 87.74}
      - {input: 0 0 1, printed: 282.79 87.23 32.30}
