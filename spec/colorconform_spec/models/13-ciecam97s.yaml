format: 1
model: ciecam97s
title: CIECAM97s
about: >
  The CIE's appearance model of 1997. A perfect diffuser has Y = 100. Black has J = 2.24 under the
  default conditions, a known trait of the model. The inverse solves for Y, so it is exact.

parameters:
  scene_white:
    name: white
    about: XYZ of the adopted white; a perfect diffuser has Y = 100
    default: 95.05 100 108.88
    values: [109.85 100 35.58, 98.88 90 32.03]
  L_A: {about: "Luminance of the adapting field, in cd/m²", default: 318.31, values: [31.83, 4.074, 0.2]}
  Y_b: {about: "Luminance of the background, on the white's scale", default: 20, values: [5, 60]}
  discount:
    about: Whether the illuminant is discounted, which sets D = 1
    default: false
    choices: {false: 0, true: 1}
  surround_97s:
    name: surround
    about: The surround, which sets c, N_c, F_LL and F. average-large is for samples over 4°
    default: average
    choices:
      average-large: [0.69, 1.0, 0.0, 1.0]
      average: [0.69, 1.0, 1.0, 1.0]
      dim: [0.59, 1.1, 1.0, 0.9]
      dark: [0.525, 0.8, 1.0, 0.9]
      cut-sheet: [0.41, 0.8, 1.0, 0.9]

spaces:
  scene_xyz:
    title: XYZ, where a perfect diffuser has Y = 100
    channels: {X: 0 100, Y: 0 100, Z: 0 110}
    params: [scene_white]
    from: {space: daylight_xyz, expr: input/D65*white}
    core: is_real(input, white)
    in_srgb: in_unit_cube(xyz_to_srgb(input/100))
    to_lab: xyz_to_lab(input, white=white)
    landmarks:
      zero-sum: [10, 10, -20]
  appearance:
    title: Lightness, chroma, hue, brightness, colourfulness, saturation and hue quadrature
    channels:
      J: 0 100
      C: 0 120
      h: {range: 0 360, angle: true, weight: C}
      Q: 0 250
      M: 0 120
      s: 0 250
      H: {range: 0 400, angle: true, weight: C}
  jch_97s:
    title: CIECAM97s lightness, chroma and hue
    channels: {J: 0 100, C: 0 120, h: {range: 0 360, angle: true, weight: C}}
    params: [scene_white, L_A, Y_b, surround_97s, discount]
    from: {space: scene_xyz, expr: "xyz_to_ciecam97s(input)[:3]"}
    core: is_correlate(input) and is_real(ciecam97s_to_xyz(input), white)
    landmarks:
      hue-break: [[50, 20, 0], [50, 20, 20.14], [50, 20, 90], [50, 20, 164.25], [50, 20, 180], [50, 20, 237.53], [50, 20, 360]]
      grey: [50, 0, 123]
      beyond-the-circle: [[50, 20, -30], [50, 20, 400]]

constants:
  unique_red: {expr: [20.14, 0.8, 0], note: "Hue angle, eccentricity and hue quadrature.", source: fairchild chapter 15}
  unique_yellow: [90, 0.7, 100]
  unique_green: [164.25, 1.0, 200]
  unique_blue: [237.53, 1.2, 300]
  unique_red_again: unique_red + [360, 0, 400]
  opponent_matrix: [[2, 1, 1/20], [1, -12/11, 1/11], [1/9, 1/9, -2/9]]

defined:
  unique-hues:
    of: [unique_red, unique_yellow, unique_green, unique_blue, unique_red_again]
    reason: The table is part of the model.

measured:
  opponent-weights:
    of: [opponent_matrix]
    radius: 0.0001
    reason: Only its inverse is used, whose ratios are typed to five decimals or more.

functions:
  is_correlate:
    args: [jch]
    result: min(jch) >= 0 and jch[2] <= 360
  luminance_adaptation:
    args: [L_A]
    steps:
      k: {expr: 1/(5*L_A + 1), source: fairchild 15.8}
    result: {expr: 0.2*k**4*(5*L_A) + 0.1*(1 - k**4)**2*cbrt(5*L_A), source: fairchild 15.9}
  bradford_adaptation:
    args: [white, L_A, F, discount]
    steps:
      R_w, G_w, B_w: {expr: "M_B @ (white/white[1])", source: fairchild 15.1; fairchild 15.29}
      p: {expr: B_w**0.0834, source: fairchild 15.6; fairchild 15.34}
      D: {expr: 1 if discount == 1 else F - F/(1 + 2*L_A**(1/4) + L_A**2/300), source: fairchild 15.7; fairchild 15.35}
      gain_R: {expr: D/R_w + 1 - D, source: fairchild 15.3; fairchild 15.31}
      gain_G: {expr: D/G_w + 1 - D, source: fairchild 15.4; fairchild 15.32}
      gain_B: {expr: D/B_w**p + 1 - D, source: fairchild 15.5; fairchild 15.33}
  bradford_adapt:
    args: [XYZ, to]
    steps:
      Y: XYZ[1]
      R, G, B: {expr: M_B @ (XYZ/Y), source: fairchild 15.1; fairchild 15.29}
      R_c, G_c, B_c: "[to.gain_R*R, to.gain_G*G, to.gain_B*spow(B, to.p)]"
    result:
      expr: "[0, 0, 0] if sum(abs(XYZ)) == 0 else M_B_inverse @ ([R_c, G_c, B_c]*Y)"
      note: Black divides by Y, and takes the limit.
      source: fairchild 15.13; fairchild 15.36
  bradford_restore:
    args: [adapted, to, Y]
    steps:
      R_Y, G_Y, B_Y: (M_B @ adapted)/[to.gain_R, to.gain_G, to.gain_B]
    result: M_B_inverse @ [R_Y, G_Y, spow(B_Y/Y, 1/to.p)*Y]
  bradford_unadapt:
    args: [adapted, to]
    steps:
      Y:
        solve: bradford_restore(adapted, to, Y)[1]
        start: adapted[1]
        note: The power p leaves Y on both sides.
        source: fairchild section 15.5
    result: "[0, 0, 0] if sum(abs(adapted)) == 0 else bradford_restore(adapted, to, Y)"
  compress_97s:
    args: [x, F_L]
    steps:
      t: spow(F_L*x/100, 0.73)
    result: {expr: 40*t/(abs(t) + 2) + 1, source: fairchild 15.15; fairchild 15.16; fairchild 15.17}
  blue_to_red:
    args: [h]
    result: [unique_blue, unique_red_again]
  hue_interval:
    args: [angle]
    steps:
      h: angle + 360 if angle < unique_red[0] else angle
      before, after: >
        [unique_red, unique_yellow] if h < unique_yellow[0] else [unique_yellow, unique_green]
        if h < unique_green[0] else [unique_green, unique_blue] if h < unique_blue[0] else blue_to_red(h)
      h_1, e_1, H_1: before
      h_2, e_2, H_2: after
      e: {expr: e_1 + (e_2 - e_1)*(h - h_1)/(h_2 - h_1), source: fairchild 15.21}
      u: (h - h_1)/e_1
      v: (h_2 - h)/e_2
      H: {expr: H_1 + (H_2 - H_1)*u/(u + v), source: fairchild 15.22}
  viewing_97s:
    args: [white, L_A, Y_b, surround, discount]
    steps:
      c, N_c, F_LL, F: surround
      adaptation: bradford_adaptation(white, L_A, F, discount)
      F_L: luminance_adaptation(L_A)
      n: {expr: "Y_b/white[1]", source: fairchild 15.10}
      N_bb: {expr: 0.725*(1/n)**0.2, source: fairchild 15.11}
      N_cb: {expr: N_bb, source: fairchild 15.11}
      z: {expr: 1 + F_LL*sqrt(n), source: fairchild 15.12}
      R_aw, G_aw, B_aw: compress_97s(M_H @ bradford_adapt(white, adaptation), F_L)
      A_w: (2*R_aw + G_aw + B_aw/20 - 2.05)*N_bb

operations:
  xyz_to_ciecam97s:
    title: CIECAM97s
    input: scene_xyz
    output: appearance
    params: [scene_white, L_A, Y_b, surround_97s, discount]
    inverse: ciecam97s_to_xyz
    steps:
      view: viewing_97s(white, L_A, Y_b, surround, discount)
      cones: {expr: "M_H @ bradford_adapt(input, view.adaptation)", source: fairchild 15.13}
      R_a, G_a, B_a: compress_97s(cones, view.F_L)
      a: {expr: R_a - 12*G_a/11 + B_a/11, source: fairchild 15.18}
      b: {expr: (R_a + G_a - 2*B_a)/9, source: fairchild 15.19}
      h: {expr: "hue(a, b)", source: fairchild 15.20}
      interval: hue_interval(hue_angle(a, b))
      H: undefined if abs(a) + abs(b) == 0 else interval.H
      A: {expr: (2*R_a + G_a + B_a/20 - 2.05)*view.N_bb, source: fairchild 15.23}
      J: {expr: 100*(A/view.A_w)**(view.c*view.z), source: fairchild 15.24}
      Q: {expr: 1.24/view.c*(J/100)**0.67*(view.A_w + 3)**0.9, source: fairchild 15.25}
      s:
        expr: 50*sqrt(a**2 + b**2)*100*interval.e*(10/13)*view.N_c*view.N_cb/(R_a + G_a + 21/20*B_a)
        source: fairchild 15.26
      C: {expr: 2.44*s**0.69*(J/100)**(0.67*view.n)*(1.64 - 0.29**view.n), source: fairchild 15.27}
      M: {expr: C*view.F_L**0.15, source: fairchild 15.28}
  ciecam97s_to_xyz:
    title: CIECAM97s, inverted
    input: jch_97s
    output: scene_xyz
    params: [scene_white, L_A, Y_b, surround_97s, discount]
    inverse: xyz_to_ciecam97s
    steps:
      view: viewing_97s(white, L_A, Y_b, surround, discount)
      A: {expr: view.A_w*(J/100)**(1/(view.c*view.z)), source: fairchild section 15.5}
      s: (C/(2.44*(J/100)**(0.67*view.n)*(1.64 - 0.29**view.n)))**(1/0.69)
      total: A/view.N_bb + 2.05
      scale: 50000/13*hue_interval(h % 360).e*view.N_c*view.N_cb
      radius: s*total/(scale + s*(11*cos(h) + 108*sin(h))/23)
      x: inv(opponent_matrix) @ [total, radius*cos(h), radius*sin(h)] - 1
      cones: 100/view.F_L*spow(x, 1/0.73)*(2/(40 - abs(x)))**(1/0.73)
      X, Y, Z: bradford_unadapt(inv(M_H) @ cones, view.adaptation)

variants:
  bradford-inverse-4-digit:
    title: The inverse Bradford matrix rounded to 4 decimals
    about: Table 15.2 was computed with it.
    replace:
      M_B_inverse: [[0.9870, -0.1471, 0.1600], [0.4323, 0.5184, 0.0493], [-0.0085, 0.0400, 0.9685]]
    source: fairchild Table 15.2
  bradford-inverse-5-digit:
    title: The inverse Bradford matrix rounded to 5 decimals
    replace:
      M_B_inverse: [[0.98699, -0.14705, 0.15996], [0.43231, 0.51836, 0.04929], [-0.00853, 0.04004, 0.96849]]
    source: library lcms 1
  hue-split-at-360:
    title: The hue table has a further row at 360°
    about: Between blue and red the interpolation passes through e = 0.856, H = 385.9.
    replace:
      blue_to_red: "[unique_blue, [360, 0.856, 385.9]] if h < 360 else [[360, 0.856, 385.9], unique_red_again]"
    source: fairchild Table 15.2; library colour-science
  approximate-inverse:
    title: The book's inverse, which estimates Y in one step
    replace: {bradford_unadapt.Y: "bradford_restore(adapted, to, adapted[1])[1]"}
    source: fairchild section 15.5

errata:
  adaptation-d-outside:
    title: D is printed outside the bracket
    printed: Rc = D·[(1/Rw) + 1 − D]·R, and alike for G and B
    replace:
      bradford_adaptation.gain_R: D*(1/R_w + 1 - D)
      bradford_adaptation.gain_G: D*(1/G_w + 1 - D)
      bradford_adaptation.gain_B: D*(1/B_w**p + 1 - D)
    symptom: Wrong unless adaptation is complete.
    fix: Use Rc = (D/Rw + 1 − D)·R.
    contradicts: table-15.2
    source: fairchild 15.3; fairchild 15.4; fairchild 15.5; fairchild 15.31; fairchild 15.32; fairchild 15.33
  blue-white-without-power:
    title: Bw is printed without the power p
    printed: Bc = (D/Bw + 1 − D)·|B|^p
    replace: {bradford_adaptation.gain_B: D/B_w + 1 - D}
    symptom: The white itself keeps a yellow or blue cast.
    fix: Divide D by Bw^p.
    contradicts: table-15.2
    source: fairchild 15.5; fairchild 15.33
  p-and-d-missing:
    title: The equations for p and D are missing
    printed: Nothing stands at 15.6 and 15.7.
    symptom: The model cannot be evaluated as printed.
    fix: Use p = Bw^0.0834 and D = F − F/(1 + 2·L_A^(1/4) + L_A²/300).
    source: fairchild 15.6; fairchild 15.7
  adaptation-left-out:
    title: The cone responses are printed without their adaptation
    printed: M_B⁻¹·(R·Y, G·Y, B·Y)
    replace: {"bradford_adapt.R_c, G_c, B_c": "[R, G, B]"}
    symptom: The illuminant's colour is not removed.
    fix: Use the adapted responses, M_B⁻¹·(Rc·Y, Gc·Y, Bc·Y).
    contradicts: table-15.2
    source: fairchild 15.13; fairchild 15.36
  compression-without-offset:
    title: The compressed responses lack their + 1
    printed: R′a = 40·t/(t + 2)
    replace: {compress_97s: 40*t/(abs(t) + 2)}
    symptom: Lightness is too low, and black cannot be computed.
    fix: Add 1.
    contradicts: table-15.2
    source: fairchild 15.15; fairchild 15.16; fairchild 15.17
  compression-without-sign:
    title: Nothing is said of negative cone responses
    printed: t = (F_L·R′/100)^0.73
    replace: {compress_97s.t: nan if x < 0 else normative}
    symptom: NaN for very saturated colours.
    fix: Compress the absolute value and restore the sign before adding 1.
    contradicts: chroma-is-never-negative
    source: fairchild 15.15; fairchild 15.16; fairchild 15.17
  hue-quadrature-as-product:
    title: Hue quadrature is printed as a product
    printed: H = H1 + [100·(h − h1)/e1]·[(h − h1)/(h2 − h1)]/e2
    replace: {hue_interval.H: H_1 + 100*u*((h - h_1)/(h_2 - h_1))/e_2}
    symptom: H runs far past the next unique hue.
    fix: Use H = H1 + 100·u/(u + v), with u = (h − h1)/e1 and v = (h2 − h)/e2.
    contradicts: table-15.2
    source: fairchild 15.22
  lightness-exponent-undefined:
    title: Lightness has an exponent that is never defined
    printed: J = 100·(A/Aw)^α
    symptom: It cannot be evaluated as printed.
    fix: The exponent is c·z.
    source: fairchild 15.24
  brightness-without-c:
    title: Brightness is not divided by c
    printed: Q = 1.24·(J/100)^0.67·(Aw + 3)^0.9
    replace: {xyz_to_ciecam97s.Q: 1.24*(J/100)**0.67*(view.A_w + 3)**0.9}
    symptom: Q is too low by the factor c.
    fix: Begin with 1.24/c.
    contradicts: table-15.2
    source: fairchild 15.25
  chroma-power-as-product:
    title: 0.29ⁿ is printed as 0.29·n
    printed: C = 2.44·s^0.69·(J/100)^(0.67n)·(1.64 − 0.29n)
    replace: {xyz_to_ciecam97s.C: 2.44*s**0.69*(J/100)**(0.67*view.n)*(1.64 - 0.29*view.n)}
    symptom: Chroma is about 1.8 times too large.
    fix: Raise 0.29 to the power n.
    contradicts: table-15.2
    source: fairchild 15.27
  table-15.2-labels:
    title: Three rows of the example are mislabelled
    printed: FLL, H and Hc
    symptom: Those rows cannot be evaluated as labelled.
    fix: They hold F_L, h and H.
    source: fairchild Table 15.2

mistakes:
  wrong-row-on-hue-break:
    title: A hue exactly on a table break picks the wrong row
    replace:
      hue_interval.H: >
        500 if angle == unique_red[0] else 200 + 85.9*73.28/(73.28 + 122.47/0.856)
        if angle == unique_blue[0] else normative
    symptom: H is 500 at h = 20.14 and 229.09 at h = 237.53, where it should be 0 and 300.
    fix: Let each interval include its lower end; with numpy, searchsorted(side="right").
    source: library colour-science 0.4.7
  no-row-on-hue-break:
    title: A hue exactly on the table's first row is looked up past its end
    replace: {hue_interval.H: "nan if angle == unique_red[0] else normative"}
    symptom: An exception or NaN when h is exactly 20.14.
    fix: Add 360° only when h is below 20.14, not when it is equal.
    source: library colorspacious 1.1.2
  hue-below-red-not-wrapped:
    title: Hues below 20.14° are not moved up by 360°
    replace: {hue_interval.h: angle}
    symptom: Hue quadrature is wrong between 0° and 20.14°.
    fix: Add 360° there, and interpolate from blue to red.

properties:
  white-has-lightness-100:
    title: The white has lightness 100
    operations: [xyz_to_ciecam97s, xyz_to_ciecam02, xyz_to_cam16]
    holds: op(white)[0] == 100
  grey-scale-is-monotonic:
    title: A darker grey never looks lighter
    operations: [xyz_to_ciecam97s, xyz_to_ciecam02, xyz_to_cam16, xyz_to_zlab]
    holds: op(0.9*k*white)[0] <= op(k*white)[0]
  chroma-is-never-negative:
    title: Every real colour has a chroma, and it is never negative
    operations: [xyz_to_ciecam97s, xyz_to_ciecam02, xyz_to_cam16, xyz_to_zlab]
    holds: op(x)[1] >= 0

examples:
  table-15.2:
    title: The book's four CIECAM97s cases
    source: fairchild Table 15.2
    operation: xyz_to_ciecam97s
    variants: [bradford-inverse-4-digit, hue-split-at-360]
    outputs: [D, F_L, N_bb, h, H, J, Q, s, C, M]
    rows:
      - input: 19.01 20.00 21.78
        params: {white: 95.05 100 108.88, L_A: 318.31}
        printed: 0.997 1.17 1.0 212.3 269.5 42.44 32.86 0.15 0.50 0.51
      - input: 57.06 43.06 31.96
        params: {white: 95.05 100 108.88, L_A: 31.83}
        printed: 0.890 0.54 1.0 19.3 399.4 65.27 31.88 146.98 61.96 56.52
      - input: 3.53 6.56 2.14
        params: {white: 109.85 100 35.58, L_A: 318.31}
        printed: 0.997 1.17 1.0 175.4 217.7 21.04 20.54 232.18 72.99 74.70
      - input: 19.01 20.00 21.78
        params: {white: 109.85 100 35.58, L_A: 31.83}
        printed: 0.890 0.54 1.0 250.8 306.9 39.88 22.96 180.56 66.85 60.98
