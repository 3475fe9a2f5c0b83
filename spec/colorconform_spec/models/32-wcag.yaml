format: 1
model: wcag-2
title: WCAG luminance and contrast
about: Relative luminance and the contrast ratio of WCAG 2, for sRGB. The order of the two colours does not matter.
cases: 200

sources:
  wcag: {cite: "W3C, Web Content Accessibility Guidelines 2.", url: "https://w3c.github.io/wcag/understanding/relative-luminance.html"}

spaces:
  relative_luminance:
    title: Relative luminance
    channels: {Y: 0 1}
    to_lab: "[116*f(Y) - 16, 0, 0]"
  contrast:
    title: A contrast ratio
    channels: {ratio: 1 21}
  two_srgb:
    title: Two sRGB colours
    pair_of: srgb
    companions:
      identical: input
      against-white: 1 + 0*input
      against-black: 0*input

constants:
  wcag_weights: {expr: [0.2126, 0.7152, 0.0722], source: wcag}

measured:
  wcag-luminance-weights:
    of: [wcag_weights]
    radius: 0.0001
    reason: They are the middle row of the sRGB matrix, which some libraries take unrounded.

operations:
  srgb_to_luminance:
    title: Relative luminance
    input: srgb
    output: relative_luminance
    steps:
      Y: {expr: wcag_weights @ srgb_to_linear(input), source: wcag}
  contrast_ratio:
    title: Contrast ratio
    input: two_srgb
    output: contrast
    steps:
      levels: "[*srgb_to_luminance(input[:3]), *srgb_to_luminance(input[3:])] + 0.05"
      ratio: {expr: max(levels)/min(levels), source: wcag}

variants:
  wcag-exact-luminance:
    title: Luminance is Y of the derived sRGB matrix, not the 4-decimal weights
    replace: {wcag_weights: "srgb_matrix[1]"}
    source: library colorjs.io, coloraide
  wcag-knee-0.03928:
    title: The sRGB curve turns at 0.03928, as WCAG had it until May 2021
    about: No 8-bit code lies between that and 0.04045.
    replace: {srgb_to_luminance.Y: wcag_weights @ (input/12.92 if input <= 0.03928 else ((input + 0.055)/1.055)**2.4)}
    source: wcag; library chroma-js

mistakes:
  luminance-from-luma-weights:
    title: The weights are those of BT.601's luma
    replace: {wcag_weights: [0.299, 0.587, 0.114]}
    symptom: Greys are right. Reds and blues are too light.
    fix: Use 0.2126, 0.7152 and 0.0722.
  contrast-not-ordered:
    title: The first colour is taken for the lighter
    replace: {contrast_ratio.ratio: "levels[0]/levels[1]"}
    symptom: Dark on light gives a ratio below 1.
    fix: Divide the larger luminance by the smaller.

properties:
  contrast-is-symmetric:
    title: The order of the two colours does not matter
    operations: [contrast_ratio]
    holds: op([*x[3:], *x[:3]]) == op(x)

examples:
  wcag-range:
    title: The two ends of the range
    source: wcag
    operation: contrast_ratio
    rows:
      - {input: 0 0 0 1 1 1, printed: 21.000000}
      - {input: 1 1 1 1 1 1, printed: 1.000000}
  blue-on-white:
    title: Blue on white
    published: false
    source: library culori
    operation: contrast_ratio
    rows:
      - {input: 0 0 1 1 1 1, printed: 8.5925}
