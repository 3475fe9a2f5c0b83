format: 1
model: atd
title: ATD
about: >
  Guth's model of colour vision, of 1995. A perfect diffuser has Y = 100. Its hue H is the ratio T₂/D₂,
  as in the book's example, and no angle.
caveat: >
  The translation garbles most of these equations. They follow colour-science and colormath, which
  share an author, and give Table 14.1.
cases: 300

parameters:
  atd_Y_0: {name: Y_0, about: "Luminance of the white, in cd/m²", default: 318.31, values: [31.83]}
  atd_k_1: {name: k_1, about: "The share of the sample in the adapting light: 1 for unrelated colours", default: 0, values: [1]}
  atd_k_2: {name: k_2, about: "The share of the white in the adapting light: 15 to 50 for related colours", default: 50, values: [5]}
  atd_sigma: {name: sigma, about: The constant of the gain control, default: 300, values: [200]}

spaces:
  atd:
    title: Two stages of opponent signals, brightness, saturation and hue
    channels: {A1: 0 1, T1: -1 1, D1: -1 1, A2: 0 0.2, T2: -1 1, D2: -1 1, Br: 0 1, C: 0 10, H: -100 100}

constants:
  atd_matrix:
    expr: [[0.2435, 0.8524, -0.0516], [-0.3954, 1.1642, 0.0837], [0, 0.04, 0.6225]]
    source: fairchild 14.1; fairchild 14.2; fairchild 14.3

defined:
  atd-definitions:
    of: [atd_matrix]
    reason: The published figures are the model.

functions:
  atd_trolands:
    args: [XYZ, Y_0]
    result: {expr: 18*(Y_0*XYZ/100)**0.8, source: fairchild section 14.2}
  atd_cones:
    args: [trolands]
    result:
      expr: ([0.66, 1, 0.43]*(atd_matrix @ trolands))**0.7 + [0.024, 0.036, 0.31]
      source: fairchild 14.1; fairchild 14.2; fairchild 14.3

operations:
  xyz_to_atd:
    title: ATD
    input: scene_xyz
    output: atd
    params: [scene_white, atd_Y_0, atd_k_1, atd_k_2, atd_sigma]
    steps:
      sample: atd_trolands(input, Y_0)
      adapting: {expr: "k_1*sample + k_2*atd_trolands(white, Y_0)", source: fairchild 14.7; fairchild 14.8; fairchild 14.9}
      L, M, S: {expr: atd_cones(sample)*sigma/(sigma + atd_cones(adapting)), source: fairchild 14.4; fairchild 14.5; fairchild 14.6}
      A: {expr: 3.57*L + 2.64*M, source: fairchild 14.10}
      T: {expr: 7.18*L - 6.21*M, source: fairchild 14.11}
      D: {expr: -0.7*L + 0.085*M + S, source: fairchild 14.12}
      initial: {expr: "[A, T, D, 0.09*A, 0.43*T + 0.76*D, D]", source: fairchild 14.13; fairchild 14.14; fairchild 14.15}
      A1, T1, D1, A2, T2, D2: {expr: initial/(200 + abs(initial)), source: fairchild 14.16; fairchild 14.21}
      Br: {expr: sqrt(A1**2 + T1**2 + D1**2), source: fairchild 14.22}
      C: {expr: sqrt(T2**2 + D2**2)/A2, source: fairchild 14.23}
      H: {expr: T2/D2, source: fairchild 14.24}

variants:
  atd-hue-as-arctangent:
    title: H is the arctangent of T₂/D₂, in degrees
    about: The book's text advises it, though its table has the bare ratio.
    replace: {xyz_to_atd.H: "hue_angle(D2, T2)"}
    source: fairchild 14.24

errata:
  atd-case-4-luminance:
    title: The fourth example is printed with the wrong luminance
    printed: Y₀ = 318.31 cd/m² in case 4, and the rows from D₂ on are shifted by one.
    symptom: The table cannot be evaluated as printed.
    fix: Use 31.83 cd/m², as for case 4 of every other model.
    source: fairchild Table 14.1

properties:
  atd-stages-share-d:
    title: Both stages have the same D
    operations: [xyz_to_atd]
    holds: op(x)[2] == op(x)[5]

examples:
  table-14.1:
    title: The book's four cases, from colormath's copy
    source: fairchild Table 14.1
    operation: xyz_to_atd
    outputs: [A1, T1, D1, A2, T2, Br, C]
    rows:
      - {input: 19.01 20.00 21.78, printed: 0.1788 0.0287 0.0108 0.0192 0.0205 0.1814 1.206}
      - {input: 57.06 43.06 31.96, params: {Y_0: 31.83}, printed: 0.2031 0.0680 0.0005 0.0224 0.0308 0.2142 1.371}
      - {input: 3.53 6.56 2.14, params: {white: 109.85 100 35.58}, printed: 0.1068 -0.0110 0.0044 0.0106 -0.0014 0.1075 0.436}
      - {input: 19.01 20.00 21.78, params: {white: 109.85 100 35.58, Y_0: 31.83}, printed: 0.1460 0.0007 0.0130 0.0152 0.0102 0.1466 1.091}
  atd-hues:
    title: The hues of cases 1, 3 and 4. That of case 2 is printed as 63.96, where the equations give 63.965.
    source: fairchild Table 14.1
    operation: xyz_to_atd
    outputs: [H]
    rows:
      - {input: 19.01 20.00 21.78, printed: 1.91}
      - {input: 3.53 6.56 2.14, params: {white: 109.85 100 35.58}, printed: -0.31}
      - {input: 19.01 20.00 21.78, params: {white: 109.85 100 35.58, Y_0: 31.83}, printed: 0.79}
