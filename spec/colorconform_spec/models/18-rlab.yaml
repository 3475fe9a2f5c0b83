format: 1
model: rlab
title: RLAB
about: >
  Fairchild's model of 1996: an incomplete von Kries adaptation to reference conditions, then a space
  like CIELAB whose exponent follows the surround. A perfect diffuser has Y = 100.
cases: 300

parameters:
  rlab_Y_n: {name: Y_n, about: "Luminance of the white, in cd/m²", default: 318.31, values: [31.83, 2]}
  rlab_surround:
    name: surround
    about: The surround, which sets the exponent σ
    default: average
    choices: {average: 1/2.3, dim: 1/2.9, dark: 1/3.5}
  rlab_D: {name: D, about: "How far the illuminant is discounted: 1 for hard copy, 0 for a display", default: 1, values: [0, 0.5]}

spaces:
  rlab_correlates:
    title: RLAB correlates
    channels:
      L: 0 100
      a: -128 128
      b: -128 128
      C: 0 180
      h: {range: 0 360, angle: true, weight: C}
      s: 0 5
      H: {range: 0 400, angle: true, weight: C}
  rlab:
    title: RLAB
    like: lab
    params: [scene_white, rlab_Y_n, rlab_surround, rlab_D]
    from: {space: scene_xyz, expr: "xyz_to_rlab(input)[:3]"}
    core: is_real(rlab_to_xyz(input), white)
    landmarks:
      grey: [[0, 0, 0], [50, 0, 0]]

constants:
  rlab_cones: {expr: M_H, source: fairchild 13.2}
  rlab_R: {expr: [[1.9569, -1.1882, 0.2313], [0.3612, 0.6388, 0], [0, 0, 1]], source: fairchild 13.14}
  rlab_unique_hues: {expr: [24, 90, 162, 246], source: fairchild Table 13.1}

defined:
  rlab-definitions:
    of: [rlab_R, rlab_unique_hues]
    reason: The published figures are the model.

measured:
  rlab-cone-matrix:
    of: [rlab_cones]
    radius: 0.0005
    reason: It is printed to four decimals and to five.

functions:
  rlab_adaptation:
    args: [white, Y_n, D]
    steps:
      p: incomplete_adaptation(rlab_cones @ white, Y_n)
      gains: {expr: (p + D*(1 - p))/(rlab_cones @ white), source: fairchild 13.4; fairchild 13.5; fairchild 13.6}
    result: {expr: rlab_R @ diag(gains) @ rlab_cones, source: fairchild 13.3; fairchild 13.13}

operations:
  xyz_to_rlab:
    title: RLAB
    input: scene_xyz
    output: rlab_correlates
    params: [scene_white, rlab_Y_n, rlab_surround, rlab_D]
    inverse: rlab_to_xyz
    steps:
      f_X, f_Y, f_Z: {expr: "spow(rlab_adaptation(white, Y_n, D) @ input, surround)", source: fairchild 13.13}
      L: {expr: 100*f_Y, source: fairchild 13.15}
      a: {expr: 430*(f_X - f_Y), source: fairchild 13.16}
      b: {expr: 170*(f_Y - f_Z), source: fairchild 13.17}
      h: {expr: "hue(a, b)", source: fairchild 13.18}
      C: {expr: sqrt(a**2 + b**2), source: fairchild 13.19}
      s: {expr: undefined if L == 0 else C/L, source: fairchild 13.20}
      H: {expr: "linear_quadrature(a, b, rlab_unique_hues)", source: fairchild Table 13.1}
  rlab_to_xyz:
    title: RLAB, inverted
    input: rlab
    output: scene_xyz
    params: [scene_white, rlab_Y_n, rlab_surround, rlab_D]
    inverse: xyz_to_rlab
    steps:
      f_Y: {expr: L/100, source: fairchild 13.21}
      f_X: {expr: f_Y + a/430, source: fairchild 13.22}
      f_Z: {expr: f_Y - b/170, source: fairchild 13.23}
      X, Y, Z:
        expr: inv(rlab_adaptation(white, Y_n, D)) @ spow([f_X, f_Y, f_Z], 1/surround)
        source: fairchild 13.24

variants:
  rlab-cones-4-digit:
    title: The cone matrix to 4 decimals, as RLAB's chapter prints it
    replace: {rlab_cones: [[0.3897, 0.6890, -0.0787], [-0.2298, 1.1834, 0.0464], [0, 0, 1]]}
    source: fairchild 13.2
  rlab-no-negative-reference:
    title: A negative reference value has no power, as the book's equations stand
    replace: {xyz_to_rlab: "undefined if min(rlab_adaptation(white, Y_n, D) @ input) < 0 else normative"}
    source: fairchild 13.13; library colormath2

errata:
  rlab-exponent-0.43:
    title: The example table gives the exponent as 0.43
    printed: σ = 0.43
    replace: {rlab_surround.average: 0.43}
    symptom: Mid-greys are about 0.4 too light.
    fix: Use 1/2.3, with which the table was computed.
    contradicts: table-13.2
    source: fairchild Table 13.2
  rlab-inverse-extra-power:
    title: The inverse raises b/170 to the power σ
    printed: Zref = [Yref^σ − (bR/170)^σ]^(1/σ)
    replace: {rlab_to_xyz.f_Z: "f_Y - spow(b/170, surround)"}
    symptom: Only colours with b = 0 come back.
    fix: Subtract bR/170 itself.
    contradicts: round-trip xyz_to_rlab
    source: fairchild 13.23

properties:
  rlab-discounted-white:
    title: A discounted white has lightness 100
    operations: [xyz_to_rlab]
    holds: op(white, D=1)[0] == 100

examples:
  table-13.2:
    title: >
      The book's four RLAB cases. The translation repeats a in place of b in cases 2 and 3, which are
      taken from colormath's copy. Its hue compositions B74G and R7B1B contradict Table 13.1, which gives B82G and R71B.
    source: fairchild Table 13.2
    operation: xyz_to_rlab
    outputs: [L, a, b, h, C, s]
    rows:
      - {input: 19.01 20.00 21.78, printed: 49.67 0.00 -0.01 270.0 0.01 0.00}
      - {input: 57.06 43.06 31.96, params: {Y_n: 31.83}, printed: 69.33 46.33 18.09 21.3 49.74 0.72}
      - {input: 3.53 6.56 2.14, params: {white: 109.85 100 35.58}, printed: 30.78 -40.96 2.25 176.9 41.02 1.33}
      - {input: 19.01 20.00 21.78, params: {white: 109.85 100 35.58, Y_n: 31.83}, printed: 49.83 15.57 -52.61 286.5 54.87 1.10}
  rlab-hue-compositions:
    title: R83B and R2B, as hue quadrature
    source: fairchild Table 13.2
    operation: xyz_to_rlab
    outputs: [H]
    rows:
      - {input: 19.01 20.00 21.78, printed: 317}
      - {input: 57.06 43.06 31.96, params: {Y_n: 31.83}, printed: 398}
