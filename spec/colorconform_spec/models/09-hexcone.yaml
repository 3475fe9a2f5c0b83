format: 1
model: hexcone
title: HSL and HSV
about: The usual hexcone forms of sRGB. Saturation, lightness and value run from 0 to 1.

spaces:
  hsl:
    title: HSL
    channels: {h: {range: 0 360, angle: true, weight: s}, s: 0 1, l: 0 1}
    gamut: true
    from: {space: srgb, expr: srgb_to_hsl(input)}
    core: in_unit_cube([h/360, s, l])
    in_srgb: in_unit_cube([h/360, s, l])
    to_lab: srgb_to_lab(hsl_to_srgb(input))
    landmarks:
      hue-break: [[0, 1, 0.5], [60, 0.5, 0.25], [120, 0.5, 0.75], [180, 1, 0.5], [240, 0.3, 0.5], [300, 1, 0.1], [360, 0.8, 0.4]]
      grey: [[200, 0, 0.5], [100, 0.5, 0], [100, 0.5, 1]]
      beyond-the-circle: [[-30, 0.5, 0.5], [400, 0.5, 0.5]]
  hsv:
    title: HSV
    channels: {h: {range: 0 360, angle: true, weight: s}, s: 0 1, v: 0 1}
    gamut: true
    from: {space: srgb, expr: srgb_to_hsv(input)}
    core: in_unit_cube([h/360, s, v])
    in_srgb: in_unit_cube([h/360, s, v])
    to_lab: srgb_to_lab(hsv_to_srgb(input))
    landmarks:
      hue-break: [[0, 1, 0.5], [60, 0.5, 0.25], [120, 0.5, 0.75], [180, 1, 0.5], [240, 0.3, 0.5], [300, 1, 0.1], [360, 0.8, 0.4]]
      grey: [[200, 0, 0.5], [100, 0.5, 0]]
      beyond-the-circle: [[-30, 0.5, 0.5], [400, 0.5, 0.5]]

functions:
  hexcone_hue:
    args: [R, G, B, chroma]
    steps:
      sector: (G - B)/chroma if R >= G and R >= B else (B - R)/chroma + 2 if G >= B else (R - G)/chroma + 4
    result:
      expr: undefined if chroma == 0 else 60*(sector + 6 if sector < 0 else sector)
      source: overview hsl-hsv; css

operations:
  srgb_to_hsl:
    title: HSL from sRGB
    input: srgb
    output: hsl
    inverse: hsl_to_srgb
    steps:
      chroma: max(R, G, B) - min(R, G, B)
      h: hexcone_hue(R, G, B, chroma)
      l: (max(R, G, B) + min(R, G, B))/2
      s: {expr: 0 if chroma == 0 else chroma/(1 - abs(2*l - 1)), source: css}
  hsl_to_srgb:
    title: sRGB from HSL
    input: hsl
    output: srgb
    inverse: srgb_to_hsl
    steps:
      k: ([0, 8, 4] + h/30) % 12
      R, G, B: {expr: "l - s*(1 - abs(2*l - 1))/2*max(-1, min(k - 3, 9 - k, 1))", source: css}
  srgb_to_hsv:
    title: HSV from sRGB
    input: srgb
    output: hsv
    inverse: hsv_to_srgb
    steps:
      v: max(R, G, B)
      chroma: v - min(R, G, B)
      h: hexcone_hue(R, G, B, chroma)
      s: {expr: 0 if chroma == 0 else chroma/v, source: overview hsl-hsv}
  hsv_to_srgb:
    title: sRGB from HSV
    input: hsv
    output: srgb
    inverse: srgb_to_hsv
    steps:
      k: ([5, 3, 1] + h/60) % 6
      R, G, B: v - v*s*max(0, min(k, 4 - k, 1))

variants:
  hsl-negative-saturation-turned:
    title: Outside the gamut, a negative saturation becomes positive at the opposite hue
    replace: {srgb_to_hsl: "[h + 180, -s, l] if s < 0 else normative"}
    source: css; library colorjs.io, coloraide

approximations:
  hexcone-epsilon-guard:
    title: Differences below single precision's epsilon count as none
    replace:
      srgb_to_hsl.h: undefined if chroma <= 1.1920929e-7 else normative
      srgb_to_hsl.s: 0 if chroma <= 1.1920929e-7 else normative
      srgb_to_hsv.h: hexcone_hue(R, G, B, chroma + 1.1920929e-7)
      srgb_to_hsv.s: chroma/(abs(v) + 1.1920929e-7)
    symptom: Hue and saturation lose accuracy for colours within about 0.001 of black or of grey.
    fix: Guard the division by testing for zero, not by adding an epsilon.
    source: library OpenCV

mistakes:
  hue-zero-taken-for-grey:
    title: Hue 0 is taken to mean grey
    replace:
      hsl_to_srgb.R, G, B: "[l, l, l] if h == 0 else normative"
      hsv_to_srgb.R, G, B: "[v, v, v] if h == 0 else normative"
    symptom: Pure reds come out grey.
    fix: Test the saturation for zero, not the hue.
  full-saturation-taken-for-grey:
    title: Saturation 1 is taken to mean grey
    replace:
      hsl_to_srgb.R, G, B: "[l, l, l] if s == 1 else normative"
      hsv_to_srgb.R, G, B: "[v, v, v] if s == 1 else normative"
    symptom: Fully saturated colours come out grey.
    fix: The special case for a grey is saturation 0.
    source: library colour-science 0.3.15
  hue-360-not-wrapped:
    title: Hue 360 falls outside every sector
    replace:
      hsl_to_srgb.R, G, B: "[1, 1, 1]*min(normative) if h == 360 else normative"
      hsv_to_srgb.R, G, B: "[1, 1, 1]*min(normative) if h == 360 else normative"
    symptom: Red given as 360° comes out grey or black.
    fix: Reduce the hue modulo 360 first.
  hsl-saturation-one-sided:
    title: HSL saturation always divides by max + min
    replace: {srgb_to_hsl.s: 0 if chroma == 0 else chroma/(2*l)}
    symptom: Colours lighter than 0.5 are not saturated enough.
    fix: Divide by 1 − |2L − 1|.
  hsl-divisor-rounds-to-zero:
    title: The saturation's divisor rounds to 0 beside white or black
    replace: {srgb_to_hsl.s: nan if chroma != 0 and 1 - abs(2*l - 1) == 0 else normative}
    symptom: Infinity, NaN or an exception for a colour that is a rounding error away from white or black.
    fix: Divide by min(max + min, (1 − max) + (1 − min)), which is 0 only where the chroma is.
  hsv-black-is-nan:
    title: 0/0 at black
    replace: {srgb_to_hsv.s: nan if v == 0 else normative}
    symptom: Black gives NaN or an exception.
    fix: Return saturation 0 when the chroma is 0.

properties:
  greys-are-unsaturated:
    title: Greys have no saturation
    operations: [srgb_to_hsl, srgb_to_hsv]
    holds: op([k, k, k])[1:] == [0, k]

examples:
  hsl-red:
    title: Red
    published: false
    source: library colour-science 0.3.15 gives grey
    operation: hsl_to_srgb
    rows:
      - {input: 0 1 0.5, printed: 1.000000 0.000000 0.000000}
