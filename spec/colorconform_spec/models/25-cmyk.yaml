format: 1
model: naive-cmyk
title: Naive CMYK
about: >
  The uncalibrated conversion of CSS, with all the grey given to black. It describes no press.
  Every channel runs from 0 to 1.
cases: 260

sources:
  css5: {cite: "W3C, CSS Color Module Level 5.", url: "https://www.w3.org/TR/css-color-5/"}

spaces:
  cmyk:
    title: CMYK
    channels: {C: 0 1, M: 0 1, Y: 0 1, K: 0 1}
    gamut: true
    core: in_unit_cube(input)
    in_srgb: in_unit_cube(input)
    to_lab: srgb_to_lab(cmyk_to_srgb(input))
    landmarks:
      white: [0, 0, 0, 0]
      black: [[0, 0, 0, 1], [1, 1, 1, 0], [0.3, 0.6, 0.9, 1]]
      grey: [[0, 0, 0, 0.5], [0.5, 0.5, 0.5, 0]]
      primary: [[1, 0, 0, 0], [0, 1, 0, 0], [0, 0, 1, 0], [0, 1, 1, 0]]

operations:
  srgb_to_cmyk:
    title: Naive CMYK from sRGB
    input: srgb
    output: cmyk
    inverse: cmyk_to_srgb
    steps:
      K: {expr: 1 - max(input), source: css5 section 6.1}
      C, M, Y: {expr: "[0, 0, 0] if K == 1 else (1 - input - K)/(1 - K)", source: css5 section 6.1}
  cmyk_to_srgb:
    title: sRGB from naive CMYK
    input: cmyk
    output: srgb
    steps:
      R, G, B: {expr: "1 - min(1, [C, M, Y]*(1 - K) + K)", source: css5 section 6.1}

routes:
  cmyk: {via: srgb}

variants:
  cmyk-unclamped:
    title: Inks beyond 1 give negative RGB
    replace: {"cmyk_to_srgb.R, G, B": "(1 - [C, M, Y])*(1 - K)"}
    source: library coloraide
  cmyk-black-added:
    title: Black is added to each ink, and does not scale it
    replace: {"cmyk_to_srgb.R, G, B": "1 - min(1, [C, M, Y] + K)"}
    source: library reportlab
  cmyk-without-black:
    title: No grey is given to black, so K is always 0
    replace: {srgb_to_cmyk.K: 0}
    source: library Pillow

mistakes:
  cmyk-black-is-nan:
    title: 0/0 at black
    replace: {"srgb_to_cmyk.C, M, Y": nan*input if K == 1 else normative}
    symptom: Black gives NaN or an exception.
    fix: Return C = M = Y = 0 when K is 1.
  cmyk-not-renormalised:
    title: The inks are not divided by 1 − K
    replace: {"srgb_to_cmyk.C, M, Y": 1 - input - K}
    symptom: Dark colours come back too pale.
    fix: Divide by 1 − K.

properties:
  cmyk-black-takes-the-grey:
    title: One of the three inks is always zero
    operations: [srgb_to_cmyk]
    holds: min(op(x)[:3]) == 0

examples:
  cmyk-firebrick:
    title: Printed as rgb(178 34 34). The red is 178.5, a tie, and all three are given here as shares of 255.
    source: css5 section 6.1
    operation: cmyk_to_srgb
    rows:
      - {input: 0 0.81 0.81 0.30, printed: 0.70 0.133 0.133}
