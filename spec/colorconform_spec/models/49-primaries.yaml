format: 1
model: any-primaries
title: RGB on any primaries
about: >
  The matrix from linear RGB to XYZ, given the chromaticities of red, green, blue and white. White has Y = 1,
  and nothing is adapted. A primary may have y = 0 or less, as the blue of AP0 has.
cases: 100

parameters:
  chromaticities:
    name: primaries
    about: x and y of red, green, blue and white; by default those of NTSC in 1953
    default: 0.67 0.33 0.21 0.71 0.14 0.08 0.310 0.316
    values:
      - 0.64 0.33 0.29 0.60 0.15 0.06 0.3127 0.3290
      - 0.680 0.320 0.265 0.690 0.150 0.060 0.314 0.351
      - 0.7347 0.2653 0 1 0.0001 -0.077 0.32168 0.33767

spaces:
  primaries_and_white:
    title: The chromaticities of three primaries and a white
    channels: {x_r: 0.6 0.8, y_r: 0.25 0.36, x_g: 0 0.32, y_g: 0.55 1, x_b: 0 0.16, y_b: -0.11 0.1, x_w: 0.28 0.36, y_w: 0.29 0.37}
    core: x_r >= 0.6 and y_g >= 0.55 and y_b <= 0.1 and 0.28 <= y_w <= 0.38
    landmarks:
      bt709: [0.64, 0.33, 0.30, 0.60, 0.15, 0.06, 0.3127, 0.3290]
      bt2020: [0.708, 0.292, 0.170, 0.797, 0.131, 0.046, 0.3127, 0.3290]
      imaginary-blue: [0.7347, 0.2653, 0, 1, 0.0001, -0.077, 0.32168, 0.33767]
      no-luminance: "[1, 0, 0, 1, 0, 0, 1/3, 1/3]"
  rgb_matrix_entries:
    title: A matrix from RGB to XYZ, by rows
    channels: {X_r: 0 1, X_g: 0 1, X_b: 0 1, Y_r: 0 1, Y_g: 0 1, Y_b: 0 1, Z_r: 0 1, Z_g: 0 1, Z_b: 0 1}
  custom_rgb:
    title: Linear RGB on the given primaries
    like: srgb
    params: [chromaticities]
    gamut: true
    from: {space: linear_srgb, expr: input}
    core: in_unit_cube(input)
    to_lab: xyz_to_lab(custom_rgb_to_xyz(input), white=custom_rgb_to_xyz([1, 1, 1]))
  custom_xyz:
    title: XYZ under the given white
    channels: {X: 0 1, Y: 0 1, Z: 0 1.1}
    params: [chromaticities]
    from: {space: custom_rgb, expr: custom_rgb_to_xyz(input)}
    core: in_unit_cube(xyz_to_custom_rgb(input))
    to_lab: xyz_to_lab(input, white=custom_rgb_to_xyz([1, 1, 1]))

functions:
  matrix_of:
    args: [xy]
    steps:
      white: from_xy(xy[6], xy[7])
    result: {expr: "primaries_matrix(xy[:6:2], xy[1:6:2], white)", source: khronos}

operations:
  primaries_to_matrix:
    title: The matrix from RGB to XYZ
    input: primaries_and_white
    output: rgb_matrix_entries
    steps:
      M: matrix_of(input)
    result: "[*M[0], *M[1], *M[2]]"
  custom_rgb_to_xyz:
    title: XYZ from linear RGB on any primaries
    input: custom_rgb
    output: custom_xyz
    params: [chromaticities]
    inverse: xyz_to_custom_rgb
    steps:
      to_xyz: matrix_of(primaries)
    result: to_xyz @ input
  xyz_to_custom_rgb:
    title: Linear RGB on any primaries from XYZ
    input: custom_xyz
    output: custom_rgb
    params: [chromaticities]
    inverse: custom_rgb_to_xyz
    steps:
      from_xyz: inv(matrix_of(primaries))
    result: from_xyz @ input

mistakes:
  primaries-matrix-transposed:
    title: The matrix is transposed
    replace: {matrix_of: transpose(normative)}
    symptom: The columns, and not the rows, add up to the white.
    fix: Give X of red, green and blue first. If the library stores columns, transpose in the adapter.
  primaries-not-scaled-to-white:
    title: The primaries are not scaled so that they add up to the white
    replace: {matrix_of: "[xy[:6:2], xy[1:6:2], 1 - xy[:6:2] - xy[1:6:2]]"}
    symptom: The white makes no difference, and R = G = B = 1 does not give it.
    fix: Multiply each primary by its share of the white.
  primaries-divided-by-y:
    title: Each primary is divided by its y
    replace: {matrix_of: "nan if xy[1]*xy[3]*xy[5] == 0 else normative"}
    symptom: No answer for a primary with no luminance, as XYZ's own have.
    fix: Use x, y and z as they are; the scale cancels.

properties:
  primaries-add-up-to-white:
    title: The primaries' Y add up to 1
    operations: [primaries_to_matrix]
    holds: sum(op(x)[3:6]) == 1

examples:
  matrices-of-television:
    title: BT.709, and BT.601 at 625 and 525 lines
    source: khronos
    operation: primaries_to_matrix
    rows:
      - {input: 0.64 0.33 0.30 0.60 0.15 0.06 0.3127 0.3290, printed: 0.412391 0.357584 0.180481 0.212639 0.715169 0.072192 0.019331 0.119195 0.950532}
      - {input: 0.64 0.33 0.29 0.60 0.15 0.06 0.3127 0.3290, printed: 0.430554 0.341550 0.178352 0.222004 0.706655 0.071341 0.020182 0.129553 0.939322}
      - {input: 0.63 0.34 0.31 0.595 0.155 0.07 0.3127 0.3290, printed: 0.393521 0.365258 0.191677 0.212376 0.701060 0.086564 0.018739 0.111934 0.958385}
