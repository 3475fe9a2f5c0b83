format: 1
model: adjusters
title: Lighten, darken, saturate and mix, as in Sass
about: >
  An amount from 0 to 1 is added to the lightness or the saturation of HSL, or taken from it; or degrees are added
  to the hue. Lightening in CIELAB or Oklab is another operation, which is not here.
cases: 70

sources:
  sass: {cite: "The Sass specification, of the module sass:color.", url: "https://github.com/sass/sass/blob/main/spec/built-in-modules/color.md"}

parameters:
  hsl_adjustment:
    name: adjustment
    about: What is changed, and which way
    default: lighten
    selects: true
    choices: {lighten: 0, darken: 1, saturate: 2, desaturate: 3, rotate: 4}

spaces:
  adjusted_colour:
    title: An sRGB colour, and an amount
    channels: {R: 0 1, G: 0 1, B: 0 1, amount: 0 1}
    params: [hsl_adjustment]
    from: {space: unit_adjustment, expr: "[*input[:3], 720*input[3] - 360 if adjustment == 4 else input[3]**2]"}
    core: in_unit_cube(input[:3]) and (abs(amount) <= 360 and adjustment == 4 or 0 <= amount <= 1)
  weighted_layers:
    title: Two sRGB colours with alpha, and the weight of the first
    channels: {R1: 0 1, G1: 0 1, B1: 0 1, alpha1: 0 1, R2: 0 1, G2: 0 1, B2: 0 1, alpha2: 0 1, weight: 0 1}
    from: {space: unit_mixture, expr: "input[:9]"}
    core: in_unit_cube(input)
    landmarks:
      all-of-nothing: [[0.2, 0.4, 0.6, 0, 0.8, 0.6, 0.4, 1, 1], [0.2, 0.4, 0.6, 1, 0.8, 0.6, 0.4, 0, 0]]

functions:
  moved_by:
    args: [value, change]
    result: {expr: "clamp(value + change, 0, 1)", source: sass}

operations:
  adjust_hsl:
    title: A colour lightened, darkened, saturated, desaturated or rotated in HSL
    input: adjusted_colour
    output: srgb
    params: [hsl_adjustment]
    steps:
      h, s, l: srgb_to_hsl(input[:3])
      hue: h + amount if adjustment == 4 else h
      saturation: moved_by(s, amount) if adjustment == 2 else moved_by(s, -amount) if adjustment == 3 else s
      lightness: moved_by(l, amount) if adjustment == 0 else moved_by(l, -amount) if adjustment == 1 else l
      adjusted:
        expr: lightness if saturation == 0 else hsl_to_srgb([hue, saturation, lightness])
        note: A grey has no hue, so any answer is accepted when one is saturated.
    result: adjusted
  mix_sass:
    title: Sass's mix()
    input: weighted_layers
    output: srgb_with_alpha
    cases: 100
    steps:
      w, a: "[2*weight - 1, alpha1 - alpha2]"
      leaning: {expr: w if w*a == -1 else (w + a)/(1 + w*a), source: sass}
      R, G, B: {expr: "mix(input[4:7], input[:3], (leaning + 1)/2)", source: sass}
      alpha: {expr: "mix(alpha2, alpha1, weight)", source: sass}

variants:
  adjusted-by-a-share-of-the-value:
    title: The amount is a share of the lightness or saturation that the colour has
    replace: {moved_by: "clamp(value*(1 + change), 0, 1)"}
    source: library color, less
  adjusted-by-a-share-of-the-room:
    title: The amount is a share of the way to 0 or 1, as in Sass's color.scale()
    replace: {moved_by: "value + change*(1 - value if change > 0 else value)"}
    source: sass

mistakes:
  adjustment-not-clamped:
    title: The lightness or saturation is not held to 0–1
    replace: {moved_by: value + change}
    symptom: A large amount gives a colour outside sRGB, or the opposite hue.
    fix: Clamp before converting back to RGB.
  mix-weight-of-the-second:
    title: The weight is that of the second colour
    replace: {"mix_sass.w, a": "[1 - 2*weight, alpha1 - alpha2]", mix_sass.alpha: "mix(alpha1, alpha2, weight)"}
    symptom: Right at 50%. A weight of 1 gives the second colour.
    fix: Pass 1 − weight, in the adapter if the library means it so.
  mix-without-regard-to-alpha:
    title: The more opaque colour does not count for more
    replace: {mix_sass.leaning: w}
    symptom: Right for equal alphas.
    fix: Combine the weight with the difference of the alphas.

properties:
  no-adjustment:
    title: An amount of 0 changes nothing
    operations: [adjust_hsl]
    holds: op([*x[:3], 0]) == x[:3]
  mixed-with-itself:
    title: A colour mixed with itself is unchanged
    operations: [mix_sass]
    holds: op([*x[:4], *x[:4], k]) == x[:4]
