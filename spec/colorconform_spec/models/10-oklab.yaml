format: 1
model: oklab
title: Oklab
about: >
  The matrices as first published are normative, with exact inverses. They send D65 to
  (0.9999988, −0.000022, −0.00012), so greys are neutral only to that degree.

spaces:
  oklab:
    title: Oklab
    channels: {L: 0 1, a: -0.4 0.4, b: -0.4 0.4}
    from: {space: daylight_xyz, expr: xyz_to_oklab(input)}
    core: is_real(oklab_to_xyz(input), D65)
    in_srgb: well_inside(oklab_to_srgb(input))
    to_lab: xyz_to_lab(oklab_to_xyz(input))
    landmarks:
      grey: [[0, 0, 0], [0.5, 0, 0], [1, 0, 0]]
      hue-axis: [[0.6, 0.08, 0], [0.6, 0, 0.08], [0.6, -0.08, 0], [0.6, 0, -0.08], [0.6, 0.1, -1e-16]]
      hue-diagonal: [[0.6, 0.06, 0.06], [0.6, -0.06, 0.06], [0.6, -0.06, -0.06], [0.6, 0.06, -0.06]]
      near-grey: [[0.5, 1e-11, -2e-11], [0.7, -3e-6, 5e-6]]
  oklch:
    title: Oklch
    channels: {L: 0 1, C: 0 0.4, h: {range: 0 360, angle: true, weight: C}}
    from: {space: oklab, expr: oklab_to_oklch(input)}
    core: C >= 0 and 0 <= h <= 360 and is_real(oklab_to_xyz(oklch_to_oklab(input)), D65)
    in_srgb: well_inside(oklab_to_srgb(oklch_to_oklab(input)))
    to_lab: xyz_to_lab(oklab_to_xyz(oklch_to_oklab(input)))
    landmarks:
      hue-axis: [[0.6, 0.08, 0], [0.6, 0.08, 90], [0.6, 0.08, 180], [0.6, 0.08, 270], [0.6, 0.08, 360]]
      grey: [0.5, 0, 123]
      beyond-the-circle: [[0.6, 0.08, -30], [0.6, 0.08, 400]]
  oklab_pair:
    title: Two Oklab colours
    pair_of: oklab
    companions:
      identical: input
      one-ulp-apart: input*[1, 1.0000000000000002, 1.0000000000000002]
      just-noticeable: input + [0.004, 0.007, -0.005]
      same-hue: input*[0.9, 0.7, 0.7]
      opposite-hue: input*[1, -0.5, -0.5]

constants:
  M_1:
    expr:
      - [0.8189330101, 0.3618667424, -0.1288597137]
      - [0.0329845436, 0.9293118715, 0.0361456387]
      - [0.0482003018, 0.2643662691, 0.6338517070]
    source: overview oklab-matrices; ottosson
  M_2:
    expr:
      - [0.2104542553, 0.7936177850, -0.0040720468]
      - [1.9779984951, -2.4285922050, 0.4505937099]
      - [0.0259040371, 0.7827717662, -0.8086757660]
    source: overview oklab-matrices; ottosson
  M_1_inverse: inv(M_1)
  M_2_inverse: inv(M_2)
  srgb_to_lms: M_1 @ srgb_matrix
  lms_to_srgb: srgb_inverse @ M_1_inverse

measured:
  oklab-to-cones:
    of: [M_1, srgb_to_lms]
    radius: 0.0005
    reason: >
      They are recalculated for another D65, or reached by way of a rounded sRGB matrix. The catalogued
      ones lie within 0.00031.
  oklab-from-cones:
    of: [M_1_inverse, lms_to_srgb]
    radius: 0.002
    reason: Inverting magnifies those differences about fourfold.
  oklab-opponents:
    of: [M_2, M_2_inverse]
    radius: 0.0001
    reason: They depend on no white, so they are only rounded, to four decimals or more.

functions:
  oklab_from_lms:
    args: [lms]
    steps:
      l_prime, m_prime, s_prime: {expr: cbrt(lms), source: overview oklab-cube-root}
    result: {expr: "M_2 @ [l_prime, m_prime, s_prime]", source: overview oklab-m2}
  lms_from_oklab:
    args: [lab]
    result: (M_2_inverse @ lab)**3

operations:
  xyz_to_oklab:
    title: Oklab from XYZ
    input: daylight_xyz
    output: oklab
    inverse: oklab_to_xyz
    steps:
      lms: {expr: M_1 @ input, source: overview oklab-m1}
    result: oklab_from_lms(lms)
  oklab_to_xyz:
    title: XYZ from Oklab
    input: oklab
    output: daylight_xyz
    inverse: xyz_to_oklab
    result: M_1_inverse @ lms_from_oklab(input)
  srgb_to_oklab:
    title: Oklab from sRGB
    input: srgb
    output: oklab
    inverse: oklab_to_srgb
    result: oklab_from_lms(srgb_to_lms @ srgb_to_linear(input))
  oklab_to_srgb:
    title: sRGB from Oklab
    input: oklab
    output: srgb
    inverse: srgb_to_oklab
    result: linear_to_srgb(lms_to_srgb @ lms_from_oklab(input))
  oklab_to_oklch:
    title: Oklab chroma and hue
    input: oklab
    output: oklch
    inverse: oklch_to_oklab
    steps:
      C: {expr: sqrt(a**2 + b**2), source: overview oklch}
      h: {expr: "hue(a, b)", source: overview oklch}
  oklch_to_oklab:
    title: Oklab from chroma and hue
    input: oklch
    output: oklab
    inverse: oklab_to_oklch
    steps:
      a: C*cos(h)
      b: C*sin(h)
  delta_e_ok:
    title: Distance in Oklab
    input: oklab_pair
    output: small_difference
    steps:
      delta: sqrt((L2 - L1)**2 + (a2 - a1)**2 + (b2 - b1)**2)

variants:
  oklab-recalculated:
    title: Both Oklab matrices recalculated, so that D65 is exactly neutral
    replace:
      M_1:
        - [0.8190224379967030, 0.3619062600528904, -0.1288737815209879]
        - [0.0329836539323885, 0.9292868615863434, 0.0361446663506424]
        - [0.0481771893596242, 0.2642395317527308, 0.6335478284694309]
      M_2:
        - [0.2104542683093140, 0.7936177747023054, -0.0040720430116193]
        - [1.9779985324311684, -2.4285922420485799, 0.4505937096174110]
        - [0.0259040424655478, 0.7827717124575296, -0.8086757549230774]
    source: library coloraide, colorjs.io, culori, colord, chroma-js
  oklab-first-matrix-recalculated:
    title: Oklab's first matrix recalculated for D65, with the second as published
    replace:
      M_1:
        - [0.8190224432164319, 0.3619062562801221, -0.12887378261216414]
        - [0.0329836671980271, 0.9292868468965546, 0.03614466816999844]
        - [0.048177199566046255, 0.26423952494422764, 0.6335478258136937]
    source: library palette
  oklab-direct-from-srgb:
    title: Oklab's own matrices between linear sRGB and LMS, to 10 decimals
    replace:
      srgb_to_lms:
        - [0.4122214708, 0.5363325363, 0.0514459929]
        - [0.2119034982, 0.6806995451, 0.1073969566]
        - [0.0883024619, 0.2817188376, 0.6299787005]
      lms_to_srgb:
        - [4.0767416621, -3.3077115913, 0.2309699292]
        - [-1.2684380046, 2.6097574011, -0.3413193965]
        - [-0.0041960863, -0.7034186147, 1.7076147010]
    source: library color-convert, color-space, palette, OpenCV
  oklab-inverse-10-digit:
    title: The inverse of Oklab's second matrix to 10 decimals, with a first column of ones
    replace:
      M_2_inverse: [[1, 0.3963377774, 0.2158037573], [1, -0.1055613458, -0.0638541728], [1, -0.0894841775, -1.2914855480]]
    source: library color-convert, color-space, palette
  oklab-first-inverse-10-digit:
    title: The inverse of Oklab's first matrix to 10 decimals
    replace:
      M_1_inverse:
        - [1.2270138511, -0.5577999807, 0.2812561490]
        - [-0.0405801784, 1.1122568696, -0.0716766787]
        - [-0.0763812845, -0.4214819784, 1.5861632204]
    source: library color-space
  oklab-inverses-9-digit:
    title: Both inverse Oklab matrices to 9 decimals
    replace:
      M_1_inverse:
        - [1.227013851, -0.55779998, 0.281256149]
        - [-0.040580178, 1.11225687, -0.071676679]
        - [-0.076381285, -0.421481978, 1.58616322]
      M_2_inverse:
        - [0.999999998, 0.396337792, 0.215803758]
        - [1.000000008, -0.105561342, -0.063854175]
        - [1.000000055, -0.089484182, -1.291485538]
    source: library color-convert

properties:
  oklab-scales-by-cube-root:
    title: Dimming a colour scales Oklab by the cube root
    operations: [xyz_to_oklab]
    holds: op(k*x) == cbrt(k)*op(x)
  oklab-greys-are-nearly-neutral:
    title: Greys are neutral to 0.0002
    operations: [srgb_to_oklab]
    holds: abs(op([k, k, k])[1:]) <= 0.0002

examples:
  oklab-table:
    title: The four example pairs
    source: ottosson
    operation: xyz_to_oklab
    rows:
      - {input: 0.950 1.000 1.089, printed: 1.000 0.000 0.000}
      - {input: 1.000 0.000 0.000, printed: 0.450 1.236 -0.019}
      - {input: 0.000 1.000 0.000, printed: 0.922 -0.671 0.263}
      - {input: 0.000 0.000 1.000, printed: 0.153 -1.415 -0.449}
