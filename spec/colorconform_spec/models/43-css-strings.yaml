format: 1
model: css-strings
title: CSS colour strings
about: >
  A candidate is sent a string, and gives its three components and alpha. The string is made from the numbers
  that are the operation's inputs, so the suite needs no parser. Hex, names, rgb(), hsl() and hwb() give sRGB
  from 0 to 1; the others give their own coordinates. A component that is none counts as 0. A library names
  the choices of `syntax` that it takes. css_to_srgb takes every other string.
cases: 130

parameters:
  hex_syntax:
    name: syntax
    about: How it is written. Each choice gives the largest number that a component has, and that alpha has, or 0 if it is not written
    default: six
    choices: {six: [255, 0], eight: [255, 255], three: [15, 0], four: [15, 15], upper-case: [255, 0]}
  name_syntax:
    name: syntax
    about: How it is written
    default: lower-case
    choices: {lower-case: 0, upper-case: 0}
  rgb_syntax:
    name: syntax
    about: How it is written. Each choice gives the number that stands for one unit of each component, or 0 if none is written
    default: legacy
    choices:
      legacy: [255, 255, 255, 0]
      legacy-alpha: [255, 255, 255, 1]
      legacy-percent: [100, 100, 100, 0]
      modern: [255, 255, 255, 0]
      alpha: [255, 255, 255, 1]
      percent: [100, 100, 100, 100]
      mixed: [255, 100, 255, 0]
      none: [255, 0, 255, 0]
      exponent: [255, 255, 255, 0]
      upper-case: [255, 255, 255, 0]
      none-elsewhere: [0, 255, 0, 0]
  hsl_syntax:
    name: syntax
    about: How it is written. Each choice gives the number that stands for one unit of each component, or 0 if none is written
    default: legacy
    choices:
      legacy: [1, 100, 100, 0]
      legacy-alpha: [1, 100, 100, 1]
      modern: [1, 100, 100, 0]
      alpha: [1, 100, 100, 1]
      numbers: [1, 100, 100, 100]
      deg: [1, 100, 100, 0]
      grad: [400/360, 100, 100, 0]
      rad: [pi/180, 100, 100, 0]
      turn: [1/360, 100, 100, 0]
      none: [0, 100, 100, 0]
      none-elsewhere: [1, 0, 100, 0]
  hwb_syntax:
    name: syntax
    about: How it is written. Each choice gives the number that stands for one unit of each component, or 0 if none is written
    default: modern
    choices:
      modern: [1, 100, 100, 0]
      alpha: [1, 100, 100, 1]
      numbers: [1, 100, 100, 100]
      deg: [1, 100, 100, 0]
      grad: [400/360, 100, 100, 0]
      rad: [pi/180, 100, 100, 0]
      turn: [1/360, 100, 100, 0]
      none: [0, 100, 100, 0]
      none-elsewhere: [1, 0, 100, 0]
  lab_syntax:
    name: syntax
    about: How it is written. Each choice gives the number that stands for one unit of each component, or 0 if none is written
    default: modern
    choices:
      modern: [1, 1, 1, 0]
      alpha: [1, 1, 1, 1]
      percent-lightness: [1, 1, 1, 0]
      percent: [1, 100/125, 100/125, 100]
      none: [1, 0, 1, 0]
      none-elsewhere: [0, 1, 0, 0]
  oklab_syntax:
    name: syntax
    about: How it is written. Each choice gives the number that stands for one unit of each component, or 0 if none is written
    default: modern
    choices:
      modern: [1, 1, 1, 0]
      alpha: [1, 1, 1, 1]
      percent-lightness: [100, 1, 1, 0]
      percent: [100, 100/0.4, 100/0.4, 100]
      none: [1, 0, 1, 0]
      none-elsewhere: [0, 1, 0, 0]
  lch_syntax:
    name: syntax
    about: How it is written. Each choice gives the number that stands for one unit of each component, or 0 if none is written
    default: modern
    choices:
      modern: [1, 1, 1, 0]
      alpha: [1, 1, 1, 1]
      percent: [1, 100/150, 1, 100]
      deg: [1, 1, 1, 0]
      grad: [1, 1, 400/360, 0]
      rad: [1, 1, pi/180, 0]
      turn: [1, 1, 1/360, 0]
      none: [1, 1, 0, 0]
      none-elsewhere: [0, 1, 1, 0]
  oklch_syntax:
    name: syntax
    about: How it is written. Each choice gives the number that stands for one unit of each component, or 0 if none is written
    default: modern
    choices:
      modern: [1, 1, 1, 0]
      alpha: [1, 1, 1, 1]
      percent: [100, 100/0.4, 1, 100]
      deg: [1, 1, 1, 0]
      grad: [1, 1, 400/360, 0]
      rad: [1, 1, pi/180, 0]
      turn: [1, 1, 1/360, 0]
      none: [1, 1, 0, 0]
      none-elsewhere: [0, 1, 1, 0]
  color_syntax:
    name: syntax
    about: How it is written. Each choice gives the number that stands for one unit of each component, or 0 if none is written
    default: srgb
    choices:
      srgb: [1, 1, 1, 0]
      srgb-linear: [1, 1, 1, 0]
      display-p3: [1, 1, 1, 0]
      a98-rgb: [1, 1, 1, 0]
      prophoto-rgb: [1, 1, 1, 0]
      rec2020: [1, 1, 1, 0]
      xyz: [1, 1, 1, 0]
      xyz-d50: [1, 1, 1, 0]
      xyz-d65: [1, 1, 1, 0]
      alpha: [1, 1, 1, 1]
      percent: [100, 100, 100, 100]
      none: [1, 0, 1, 0]
      none-elsewhere: [0, 1, 0, 0]

spaces:
  css_shares:
    title: Three components and alpha, as shares of their ranges
    channels: {u: -0.05 1.05, v: -0.05 1.05, w: -0.05 1.05, alpha: -0.05 1.05}
    landmarks:
      black: [0, 0, 0, 0]
      white: [1, 1, 1, 1]
      round: [[0.2, 0.4, 0.6, 0.5], [0.8, 0.6, 0.2, 1]]
      first-above: [1.2, 0.4, 0.6, 0.5]
      first-below: [-0.2, 0.4, 0.6, 0.5]
      second-above: [0.2, 1.2, 0.6, 1.5]
      second-below: [0.2, -0.2, 0.6, -0.5]
      third-above: [0.2, 0.4, 1.4, 0.25]
      third-below: [0.2, 0.4, -0.2, 0.25]
  written_hex:
    title: The numbers of a hex colour
    channels:
      R: {range: 0 255, whole: true}
      G: {range: 0 255, whole: true}
      B: {range: 0 255, whole: true}
      alpha: {range: 0 255, whole: true}
    params: [hex_syntax]
    from: {space: css_shares, expr: "min(max(input, 0), 1)*[syntax[0], syntax[0], syntax[0], syntax[1]]"}
    core: in_unit_cube(input/syntax[0])
  written_name:
    title: A name's place in the alphabet, with transparent last
    channels: {N: {range: 0 148, whole: true}}
    core: 0 <= N <= 148
    landmarks: {name: "fine_wavelengths[:149] - 360"}
  written_rgb:
    title: The numbers of rgb(), as they are written
    channels: {R: 0 255, G: 0 255, B: 0 255, alpha: 0 1}
    params: [rgb_syntax]
    from: {space: css_shares, expr: "syntax*input"}
  written_hsl:
    title: The numbers of hsl(), as they are written
    channels: {h: 0 360, s: 0 100, l: 0 100, alpha: 0 1}
    params: [hsl_syntax]
    from: {space: css_shares, expr: "syntax*(input*[360, 1, 1, 1])"}
    core: css_within(s, syntax[1]) and css_within(l, syntax[2])
  written_hwb:
    title: The numbers of hwb(), as they are written
    channels: {h: 0 360, w: 0 100, b: 0 100, alpha: 0 1}
    params: [hwb_syntax]
    from: {space: css_shares, expr: "syntax*(input*[360, 1, 1, 1])"}
    core: css_within(w, syntax[1]) and css_within(b, syntax[2])
  written_lab:
    title: The numbers of lab(), as they are written
    channels: {L: 0 100, a: -125 125, b: -125 125, alpha: 0 1}
    params: [lab_syntax]
    from: {space: css_shares, expr: "syntax*(input*[100, 250, 250, 1] - [0, 125, 125, 0])"}
  written_oklab:
    title: The numbers of oklab(), as they are written
    channels: {L: 0 1, a: -0.4 0.4, b: -0.4 0.4, alpha: 0 1}
    params: [oklab_syntax]
    from: {space: css_shares, expr: "syntax*(input*[1, 0.8, 0.8, 1] - [0, 0.4, 0.4, 0])"}
  written_lch:
    title: The numbers of lch(), as they are written
    channels: {L: 0 100, C: 0 150, h: 0 360, alpha: 0 1}
    params: [lch_syntax]
    from: {space: css_shares, expr: "syntax*(input*[100, 150, 360, 1])"}
  written_oklch:
    title: The numbers of oklch(), as they are written
    channels: {L: 0 1, C: 0 0.4, h: 0 360, alpha: 0 1}
    params: [oklch_syntax]
    from: {space: css_shares, expr: "syntax*(input*[1, 0.4, 360, 1])"}
  written_color:
    title: The numbers of color(), as they are written
    channels: {c1: 0 1, c2: 0 1, c3: 0 1, alpha: 0 1}
    params: [color_syntax]
    from: {space: css_shares, expr: "syntax*input"}
  parsed_srgb:
    title: sRGB and alpha
    channels: {R: 0 1, G: 0 1, B: 0 1, alpha: 0 1}
    shown: srgb_to_lab(input[:3])
  parsed_lab:
    title: CIELAB and alpha
    channels: {L: 0 100, a: -125 125, b: -125 125, alpha: 0 1}
    shown: input[:3]
  parsed_lch:
    title: LCh and alpha
    channels: {L: 0 100, C: 0 150, h: {range: 0 360, angle: true}, alpha: 0 1}
    shown: lch_to_lab(input[:3])
  parsed_oklab:
    title: Oklab and alpha
    channels: {L: 0 1, a: -0.4 0.4, b: -0.4 0.4, alpha: 0 1}
    shown: xyz_to_lab(oklab_to_xyz(input[:3]))
  parsed_oklch:
    title: Oklch and alpha
    channels: {L: 0 1, C: 0 0.4, h: {range: 0 360, angle: true}, alpha: 0 1}
    shown: xyz_to_lab(oklab_to_xyz(oklch_to_oklab(input[:3])))
  parsed_coordinates:
    title: Three coordinates and alpha
    channels: {c1: 0 1, c2: 0 1, c3: 0 1, alpha: 0 1}

constants:
  css_named_colours:
    source: css
    tabulate: true
    expr: >
      [[240, 248, 255, 1], [250, 235, 215, 1], [0, 255, 255, 1], [127, 255, 212, 1], [240, 255, 255, 1],
      [245, 245, 220, 1], [255, 228, 196, 1], [0, 0, 0, 1], [255, 235, 205, 1], [0, 0, 255, 1],
      [138, 43, 226, 1], [165, 42, 42, 1], [222, 184, 135, 1], [95, 158, 160, 1], [127, 255, 0, 1],
      [210, 105, 30, 1], [255, 127, 80, 1], [100, 149, 237, 1], [255, 248, 220, 1], [220, 20, 60, 1],
      [0, 255, 255, 1], [0, 0, 139, 1], [0, 139, 139, 1], [184, 134, 11, 1], [169, 169, 169, 1], [0, 100, 0, 1],
      [169, 169, 169, 1], [189, 183, 107, 1], [139, 0, 139, 1], [85, 107, 47, 1], [255, 140, 0, 1],
      [153, 50, 204, 1], [139, 0, 0, 1], [233, 150, 122, 1], [143, 188, 143, 1], [72, 61, 139, 1],
      [47, 79, 79, 1], [47, 79, 79, 1], [0, 206, 209, 1], [148, 0, 211, 1], [255, 20, 147, 1], [0, 191, 255, 1],
      [105, 105, 105, 1], [105, 105, 105, 1], [30, 144, 255, 1], [178, 34, 34, 1], [255, 250, 240, 1],
      [34, 139, 34, 1], [255, 0, 255, 1], [220, 220, 220, 1], [248, 248, 255, 1], [255, 215, 0, 1],
      [218, 165, 32, 1], [128, 128, 128, 1], [0, 128, 0, 1], [173, 255, 47, 1], [128, 128, 128, 1],
      [240, 255, 240, 1], [255, 105, 180, 1], [205, 92, 92, 1], [75, 0, 130, 1], [255, 255, 240, 1],
      [240, 230, 140, 1], [230, 230, 250, 1], [255, 240, 245, 1], [124, 252, 0, 1], [255, 250, 205, 1],
      [173, 216, 230, 1], [240, 128, 128, 1], [224, 255, 255, 1], [250, 250, 210, 1], [211, 211, 211, 1],
      [144, 238, 144, 1], [211, 211, 211, 1], [255, 182, 193, 1], [255, 160, 122, 1], [32, 178, 170, 1],
      [135, 206, 250, 1], [119, 136, 153, 1], [119, 136, 153, 1], [176, 196, 222, 1], [255, 255, 224, 1],
      [0, 255, 0, 1], [50, 205, 50, 1], [250, 240, 230, 1], [255, 0, 255, 1], [128, 0, 0, 1],
      [102, 205, 170, 1], [0, 0, 205, 1], [186, 85, 211, 1], [147, 112, 219, 1], [60, 179, 113, 1],
      [123, 104, 238, 1], [0, 250, 154, 1], [72, 209, 204, 1], [199, 21, 133, 1], [25, 25, 112, 1],
      [245, 255, 250, 1], [255, 228, 225, 1], [255, 228, 181, 1], [255, 222, 173, 1], [0, 0, 128, 1],
      [253, 245, 230, 1], [128, 128, 0, 1], [107, 142, 35, 1], [255, 165, 0, 1], [255, 69, 0, 1],
      [218, 112, 214, 1], [238, 232, 170, 1], [152, 251, 152, 1], [175, 238, 238, 1], [219, 112, 147, 1],
      [255, 239, 213, 1], [255, 218, 185, 1], [205, 133, 63, 1], [255, 192, 203, 1], [221, 160, 221, 1],
      [176, 224, 230, 1], [128, 0, 128, 1], [102, 51, 153, 1], [255, 0, 0, 1], [188, 143, 143, 1],
      [65, 105, 225, 1], [139, 69, 19, 1], [250, 128, 114, 1], [244, 164, 96, 1], [46, 139, 87, 1],
      [255, 245, 238, 1], [160, 82, 45, 1], [192, 192, 192, 1], [135, 206, 235, 1], [106, 90, 205, 1],
      [112, 128, 144, 1], [112, 128, 144, 1], [255, 250, 250, 1], [0, 255, 127, 1], [70, 130, 180, 1],
      [210, 180, 140, 1], [0, 128, 128, 1], [216, 191, 216, 1], [255, 99, 71, 1], [64, 224, 208, 1],
      [238, 130, 238, 1], [245, 222, 179, 1], [255, 255, 255, 1], [245, 245, 245, 1], [255, 255, 0, 1],
      [154, 205, 50, 1], [0, 0, 0, 0]]

functions:
  css_within:
    args: [written, unit]
    result:
      expr: 0 <= written <= unit
      note: What lies beyond in hsl() and hwb() has changed between drafts, and so is no core case.
  css_hsl_shares:
    args: [shares]
    result: css_clamped(shares, 0, 1)
  css_clamped:
    args: [x, low, high]
    result: min(max(x, low), high)
  css_chroma:
    args: [C]
    result: max(C, 0)
  css_components:
    args: [written, units]
    result: {expr: 0 if units == 0 else written/units, source: css}
  css_alpha:
    args: [written, unit]
    result: {expr: "1 if unit == 0 else css_clamped(written/unit, 0, 1)", source: css}

operations:
  parse_hex:
    title: The value of a hex colour
    input: written_hex
    output: parsed_srgb
    params: [hex_syntax]
    text:
      six: "#{R:xx}{G:xx}{B:xx}"
      eight: "#{R:xx}{G:xx}{B:xx}{alpha:xx}"
      three: "#{R:x}{G:x}{B:x}"
      four: "#{R:x}{G:x}{B:x}{alpha:x}"
      upper-case: "#{R:XX}{G:XX}{B:XX}"
    steps:
      colour: {expr: "input[:3]/syntax[0]", source: css}
    result: "[*colour, css_alpha(alpha, syntax[1])]"
  parse_name:
    title: The value of a named colour
    input: written_name
    output: parsed_srgb
    params: [name_syntax]
    text: {lower-case: "{N:word}", upper-case: "{N:WORD}"}
    words: >
      aliceblue antiquewhite aqua aquamarine azure beige bisque black blanchedalmond blue blueviolet brown
      burlywood cadetblue chartreuse chocolate coral cornflowerblue cornsilk crimson cyan darkblue darkcyan
      darkgoldenrod darkgray darkgreen darkgrey darkkhaki darkmagenta darkolivegreen darkorange darkorchid
      darkred darksalmon darkseagreen darkslateblue darkslategray darkslategrey darkturquoise darkviolet
      deeppink deepskyblue dimgray dimgrey dodgerblue firebrick floralwhite forestgreen fuchsia gainsboro
      ghostwhite gold goldenrod gray green greenyellow grey honeydew hotpink indianred indigo ivory khaki
      lavender lavenderblush lawngreen lemonchiffon lightblue lightcoral lightcyan lightgoldenrodyellow
      lightgray lightgreen lightgrey lightpink lightsalmon lightseagreen lightskyblue lightslategray
      lightslategrey lightsteelblue lightyellow lime limegreen linen magenta maroon mediumaquamarine mediumblue
      mediumorchid mediumpurple mediumseagreen mediumslateblue mediumspringgreen mediumturquoise mediumvioletred
      midnightblue mintcream mistyrose moccasin navajowhite navy oldlace olive olivedrab orange orangered orchid
      palegoldenrod palegreen paleturquoise palevioletred papayawhip peachpuff peru pink plum powderblue purple
      rebeccapurple red rosybrown royalblue saddlebrown salmon sandybrown seagreen seashell sienna silver
      skyblue slateblue slategray slategrey snow springgreen steelblue tan teal thistle tomato turquoise violet
      wheat white whitesmoke yellow yellowgreen transparent
    result: row(css_named_colours, N)/[255, 255, 255, 1]
  parse_rgb:
    title: The value of rgb()
    input: written_rgb
    output: parsed_srgb
    params: [rgb_syntax]
    text:
      legacy: "rgb({R}, {G}, {B})"
      legacy-alpha: "rgba({R}, {G}, {B}, {alpha})"
      legacy-percent: "rgb({R}%, {G}%, {B}%)"
      modern: "rgb({R} {G} {B})"
      alpha: "rgb({R} {G} {B} / {alpha})"
      percent: "rgb({R}% {G}% {B}% / {alpha}%)"
      mixed: "rgb({R} {G}% {B})"
      none: "rgb({R} none {B})"
      exponent: "rgb({R:e}, {G:e}, {B:e})"
      upper-case: "RGB({R},{G},{B})"
      none-elsewhere: "rgb(none {G} none)"
    steps:
      value: css_components(input[:3], syntax[:3])
      colour: {expr: "css_clamped(value, 0, 1)", source: css}
    result: "[*colour, css_alpha(alpha, syntax[3])]"
  parse_hsl:
    title: The value of hsl()
    input: written_hsl
    output: parsed_srgb
    params: [hsl_syntax]
    text:
      legacy: "hsl({h}, {s}%, {l}%)"
      legacy-alpha: "hsla({h}, {s}%, {l}%, {alpha})"
      modern: "hsl({h} {s}% {l}%)"
      alpha: "hsl({h} {s}% {l}% / {alpha})"
      numbers: "hsl({h} {s} {l} / {alpha}%)"
      deg: "hsl({h}deg {s}% {l}%)"
      grad: "hsl({h}grad {s}% {l}%)"
      rad: "hsl({h}rad {s}% {l}%)"
      turn: "hsl({h}turn {s}% {l}%)"
      none: "hsl(none {s}% {l}%)"
      none-elsewhere: "hsl({h} none {l}%)"
    steps:
      value: css_components(input[:3], syntax[:3])
      colour: {expr: "css_clamped(hsl_to_srgb([value[0], *css_hsl_shares(value[1:])]), 0, 1)", source: css}
    result: "[*colour, css_alpha(alpha, syntax[3])]"
  parse_hwb:
    title: The value of hwb()
    input: written_hwb
    output: parsed_srgb
    params: [hwb_syntax]
    text:
      modern: "hwb({h} {w}% {b}%)"
      alpha: "hwb({h} {w}% {b}% / {alpha})"
      numbers: "hwb({h} {w} {b} / {alpha}%)"
      deg: "hwb({h}deg {w}% {b}%)"
      grad: "hwb({h}grad {w}% {b}%)"
      rad: "hwb({h}rad {w}% {b}%)"
      turn: "hwb({h}turn {w}% {b}%)"
      none: "hwb(none {w}% {b}%)"
      none-elsewhere: "hwb({h} none {b}%)"
    steps:
      value: css_components(input[:3], syntax[:3])
      colour: {expr: "hwb_to_srgb(value)", source: css}
    result: "[*colour, css_alpha(alpha, syntax[3])]"
  parse_lab:
    title: The value of lab()
    input: written_lab
    output: parsed_lab
    params: [lab_syntax]
    text:
      modern: "lab({L} {a} {b})"
      alpha: "lab({L} {a} {b} / {alpha})"
      percent-lightness: "lab({L}% {a} {b})"
      percent: "lab({L}% {a}% {b}% / {alpha}%)"
      none: "lab({L} none {b})"
      none-elsewhere: "lab(none {a} none)"
    steps:
      value: css_components(input[:3], syntax[:3])
      colour: {expr: "[css_clamped(value[0], 0, 100), *value[1:]]", source: css}
    result: "[*colour, css_alpha(alpha, syntax[3])]"
  parse_oklab:
    title: The value of oklab()
    input: written_oklab
    output: parsed_oklab
    params: [oklab_syntax]
    text:
      modern: "oklab({L} {a} {b})"
      alpha: "oklab({L} {a} {b} / {alpha})"
      percent-lightness: "oklab({L}% {a} {b})"
      percent: "oklab({L}% {a}% {b}% / {alpha}%)"
      none: "oklab({L} none {b})"
      none-elsewhere: "oklab(none {a} none)"
    steps:
      value: css_components(input[:3], syntax[:3])
      colour: {expr: "[css_clamped(value[0], 0, 1), *value[1:]]", source: css}
    result: "[*colour, css_alpha(alpha, syntax[3])]"
  parse_lch:
    title: The value of lch()
    input: written_lch
    output: parsed_lch
    params: [lch_syntax]
    text:
      modern: "lch({L} {C} {h})"
      alpha: "lch({L} {C} {h} / {alpha})"
      percent: "lch({L}% {C}% {h} / {alpha}%)"
      deg: "lch({L} {C} {h}deg)"
      grad: "lch({L} {C} {h}grad)"
      rad: "lch({L} {C} {h}rad)"
      turn: "lch({L} {C} {h}turn)"
      none: "lch({L} {C} none)"
      none-elsewhere: "lch(none {C} {h})"
    steps:
      value: css_components(input[:3], syntax[:3])
      colour: {expr: "[css_clamped(value[0], 0, 100), css_chroma(value[1]), value[2] % 360]", source: css}
    result: "[*colour, css_alpha(alpha, syntax[3])]"
  parse_oklch:
    title: The value of oklch()
    input: written_oklch
    output: parsed_oklch
    params: [oklch_syntax]
    text:
      modern: "oklch({L} {C} {h})"
      alpha: "oklch({L} {C} {h} / {alpha})"
      percent: "oklch({L}% {C}% {h} / {alpha}%)"
      deg: "oklch({L} {C} {h}deg)"
      grad: "oklch({L} {C} {h}grad)"
      rad: "oklch({L} {C} {h}rad)"
      turn: "oklch({L} {C} {h}turn)"
      none: "oklch({L} {C} none)"
      none-elsewhere: "oklch(none {C} {h})"
    steps:
      value: css_components(input[:3], syntax[:3])
      colour: {expr: "[css_clamped(value[0], 0, 1), css_chroma(value[1]), value[2] % 360]", source: css}
    result: "[*colour, css_alpha(alpha, syntax[3])]"
  parse_color:
    title: The value of color()
    input: written_color
    output: parsed_coordinates
    params: [color_syntax]
    text:
      srgb: "color(srgb {c1} {c2} {c3})"
      srgb-linear: "color(srgb-linear {c1} {c2} {c3})"
      display-p3: "color(display-p3 {c1} {c2} {c3})"
      a98-rgb: "color(a98-rgb {c1} {c2} {c3})"
      prophoto-rgb: "color(prophoto-rgb {c1} {c2} {c3})"
      rec2020: "color(rec2020 {c1} {c2} {c3})"
      xyz: "color(xyz {c1} {c2} {c3})"
      xyz-d50: "color(xyz-d50 {c1} {c2} {c3})"
      xyz-d65: "color(xyz-d65 {c1} {c2} {c3})"
      alpha: "color(srgb {c1} {c2} {c3} / {alpha})"
      percent: "color(display-p3 {c1}% {c2}% {c3}% / {alpha}%)"
      none: "color(srgb {c1} none {c3})"
      none-elsewhere: "color(srgb none {c2} none)"
    steps:
      value: css_components(input[:3], syntax[:3])
      colour: {expr: "value", source: css}
    result: "[*colour, css_alpha(alpha, syntax[3])]"

variants:
  css-3-names:
    title: It has the names of CSS Color 3, which lack rebeccapurple
    replace: {parse_name: undefined if N == 119 else normative}
    source: library tinycss2
  css-none-stays-missing:
    title: A component that is none is given as missing, and not as 0
    replace: {css_components: undefined if units == 0 else normative}
    source: css; library culori, coloraide
  css-clamped-later:
    title: Values beyond their range are kept, to be clamped when they are used
    about: CSS clamps them as it parses. Libraries that keep colours unbounded leave that to their output.
    replace:
      parse_rgb.colour: value
      css_hsl_shares: shares
      parse_lab.colour: value
      parse_oklab.colour: value
      parse_lch.colour: "[*value[:2], value[2] % 360]"
      parse_oklch.colour: "[*value[:2], value[2] % 360]"
    source: library culori, colorjs.io, coloraide
  css-lightness-not-clamped:
    title: Lightness beyond its range is kept, and a negative chroma is clamped
    replace:
      parse_lch.colour: "[value[0], *normative[1:]]"
      parse_oklch.colour: "[value[0], *normative[1:]]"
    source: css
  css-chroma-not-clamped:
    title: A negative chroma is kept, and lightness is clamped
    replace: {css_chroma: C}
    source: css
  css-alpha-not-clamped:
    title: Alpha beyond 0 to 1 is kept, to be clamped when it is used
    replace: {css_alpha: 1 if unit == 0 else written/unit}
    source: library color-parse

approximations:
  parsed-alpha-to-8-bits:
    title: Alpha is written to two decimals, or three where two would change its 8-bit code
    replace: {css_alpha: alpha_as_written(normative)}
    symptom: Alpha is off by up to 0.004, which CSS allows in a serialisation.
    fix: Write alpha as the other components are written.
    source: library Firefox

mistakes:
  css-percent-taken-for-100:
    title: 100% of a, b or chroma is taken to be 100, or 1
    replace:
      lab_syntax.percent: [1, 1, 1, 100]
      lch_syntax.percent: [1, 1, 1, 100]
      oklab_syntax.percent: [100, 100, 100, 100]
      oklch_syntax.percent: [100, 100, 1, 100]
    symptom: Right for numbers, and wrong for percentages.
    fix: 100% is 125 in lab(), 150 in lch(), and 0.4 in oklab() and oklch().
  css-short-hex-not-doubled:
    title: A single hex digit is padded with 0, and not doubled
    replace: {parse_hex.colour: "16*input[:3]/255 if syntax[0] == 15 else normative"}
    symptom: "#fff is #f0f0f0."
    fix: Multiply each digit by 17.
