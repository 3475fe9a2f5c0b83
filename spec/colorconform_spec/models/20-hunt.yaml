format: 1
model: hunt
title: Hunt's model
about: >
  Hunt's model of 1994, for related colours. The rods' response is taken from Y, and the proximal field and
  the Helson–Judd effect are left out, as in the book's example. A perfect diffuser has Y = 100.
caveat: >
  The translation garbles many of these equations. They follow colour-science and colormath, which
  share an author, and give Table 12.3. That table cannot confirm the power 0.4 in F_LS.
cases: 300

parameters:
  hunt_background:
    name: background
    about: XYZ of the background, of which only Y counts here
    default: 19.01 20 21.78
    values: [47.5 50 54.4]
  hunt_N_c: {name: N_c, about: Chromatic surround induction factor, default: 1, values: [0.7]}
  hunt_N_b: {name: N_b, about: "Brightness surround induction factor: 75 for normal scenes", default: 75, values: [25, 300]}
  hunt_L_A: {name: L_A, about: "Luminance of the adapting field, in cd/m²", default: 318.31, values: [31.83, 0.2, 0.00002, 1000000]}
  hunt_CCT: {name: CCT, about: "Colour temperature of the light, which sets its scotopic luminance", default: 6504, values: [2856]}
  hunt_discount:
    name: discount
    about: Whether the illuminant is discounted
    default: true
    choices: {false: 0, true: 1}

constants:
  hunt_hues:
    expr: [[20.14, 0.8, 0], [90, 0.7, 100], [164.25, 1.0, 200], [237.53, 1.2, 300], [360, 0.856, 385.9], [380.14, 0.8, 400]]
    note: Hue angle, eccentricity and quadrature. Table 12.3 needs the row at 360°, which Table 12.2 lacks.
    source: fairchild Table 12.2

defined:
  hunt-definitions:
    of: [hunt_hues]
    reason: The table is part of the model.

functions:
  hunt_f_n:
    args: [I]
    result: {expr: 40*I**0.73/(I**0.73 + 2), source: fairchild 12.8}
  hunt_viewing:
    args: [white, background, L_A, N_c, CCT, discount]
    steps:
      cones_W: {expr: M_H @ white, source: fairchild 12.4}
      F_L: {expr: luminance_adaptation(L_A), source: fairchild 12.9; fairchild 12.10}
      F: 1 if discount == 1 else incomplete_adaptation(cones_W, L_A)
      bleaching: {expr: 1e7/(1e7 + 5*L_A*cones_W/100), source: fairchild 12.20; fairchild 12.21; fairchild 12.22}
      Y_W: white[1]
      n: background[1]/Y_W
      N_bb: 0.725*(1/n)**0.2
      induction: 1000/13*N_c*N_bb
      F_t: {expr: L_A/(L_A + 0.1), source: fairchild 12.37}
      rods: {expr: 5*L_A*cbrt(CCT/4000 - 0.4), note: "This is 5·L_AS/2.26, for the scotopic luminance L_AS."}
      j: {expr: 0.00001/(rods + 0.00001), source: fairchild 12.42}
      F_LS: {expr: 3800*j**2*rods + 0.2*(1 - j**2)**0.4*rods**(1/6), source: fairchild 12.41}
  hunt_hue:
    args: [angle]
    steps:
      h: angle + 360 if angle < hunt_hues[0][0] else angle
      i: knots_passed(h, transpose(hunt_hues)[0][1:-1])
      h_1, e_1, H_1: row(hunt_hues, i)
      h_2, e_2, H_2: row(hunt_hues, i + 1)
      e: e_1 + (e_2 - e_1)*(h - h_1)/(h_2 - h_1)
      H: {expr: H_1 + (H_2 - H_1)*((h - h_1)/e_1)/((h - h_1)/e_1 + (h_2 - h)/e_2), source: fairchild 12.34}
  hunt_signals:
    args: [XYZ, view]
    steps:
      rho, gamma, beta:
        expr: view.bleaching*hunt_f_n(view.F_L*view.F*(M_H @ XYZ)/view.cones_W) + 1
        source: fairchild 12.5; fairchild 12.6; fairchild 12.7
      a: {expr: (rho - gamma) - (gamma - beta)/11, source: fairchild 12.30; fairchild 12.31; fairchild 12.33}
      b: {expr: ((gamma - beta) - (beta - rho))/9, source: fairchild 12.31; fairchild 12.32; fairchild 12.33}
      scale: hunt_hue(hue_angle(a, b))
      strength: {expr: view.induction*sqrt(a**2 + (view.F_t*b)**2), source: fairchild 12.35; fairchild 12.36}
      M: {expr: scale.e*strength, source: fairchild 12.38}
      s: {expr: 50*M/(rho + gamma + beta), source: fairchild 12.39}
      A_a: {expr: 2*rho + gamma + beta/20 - 3.05 + 1, source: fairchild 12.29}
      S: XYZ[1]/view.Y_W
      B_S: {expr: 0.5/(1 + 0.3*(view.rods*S)**0.3) + 0.5/(1 + 5*view.rods), source: fairchild 12.43}
      A_S: {expr: 3.05*B_S*hunt_f_n(view.F_LS*S) + 0.3, source: fairchild 12.40}
      A: {expr: view.N_bb*(A_a - 1 + A_S - 0.3 + sqrt(1 + 0.3**2)), source: fairchild 12.44}

operations:
  xyz_to_hunt:
    title: Hunt's model
    input: scene_xyz
    output: appearance
    params: [scene_white, hunt_background, hunt_L_A, hunt_N_c, hunt_N_b, hunt_CCT, hunt_discount]
    steps:
      view: hunt_viewing(white, background, L_A, N_c, CCT, discount)
      sample: hunt_signals(input, view)
      paper: hunt_signals(white, view)
      h: {expr: "hue(sample.a, sample.b)", source: fairchild 12.33}
      H: undefined if abs(sample.a) + abs(sample.b) == 0 else sample.scale.H
      s: sample.s
      N_1: {expr: sqrt(7*paper.A)/(5.33*N_b**0.13), source: fairchild 12.46}
      N_2: {expr: 7*paper.A*N_b**0.362/200, source: fairchild 12.47}
      Q: {expr: (7*(sample.A + sample.M/100))**0.6*N_1 - N_2, source: fairchild 12.45}
      Q_W: (7*(paper.A + paper.M/100))**0.6*N_1 - N_2
      ratio: {expr: undefined if Q < 0 else Q/Q_W, note: "Near black Q can be negative, and the model then has no lightness."}
      J: {expr: 100*ratio**(1 + sqrt(view.n)), source: fairchild 12.49; fairchild 12.50}
      C: 2.44*s**0.69*ratio**view.n*(1.64 - 0.29**view.n)
      M: view.F_L**0.15*C

errata:
  hunt-cones-unweighted:
    title: The achromatic signal has lost its weights
    printed: Aa = (ρa + γa + βa) − 3.05 + 1
    replace: {hunt_signals.A_a: rho + gamma + beta - 3.05 + 1}
    symptom: Blues are too bright and reds too dark.
    fix: Use 2ρa + γa + βa/20.
    contradicts: table-12.3
    source: fairchild 12.29
  hunt-hue-row-missing:
    title: The hue table lacks its row at 360°
    printed: Four rows, for red, yellow, green and blue.
    replace:
      hunt_hue.H: >
        300 + 100*((h - 237.53)/1.2)/((h - 237.53)/1.2 + (380.14 - h)/0.8) if h >= 237.53 else normative
    symptom: The hue quadrature of purples is up to 2 too low.
    fix: Interpolate through e = 0.856 and H = 385.9 at 360°.
    contradicts: table-12.3
    source: fairchild Table 12.2

mistakes:
  hunt-white-takes-samples-eccentricity:
    title: The white's brightness is computed with the sample's eccentricity
    replace: {xyz_to_hunt.Q_W: (7*(paper.A + sample.scale.e*paper.strength/100))**0.6*N_1 - N_2}
    symptom: >
      The white's brightness changes with the sample's hue. Unless the illuminant is discounted,
      lightness is off by up to a few tenths.
    fix: Take the white's eccentricity from the white's own hue angle.
    source: library colour-science

properties:
  hunt-white-is-100:
    title: The white has lightness 100
    operations: [xyz_to_hunt]
    holds: op(white)[0] == 100

examples:
  table-12.3:
    title: The book's four cases. The translation cuts the last M short, at 67.3.
    source: fairchild Table 12.3
    operation: xyz_to_hunt
    outputs: [h, H, s, Q, J, C, M]
    rows:
      - {input: 19.01 20.00 21.78, printed: 269.3 317.2 0.03 31.92 42.12 0.16 0.16}
      - {input: 57.06 43.06 31.96, params: {L_A: 31.83}, printed: 18.6 398.8 153.36 31.22 66.76 63.89 58.28}
      - input: 3.53 6.56 2.14
        params: {white: 109.85 100 35.58, CCT: 2856}
        printed: 178.3 222.2 245.40 18.90 19.56 74.58 76.33
      - input: 19.01 20.00 21.78
        params: {white: 109.85 100 35.58, L_A: 31.83, CCT: 2856}
        printed: 262.8 313.4 209.29 22.15 40.27 73.84 67.35
