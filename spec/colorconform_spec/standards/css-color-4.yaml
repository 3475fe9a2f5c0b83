format: 1
standard: css-color-4
title: CSS Color 4
text: A third party's copy of the W3C's Editor's Draft of 2026. Its numbers for sections may differ from those of other drafts.
precision: 0.05
clauses:
  - clause: 4 to 10, the syntax and the value of a colour
    operations: [css_to_srgb]
    level: 4
    allows: [css-none-stays-missing, parsed-alpha-to-8-bits]
  - clause: 5 and 6, sRGB colours and keywords; 16.2, their precision
    operations: [parse_hex, parse_name, parse_rgb, parse_hsl, parse_hwb]
    allows: [css-none-stays-missing, parsed-alpha-to-8-bits]
    bits: 8
  - clause: 15.2 and 15.3, resolving Lab, LCH, Oklab and OkLCh; 16.3 and 16.4, their precision
    operations: [parse_lab, parse_lch, parse_oklab, parse_oklch]
    allows: [css-none-stays-missing]
    bits: 16
  - clause: 15.4, resolving color(); 16.5, its precision
    operations: [parse_color]
    allows: [css-none-stays-missing]
    bits: 10
  - clause: Converting between sRGB, HSL and HWB; 4.4.1, powerless components
    operations: [srgb_to_hsl, hsl_to_srgb, srgb_to_hwb, hwb_to_srgb]
    allows: [css-powerless-hue, css-powerless-colour-is-grey, hsl-negative-saturation-turned, near-grey-has-no-hue]
  - clause: 10, predefined colour spaces, whose curves are mirrored below zero and are not clipped
    operations: [srgb_to_linear, linear_to_srgb, srgb_to_xyz, xyz_to_srgb, display_p3_to_xyz, xyz_to_display_p3]
    extended: true
  - clause: 10, predefined colour spaces
    operations: [adobe_rgb_to_xyz, xyz_to_adobe_rgb, rec2020_to_xyz, xyz_to_rec2020, prophoto_to_xyz_d50, xyz_d50_to_prophoto]
  - clause: 11.2, converting colours, with Bradford's adaptation to D50
    operations: [srgb_to_lab_d50, lab_d50_to_srgb]
  - clause: 11.2, converting colours, with the Oklab matrices of 19
    operations: [xyz_to_oklab, oklab_to_xyz, srgb_to_oklab, oklab_to_srgb]
    letter: [oklab-recalculated]
  - clause: 11.2, converting colours to and from a polar form; 4.4.1, powerless components
    operations: [lab_to_lch, lch_to_lab, oklab_to_oklch, oklch_to_oklab]
    allows: [css-powerless-hue, css-powerless-colour-is-grey]
  - clause: 13, colour interpolation
    operations: [interpolate_srgb, interpolate_oklab, interpolate_hsl, interpolate_oklch]
  - clause: Gamut mapping, by any of its algorithms
    operations: [gamut_map_srgb]
    letter: [oklab-recalculated]
  - clause: The sample code for colour differences
    operations: [delta_e_ok, delta_e_2000]
    params: {k_L: ["1.0"], k_C: ["1.0"], k_H: ["1.0"]}
