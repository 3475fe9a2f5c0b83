format: 1
model: ciecam02
title: CIECAM02 and CAM16
about: >
  Two models that differ only in their cone space: CIECAM02 adapts in CAT02 and compresses
  Hunt–Pointer–Estévez responses, while CAM16 does both in one space. A perfect diffuser has Y = 100.

parameters:
  surround_02:
    name: surround
    about: The surround, which sets F, c and N_c
    default: average
    choices: {average: [1.0, 0.69, 1.0], dim: [0.9, 0.59, 0.9], dark: [0.8, 0.525, 0.8]}

spaces:
  jch_02:
    title: CIECAM02 lightness, chroma and hue
    like: jch_97s
    params: [scene_white, L_A, Y_b, surround_02, discount]
    from: {space: scene_xyz, expr: "xyz_to_ciecam02(input)[:3]"}
    core: is_correlate(input) and is_real(ciecam02_to_xyz(input), white)
    landmarks:
      hue-axis: [[50, 20, 0], [50, 20, 45], [50, 20, 90], [50, 20, 180], [50, 20, 270], [50, 20, 360]]
      grey: [[50, 0, 123], [0, 0, 0], [100, 0, 0]]
  jch_16:
    title: CAM16 lightness, chroma and hue
    like: jch_97s
    params: [scene_white, L_A, Y_b, surround_02, discount]
    from: {space: scene_xyz, expr: "xyz_to_cam16(input)[:3]"}
    core: is_correlate(input) and is_real(cam16_to_xyz(input), white)
    landmarks:
      hue-axis: [[50, 20, 0], [50, 20, 45], [50, 20, 90], [50, 20, 180], [50, 20, 270], [50, 20, 360]]
      grey: [[50, 0, 123], [0, 0, 0], [100, 0, 0]]

constants:
  M_CAT02:
    expr: [[0.7328, 0.4296, -0.1624], [-0.7036, 1.6975, 0.0061], [0.0030, 0.0136, 0.9834]]
    source: cie159
  M_CAT02_inverse: inv(M_CAT02)
  M_H_inverse: inv(M_H)
  cat02_to_hpe: M_H @ M_CAT02_inverse
  hpe_to_cat02: M_CAT02 @ M_H_inverse
  M_16:
    expr: [[0.401288, 0.650173, -0.051461], [-0.250268, 1.204414, 0.045854], [-0.002079, 0.048952, 0.953127]]
    source: library colour-science, coloraide
  M_16_inverse: inv(M_16)

defined:
  cat-matrices:
    of: [M_CAT02, M_16]
    reason: The published figures are the matrix.

measured:
  cat-inverses:
    of: [M_CAT02_inverse, M_H_inverse, M_16_inverse, cat02_to_hpe, hpe_to_cat02]
    radius: 0.0001
    reason: An inverse or a product is typed, rounded or cut, to four decimals or more.

functions:
  compress_02:
    args: [x, F_L]
    steps:
      t: spow(F_L*x/100, 0.42)
    result: {expr: 400*t/(27.13 + abs(t)) + 0.1, source: cie159}
  viewing_02:
    args: [white, L_A, Y_b, surround, discount, M_adapt, M_cones]
    steps:
      F, c, N_c: surround
      D: {expr: 1 if discount == 1 else F*(1 - exp((-L_A - 42)/92)/3.6), source: cie159}
      Y_w: white[1]
      gains: D*Y_w/(M_adapt @ white) + 1 - D
      F_L: luminance_adaptation(L_A)
      n: Y_b/Y_w
      N_bb: 0.725*(1/n)**0.2
      z: 1.48 + sqrt(n)
      R_aw, G_aw, B_aw: compress_02(M_cones @ (gains*(M_adapt @ white)), F_L)
      A_w: (2*R_aw + G_aw + B_aw/20 - 0.305)*N_bb
  eccentricity:
    args: [h]
    result: (cos(h + 2*180/pi) + 3.8)/4
  correlates_02:
    args: [cones, view]
    steps:
      R_a, G_a, B_a: compress_02(cones, view.F_L)
      a: R_a - 12*G_a/11 + B_a/11
      b: (R_a + G_a - 2*B_a)/9
      h: hue(a, b)
      H: undefined if abs(a) + abs(b) == 0 else hue_interval(hue_angle(a, b)).H
      A: (2*R_a + G_a + B_a/20 - 0.305)*view.N_bb
      J: {expr: 100*(A/view.A_w)**(view.c*view.z), source: cie159}
      Q: 4/view.c*sqrt(J/100)*(view.A_w + 4)*view.F_L**0.25
      t: 50000/13*view.N_c*view.N_bb*eccentricity(hue_angle(a, b))*sqrt(a**2 + b**2)/(R_a + G_a + 21/20*B_a)
      C: {expr: t**0.9*sqrt(J/100)*(1.64 - 0.29**view.n)**0.73, source: cie159}
      M: C*view.F_L**0.25
      s: undefined if A == 0 else 100*sqrt(M/Q)
    result: [J, C, h, Q, M, s, H]
  cones_02:
    args: [J, C, h, view]
    steps:
      t: 0 if C == 0 else (C/(sqrt(J/100)*(1.64 - 0.29**view.n)**0.73))**(1/0.9)
      A: {expr: view.A_w*(J/100)**(1/(view.c*view.z)), source: cie159}
      total: A/view.N_bb + 0.305
      scale: 50000/13*view.N_c*view.N_bb*eccentricity(h)
      radius: t*total/(scale + t*(11*cos(h) + 108*sin(h))/23)
      x: inv(opponent_matrix) @ [total, radius*cos(h), radius*sin(h)] - 0.1
    result: 100/view.F_L*spow(x, 1/0.42)*(27.13/(400 - abs(x)))**(1/0.42)

operations:
  xyz_to_ciecam02:
    title: CIECAM02
    input: scene_xyz
    output: appearance
    params: [scene_white, L_A, Y_b, surround_02, discount]
    inverse: ciecam02_to_xyz
    steps:
      view: viewing_02(white, L_A, Y_b, surround, discount, M_CAT02, cat02_to_hpe)
      cones: cat02_to_hpe @ (view.gains*(M_CAT02 @ input))
    result: correlates_02(cones, view)
  ciecam02_to_xyz:
    title: CIECAM02, inverted
    input: jch_02
    output: scene_xyz
    params: [scene_white, L_A, Y_b, surround_02, discount]
    inverse: xyz_to_ciecam02
    steps:
      view: viewing_02(white, L_A, Y_b, surround, discount, M_CAT02, cat02_to_hpe)
      X, Y, Z: M_CAT02_inverse @ ((hpe_to_cat02 @ cones_02(J, C, h, view))/view.gains)
  xyz_to_cam16:
    title: CAM16
    input: scene_xyz
    output: appearance
    params: [scene_white, L_A, Y_b, surround_02, discount]
    inverse: cam16_to_xyz
    steps:
      view: viewing_02(white, L_A, Y_b, surround, discount, M_16, diag([1, 1, 1]))
      cones: view.gains*(M_16 @ input)
    result: correlates_02(cones, view)
  cam16_to_xyz:
    title: CAM16, inverted
    input: jch_16
    output: scene_xyz
    params: [scene_white, L_A, Y_b, surround_02, discount]
    inverse: xyz_to_cam16
    steps:
      view: viewing_02(white, L_A, Y_b, surround, discount, M_16, diag([1, 1, 1]))
      X, Y, Z: M_16_inverse @ (cones_02(J, C, h, view)/view.gains)

variants:
  cat02-inverse-6-digit:
    title: The inverse CAT02 matrix rounded to 6 decimals
    replace:
      M_CAT02_inverse: [[1.096124, -0.278869, 0.182745], [0.454369, 0.473533, 0.072098], [-0.009628, -0.005698, 1.015326]]
    source: library lcms2, color-space
  hpe-inverse-6-digit:
    title: The inverse Hunt–Pointer–Estévez matrix rounded to 6 decimals
    replace:
      M_H_inverse: [[1.910197, -1.112124, 0.201908], [0.370950, 0.629054, -0.000008], [0, 0, 1]]
    source: library lcms2
  cat02-to-hpe-7-digit:
    title: One matrix from CAT02 to Hunt–Pointer–Estévez, to 7 decimals
    replace:
      cat02_to_hpe: [[0.7409792, 0.2180250, 0.0410058], [0.2853532, 0.6242014, 0.0904454], [-0.0096280, -0.0056980, 1.0153260]]
      hpe_to_cat02: inv(cat02_to_hpe)
    source: library color-space
  adaptation-to-100:
    title: The adaptation scales the white's responses to 100, not to its Y
    about: The form that the book recommends. It differs only when the white's Y is not 100.
    replace: {viewing_02.gains: D*100/(M_adapt @ white) + 1 - D}
    source: fairchild 16.4; library colormath2
  dim-surround-0.95:
    title: N_c = 0.95 in the dim surround
    replace: {surround_02.dim: [0.9, 0.59, 0.95]}
    source: library lcms2

mistakes:
  degree-of-adaptation-bracket:
    title: F multiplies only the first term of D
    replace: {viewing_02.D: 1 if discount == 1 else F - exp((-L_A - 42)/92)/3.6}
    symptom: Right in the average surround, where F = 1, and wrong in dim and dark ones.
    fix: Use D = F·(1 − exp((−L_A − 42)/92)/3.6).
    source: library lcms2 2.14
  adaptation-to-the-whites-xyz:
    title: The adaptation scales by the white's X, Y and Z, not by its Y
    replace: {viewing_02.gains: D*white/(M_adapt @ white) + 1 - D}
    symptom: The white keeps its cast, so greys have a chroma of about 12 under D65.
    fix: Multiply all three channels by D·Y_w over the white's response, plus 1 − D.
    source: library colour-science 0.3.11
  negative-cone-denominator:
    title: A negative cone response keeps its sign in the denominator
    replace: {compress_02: 400*t/(27.13 + t) + 0.1}
    symptom: Slightly wrong for colours so saturated that a cone response is negative.
    fix: Compress the absolute value, then restore the sign.
    source: library colour-science 0.3.12
  negative-cone-sign-lost:
    title: A negative cone response is made positive
    replace: {compress_02.t: abs(normative)}
    symptom: Wrong for colours so saturated that a cone response is negative.
    fix: Restore the sign after compressing the absolute value.
  negative-cone-is-nan:
    title: A negative cone response is raised to a fractional power
    replace: {compress_02.t: nan if x < 0 else normative}
    symptom: NaN or an exception for very saturated colours.
    fix: Compress the absolute value, then restore the sign.
  eccentricity-in-degrees:
    title: The eccentricity adds 2 degrees, not 2 radians
    replace: {eccentricity: (cos(h + 2) + 3.8)/4}
    symptom: Chroma is wrong by a factor that depends on the hue.
    fix: Use cos(h·π/180 + 2).
  appearance-black-is-nan:
    title: 0/0, or a negative root, at black
    replace:
      correlates_02: nan*normative if A <= 0 else normative
      cones_02.t: nan if J == 0 else normative
    symptom: Black gives NaN or an exception.
    fix: Floor A at zero, and take t = 0 when J is 0.

examples:
  ciecam02-book-cases:
    title: The book's four CIECAM02 cases
    source: fairchild chapter 16
    operation: xyz_to_ciecam02
    variants: [hue-split-at-360]
    outputs: [h, H, J, Q, s, C, M]
    rows:
      - input: 19.01 20.00 21.78
        params: {white: 95.05 100 108.88, L_A: 318.31}
        printed: 219.0 278.1 41.73 195.37 2.36 0.10 0.11
      - input: 57.06 43.06 31.96
        params: {white: 95.05 100 108.88, L_A: 31.83}
        printed: 19.6 399.6 65.96 152.67 52.25 48.57 41.67
      - input: 3.53 6.56 2.14
        params: {white: 109.85 100 35.58, L_A: 318.31}
        printed: 177.1 220.4 21.79 141.17 58.79 46.94 48.80
      - input: 19.01 20.00 21.78
        params: {white: 109.85 100 35.58, L_A: 31.83}
        printed: 248.9 305.8 42.53 122.83 60.22 51.92 44.54
  ciecam02-worked-example-200:
    title: >
      The CIE's worked example at 200 cd/m². Its H is printed as 240.8885, where the equations give
      240.888445, which rounds to that only if rounded twice; the other figures agree.
    source: cie159 section 9, as quoted in the tests of github.com/DrosteEffect/CIECAM02
    operation: xyz_to_ciecam02
    outputs: [h, J, Q, s, C, M]
    params: {white: 98.88 90 32.03, Y_b: 18, L_A: 200}
    rows:
      - {input: 19.31 23.93 10.14, printed: 191.0452 48.0314 183.1240 46.0177 38.7789 38.7789}
  ciecam02-worked-example-20:
    title: The CIE's worked example at 20 cd/m²
    source: cie159 section 9, as quoted in the tests of github.com/DrosteEffect/CIECAM02
    operation: xyz_to_ciecam02
    outputs: [h, J, Q, s, C, M, H]
    params: {white: 98.88 90 32.03, Y_b: 18, L_A: 20}
    rows:
      - {input: 19.31 23.93 10.14, printed: 185.3445 47.6856 113.8401 51.1275 36.0527 29.7580 232.6630}
  cam16-documented-case:
    title: The CIE's worked example
    source: cie248 section 7
    operation: xyz_to_cam16
    outputs: [J, C, h]
    params: {white: 96.46 100 108.62, L_A: 40, Y_b: 16}
    rows:
      - {input: 60.70 49.60 10.29, printed: 70.4406 58.6035 57.9145}
  ciecam02-negative-cone:
    title: A colour with a negative cone response
    published: false
    source: library colour-science 0.3.12 gives 172.44
    operation: xyz_to_ciecam02
    outputs: [C]
    rows:
      - {input: 40 20 -1, printed: 171.99122}
