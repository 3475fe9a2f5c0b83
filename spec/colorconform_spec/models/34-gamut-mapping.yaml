format: 1
model: css-gamut-mapping
title: CSS gamut mapping
about: >
  CSS Color 4 allows several ways to bring a colour into sRGB, and they differ. So no one answer is due
  for a colour outside. Each is held to what all must do: give up chroma in Oklch until the colour fits, and
  keep its lightness and hue to within a just noticeable difference of 0.02. Plain clipping does not.
cases: 260

spaces:
  wide_oklch:
    title: Oklch, most of it of modest chroma
    channels: {L: -0.05 1.05, C: 0 1, h: 0 360}
  any_oklch:
    title: Oklch, within sRGB or not
    channels: {L: -0.05 1.05, C: 0 0.4, h: {range: 0 360, angle: true, weight: C}}
    from: {space: wide_oklch, expr: "[input[0], 0.4*input[1]**2, input[2]]"}
    core: -0.2 <= L <= 1.2 and 0 <= C <= 0.4 and 0 <= h <= 360
    landmarks:
      grey: [[0, 0, 0], [0.5, 0, 0], [1, 0, 0]]
      white-with-chroma: [[1, 0.2, 110], [1.1, 0.3, 30]]
      black-with-chroma: [[0, 0.2, 260], [-0.1, 0.3, 140]]
      far-outside: [[0.95, 0.4, 260], [0.2, 0.4, 100], [0.7, 0.4, 190], [0.45, 0.35, 264]]

functions:
  off_the_path:
    args: [lch, rgb]
    steps:
      L, a, b: srgb_to_oklab(rgb)
      kept: max(0, min(lch[1], a*cos(lch[2]) + b*sin(lch[2])))
      gap: "[L - max(0, min(1, lch[0])), a - kept*cos(lch[2]), b - kept*sin(lch[2])]"
    result: {expr: sqrt(gap @ gap), note: "The distance from the line of the colour's own lightness and hue."}
  depth_in_srgb:
    args: [rgb]
    result: min(min(srgb_to_linear(rgb)), 1 - max(srgb_to_linear(rgb)))

operations:
  gamut_map_srgb:
    title: An Oklch colour brought into sRGB
    input: any_oklch
    output: srgb
    steps:
      plain: oklab_to_srgb(oklch_to_oklab(input))
      R, G, B: {expr: "1 if L >= 1 else 0 if L <= 0 else plain if well_inside(plain) else undefined", source: css}

properties:
  mapped-into-the-gamut:
    title: The result lies in sRGB
    required: true
    operations: [gamut_map_srgb]
    holds: abs(op(x) - 0.5) <= 0.5001
    source: css
  mapping-keeps-lightness-and-hue:
    title: Lightness and hue are kept to within 0.02 in Oklab
    required: true
    operations: [gamut_map_srgb]
    holds: off_the_path(x, op(x)) <= 0.0205
    source: css
  mapping-gives-up-no-more-than-it-must:
    title: No more chroma is given up than it takes to fit
    required: true
    operations: [gamut_map_srgb]
    holds: depth_in_srgb(op(x)) <= max(0, depth_in_srgb(oklab_to_srgb(oklch_to_oklab(x)))) + 0.005
    source: css
