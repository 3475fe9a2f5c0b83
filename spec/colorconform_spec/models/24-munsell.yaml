format: 1
model: munsell-renotation
title: Munsell value
about: >
  The luminance factor Y, from 0 to 100, of a Munsell value from 0 to 10. ASTM D1535 refers it to the
  perfect diffuser, and the renotation of 1943 to magnesium oxide, which makes Y(10) = 102.57.
cases: 200

sources:
  astm-d1535: {cite: "ASTM D1535, as colour-science implements it."}
  newhall: {cite: "Newhall, Nickerson and Judd (1943), the Munsell renotation, in a third party's quotation."}

spaces:
  munsell_value:
    title: Munsell value
    channels: {V: 0 10}
    core: 0 <= V <= 10
    to_lab: "[116*f(munsell_value_to_y(input)[0]/100) - 16, 0, 0]"
    landmarks: {black: [0], white: [10], grey: [1, 2, 5, 9], near-black: [1e-9, 0.001]}
  luminance_factor:
    title: Luminance factor, in percent
    channels: {Y: 0 100}
    core: 0 <= Y <= 100
    to_lab: "[116*f(Y/100) - 16, 0, 0]"
    landmarks: {black: [0], white: [100], grey: [1, 18, 50], near-black: [1e-9, 0.001]}

constants:
  munsell_coefficients: {expr: [1.1914, -0.22533, 0.23352, -0.020484, 0.00081939], source: astm-d1535}

defined:
  munsell-definitions:
    of: [munsell_coefficients]
    reason: The published figures are the scale.

functions:
  munsell_y_per_value:
    args: [V]
    result: munsell_coefficients @ [1, V, V**2, V**3, V**4]

operations:
  munsell_value_to_y:
    title: Luminance factor from Munsell value
    input: munsell_value
    output: luminance_factor
    inverse: y_to_munsell_value
    steps:
      Y: V*munsell_y_per_value(V)
  y_to_munsell_value:
    title: Munsell value from luminance factor
    input: luminance_factor
    output: munsell_value
    inverse: munsell_value_to_y
    steps:
      V: {solve: Y/munsell_y_per_value(V), start: "spow(Y, 0.5)", note: The quintic has no inverse in closed form.}

variants:
  munsell-1943:
    title: The renotation's own quintic, relative to magnesium oxide
    replace: {munsell_coefficients: [1.2219, -0.23111, 0.23951, -0.021009, 0.0008404]}
    source: newhall; library colour-science

approximations:
  munsell-square-root:
    title: Munsell value as √Y
    replace: {y_to_munsell_value.V: sqrt(Y)}
    symptom: Mid-greys are about 0.6 of a step too dark.
    fix: Invert the quintic of ASTM D1535.

properties:
  munsell-is-monotonic:
    title: A darker grey never has the higher value
    operations: [munsell_value_to_y, y_to_munsell_value]
    holds: op(k*x) <= op(x)

examples:
  munsell-renotation-greys:
    title: The renotation's greys. Value 6 is quoted as 30.03, where its quintic gives 30.053.
    source: newhall
    operation: munsell_value_to_y
    variants: [munsell-1943]
    rows:
      - {input: 1, printed: 1.21}
      - {input: 2, printed: 3.126}
      - {input: 3, printed: 6.55}
      - {input: 4, printed: 12.00}
      - {input: 5, printed: 19.77}
      - {input: 7, printed: 43.06}
      - {input: 8, printed: 59.10}
      - {input: 9, printed: 78.66}
      - {input: 10, printed: 102.57}
