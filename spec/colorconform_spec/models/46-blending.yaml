format: 1
model: blending
title: Blend modes, Porter-Duff operators and premultiplying
about: >
  The source comes first and the backdrop second, both with straight alpha, as is the result. Values are
  blended as they are given, which in CSS is encoded sRGB. A colour with no alpha may have any R, G and B.
cases: 70

sources:
  compositing: {cite: "W3C, Compositing and Blending Level 1.", url: "https://drafts.fxtf.org/compositing-1/"}

parameters:
  blend_mode:
    name: mode
    about: The blend mode
    default: multiply
    selects: true
    choices:
      {normal: 0, multiply: 1, screen: 2, overlay: 3, darken: 4, lighten: 5, color-dodge: 6, color-burn: 7, hard-light: 8,
       soft-light: 9, difference: 10, exclusion: 11, hue: 12, saturation: 13, color: 14, luminosity: 15}
  porter_duff_operator:
    name: operator
    about: The operator. The source's share is a + b·alpha2, and the backdrop's c + d·alpha1
    default: source-atop
    selects: true
    choices:
      clear: [0, 0, 0, 0]
      copy: [1, 0, 0, 0]
      destination: [0, 0, 1, 0]
      source-over: [1, 0, 1, -1]
      destination-over: [1, -1, 1, 0]
      source-in: [0, 1, 0, 0]
      destination-in: [0, 0, 0, 1]
      source-out: [1, -1, 0, 0]
      destination-out: [0, 0, 1, -1]
      source-atop: [0, 1, 1, -1]
      destination-atop: [1, -1, 0, 1]
      xor: [1, -1, 1, -1]
      lighter: [1, 0, 1, 0]

spaces:
  unit_layers:
    title: Two colours, and two numbers that become their alphas
    channels: {R1: 0.002 1, G1: 0 1, B1: 0 1, u1: 0 1, R2: 0 1, G2: 0 1, B2: 0 1, u2: 0 1}
  blend_layers:
    title: An sRGB colour with alpha, and the one behind it; a third of each are opaque
    like: layers
    from: {space: unit_layers, expr: "[*input[:3], min(0.1 + 1.35*input[3], 1), *input[4:7], min(0.1 + 1.35*input[7], 1)]"}
    core: in_unit_cube(input)
    landmarks:
      opaque: [[0.8, 0.4, 0.2, 1, 0.2, 0.6, 0.9, 1], [0.1, 0.55, 0.7, 1, 0.7, 0.1, 0.45, 1]]
      black-and-white: [[0, 1, 0, 1, 0, 1, 1, 1], [1, 0.6, 0.2, 1, 0, 0, 1, 1], [1, 0, 0.2, 1, 0.6, 0.6, 0.4, 1]]
      primary: [[0, 0, 1, 1, 1, 1, 0, 1], [1, 1, 0, 1, 0, 0, 1, 1]]
      grey: [[0.4, 0.4, 0.4, 1, 0.2, 0.6, 0.8, 1], [0.2, 0.6, 0.8, 1, 0.4, 0.4, 0.4, 1]]
      black: [[0, 0, 0, 1, 0.2, 0.6, 0.8, 1], [0.2, 0.6, 0.8, 1, 0, 0, 0, 1]]
      white: [[1, 1, 1, 1, 0.2, 0.6, 0.8, 1], [0.2, 0.6, 0.8, 1, 1, 1, 1, 1]]
      near-a-break: [[0.50002, 0.49998, 0.9, 1, 0.3, 0.7, 0.25001, 1], [0.3, 0.8, 0.9, 1, 0.50002, 0.49998, 0.24999, 1]]
      one-transparent: [[0.8, 0.4, 0.2, 0, 0.2, 0.6, 0.9, 0.6], [0.8, 0.4, 0.2, 0.6, 0.2, 0.6, 0.9, 0]]
      both-transparent: [0.8, 0.4, 0.2, 0, 0.2, 0.6, 0.9, 0]
  translucent:
    title: sRGB with straight alpha
    channels: {R: 0 1, G: 0 1, B: 0 1, alpha: 0 1}
    from: {space: unit_layers, expr: "input[:4]"}
    core: in_unit_cube(input)
    shown: srgb_to_lab(input[:3])
    landmarks:
      opaque: [0.8, 0.4, 0.2, 1]
      transparent: [0.8, 0.4, 0.2, 0]
      faint: ["[0.8, 0.4, 0.2, 1/255]", [1, 1, 1, 0.0001]]
      white: [1, 1, 1, 0.5]
  premultiplied:
    title: sRGB that is multiplied by its alpha
    channels: {R: 0 1, G: 0 1, B: 0 1, alpha: 0 1}
    from: {space: translucent, expr: premultiply(input)}
    core: in_unit_cube(input) and max(R, G, B) <= alpha
    landmarks: {primary: [[0.5, 0, 0, 0.5], [0, 0, 0.25, 0.5]]}

constants:
  blend_luma: {expr: [0.3, 0.59, 0.11], source: compositing}

measured:
  blend-luma-weights:
    of: [blend_luma]
    radius: 0.005
    reason: They are those of BT.601 to two decimals, and much code has all three.

functions:
  screened:
    args: [b, s]
    result: {expr: b + s - b*s, source: compositing}
  hard_light:
    args: [b, s]
    result: {expr: "b*2*s if s <= 0.5 else screened(b, 2*s - 1)", source: compositing}
  soft_light:
    args: [b, s]
    steps:
      D: ((16*b - 12)*b + 4)*b if b <= 0.25 else sqrt(b)
    result: {expr: b - (1 - 2*s)*b*(1 - b) if s <= 0.5 else b + (2*s - 1)*(D - b), source: compositing}
  color_dodge:
    args: [b, s]
    result: {expr: "0 if b == 0 else 1 if s == 1 else min(1, b/(1 - s))", source: compositing}
  color_burn:
    args: [b, s]
    result: {expr: "1 if b == 1 else 0 if s == 0 else 1 - min(1, (1 - b)/s)", source: compositing}
  with_luma:
    args: [colour, L]
    steps:
      shift: colour - blend_luma @ colour
      below: L/-min(shift) if L + min(shift) < 0 else 1
      above: (1 - L)/max(shift) if L + max(shift) > 1 else 1
    result: {expr: L + shift*below*above, note: SetLum and ClipColor., source: compositing}
  with_saturation_of:
    args: [colour, other]
    steps:
      spread: max(colour) - min(colour)
    result:
      expr: 0 if spread == 0 else (colour - min(colour))*(max(other) - min(other))/spread
      note: SetSat.
      source: compositing
  blended:
    args: [b, s, mode]
    steps:
      hue: with_luma(with_saturation_of(s, b), blend_luma @ b)
      saturation: with_luma(with_saturation_of(b, s), blend_luma @ b)
      color: with_luma(s, blend_luma @ b)
      luminosity: with_luma(b, blend_luma @ s)
    result:
      expr: >
        s if mode == 0 else b*s if mode == 1 else screened(b, s) if mode == 2 else hard_light(s, b) if mode == 3
        else min(b, s) if mode == 4 else max(b, s) if mode == 5 else color_dodge(b, s) if mode == 6
        else color_burn(b, s) if mode == 7 else hard_light(b, s) if mode == 8 else soft_light(b, s) if mode == 9
        else abs(b - s) if mode == 10 else b + s - 2*b*s if mode == 11 else hue if mode == 12
        else saturation if mode == 13 else color if mode == 14 else luminosity
      source: compositing

operations:
  blend:
    title: One colour blended onto another
    input: blend_layers
    output: srgb_with_alpha
    params: [blend_mode]
    steps:
      source, backdrop: "[input[:3], input[4:7]]"
      seen: {expr: "mix(source, blended(backdrop, source, mode), alpha2)", source: compositing}
      over: composite_over([*seen, alpha1, *backdrop, alpha2])
      R, G, B: over[:3]
      alpha: over[3]
  composite:
    title: A Porter-Duff operator
    input: blend_layers
    output: srgb_with_alpha
    params: [porter_duff_operator]
    steps:
      source, backdrop: "[input[:3], input[4:7]]"
      shares: {expr: "[alpha1*(operator[0] + operator[1]*alpha2), alpha2*(operator[2] + operator[3]*alpha1)]", source: compositing}
      total:
        expr: "min([*(shares @ [source, backdrop]), sum(shares)], 1)"
        note: Only lighter can pass 1, and a canvas stores no more.
      alpha: total[3]
      R, G, B: undefined if alpha == 0 else total[:3]/alpha
  premultiply:
    title: R, G and B multiplied by alpha
    input: translucent
    output: premultiplied
    cases: 100
    result: {expr: "[*input[:3]*alpha, alpha]", source: compositing}
  unpremultiply:
    title: R, G and B divided by alpha
    input: premultiplied
    output: translucent
    inverse: premultiply
    cases: 100
    result: {expr: "[*(undefined if alpha == 0 else input[:3]/alpha), alpha]", source: compositing}

variants:
  blended-in-linear-light:
    title: The colours are decoded, combined in linear light, and encoded again
    replace:
      blend.source, backdrop: srgb_decode(normative)
      blend.R, G, B: srgb_encode(normative)
      composite.source, backdrop: srgb_decode(normative)
      composite.R, G, B: srgb_encode(normative)
    source: library coloraide
  soft-light-with-a-plain-root:
    title: Soft light takes the square root of a dark backdrop too, as Photoshop is said to
    replace: {soft_light.D: sqrt(b)}
    source: library LYGIA
  soft-light-pegtop:
    title: Soft light is Pegtop's, a mix of multiply and screen
    replace: {soft_light: "(1 - 2*s)*b*b + 2*s*b"}
    source: library Pillow
  dodge-and-burn-go-by-the-source:
    title: White dodges even black to white, and black burns even white to black
    replace: {color_dodge: 1 if s == 1 else normative, color_burn: 0 if s == 0 else normative}
    source: library culori, LYGIA
  lighter-unbounded:
    title: The operator lighter lets colour and alpha pass 1, as the equations of the standard do
    replace: {composite.total: "[*(shares @ [source, backdrop]), sum(shares)]"}
    source: compositing
  lighter-bounds-alpha-alone:
    title: The operator lighter holds alpha to 1, and lets the colour pass it
    replace: {composite.total: "[*(shares @ [source, backdrop]), min(sum(shares), 1)]"}
    source: library coloraide

mistakes:
  overlay-is-hard-light:
    title: Overlay and hard light are exchanged
    replace: {hard_light: "s*2*b if b <= 0.5 else screened(s, 2*b - 1)"}
    symptom: Each gives what the other should.
    fix: Overlay branches on the backdrop, and hard light on the source.
  blend-ignores-the-backdrops-alpha:
    title: The blend is applied in full, even where the backdrop is not opaque
    replace: {blend.seen: "blended(backdrop, source, mode)"}
    symptom: Right over an opaque backdrop. Over a transparent one the source still changes colour.
    fix: Mix the source and the blend by the backdrop's alpha.
  blend-luma-not-clipped:
    title: Hue, saturation, color and luminosity cut each channel off, and do not draw the colour towards grey
    replace: {with_luma: "clamp(L + shift, 0, 1)"}
    symptom: Strong colours come out with the wrong luma.
    fix: Apply ClipColor.
  composite-left-premultiplied:
    title: The result is not divided by its alpha
    replace: {"composite.R, G, B": "total[:3]"}
    symptom: Right when the result is opaque, and too dark otherwise.
    fix: Divide R, G and B by alpha.

properties:
  a-transparent-source-changes-nothing:
    title: A transparent source leaves an opaque backdrop as it is
    operations: [blend]
    holds: op([*x[:3], 0, *x[4:7], 1]) == [*x[4:7], 1]
  composite-of-one-colour:
    title: The result's alpha does not depend on the colours
    operations: [composite]
    holds: op(x)[3] == op([*y[:3], x[3], *y[4:7], x[7]])[3]
  opaque-needs-no-premultiplying:
    title: An opaque colour is unchanged
    operations: [premultiply, unpremultiply]
    holds: op([*x[:3], 1]) == [*x[:3], 1]

examples:
  blue-over-red:
    title: Half-transparent blue over red, and over half-transparent red
    source: compositing
    operation: composite
    params: {operator: source-over}
    outputs: [R, alpha]
    rows:
      - {input: 0 0 1 0.5 1 0 0 1, printed: 0.5 1}
      - {input: 0 0 1 0.5 1 0 0 0.5, printed: 0.33 0.75}
