format: 1
model: zlab
title: ZLAB
about: A simple appearance model, which joins the adaptation of CIECAM97s to a space like CIELAB.
caveat: >
  A reconstruction. The source misprints the exponents and has no worked example; they follow here
  from its prose and Table 15.3. Unique yellow, 93°, is not in the source and is unconfirmed.

parameters:
  surround_zlab:
    name: surround
    about: The surround, which sets the exponent q = 1/(2σ), and F
    default: average
    choices: {average: [0.345, 1.0], dim: [0.295, 0.9], dark: [0.2625, 0.9]}

spaces:
  zlab:
    title: ZLAB correlates
    channels:
      L: 0 100
      C: 0 60
      h: {range: 0 360, angle: true, weight: C}
      s: 0 5
      a: -60 60
      b: -60 60
      H: {range: 0 400, angle: true, weight: C}
  lch_zlab:
    title: ZLAB lightness, chroma and hue
    channels: {L: 0 100, C: 0 60, h: {range: 0 360, angle: true, weight: C}}
    params: [scene_white, L_A, surround_zlab, discount]
    from: {space: scene_xyz, expr: "xyz_to_zlab(input)[:3]"}
    core: is_correlate(input) and is_real(zlab_to_xyz(input), white)
    landmarks:
      hue-axis: [[50, 15, 0], [50, 15, 90], [50, 15, 180], [50, 15, 270], [50, 15, 360]]
      grey: [50, 0, 123]

operations:
  xyz_to_zlab:
    title: ZLAB
    input: scene_xyz
    output: zlab
    params: [scene_white, L_A, surround_zlab, discount]
    inverse: zlab_to_xyz
    steps:
      q, F: surround
      X_c, Y_c, Z_c: {expr: "bradford_adapt(input, bradford_adaptation(white, L_A, F, discount))", source: fairchild 15.36}
      A: {expr: "500*(spow(X_c/100, q) - spow(Y_c/100, q))", source: fairchild 15.37}
      B: {expr: "200*(spow(Y_c/100, q) - spow(Z_c/100, q))", source: fairchild 15.38}
      h: {expr: "hue(A, B)", source: fairchild 15.39}
      L: {expr: "100*spow(Y_c/100, 1.45*q)", source: fairchild 15.40}
      C: {expr: 25*log(1 + 0.05*sqrt(A**2 + B**2)), source: fairchild 15.41}
      s: {expr: undefined if L == 0 else C/L, source: fairchild 15.42}
      angle: hue_angle(A, B)
      a: {expr: C*cos(angle), source: fairchild 15.43}
      b: {expr: C*sin(angle), source: fairchild 15.44}
      theta: angle + 360 if angle < 25 else angle
      H:
        expr: >
          undefined if abs(A) + abs(B) == 0 else 100*(theta - 25)/(93 - 25) if theta < 93
          else 100 + 100*(theta - 93)/(165 - 93) if theta < 165
          else 200 + 100*(theta - 165)/(254 - 165) if theta < 254 else 300 + 100*(theta - 254)/(385 - 254)
        note: Linear between red at 25°, yellow at 93°, green at 165° and blue at 254°.
  zlab_to_xyz:
    title: ZLAB, inverted
    input: lch_zlab
    output: scene_xyz
    params: [scene_white, L_A, surround_zlab, discount]
    inverse: xyz_to_zlab
    steps:
      q, F: surround
      radius: (exp(C/25) - 1)/0.05
      f_Y: spow(L/100, 1/1.45)
      adapted: 100*spow([f_Y + radius*cos(h)/500, f_Y, f_Y - radius*sin(h)/200], 1/q)
      X, Y, Z: bradford_unadapt(adapted, bradford_adaptation(white, L_A, F, discount))

errata:
  zlab-d-stray-divisor:
    title: The degree of adaptation has a stray "/A"
    printed: 2·(L_A^(1/4)/A)
    symptom: It cannot be evaluated as printed, since A is not yet known.
    fix: Use 2·L_A^(1/4), as in CIECAM97s.
    source: fairchild 15.35
  zlab-opponent-exponents:
    title: The opponent signals have the exponent 1/σ, inside the bracket and again outside
    printed: A = 500·[(Xc/100)^(1/σ) − (Yc/100)^(1/σ)]^(1/σ), and alike for B
    replace:
      xyz_to_zlab.A: nan if X_c < Y_c else 500*(spow(X_c/100, 2*q) - spow(Y_c/100, 2*q))**(2*q)
      xyz_to_zlab.B: nan if Y_c < Z_c else 200*(spow(Y_c/100, 2*q) - spow(Z_c/100, 2*q))**(2*q)
    symptom: Greens and blues raise a negative number to a fractional power.
    fix: Use the exponent 1/(2σ), inside the bracket only.
    contradicts: chroma-is-never-negative
    source: fairchild 15.37; fairchild 15.38
  zlab-lightness-exponent:
    title: Lightness has the exponent 1.45/σ
    printed: Lz = 100·(Yc/100)^(1.45/σ)
    replace: {xyz_to_zlab.L: "100*spow(Y_c/100, 2.9*q)"}
    symptom: Lightness is all but linear in Y.
    fix: Use 1.45/(2σ), a square root in the average surround.
    contradicts: zlab-lightness-is-compressive
    source: fairchild 15.40
  zlab-yellow-missing:
    title: Unique yellow is missing from the hue scale
    printed: Red 25°, green 165° and blue 254° only.
    symptom: H cannot be evaluated as printed between red and green.
    fix: Take yellow as 93°. That figure is unconfirmed.
    source: fairchild chapter 15

properties:
  zlab-lightness-is-compressive:
    title: A quarter of the light looks at least about half as light
    operations: [xyz_to_zlab]
    holds: op(k*white/4)[0] >= 0.49*op(k*white)[0]
    source: fairchild chapter 15

examples:
  zlab-cases:
    title: Cases 2 and 4 of Table 15.2, computed separately from this reconstruction
    published: false
    source: fairchild Table 15.2, for the inputs only
    operation: xyz_to_zlab
    outputs: [L, C, h]
    params: {L_A: 31.83}
    rows:
      - {input: 57.06 43.06 31.96, params: {white: 95.05 100 108.88}, printed: 66.120717 30.319389 23.774908}
      - {input: 19.01 20.00 21.78, params: {white: 109.85 100 35.58}, printed: 46.300195 28.721307 268.32712}
