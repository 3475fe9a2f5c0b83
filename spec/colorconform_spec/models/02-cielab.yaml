format: 1
model: cielab
title: CIELAB
about: >
  The CIE 1976 L*a*b* space and its cylindrical form. Under daylight its unique hues lie near
  24°, 90°, 162° and 246°, not on the axes.

spaces:
  lab:
    title: CIELAB
    channels: {L: 0 100, a: -128 128, b: -128 128}
    params: [white]
    from: {space: xyz, expr: xyz_to_lab(input)}
    core: is_real(lab_to_xyz(input), white)
    in_srgb: lab_in_srgb(input)
    to_lab: input
    landmarks:
      grey: [[0, 0, 0], [1, 0, 0], [8, 0, 0], [50, 0, 0], [100, 0, 0]]
      hue-axis: [[50, 20, 0], [50, 0, 20], [50, -20, 0], [50, 0, -20], [60, 30, -1e-13], [60, 0.001, 30]]
      hue-diagonal: [[50, 20, 20], [50, -20, 20], [50, -20, -20], [50, 20, -20]]
      near-grey: [[50, 1e-9, -2e-9], [70, -0.001, 0.002], [30, 0.02, 0.01]]
      whole-numbers: [[50, 3, 4], [50, 1, 0], [0, 0, 28]]
  lch:
    title: CIELAB in cylindrical form
    channels: {L: 0 100, C: 0 180, h: {range: 0 360, angle: true, weight: C}}
    from: {space: lab, expr: lab_to_lch(input)}
    core: C >= 0 and 0 <= h <= 360 and is_real(lab_to_xyz(lch_to_lab(input)), D65)
    in_srgb: lab_in_srgb(lch_to_lab(input))
    to_lab: lch_to_lab(input)
    landmarks:
      hue-axis: [[50, 20, 0], [50, 20, 90], [50, 20, 180], [50, 20, 270], [50, 20, 360]]
      grey: [50, 0, 123]
      beyond-the-circle: [[50, 20, -30], [50, 20, 400]]
  saturation:
    title: Saturation
    channels: {s: 0 5}

constants:
  lab_epsilon: {expr: (6/29)**3, source: overview continuity}
  lab_slope: {expr: 841/108, source: overview slope}
  lab_delta: {expr: 6/29, source: overview slope}

defined:
  cielab-ratios:
    of: [lab_epsilon, lab_slope, lab_delta]
    multiples: [116]
    reason: Exact ratios. The slope is often typed as κ, which is 116 times as large, such as 903.3.

functions:
  f:
    args: [t]
    result: {expr: cbrt(t) if t > lab_epsilon else lab_slope*t + 4/29, source: fairchild 10.4; fairchild 10.15; overview f}
  f_inverse:
    args: [t]
    result: {expr: t**3 if t > lab_delta else (t - 4/29)/lab_slope, source: overview lab-inverse-xyz}
  hue_angle:
    args: [a, b]
    steps:
      theta: atan2(b, a)
    result: theta + 360 if theta < 0 else theta
  hue:
    args: [a, b]
    result: {expr: "undefined if abs(a) + abs(b) == 0 else hue_angle(a, b)", note: A grey has no hue.}
  lab_in_srgb:
    args: [lab]
    result: >
      0 <= lab[0] <= 100 and abs(lab[1]) + abs(lab[2]) == 0
      or well_inside(lab_to_srgb(lab)) and well_inside(lab_d50_to_srgb(lab))
  is_near_grey:
    args: [a, b, extent]
    result: max(abs(a), abs(b)) < extent/100000

operations:
  xyz_to_lab:
    title: CIELAB from XYZ
    input: xyz
    output: lab
    params: [white]
    inverse: lab_to_xyz
    steps:
      X_n, Y_n, Z_n: white
      L: {expr: 116*f(Y/Y_n) - 16, source: fairchild 10.1; overview lab}
      a: {expr: 500*(f(X/X_n) - f(Y/Y_n)), source: fairchild 10.2; overview lab}
      b: {expr: 200*(f(Y/Y_n) - f(Z/Z_n)), source: fairchild 10.3; overview lab}
  lab_to_xyz:
    title: XYZ from CIELAB
    input: lab
    output: xyz
    params: [white]
    inverse: xyz_to_lab
    steps:
      f_Y: {expr: (L + 16)/116, source: overview lab-inverse-f}
      f_X: {expr: f_Y + a/500, source: overview lab-inverse-f}
      f_Z: {expr: f_Y - b/200, source: overview lab-inverse-f}
      X, Y, Z: {expr: "white*f_inverse([f_X, f_Y, f_Z])", source: overview lab-inverse-xyz}
  lab_to_lch:
    title: CIELAB chroma and hue
    input: lab
    output: lch
    inverse: lch_to_lab
    steps:
      C: {expr: sqrt(a**2 + b**2), source: fairchild 10.5}
      h: {expr: "hue(a, b)", source: fairchild 10.6}
  lch_to_lab:
    title: CIELAB from chroma and hue
    input: lch
    output: lab
    inverse: lab_to_lch
    steps:
      a: C*cos(h)
      b: C*sin(h)
  lab_saturation:
    title: CIELAB saturation, as the book approximates it
    input: lab
    output: saturation
    steps:
      s: {expr: undefined if L == 0 else sqrt(a**2 + b**2)/L, source: fairchild chapter 10}

variants:
  lab-rounded-constants:
    title: CIELAB's threshold and slope rounded to 0.008856 and 7.787
    about: The form in the book. The two pieces of f then miss each other slightly.
    replace: {lab_epsilon: 0.008856, lab_slope: 7.787, lab_delta: 0.2068966}
    source: fairchild 10.4; library scikit-image, color-diff
  lab-rounded-slope:
    title: CIELAB's slope rounded to 7.787, with the exact threshold
    replace: {lab_slope: 7.787}
    source: library color-convert, colormath2
  lab-dark-lightness-direct:
    title: Dark L* is 903.3·Y/Yn outright, while a* and b* keep the slope of f
    about: The dark segment of L* as CIELUV's rounded form has it.
    replace:
      xyz_to_lab.L: normative if Y/Y_n > lab_epsilon else 903.3*Y/Y_n
    source: library OpenCV
  lab-negative-z-floored:
    title: f(Z) is floored at zero on the way back to XYZ
    replace: {lab_to_xyz.f_Z: "max(normative, 0)"}
    source: library scikit-image
  near-grey-has-no-hue:
    title: A colour within 1/100,000 of an axis's length from grey has no hue
    about: Libraries draw this line at or below that distance, so that rounding noise gets no hue.
    replace:
      lab_to_lch.h: undefined if is_near_grey(a, b, 250) else normative
      luv_to_lchuv.h: undefined if is_near_grey(u, v, 430) else normative
      oklab_to_oklch.h: undefined if is_near_grey(a, b, 0.8) else normative
      srgb_to_hsl: "[undefined, normative[1], l] if is_near_grey(s, 0, 1) or is_near_grey(1 - l, 0, 1) else normative"
      srgb_to_hsv: "[undefined, s, v] if is_near_grey(s, 0, 1) else normative"
    source: library coloraide, colorjs.io, chroma-js, color-space
  grey-within-0.02-has-no-hue:
    title: A colour within 0.02 of grey on both axes (0.0002 in Oklab) has no hue
    about: A wider line than the usual one, and still far below what can be seen.
    replace:
      lab_to_lch.h: undefined if max(abs(a), abs(b)) < 0.02 else normative
      luv_to_lchuv.h: undefined if max(abs(u), abs(v)) < 0.02 else normative
      oklab_to_oklch.h: undefined if max(abs(a), abs(b)) < 0.0002 else normative
    source: library colorjs.io 0.5.2
  near-grey-has-no-chroma:
    title: A colour within 1/100,000 of an axis's length from grey has chroma 0
    replace:
      lab_to_lch.C: 0 if is_near_grey(a, b, 250) else normative
      luv_to_lchuv.C: 0 if is_near_grey(u, v, 430) else normative
      oklab_to_oklch.C: 0 if is_near_grey(a, b, 0.8) else normative
      ciede2000.C_1: 0 if is_near_grey(a_1, b_1, 250) else normative
      ciede2000.C_2: 0 if is_near_grey(a_2, b_2, 250) else normative
    source: library colorjs.io
  black-and-white-have-no-chroma:
    title: Chroma and saturation are left undefined at black and white
    replace:
      lab_to_lch.C: undefined if normative == 0 and (L <= 0 or L >= 100) else normative
      srgb_to_hsl.s: undefined if chroma == 0 and (l <= 0 or l >= 1) else normative
    source: library d3-color

errata:
  lab-inverse-white-twice:
    title: The inverse multiplies by the white twice on the linear segment
    printed: X = Xn·(fX − 16/116)·3δ²·Xn, and alike for Y and Z
    replace:
      lab_to_xyz.X, Y, Z: normative if [f_X, f_Y, f_Z] > lab_delta else normative*white
    symptom: Dark colours do not round-trip. Y hides it when Yn = 1.
    fix: Multiply by the white once.
    contradicts: round-trip xyz_to_lab
    source: overview lab-inverse-xyz
  hue-without-quadrant:
    title: Hue from a one-argument arctangent
    printed: h = tan⁻¹(b/a)
    replace: {hue_angle.theta: "atan2(-b, -a) if a < 0 else normative"}
    symptom: Hues between 90° and 270° are off by 180°.
    fix: Use atan2(b, a), and add 360° when it is negative.
    contradicts: table-10.1
    source: fairchild 10.19; fairchild 15.20; fairchild 15.39

mistakes:
  lab-no-linear-segment:
    title: The cube root is used all the way to black
    replace: {f: cbrt(t)}
    symptom: Black gets L* = −16.
    fix: Below (6/29)³ use (841/108)·t + 4/29.
  lab-integer-division:
    title: 16/116 is computed in integers, and is 0
    replace: {f: cbrt(t) if t > lab_epsilon else lab_slope*t}
    symptom: Dark colours are 16 too low in L*.
    fix: Write 16.0/116.0.
  lab-inverse-no-linear-segment:
    title: The inverse cubes f all the way to black
    replace: {f_inverse: t**3}
    symptom: Dark colours come back too light, and black is not black.
    fix: Below f = 6/29 use (f − 4/29)·108/841. If that branch is there, it may compare f, not f³, with 0.008856.
  lab-exponent-0.333:
    title: The cube root is taken as the power 0.333
    replace: {f: t**0.333 if t > lab_epsilon else normative}
    symptom: Mid-tones are a few hundredths too light.
    fix: Use cbrt, or the power 1.0/3.0.
  lab-white-luminance-ignored:
    title: The white's Y is taken to be 1
    replace: {"xyz_to_lab.X_n, Y_n, Z_n": "[white[0], 1, white[2]]"}
    symptom: Right only when the white has Y = 1.
    fix: Divide Y by Yn, as X and Z are divided by theirs.
  hue-arguments-swapped:
    title: atan2 gets its arguments in the wrong order
    replace: {hue_angle.theta: "atan2(a, b)"}
    symptom: The hue is 90° minus the right one.
    fix: Use atan2(b, a). Spreadsheets alone take (a, b).
  hue-zero-on-axis-and-diagonal:
    title: The test for grey also catches a = 0 and a = b
    replace:
      lab_to_lch.h: 0 if abs(b - a) <= 0.01 or abs(a) <= 0.01 else normative
      luv_to_lchuv.h: 0 if abs(v - u) <= 0.01 or abs(u) <= 0.01 else normative
    symptom: Saturated colours at 45°, 90°, 225° and 270° get hue 0.
    fix: Call a colour grey only when both a and b are near zero; atan2 copes with a = 0.
    source: library go-colorful

properties:
  white-is-100:
    title: The white maps to (100, 0, 0)
    operations: [xyz_to_lab, xyz_to_luv]
    holds: op(white) == [100, 0, 0]
  black-is-0:
    title: Black maps to (0, 0, 0)
    operations: [xyz_to_lab, xyz_to_luv, xyz_to_oklab]
    holds: op([0, 0, 0]) == [0, 0, 0]
  greys-stay-neutral:
    title: Greys stay neutral
    operations: [xyz_to_lab, xyz_to_luv]
    holds: op(k*white)[1:] == [0, 0]
  lightness-is-monotonic:
    title: Dimming a colour never makes it lighter
    operations: [xyz_to_lab, xyz_to_luv, xyz_to_oklab, srgb_to_lab, srgb_to_luv, srgb_to_lab_d50, srgb_to_oklab]
    holds: op(k*x)[0] <= op(x)[0]
  scale-invariance:
    title: Scaling the colour and the white together changes nothing
    operations: [xyz_to_lab, xyz_to_luv]
    holds: op(80*x, white=80*white) == op(x)

examples:
  table-10.1:
    title: The book's four CIELAB cases
    source: fairchild Table 10.1
    operation: xyz_to_lab
    then: lab_to_lch
    outputs: [L, a, b, C, h]
    rows:
      - {input: 19.01 20.00 21.78, params: {white: 95.05 100 108.88}, printed: 51.84 0.00 -0.01 0.01 270.0}
      - {input: 57.06 43.06 31.96, params: {white: 95.05 100 108.88}, printed: 71.60 44.22 18.11 47.79 22.3}
      - {input: 3.53 6.56 2.14, params: {white: 109.85 100 35.58}, printed: 30.78 -42.69 2.30 42.75 176.9}
      - {input: 19.01 20.00 21.78, params: {white: 109.85 100 35.58}, printed: 51.84 -13.77 -52.86 54.62 255.4}
  whole-number-lab:
    title: Whole numbers, which an integer array may hold
    published: false
    source: library scikit-image 0.26.0 gives about 0 for integers
    operation: lab_to_lch
    rows:
      - {input: 50 3 4, printed: 50.00 5.00 53.13}
