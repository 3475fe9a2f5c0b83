format: 1
model: css-spaces
title: HWB, Rec. 2020 and ProPhoto
about: >
  The other spaces of CSS Color 4. Its rec2020 has been a pure power of 2.4 since 2025, and was the
  camera curve of BT.2020 before that; both are in use.
cases: 160

sources:
  wpt: {cite: "The web-platform-tests for css/css-color, in a third party's quotation."}
  csswg: {cite: "The CSS Working Group's issues.", url: "https://github.com/w3c/csswg-drafts/issues/12574"}

spaces:
  hwb:
    title: HWB
    channels: {h: {range: 0 360, angle: true}, w: 0 1, b: 0 1}
    gamut: true
    from: {space: srgb, expr: srgb_to_hwb(input)}
    core: in_unit_cube([h/360, w, b])
    in_srgb: in_unit_cube([h/360, w, b]) and w + b <= 1
    to_lab: srgb_to_lab(hwb_to_srgb(input))
    landmarks:
      hue-break: [[0, 0, 0], [60, 0.5, 0.25], [180, 0, 0.5], [300, 0.1, 0], [360, 0.2, 0.4]]
      grey: [[200, 0.5, 0.5], [100, 1, 0], [100, 0, 1]]
      over-a-whole: [[30, 0.6, 0.6], [200, 1, 1], [90, 0.9, 0.3], [300, 0.2, 0.85]]
      beyond-the-circle: [[-30, 0.2, 0.3], [400, 0.2, 0.3]]
  linear_rec2020:
    title: Linear Rec. 2020
    like: srgb
    gamut: true
    from: {space: linear_srgb, expr: input}
    core: in_unit_cube(input)
    in_srgb: in_unit_cube(xyz_to_srgb(rec2020_matrix @ input))
    to_lab: xyz_to_lab(rec2020_matrix @ input)
  rec2020:
    title: Rec. 2020
    like: srgb
    gamut: true
    from: {space: srgb, expr: input}
    core: in_unit_cube(input)
    in_srgb: in_unit_cube(xyz_to_srgb(rec2020_to_xyz(input)))
    to_lab: xyz_to_lab(rec2020_to_xyz(input))
  linear_prophoto:
    title: Linear ProPhoto RGB
    like: srgb
    gamut: true
    from: {space: linear_srgb, expr: input}
    core: in_unit_cube(input)
    in_srgb: in_unit_cube(xyz_to_srgb(from_d50 @ prophoto_matrix @ input))
    to_lab: xyz_to_lab(prophoto_matrix @ input, white=D50)
  prophoto:
    title: ProPhoto RGB
    like: srgb
    gamut: true
    from: {space: srgb, expr: input}
    core: in_unit_cube(input)
    in_srgb: in_unit_cube(xyz_to_srgb(from_d50 @ prophoto_to_xyz_d50(input)))
    to_lab: xyz_to_lab(prophoto_to_xyz_d50(input), white=D50)

constants:
  rec2020_matrix: {expr: "rgb_matrix([0.708, 0.170, 0.131], [0.292, 0.797, 0.046])", source: css}
  rec2020_inverse: inv(rec2020_matrix)
  prophoto_matrix:
    expr: primaries_matrix([0.734699, 0.159597, 0.036598], [0.265301, 0.840403, 0.000105], horizon)
    source: css
  prophoto_inverse: inv(prophoto_matrix)

measured:
  wide-rgb-matrices:
    of: [rec2020_matrix, prophoto_matrix]
    radius: 0.0005
    reason: As for the sRGB matrix.
  wide-rgb-inverses:
    of: [rec2020_inverse, prophoto_inverse]
    radius: 0.001
    reason: As for the inverse sRGB matrix.

functions:
  primaries_matrix:
    args: [x, y, white]
    steps:
      P: "[x, y, 1 - x - y]"
    result: P @ diag(inv(P) @ white)
  rec2020_decode:
    args: [v]
    result: {expr: "spow(v, 2.4)", source: css; csswg 12574}
  rec2020_encode:
    args: [v]
    result: {expr: "spow(v, 1/2.4)", source: css; csswg 12574}
  prophoto_decode:
    args: [v]
    result: {expr: "v/16 if abs(v) <= 16/512 else spow(v, 1.8)", source: css}
  prophoto_encode:
    args: [v]
    result: {expr: "spow(v, 1/1.8) if abs(v) >= 1/512 else 16*v", source: css}

operations:
  srgb_to_hwb:
    title: HWB from sRGB
    input: srgb
    output: hwb
    inverse: hwb_to_srgb
    steps:
      h: hexcone_hue(R, G, B, max(input) - min(input))
      w: {expr: min(input), source: css}
      b: {expr: 1 - max(input), source: css}
  hwb_to_srgb:
    title: sRGB from HWB
    input: hwb
    output: srgb
    steps:
      R, G, B: {expr: "w/(w + b)*[1, 1, 1] if w + b >= 1 else w + (1 - w - b)*hsv_to_srgb([h, 1, 1])", source: css}
  rec2020_to_xyz:
    title: XYZ from Rec. 2020
    input: rec2020
    output: daylight_xyz
    inverse: xyz_to_rec2020
    result: rec2020_matrix @ rec2020_decode(input)
  xyz_to_rec2020:
    title: Rec. 2020 from XYZ
    input: daylight_xyz
    output: rec2020
    inverse: rec2020_to_xyz
    result: rec2020_encode(rec2020_inverse @ input)
  prophoto_to_xyz_d50:
    title: XYZ under D50 from ProPhoto RGB
    input: prophoto
    output: xyz_d50
    inverse: xyz_d50_to_prophoto
    result: prophoto_matrix @ prophoto_decode(input)
  xyz_d50_to_prophoto:
    title: ProPhoto RGB from XYZ under D50
    input: xyz_d50
    output: prophoto
    inverse: prophoto_to_xyz_d50
    result: prophoto_encode(prophoto_inverse @ input)

routes:
  hwb: {via: srgb}
  linear_rec2020: {via: xyz, there: rec2020_inverse @ input, back: rec2020_matrix @ input}
  rec2020: {via: linear_rec2020, there: rec2020_encode(input), back: rec2020_decode(input)}
  linear_prophoto: {via: xyz_d50, there: prophoto_inverse @ input, back: prophoto_matrix @ input}
  prophoto: {via: linear_prophoto, there: prophoto_encode(input), back: prophoto_decode(input)}

variants:
  css-powerless-hue:
    title: A colour within CSS's ε of grey has no hue
    replace:
      lab_to_lch.h: undefined if sqrt(a**2 + b**2) <= 0.0015 else normative
      oklab_to_oklch.h: undefined if sqrt(a**2 + b**2) <= 0.000004 else normative
      srgb_to_hsl: "[undefined, *normative[1:]] if s <= 0.00001 else normative"
      srgb_to_hwb.h: undefined if max(input) - min(input) <= 0.00001 else normative
    source: css 4.4.1
  css-powerless-colour-is-grey:
    title: A colour within CSS's ε of grey is made that grey
    replace:
      lab_to_lch.C: 0 if normative <= 0.0015 else normative
      oklab_to_oklch.C: 0 if normative <= 0.000004 else normative
      srgb_to_hsl.s: 0 if 0 <= normative <= 0.00001 else normative
      srgb_to_hwb.b: 1 - w if w + normative >= 0.99999 else normative
    source: css 4.4.1
  rec2020-camera-curve:
    title: Rec. 2020 with BT.2020's camera curve, as CSS had it until 2025
    replace:
      rec2020_decode: >
        v/4.5 if abs(v) < 4.5*0.018053968510807
        else v/abs(v)*((abs(v) + 0.09929682680944)/1.09929682680944)**(1/0.45)
      rec2020_encode: >
        4.5*v if abs(v) <= 0.018053968510807 else v/abs(v)*(1.09929682680944*abs(v)**0.45 - 0.09929682680944)
    source: csswg 12574; library culori
  rec2020-camera-curve-10-bit:
    title: Rec. 2020 with the camera curve's constants for 10 bits, 1.099 and 0.018
    replace:
      rec2020_decode: v/4.5 if v < 1.099*0.018**0.45 - 0.099 else ((v + 0.099)/1.099)**(1/0.45)
      rec2020_encode: 4.5*v if v < 0.018 else 1.099*v**0.45 - 0.099
    source: library colour-science
  rec2020-camera-curve-12-bit:
    title: Rec. 2020 with the camera curve's constants for 12 bits, 1.0993 and 0.0181
    replace:
      rec2020_decode: v/4.5 if v < 4.5*0.0181 else ((v + 0.0993)/1.0993)**(1/0.45)
      rec2020_encode: 4.5*v if v < 0.0181 else 1.0993*v**0.45 - 0.0993
    source: library colour-science
  prophoto-pure-power:
    title: ProPhoto as a pure power of 1.8, as its ICC profiles have it
    replace: {prophoto_decode: "spow(v, 1.8)", prophoto_encode: "spow(v, 1/1.8)"}
    source: library Chromium
  prophoto-primaries-4-digit:
    title: ProPhoto's primaries to 4 decimals
    replace: {prophoto_matrix: "primaries_matrix([0.7347, 0.1596, 0.0366], [0.2653, 0.8404, 0.0001], horizon)"}
    source: library coloraide

mistakes:
  oklch-grey-as-wide-as-in-lch:
    title: A chroma below 0.02 has no hue, a threshold that suits CIELAB's scale and not Oklab's
    replace: {oklab_to_oklch.h: nan if C <= 0.02 else normative}
    symptom: Tinted greys and pale colours lose their hue, and take another colour's in a mixture.
    fix: Scale the threshold to Oklab, whose chroma is about 300 times smaller.
    source: library Chromium
  hwb-not-normalised:
    title: Whiteness and blackness that add up to more than 1 are not scaled down
    replace: {"hwb_to_srgb.R, G, B": "w + (1 - w - b)*hsv_to_srgb([h, 1, 1])"}
    symptom: What should be a grey takes the opposite hue.
    fix: When w + b ≥ 1, return the grey w/(w + b).
  rec2020-camera-curve-with-2.4:
    title: The camera curve has the exponent 1/2.4 in place of 0.45
    replace:
      rec2020_decode: v/4.5 if v < 4.5*0.018053968510807 else ((v + 0.09929682680944)/1.09929682680944)**2.4
      rec2020_encode: 4.5*v if v <= 0.018053968510807 else 1.09929682680944*v**(1/2.4) - 0.09929682680944
    symptom: The two pieces of the curve do not meet.
    fix: Use the camera curve with 0.45, or a pure power of 2.4.
    source: csswg 5907

properties:
  hwb-of-a-grey:
    title: A grey is all whiteness and blackness
    operations: [srgb_to_hwb]
    holds: op([k, k, k])[1:] == [k, 1 - k]

examples:
  hwb-cases:
    title: Quoted as 77 128 77, 153 77 128 and 170 170 170, which are these shares of 255 with halves rounded up
    source: wpt
    operation: hwb_to_srgb
    rows:
      - {input: 120 0.3 0.5, printed: 0.300 0.500 0.300}
      - {input: 320 0.3 0.4, printed: 0.600 0.300 0.500}
      - {input: 0 1 0.5, printed: 0.667 0.667 0.667}
  green-in-adobe-rgb:
    title: "#008000, quoted as 0.281363 0.498012 0.116746. Those figures come of older matrices, and hold to 0.00005."
    source: wpt
    operation: srgb_to_adobe_rgb
    rows:
      - {input: 0 0.50196078431372549 0, printed: 0.281 0.498 0.117}
  green-in-prophoto:
    title: "#008000, quoted as 0.230479 0.395789 0.129968. Those figures come of older matrices, and hold to 0.00005."
    source: wpt
    operation: srgb_to_prophoto
    rows:
      - {input: 0 0.50196078431372549 0, printed: 0.23 0.396 0.130}
  green-in-xyz-d50:
    title: "#008000, quoted as 0.08312 0.154746 0.020961. Those figures come of older matrices, and hold to 0.00005."
    source: wpt
    operation: srgb_to_xyz_d50
    rows:
      - {input: 0 0.50196078431372549 0, printed: 0.083 0.155 0.021}
  green-in-rec2020-camera:
    title: "#008000, quoted as 0.235202 0.431704 0.085432. Those figures come of older matrices, and hold to 0.00005."
    source: wpt
    operation: srgb_to_rec2020
    variants: [rec2020-camera-curve]
    rows:
      - {input: 0 0.50196078431372549 0, printed: 0.235 0.432 0.085}
  green-in-rec2020:
    title: "#008000 under the pure power"
    published: false
    source: library coloraide, colorjs.io
    operation: srgb_to_rec2020
    rows:
      - {input: 0 0.50196078431372549 0, printed: 0.332322 0.509792 0.191779}
