format: 1
model: css-filters
title: CSS filters
about: >
  The filter functions that change a colour, applied to encoded sRGB and clamped. The amount is 1 for 100%,
  and in degrees for hue-rotate. The standard writes its luma weights to three decimals in some places, and four in others.
cases: 70

sources:
  filter-effects: {cite: "W3C, Filter Effects Module Level 1.", url: "https://drafts.fxtf.org/filter-effects-1/"}

parameters:
  css_filter:
    name: filter
    about: The filter function
    default: sepia
    selects: true
    choices: {grayscale: 0, sepia: 1, invert: 2, saturate: 3, brightness: 4, contrast: 5, hue-rotate: 6}

spaces:
  unit_adjustment:
    title: An sRGB colour, and a number from 0 to 1 that becomes an amount
    channels: {R: 0.002 1, G: 0 1, B: 0 1, u: 0 1}
    landmarks:
      amount-at-an-end: [[0.8, 0.4, 0.2, 0], [0.2, 0.6, 0.8, 1]]
      half-way: [0.8, 0.4, 0.2, 0.5]
      primary: [[1, 0, 0, 0.25], [0, 1, 0, 0.75], [0, 0, 1, 0.125], [1, 1, 0, 0.625]]
      grey: [0.4, 0.4, 0.4, 0.25]
      black: [0, 0, 0, 0.25]
      white: [1, 1, 1, 0.25]
      over-the-top: [0.6, 0.4, 0.2, 1.25]
  filtered_colour:
    title: An sRGB colour, and the amount of a filter
    channels: {R: 0 1, G: 0 1, B: 0 1, amount: 0 2}
    params: [css_filter]
    from: {space: unit_adjustment, expr: "[*input[:3], input[3] if filter < 3 else 2*input[3] if filter < 6 else 720*input[3] - 360]"}
    core: in_unit_cube(input[:3]) and (abs(amount) <= 360 and filter == 6 or 0 <= amount <= (1 if filter < 3 else 2))

constants:
  grayscale_weights: {expr: [0.2126, 0.7152, 0.0722], source: filter-effects}
  saturate_weights: {expr: [0.213, 0.715, 0.072], source: filter-effects}
  sepia_matrix: {expr: [[0.393, 0.769, 0.189], [0.349, 0.686, 0.168], [0.272, 0.534, 0.131]], source: filter-effects}
  hue_rotate_sine: {expr: [[-0.213, -0.715, 0.928], [0.143, 0.140, -0.283], [-0.787, 0.715, 0.072]], source: filter-effects}

defined:
  sepia:
    of: [sepia_matrix]
    reason: The published figures are the matrix.

measured:
  filter-weights:
    of: [grayscale_weights, saturate_weights, hue_rotate_sine]
    radius: 0.0006
    reason: The standard itself has 0.2126, 0.2127 and 0.213.

operations:
  filter_color:
    title: A CSS filter function
    input: filtered_colour
    output: srgb
    params: [css_filter]
    steps:
      rgb: input[:3]
      share: {expr: "min(amount, 1)", source: filter-effects}
      luma: saturate_weights @ rgb
      rotated: {expr: "mix(luma, rgb, cos(amount)) + sin(amount)*(hue_rotate_sine @ rgb)", source: filter-effects}
      filtered:
        expr: >
          mix(rgb, grayscale_weights @ rgb, share) if filter == 0 else mix(rgb, sepia_matrix @ rgb, share) if filter == 1
          else mix(rgb, 1 - rgb, share) if filter == 2 else mix(luma, rgb, amount) if filter == 3
          else amount*rgb if filter == 4 else mix(0.5, rgb, amount) if filter == 5 else rotated
        source: filter-effects
      shown: clamp(filtered, 0, 1)
    result: shown

variants:
  filter-unclamped:
    title: The filtered colour is not clamped
    replace: {filter_color.shown: filtered}
    source: library culori, coloraide
  filtered-in-linear-light:
    title: The filter works in linear light, as SVG's do
    replace: {filter_color.rgb: srgb_decode(normative), filter_color.filtered: srgb_encode(normative)}
    source: filter-effects; library coloraide

mistakes:
  hue-rotate-in-hsl:
    title: hue-rotate turns the hue of HSL
    replace: {filter_color.rotated: "adjust_hsl([*rgb, amount], adjustment=4)"}
    symptom: The hue is about right, but the luma is not kept, so it does not look as in a browser.
    fix: Use the standard's matrix.
  hue-rotate-backwards:
    title: hue-rotate turns the other way
    replace: {filter_color.rotated: "mix(luma, rgb, cos(amount)) - sin(amount)*(hue_rotate_sine @ rgb)"}
    symptom: Right at 0° and 180°. Red goes to blue by way of magenta.
    fix: Check the sign of the sine.

properties:
  filters-at-rest:
    title: An amount that asks for no change makes none
    operations: [filter_color]
    holds: op([*x[:3], 1 if 3 <= filter < 6 else 0]) == x[:3]
