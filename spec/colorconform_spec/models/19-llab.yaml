format: 1
model: llab
title: LLAB
about: >
  Luo and Morovic's revision of 1996: Bradford adaptation to D65, then CIELAB with an exponent for
  the surround and the chroma scale of CMC. A perfect diffuser has Y = 100.
caveat: >
  The source gives no table of unique hues for H. Those of ZLAB stand in, and give the two hue
  compositions that can be read in its example. Unique yellow, 93°, is unconfirmed.
cases: 300

parameters:
  llab_L: {name: L, about: "Luminance of the white, in cd/m²", default: 318.31, values: [31.83]}
  llab_D: {name: D, about: How far the illuminant is discounted, default: 1, values: [0.7]}
  llab_F_S: {name: F_S, about: "Surround induction factor: 3 average, 3.5 dim, 4 dark", default: 3, values: [3.5, 5]}
  llab_F_L: {name: F_L, about: "Lightness induction factor: 0 for samples over 4°", default: 1, values: [0]}
  llab_F_C: {name: F_C, about: Chroma induction factor, default: 1, values: [1.1]}

spaces:
  llab:
    title: LLAB correlates
    channels:
      L: 0 100
      Ch: 0 60
      C: 0 120
      s: 0 5
      h: {range: 0 360, angle: true, weight: Ch}
      A: -120 120
      B: -120 120
      H: {range: 0 400, angle: true, weight: Ch}

constants:
  llab_white: {expr: [95.05, 100, 108.88], source: fairchild 14.35; fairchild 14.36}
  llab_unique_hues: [25, 93, 165, 254]

defined:
  llab-definitions:
    of: [llab_white, llab_unique_hues]
    reason: The published figures are the model.

functions:
  llab_f:
    args: [w, F_S]
    result:
      expr: spow(w, 1/F_S) if w > 0.008856 else (0.008856**(1/F_S) - 16/116)/0.008856*w + 16/116
      source: fairchild 14.37; fairchild 14.38
  llab_adapt:
    args: [XYZ, white, D]
    steps:
      Y: XYZ[1]
      R, G, B: {expr: M_B @ (XYZ/Y), source: fairchild 14.25; fairchild 14.26}
      R_0, G_0, B_0: M_B @ (white/white[1])
      R_0r, G_0r, B_0r: M_B @ (llab_white/100)
      beta: {expr: (B_0/B_0r)**0.0834, source: fairchild 14.30}
      R_r: {expr: (D*R_0r/R_0 + 1 - D)*R, source: fairchild 14.27}
      G_r: {expr: (D*G_0r/G_0 + 1 - D)*G, source: fairchild 14.28}
      B_r: {expr: "(D*B_0r/B_0**beta + 1 - D)*spow(B, beta)", source: fairchild 14.29; fairchild 14.31}
    result:
      expr: "[0, 0, 0] if sum(abs(XYZ)) == 0 else M_B_inverse @ ([R_r, G_r, B_r]*Y)"
      note: Black divides by Y, and takes the limit.
      source: fairchild 14.32

operations:
  xyz_to_llab:
    title: LLAB
    input: scene_xyz
    output: llab
    params: [scene_white, llab_L, Y_b, llab_D, llab_F_S, llab_F_L, llab_F_C]
    steps:
      f_X, f_Y, f_Z: llab_f(llab_adapt(input, white, D)/llab_white, F_S)
      z: {expr: 1 + F_L*sqrt(Y_b/100), source: fairchild 14.34}
      L_L: {expr: 116*f_Y**z - 16, source: fairchild 14.33}
      a: {expr: 500*(f_X - f_Y), source: fairchild 14.35}
      b: {expr: 200*(f_Y - f_Z), source: fairchild 14.36}
      Ch: {expr: 25*log(1 + 0.05*sqrt(a**2 + b**2)), source: fairchild 14.39; fairchild 14.40}
      S_C: {expr: 1 + 0.47*common_log(L) - 0.057*common_log(L)**2, source: fairchild 14.42}
      S_M: {expr: 0.7 + 0.02*L_L - 0.0002*L_L**2, source: fairchild 14.43}
      C: {expr: Ch*S_M*S_C*F_C, source: fairchild 14.41}
      s: {expr: undefined if L_L == 0 else Ch/L_L, source: fairchild 14.44}
      h: {expr: "hue(a, b)", source: fairchild 14.45}
      A: {expr: "C*cos(hue_angle(a, b))", source: fairchild 14.46}
      B: {expr: "C*sin(hue_angle(a, b))", source: fairchild 14.47}
      H: linear_quadrature(a, b, llab_unique_hues)
    result: [L_L, Ch, C, s, h, A, B, H]

errata:
  llab-lightness-squared:
    title: The lightness exponent z is printed as 2
    printed: LL = 116·f(Yr/100)² − 16
    replace: {xyz_to_llab.z: 2}
    symptom: Everything but white is too dark.
    fix: Use z = 1 + FL·√(Yb/100).
    contradicts: llab-cases
    source: fairchild 14.33

mistakes:
  llab-negative-blue-sign-lost:
    title: A negative blue response is made positive
    replace: {llab_adapt.B_r: abs(normative)}
    symptom: Wrong for saturated yellows and greens, whose sharpened blue response is negative.
    fix: Restore the sign after raising the absolute value to β, as equation 14.31 does.
    source: library colormath2
  llab-black-is-nan:
    title: 0/0 at black
    replace: {llab_adapt: "nan*XYZ if Y == 0 else normative"}
    symptom: Black gives NaN or an exception.
    fix: Return (0, 0, 0) for black before dividing by Y.
    source: library colormath2

properties:
  llab-lightness-is-monotonic:
    title: Dimming a colour never makes it lighter
    operations: [xyz_to_llab, xyz_to_rlab]
    holds: op(k*x)[0] <= op(x)[0]

examples:
  llab-cases:
    title: The book's four LLAB cases. The translation cuts the last B short, at −54.5.
    source: fairchild section 14.3
    operation: xyz_to_llab
    variants: [bradford-inverse-4-digit]
    outputs: [L, Ch, C, s, h, A, B]
    rows:
      - {input: 19.01 20.00 21.78, printed: 37.37 0.01 0.02 0.00 229.5 -0.01 -0.01}
      - {input: 57.06 43.06 31.96, params: {L: 31.83}, printed: 61.26 30.51 56.55 0.50 22.3 52.33 21.43}
      - {input: 3.53 6.56 2.14, params: {white: 109.85 100 35.58}, printed: 16.25 30.43 53.83 1.87 173.8 -53.51 5.83}
      - {input: 19.01 20.00 21.78, params: {white: 109.85 100 35.58, L: 31.83}, printed: 39.82 29.34 54.59 0.74 271.9 1.76 -54.56}
  llab-hue-compositions:
    title: 72B 28G and 98R 2B, as hue quadrature
    source: fairchild section 14.3
    operation: xyz_to_llab
    variants: [bradford-inverse-4-digit]
    outputs: [H]
    rows:
      - {input: 19.01 20.00 21.78, printed: 272}
      - {input: 57.06 43.06 31.96, params: {L: 31.83}, printed: 398}
