format: 1
standard: css-color-5
title: CSS Color 5
text: >
  The grammar is that of the W3C's extract, @webref/css 8.7.8. The algorithms are from the draft of 2022, from the
  current one as WebKit's source quotes it, and from the web-platform-tests that Firefox 153 ships.
precision: 0.05
clauses:
  - clause: Mixing colours; relative colours
    operations: [css_to_srgb]
    level: 5
    allows: [css-none-stays-missing, parsed-alpha-to-8-bits]
  - clause: Calculating the result of color-mix()
    operations: [color_mix_srgb, color_mix_oklab, color_mix_hsl, color_mix_oklch]
    allows: [mixed-alpha-to-8-bits]
