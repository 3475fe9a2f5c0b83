format: 1
model: okhsl-and-okhsv
title: Okhsl and Okhsv
about: >
  Ottosson's two colour pickers on Oklab. The edge of sRGB is found by a fit and one step of Halley's method,
  which are part of the definition, so s can pass 1. No published example is known.
cases: 160

sources:
  ottosson-picker:
    cite: B. Ottosson's post on colour pickers, as culori and coloraide implement it.
    url: https://bottosson.github.io/posts/colorpicker

spaces:
  okhsl:
    title: Okhsl
    channels: {h: {range: 0 360, angle: true, weight: s}, s: 0 1, l: 0 1}
    gamut: true
    from: {space: srgb, expr: oklab_to_okhsl(srgb_to_oklab(input))}
    core: in_unit_cube([h/360, s, l])
    in_srgb: in_unit_cube([h/360, s/0.95, l])
    to_lab: xyz_to_lab(oklab_to_xyz(okhsl_to_oklab(input)))
    landmarks:
      grey: [[200, 0, 0.5], [100, 0.5, 0], [100, 0.5, 1]]
      full: [[0, 1, 0.5], [90, 1, 0.95], [180, 1, 0.05], [270, 0.8, 0.3]]
  okhsv:
    title: Okhsv
    channels: {h: {range: 0 360, angle: true, weight: s}, s: 0 1, v: 0 1}
    gamut: true
    from: {space: srgb, expr: oklab_to_okhsv(srgb_to_oklab(input))}
    core: in_unit_cube([h/360, s, v])
    in_srgb: in_unit_cube([h/360, s/0.95, v/0.99])
    to_lab: xyz_to_lab(oklab_to_xyz(okhsv_to_oklab(input)))
    landmarks:
      grey: [[200, 0, 0.5], [100, 0.5, 0], [100, 0, 1]]
      full: [[0, 1, 0.5], [90, 1, 1], [180, 1, 0.05], [270, 0.8, 1]]

constants:
  ok_to_roots:
    expr: [[0.3963377774, 0.2158037573], [-0.1055613458, -0.0638541728], [-0.0894841775, -1.2914855480]]
    source: ottosson-picker
  ok_to_rgb:
    expr:
      - [4.0767416621, -3.3077115913, 0.2309699292]
      - [-1.2684380046, 2.6097574011, -0.3413193965]
      - [-0.0041960863, -0.7034186147, 1.7076147010]
    source: ottosson-picker
  ok_limits: {expr: [[-1.88170328, -0.80936493], [1.81444104, -1.19445276]], source: ottosson-picker}
  ok_fits:
    expr:
      - [1.19086277, 1.76576728, 0.59662641, 0.75515197, 0.56771245]
      - [0.73956515, -0.45954404, 0.08285427, 0.12541070, 0.14503204]
      - [1.35733652, -0.00915799, -1.15130210, -0.50559606, 0.00692167]
    source: ottosson-picker

defined:
  okhsl-fits:
    of: [ok_fits]
    reason: The published figures are the definition.

measured:
  okhsl-matrices:
    of: [ok_to_roots, ok_to_rgb, ok_limits]
    radius: 0.00001
    reason: They follow from Oklab's matrices, which some recalculate.

functions:
  ok_toe:
    args: [L]
    steps:
      x: 1.206/1.03*L
    result: (x - 0.206 + sqrt((x - 0.206)**2 + 0.12*x))/2
  ok_toe_inverse:
    args: [l]
    result: (l**2 + 0.206*l)/(1.206/1.03*(l + 0.03))
  ok_rgb:
    args: [L, C, along]
    steps:
      k: ok_to_roots @ along
      roots: L + C*k
      value: ok_to_rgb @ roots**3
      slope: {expr: ok_to_rgb @ (3*k*roots**2), note: Linear sRGB and its first two derivatives by C.}
      bend: ok_to_rgb @ (6*k**2*roots)
  ok_cusp:
    args: [along]
    steps:
      a, b: along
      face: {expr: "0 if ok_limits[0] @ along > 1 else 1 if ok_limits[1] @ along > 1 else 2", note: "Which of R, G and B reaches 0 first."}
      guess: row(ok_fits, face) @ [1, a, b, a**2, a*b]
      at: ok_rgb(1, guess, along)
      value, slope, bend: row(transpose([at.value, at.slope, at.bend]), face)
      S: guess - value*slope/(slope**2 - value*bend/2)
      L: cbrt(1/max(ok_rgb(1, S, along).value))
      T: L*S/(1 - L)
  okhsl_chromas:
    args: [L, along]
    steps:
      a, b: along
      cusp: ok_cusp(along)
      triangle: min(L*cusp.S, (1 - L)*cusp.T)
      at: ok_rgb(L, triangle, along)
      reach: at.slope/(at.slope**2 - (at.value - 1)*at.bend/2)
      C_max: triangle if L <= cusp.L else triangle + min((1 - at.value)*reach if reach >= 0 else 1000)
      S_mid: >
        0.11516993 + 1/(7.44778970 + 4.15901240*b + a*(-2.19557347 + 1.75198401*b
        + a*(-2.13704948 - 10.02301043*b + a*(-4.24894561 + 5.38770819*b + 4.69891013*a))))
      T_mid: >
        0.11239642 + 1/(1.61320320 - 0.68124379*b + a*(0.40370612 + 0.90148123*b
        + a*(-0.27087943 + 0.61223990*b + a*(0.00299215 - 0.45399568*b - 0.14661872*a))))
      C_mid: 0.9*C_max/triangle*sum([L*S_mid, (1 - L)*T_mid]**-4)**-0.25
      C_0: sum([0.4*L, 0.8*(1 - L)]**-2)**-0.5
      k_low: 0.8*C_0
      k_high: 0.2*(1.25*C_mid)**2/C_0
      bend_low: 1 - k_low/C_mid
      bend_high: 1 - k_high/(C_max - C_mid)
  okhsv_dimming:
    args: [L_v, C_v, along]
    steps:
      L: ok_toe_inverse(L_v)
    result: cbrt(1/max(ok_rgb(L, C_v*L/L_v, along).value))

operations:
  oklab_to_okhsl:
    title: Okhsl from Oklab
    input: oklab
    output: okhsl
    inverse: okhsl_to_oklab
    steps:
      C, h: oklab_to_oklch(input)[1:]
      k: okhsl_chromas(L, [a, b]/C)
      s:
        expr: >
          0 if C == 0 else undefined if L <= 0 or L >= 0.9999 else 0.8*C/(k.k_low + k.bend_low*C) if C < k.C_mid
          else 0.8 + 0.2*(C - k.C_mid)/(k.k_high + k.bend_high*(C - k.C_mid))
        note: At white the gamut has no width, and the least rounding of a and b is any saturation.
        source: ottosson-picker
      l: ok_toe(L)
  okhsl_to_oklab:
    title: Oklab from Okhsl
    input: okhsl
    output: oklab
    inverse: oklab_to_okhsl
    steps:
      L: ok_toe_inverse(l)
      k: okhsl_chromas(L, [cos(h), sin(h)])
      C:
        expr: >
          0 if l <= 0 or l >= 1 else k.k_low*s/(0.8 - k.bend_low*s) if s < 0.8
          else k.C_mid + k.k_high*(s - 0.8)/(0.2 - k.bend_high*(s - 0.8))
        source: ottosson-picker
    result: oklch_to_oklab([L, C, h])
  oklab_to_okhsv:
    title: Okhsv from Oklab
    input: oklab
    output: okhsv
    inverse: okhsv_to_oklab
    steps:
      C, h: oklab_to_oklch(input)[1:]
      cusp: ok_cusp([a, b]/C)
      L_v, C_v: "[L, C]*cusp.T/(C + L*cusp.T)"
      s: {expr: 0 if C == 0 else (0.5 + cusp.T)*C_v/(cusp.T*(0.5 + (1 - 0.5/cusp.S)*C_v)), source: ottosson-picker}
      v: ok_toe(L) if C == 0 else ok_toe(L/okhsv_dimming(L_v, C_v, [a, b]/C))/L_v
  okhsv_to_oklab:
    title: Oklab from Okhsv
    input: okhsv
    output: oklab
    inverse: oklab_to_okhsv
    steps:
      cusp: ok_cusp([cos(h), sin(h)])
      share: {expr: 0.5*s/(0.5 + cusp.T - cusp.T*(1 - 0.5/cusp.S)*s), source: ottosson-picker}
      L_v, C_v: "[1 - share, cusp.T*share]"
      L: ok_toe_inverse(v*L_v)*okhsv_dimming(L_v, C_v, [cos(h), sin(h)])
    result: oklch_to_oklab([L, L*C_v/L_v, h])

routes:
  okhsl: {via: oklab}
  okhsv: {via: oklab}

variants:
  okhsl-refitted:
    title: The fit of the gamut's edge made afresh for the recalculated Oklab
    about: Its last coefficient for green has the other sign, which brings red's saturation nearer to 1.
    replace:
      ok_to_roots:
        [[0.3963377773761749, 0.21580375730991364], [-0.10556134581565857, -0.0638541728258133], [-0.08948417752981186, -1.2914855480194092]]
      ok_to_rgb:
        - [4.076741636075959, -3.307711539258062, 0.2309699031821041]
        - [-1.2684379732850313, 2.6097573492876878, -0.3413193760026569]
        - [-0.004196076138675526, -0.703418617935936, 1.7076146940746113]
      ok_limits: [[-1.8817031, -0.80936501], [1.8144408, -1.19445267]]
      ok_fits:
        - [1.19086277, 1.76576728, 0.59662641, 0.75515197, 0.56771245]
        - [0.73956515, -0.45954404, 0.08285427, 0.12541073, -0.14503204]
        - [1.35733652, -0.00915799, -1.1513021, -0.50559606, 0.00692167]
    source: library coloraide, colorjs.io
  ok-greys-have-no-axes:
    title: A grey's a and b are given as missing, which CSS reads as 0
    replace:
      okhsl_to_oklab: "[L, undefined, undefined] if s == 0 or l <= 0 or l >= 1 else normative"
      okhsv_to_oklab: "[normative[0], undefined, undefined] if s == 0 or v == 0 else normative"
    source: library colorjs.io

mistakes:
  okhsl-black-is-nan:
    title: Black with any saturation divides 0 by 0
    replace: {okhsl_to_oklab.C: nan if s > 0 and l <= 0 else normative}
    symptom: NaN at lightness 0, which a colour picker's slider reaches.
    fix: Return chroma 0 when l is 0.
    source: library culori

properties:
  ok-pickers-keep-the-hue:
    title: The hue is that of Oklch
    operations: [okhsl_to_oklab, okhsv_to_oklab]
    holds: op(x)[1:] @ [sin(x[0]), -cos(x[0])] == 0

examples:
  okhsv-red:
    title: The saturation of red
    published: false
    source: library culori
    operation: srgb_to_okhsv
    variants: [oklab-recalculated]
    outputs: [s]
    rows:
      - {input: 1 0 0, printed: 0.99952}
