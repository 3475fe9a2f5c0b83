format: 1
model: nayatani
title: The model of Nayatani and others
about: >
  The version of 1995, for samples on a grey background of 18% or more. A perfect diffuser has Y = 100.
  Very dark colours get a negative lightness, and then have no chroma.
caveat: >
  The translation garbles many of these equations. They follow colour-science and colormath, which
  share an author, and give Table 11.1.
cases: 300

parameters:
  nayatani_Y_o: {name: Y_o, about: "Luminance factor of the background, in percent", default: 20, values: [50]}
  nayatani_E_o: {name: E_o, about: "Illuminance of the field, in lux", default: 5000, values: [500]}
  nayatani_E_or: {name: E_or, about: "Normalising illuminance, in lux", default: 1000, values: [3000]}
  nayatani_n: {name: n, about: The noise term, default: 1, values: [0.5]}

spaces:
  nayatani:
    title: Brightness, two lightnesses, hue, saturation, chroma, colourfulness and hue quadrature
    channels:
      B: 0 150
      L_P: 0 100
      L_N: 0 100
      h: {range: 0 360, angle: true, weight: S}
      S: 0 200
      C: 0 200
      M: 0 200
      H: {range: 0 400, angle: true, weight: S}

constants:
  nayatani_cones:
    expr: [[0.40024, 0.70760, -0.08081], [-0.22630, 1.16532, 0.04570], [0, 0, 0.91822]]
    source: fairchild 11.11
  nayatani_unique_hues: {expr: [20.14, 90, 164.25, 231], source: fairchild section 11.7}

defined:
  nayatani-definitions:
    of: [nayatani_cones, nayatani_unique_hues]
    reason: The published figures are the model.

functions:
  nayatani_beta_1:
    args: [x]
    result: {expr: (6.469 + 6.362*x**0.4495)/(6.469 + x**0.4495), source: fairchild 11.7; fairchild 11.8; fairchild 11.10}
  nayatani_beta_2:
    args: [x]
    result: {expr: 0.7844*(8.414 + 8.091*x**0.5128)/(8.414 + x**0.5128), source: fairchild 11.9}
  nayatani_strength:
    args: [theta]
    steps:
      sines: "[-0.2478, -0.0743, 0.0666, -0.0186] @ sin([1, 2, 3, 4]*theta)"
      cosines: "[-0.0055, -0.0521, -0.0573, -0.0061] @ cos([1, 2, 3, 4]*theta)"
    result: {expr: 0.9394 + sines + cosines, source: fairchild 11.24}
  nayatani_responses:
    args: [cones, light, beta, n]
    steps:
      R, G, B: beta*common_log((cones + n)/(20*light + n))
      e_R, e_G: {expr: "1.758 if cones[:2] >= 20*light[:2] else 1", source: fairchild 11.12; fairchild 11.13}
      achromatic: {expr: 41.69*(2/3*e_R*R + 1/3*e_G*G), source: fairchild 11.14}
      t: {expr: R - 12/11*G + B/11, source: fairchild 11.15}
      p: {expr: (R + G - 2*B)/9, source: fairchild 11.16}

operations:
  xyz_to_nayatani:
    title: The model of Nayatani and others
    input: scene_xyz
    output: nayatani
    params: [scene_white, nayatani_Y_o, nayatani_E_o, nayatani_E_or, nayatani_n]
    steps:
      light: {expr: "nayatani_cones @ (white/white[1])", source: fairchild 11.3; fairchild 11.4; fairchild 11.5}
      R_o, G_o, B_o: {expr: Y_o*E_o/(100*pi)*light, source: fairchild 11.1; fairchild 11.6}
      beta: [nayatani_beta_1(R_o), nayatani_beta_1(G_o), nayatani_beta_2(B_o)]
      beta_L: {expr: nayatani_beta_1(Y_o*E_or/(100*pi)), source: fairchild 11.2}
      sample: nayatani_responses(nayatani_cones @ input, light, beta, n)
      ideal: nayatani_responses(100*light, light, beta, n)
      grey: 50*(2/3*beta[0] + 1/3*beta[1])
      B: {expr: (grey + sample.achromatic)/beta_L, source: fairchild 11.18}
      B_w: {expr: (grey + ideal.achromatic)/beta_L, source: fairchild 11.19}
      L_P: {expr: sample.achromatic/beta_L + 50, source: fairchild 11.20}
      L_N: {expr: 100*B/B_w, source: fairchild 11.21}
      h: {expr: "hue(sample.t, sample.p)", source: fairchild 11.17}
      H: linear_quadrature(sample.t, sample.p, nayatani_unique_hues)
      S:
        expr: 488.93/beta_L*nayatani_strength(hue_angle(sample.t, sample.p))*sqrt(sample.t**2 + sample.p**2)
        source: fairchild 11.22; fairchild 11.23; fairchild 11.25
      C: {expr: "undefined if L_P < 0 else (L_P/50)**0.7*S", source: fairchild 11.28}
      M: {expr: C*B_w/100, source: fairchild 11.31}

errata:
  nayatani-strength-signs:
    title: Two terms of the chromatic strength have the wrong sign
    printed: + 0.0743·sin 2θ − 0.0666·sin 3θ
    replace: {nayatani_strength.sines: "[-0.2478, 0.0743, -0.0666, -0.0186] @ sin([1, 2, 3, 4]*theta)"}
    symptom: Saturation is wrong by a factor that depends on the hue.
    fix: Use − 0.0743·sin 2θ + 0.0666·sin 3θ.
    contradicts: table-11.1
    source: fairchild 11.24
  nayatani-scaling-test:
    title: The scaling coefficient tests the light, not the sample
    printed: e(R) = 1.758 if ξ ≥ 20
    replace: {"nayatani_responses.e_R, e_G": "1.758 if light[:2] >= 20 else 1"}
    symptom: Colours lighter than the background are too dark.
    fix: Use 1.758 when R ≥ 20ξ.
    contradicts: table-11.1
    source: fairchild 11.12; fairchild 11.13

properties:
  nayatani-grey-is-50:
    title: A grey of 20% has lightness 50
    operations: [xyz_to_nayatani]
    holds: op(20*white/white[1])[1] == 50

examples:
  table-11.1:
    title: The book's four cases
    source: fairchild Table 11.1
    operation: xyz_to_nayatani
    outputs: [B, L_P, L_N, h, H, S, C, M]
    rows:
      - {input: 19.01 20.00 21.78, printed: 62.6 50.0 50.0 257.5 317.8 0.0 0.0 0.0}
      - {input: 57.06 43.06 31.96, params: {E_o: 500}, printed: 67.3 73.0 75.9 21.6 2.1 37.1 48.3 42.9}
      - {input: 3.53 6.56 2.14, params: {white: 109.85 100 35.58}, printed: 37.5 24.5 29.7 190.6 239.4 81.3 49.3 62.1}
      - {input: 19.01 20.00 21.78, params: {white: 109.85 100 35.58, E_o: 500}, printed: 44.2 49.4 49.4 236.3 303.6 40.2 39.9 35.8}
