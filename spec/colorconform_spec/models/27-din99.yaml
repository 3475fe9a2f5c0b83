format: 1
model: din-6176
title: DIN99 and DIN99o
about: >
  CIELAB, turned, squeezed and compressed so that plain distance follows perceived difference.
  What coloraide and culori offer is DIN99o.
cases: 260

sources:
  din6176:
    cite: DIN 6176, in a third party's quotation.
    url: https://dewiki.de/Lexikon/DIN99-Farbraum

parameters:
  din99_k_E: {name: k_E, about: Weight for the viewing conditions, default: 1, values: [2]}
  din99_k_CH: {name: k_CH, about: Weight of chroma and hue, default: 1, values: [0.75]}

spaces:
  din99:
    title: DIN99
    channels: {L: 0 100, a: -55 55, b: -55 55}
    params: [din99_k_E, din99_k_CH]
    from: {space: lab, expr: lab_to_din99(input)}
    core: is_real(lab_to_xyz(din99_to_lab(input)), D65)
    in_srgb: lab_in_srgb(din99_to_lab(input))
    to_lab: din99_to_lab(input)
  din99o:
    title: DIN99o
    like: din99
    params: [din99_k_E, din99_k_CH]
    from: {space: lab, expr: lab_to_din99o(input)}
    core: is_real(lab_to_xyz(din99o_to_lab(input)), D65)
    in_srgb: lab_in_srgb(din99o_to_lab(input))
    to_lab: din99o_to_lab(input)

constants:
  din99_lightness: {expr: 100/log(2.58), source: din6176}
  din99o_lightness: {expr: 100/log(1.39), source: library coloraide}
  din99o_chroma: {expr: 1/0.0435, source: library coloraide}

measured:
  din99o-chroma-factor:
    of: [din99o_chroma]
    radius: 0.005
    reason: It is a reciprocal, which is typed to four digits or more.
  din99-lightness-scales:
    of: [din99_lightness, din99o_lightness]
    radius: 0.002
    reason: Each makes white 100, and is typed to two decimals or more.

functions:
  din99_turned:
    args: [a, b, angle]
    result: [a*cos(angle) - b*sin(angle), a*sin(angle) + b*cos(angle)]
  din99_compress:
    args: [lab, k_E, k_CH, L_scale, L_rate, turn, squeeze, C_scale, C_rate, turn_back]
    steps:
      L: {expr: "L_scale*log(1 + L_rate*lab[0])/k_E", source: din6176}
      e, g: "din99_turned(lab[1], lab[2], -turn)*[1, squeeze]"
      C: {expr: C_scale*log(1 + C_rate*sqrt(e**2 + g**2))/(k_CH*k_E), source: din6176}
      h: atan2(g, e) + turn_back
    result: [L, C*cos(h), C*sin(h)]
  din99_expand:
    args: [din, k_E, k_CH, L_scale, L_rate, turn, squeeze, C_scale, C_rate, turn_back]
    steps:
      L: (exp(din[0]*k_E/L_scale) - 1)/L_rate
      G: (exp(sqrt(din[1]**2 + din[2]**2)*k_CH*k_E/C_scale) - 1)/C_rate
      h: atan2(din[2], din[1]) - turn_back
    result: [L, "*din99_turned(G*cos(h), G*sin(h)/squeeze, turn)"]

operations:
  lab_to_din99:
    title: DIN99 from CIELAB
    input: lab
    output: din99
    params: [din99_k_E, din99_k_CH]
    inverse: din99_to_lab
    result: din99_compress(input, k_E, k_CH, din99_lightness, 0.0158, 16, 0.7, 1/0.045, 0.045, 0)
  din99_to_lab:
    title: CIELAB from DIN99
    input: din99
    output: lab
    params: [din99_k_E, din99_k_CH]
    inverse: lab_to_din99
    result: din99_expand(input, k_E, k_CH, din99_lightness, 0.0158, 16, 0.7, 1/0.045, 0.045, 0)
  lab_to_din99o:
    title: DIN99o from CIELAB
    input: lab
    output: din99o
    params: [din99_k_E, din99_k_CH]
    inverse: din99o_to_lab
    result: din99_compress(input, k_E, k_CH, din99o_lightness, 0.0039, 26, 0.83, din99o_chroma, 0.075, 26)
  din99o_to_lab:
    title: CIELAB from DIN99o
    input: din99o
    output: lab
    params: [din99_k_E, din99_k_CH]
    inverse: lab_to_din99o
    result: din99_expand(input, k_E, k_CH, din99o_lightness, 0.0039, 26, 0.83, din99o_chroma, 0.075, 26)
  delta_e_din99:
    title: Distance in DIN99, of two CIELAB colours
    input: lab_pair
    output: difference
    params: [din99_k_E, din99_k_CH]
    steps:
      delta: sqrt(sum((lab_to_din99(input[3:]) - lab_to_din99(input[:3]))**2))
  delta_e_din99o:
    title: Distance in DIN99o, of two CIELAB colours
    input: lab_pair
    output: difference
    params: [din99_k_E, din99_k_CH]
    steps:
      delta: sqrt(sum((lab_to_din99o(input[3:]) - lab_to_din99o(input[:3]))**2))

routes:
  din99: {via: lab, params: [din99_k_E, din99_k_CH]}
  din99o: {via: lab, params: [din99_k_E, din99_k_CH]}

variants:
  din99-lightness-105.509:
    title: DIN99's lightness scale as 105.509
    replace: {din99_lightness: 105.509}
    source: library colour-science
  din99b:
    title: DIN99b, which has 303.67 and 23.0 for DIN99o's two scales
    replace: {din99o_lightness: 303.67, din99o_chroma: 23.0}
    source: library colour-science

mistakes:
  din99-lightness-times-k-e:
    title: Lightness is multiplied by k_E, where the inverse takes it to have been divided
    replace: {din99_compress.L: normative*k_E**2}
    symptom: Right at k_E = 1. At k_E = 2 a colour does not come back.
    fix: Divide L99 by k_E.
    source: library colour-science

properties:
  din99-greys-stay-neutral:
    title: Greys stay neutral
    operations: [lab_to_din99, lab_to_din99o]
    holds: op([100*k, 0, 0])[1:] == [0, 0]

examples:
  din99-table:
    title: Three of the standard's examples
    source: din6176
    operation: lab_to_din99
    rows:
      - {input: 50 10 10, printed: 61.43 9.70 3.76}
      - {input: 50 50 50, printed: 61.43 28.64 11.11}
      - {input: 50 -10 10, printed: 61.43 -5.57 7.03}
