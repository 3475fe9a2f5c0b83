format: 1
model: differences
title: Colour differences
about: >
  Euclidean differences, CIE94 and CMC. The first colour is the standard and the second the sample.
  The ΔC formulas leave out lightness; they are not the chroma difference ΔC*.

parameters:
  k_L: {about: Lightness weight, default: 1, values: [2]}
  k_C: {about: Chroma weight, default: 1, values: [1.5]}
  k_H: {about: Hue weight, default: 1, values: [0.75]}
  K_1: {about: Growth of the chroma tolerance with chroma, default: 0.045, values: [0.048]}
  K_2: {about: Growth of the hue tolerance with chroma, default: 0.015, values: [0.014]}
  l: {about: Lightness weight, default: 2, values: [1]}
  c: {about: Chroma weight, default: 1, values: [1.4]}

spaces:
  difference:
    title: A colour difference
    channels: {delta: 0 100}
  small_difference:
    title: A difference in Oklab
    channels: {delta: 0 1}
  lab_pair:
    title: Two CIELAB colours
    pair_of: lab
    companions:
      identical: input
      one-ulp-apart: input*[1, 1.0000000000000002, 1.0000000000000002]
      near-identical:
        - input*[1, 1.0000000000000004, 1.0000000000000004]
        - input*[1, 1.0000000000000007, 1.0000000000000007]
        - input*[1, 1.000000000000001, 1.000000000000001]
        - input*[1, 1.000000000000002, 1.000000000000002]
        - input*[1, 0.9999999999999998, 0.9999999999999998]
        - input*[1, 0.9999999999999994, 0.9999999999999994]
      hair-apart: input + [1e-9, -2e-9, 3e-9]
      just-noticeable: input + [0.4, 0.7, -0.5]
      same-hue: input*[0.9, 0.7, 0.7]
      same-chroma: "[input[0], input[2], -input[1]]"
      opposite-hue: input*[1, -0.5, -0.5]
      against-grey: input*[1, 0, 0]
    landmarks:
      far-apart: [[0, 0, 0, 100, 0, 0], [86, -72, 76, 59, 84, -55], [10, 30, -45, 95, -14, 88], [88, -60, 70, 45, 70, -70]]
      mean-hue-past-360: [[50, 10, -10, 50, 30, 45], [50, 30, -2, 55, 8, 9]]
      mean-hue-near-0: [[50, 30, -20, 50, 30, 20.002], [50, 30, -20, 50, 30, 19.998]]
      nearly-opposite: [[50, -20, -20, 50, 20, 20.002], [50, -20, -20, 50, 20, 19.998], [50, 20, 20, 50, -20, -20.002]]
  luv_pair:
    title: Two CIELUV colours
    pair_of: luv
    companions:
      identical: input
      one-ulp-apart: input*[1, 1.0000000000000002, 1.0000000000000002]
      just-noticeable: input + [0.4, 0.7, -0.5]
      same-hue: input*[0.9, 0.7, 0.7]
      opposite-hue: input*[1, -0.5, -0.5]

functions:
  lab_difference:
    args: [standard, sample]
    steps:
      delta_L, delta_a, delta_b: sample - standard
      C_1: sqrt(standard[1]**2 + standard[2]**2)
      C_2: sqrt(sample[1]**2 + sample[2]**2)
      delta_C: {expr: C_1 - C_2, source: notes chroma-difference}
      hue_term:
        expr: delta_a**2 + delta_b**2 - delta_C**2
        note: ΔE² − ΔL² − ΔC². It is never negative, though its floating-point value can be.
      delta_H: {expr: sqrt(hue_term), source: notes hue-difference}
  cie94:
    args: [pair, k_L, k_C, k_H, K_1, K_2]
    steps:
      d: lab_difference(pair[:3], pair[3:])
      C:
        expr: d.C_1
        note: The source also gives the geometric mean, which is the variant geometric-mean.
        source: notes standard-chroma; notes geometric-mean-chroma
      S_C: {expr: 1 + K_1*C, source: notes delta-e-94}
      S_H: {expr: 1 + K_2*C, source: notes delta-e-94}
      lightness: d.delta_L/k_L
      chromatic: (d.delta_C/(k_C*S_C))**2 + (d.delta_H/(k_H*S_H))**2

operations:
  delta_e_76:
    title: ΔE*ab
    input: lab_pair
    output: difference
    steps:
      delta:
        expr: sqrt((L2 - L1)**2 + (a2 - a1)**2 + (b2 - b1)**2)
        source: notes delta-e-76; overview delta-e-76
  delta_c_76:
    title: ΔE*ab without lightness
    input: lab_pair
    output: difference
    steps:
      delta: {expr: sqrt((a2 - a1)**2 + (b2 - b1)**2), source: notes delta-c-76}
  delta_h_ab:
    title: The size of the hue difference ΔH*ab
    input: lab_pair
    output: difference
    steps:
      delta: lab_difference(input[:3], input[3:]).delta_H
  delta_e_uv:
    title: ΔE*uv
    input: luv_pair
    output: difference
    steps:
      delta: sqrt((L2 - L1)**2 + (u2 - u1)**2 + (v2 - v1)**2)
  delta_e_94:
    title: CIE94
    input: lab_pair
    output: difference
    params: [k_L, k_C, k_H, K_1, K_2]
    steps:
      terms: cie94(input, k_L, k_C, k_H, K_1, K_2)
      delta: {expr: sqrt(terms.lightness**2 + terms.chromatic), source: notes delta-e-94}
  delta_c_94:
    title: CIE94 without lightness
    input: lab_pair
    output: difference
    params: [k_L, k_C, k_H, K_1, K_2]
    steps:
      delta: {expr: "sqrt(cie94(input, k_L, k_C, k_H, K_1, K_2).chromatic)", source: notes delta-c-94}
  delta_e_cmc:
    title: CMC(l:c)
    input: lab_pair
    output: difference
    params: [l, c]
    steps:
      d: lab_difference(input[:3], input[3:])
      C: d.C_1
      h: hue_angle(a1, b1)
      S_L: 0.511 if L1 < 16 else 0.040975*L1/(1 + 0.01765*L1)
      S_C: 0.0638*C/(1 + 0.0131*C) + 0.638
      F: sqrt(C**4/(C**4 + 1900))
      T: 0.56 + abs(0.2*cos(h + 168)) if 164 <= h <= 345 else 0.36 + abs(0.4*cos(h + 35))
      S_H: S_C*(F*T + 1 - F)
      delta:
        expr: sqrt((d.delta_L/(l*S_L))**2 + (d.delta_C/(c*S_C))**2 + (d.delta_H/S_H)**2)
        source: library colour-science, scikit-image, coloraide

variants:
  geometric-mean:
    title: CIE94 weighted by the geometric mean of the two chromas
    about: The symmetric form, for when neither colour is the standard.
    replace: {cie94.C: sqrt(d.C_1*d.C_2)}
    source: notes geometric-mean-chroma; library lcms2

approximations:
  hue-difference-by-cancellation:
    title: ΔH² is the small difference of large products
    replace:
      lab_difference.hue_term: 2*(C_1*C_2 - standard[1]*sample[1] - standard[2]*sample[2])
    symptom: The algebra is right, but for near-identical colours only about six decimals survive.
    fix: Use Δa² + Δb² − ΔC², floored at zero.
    source: library scikit-image

mistakes:
  negative-under-root:
    title: Rounding makes ΔH² negative under a square root
    replace: {lab_difference.delta_H: nan if hue_term < 0 else normative}
    symptom: NaN or an exception for two colours that are nearly identical or of the same hue.
    fix: Floor ΔH² at zero, with max(0, Δa² + Δb² − ΔC²).
    source: library colour-science, culori, colorjs.io
  weighted-by-the-sample:
    title: The weights come from the sample, not the standard
    replace: {cie94.C: d.C_2, delta_e_cmc.C: d.C_2}
    symptom: Wrong whenever the two chromas differ.
    fix: Take the chroma of the first colour.
  cie94-weights-swapped:
    title: K₁ and K₂ have changed places
    replace: {cie94.S_C: 1 + K_2*C, cie94.S_H: 1 + K_1*C}
    symptom: Chroma differences count too much and hue differences too little.
    fix: Use S_C = 1 + K₁·C and S_H = 1 + K₂·C.
  cmc-hue-not-wrapped:
    title: CMC tests a hue that runs from −180° to 180°
    replace: {delta_e_cmc.h: "atan2(b1, a1)"}
    symptom: Standards with a hue between 180° and 345° get the wrong T.
    fix: Add 360° to a negative hue before comparing it with 164° and 345°.
  cmc-no-dark-limit:
    title: CMC's lightness weight is not held at 0.511 below L* = 16
    replace: {delta_e_cmc.S_L: 0.040975*L1/(1 + 0.01765*L1)}
    symptom: Differences from a dark standard are far too large.
    fix: Use S_L = 0.511 when L* < 16.
  difference-capped-at-100:
    title: The difference is silently capped at 100
    replace:
      delta_e_76.delta: min(normative, 100)
      delta_e_94.delta: min(normative, 100)
      delta_e_cmc.delta: min(normative, 100)
      delta_e_2000.delta: min(normative, 100)
      delta_e_uv.delta: min(normative, 100)
    symptom: Very different colours all come out as 100.
    fix: Remove the cap. Colour differences have no upper limit.
    source: library chroma-js, colord

properties:
  equal-colours-do-not-differ:
    title: A colour does not differ from itself
    operations: [delta_e_76, delta_e_94, delta_e_2000, delta_e_cmc, delta_c_76, delta_c_94, delta_c_2000,
      delta_h_ab, delta_e_uv, delta_e_ok]
    holds: op([*x[:3], *x[:3]]) == 0
  difference-is-never-negative:
    title: A difference is never negative
    operations: [delta_e_76, delta_e_94, delta_e_2000, delta_e_cmc, delta_c_76, delta_c_94, delta_c_2000,
      delta_h_ab, delta_e_uv, delta_e_ok]
    holds: op(x) >= 0
  difference-is-symmetric:
    title: The order of the two colours does not matter
    operations: [delta_e_76, delta_e_2000, delta_c_76, delta_c_2000, delta_h_ab, delta_e_uv, delta_e_ok]
    holds: op([*x[3:], *x[:3]]) == op(x)

examples:
  cmc-near-identical:
    title: Two colours a few ulps apart
    published: false
    source: library culori 4.0.2, colorjs.io 0.7.1 and colour-science 0.4.7 give NaN
    operation: delta_e_cmc
    rows:
      - {input: 50 5 17  50 5.000000000000005 17.000000000000018, printed: 0.000000000000}
  cie94-same-hue:
    title: Two colours on one hue line
    published: false
    source: library colour-science 0.4.3 gives NaN
    operation: delta_e_94
    rows:
      - {input: 50 1 1  50 2 2, printed: 1.329598}
