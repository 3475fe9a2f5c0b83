format: 1
model: ciede2000
title: CIEDE2000
about: >
  The formula as Sharma, Wu and Dalal state it. It jumps where two hues are exactly opposite; their
  pair 14 lies on that line, and there a floating-point implementation may give either side.

functions:
  ciede2000:
    args: [pair, k_L, k_C, k_H]
    steps:
      L_1, a_1, b_1, L_2, a_2, b_2: pair
      C_1: sqrt(a_1**2 + b_1**2)
      C_2: sqrt(a_2**2 + b_2**2)
      C_bar: (C_1 + C_2)/2
      G: 0.5*(1 - sqrt(C_bar**7/(C_bar**7 + 25**7)))
      a_prime_1: (1 + G)*a_1
      a_prime_2: (1 + G)*a_2
      C_prime_1: sqrt(a_prime_1**2 + b_1**2)
      C_prime_2: sqrt(a_prime_2**2 + b_2**2)
      h_prime_1: hue_angle(a_prime_1, b_1)
      h_prime_2: hue_angle(a_prime_2, b_2)
      gap: h_prime_2 - h_prime_1
      total: h_prime_1 + h_prime_2
      delta_h_prime: gap - 360 if gap > 180 else gap + 360 if gap < -180 else gap
      delta_C_prime: C_prime_2 - C_prime_1
      delta_H_prime: 2*sqrt(C_prime_1*C_prime_2)*sin(delta_h_prime/2)
      L_bar: (L_1 + L_2)/2
      C_bar_prime: (C_prime_1 + C_prime_2)/2
      h_bar_prime:
        expr: total/2 if abs(gap) <= 180 else (total + 360)/2 if total < 360 else (total - 360)/2
        note: The paper has a special case for a grey. There ΔH′ is 0, so no hue reaches the result.
      T: 1 - 0.17*cos(h_bar_prime - 30) + 0.24*cos(2*h_bar_prime) + 0.32*cos(3*h_bar_prime + 6)
        - 0.20*cos(4*h_bar_prime - 63)
      delta_theta: 30*exp(-((h_bar_prime - 275)/25)**2)
      R_C: 2*sqrt(C_bar_prime**7/(C_bar_prime**7 + 25**7))
      R_T: -sin(2*delta_theta)*R_C
      S_L: 1 + 0.015*(L_bar - 50)**2/sqrt(20 + (L_bar - 50)**2)
      S_C: 1 + 0.045*C_bar_prime
      S_H: 1 + 0.015*C_bar_prime*T
      lightness: (L_2 - L_1)/(k_L*S_L)
      chroma: delta_C_prime/(k_C*S_C)
      hue_part: delta_H_prime/(k_H*S_H)
      chromatic: chroma**2 + hue_part**2 + R_T*chroma*hue_part

operations:
  delta_e_2000:
    title: CIEDE2000
    input: lab_pair
    output: difference
    params: [k_L, k_C, k_H]
    steps:
      terms: ciede2000(input, k_L, k_C, k_H)
      delta: {expr: sqrt(terms.lightness**2 + terms.chromatic), source: sharma}
  delta_c_2000:
    title: CIEDE2000 without lightness
    input: lab_pair
    output: difference
    params: [k_L, k_C, k_H]
    steps:
      delta: {expr: "sqrt(ciede2000(input, k_L, k_C, k_H).chromatic)", source: notes delta-c-2000}

variants:
  mean-hue-past-360:
    title: CIEDE2000's mean hue may pass 360°
    about: Widespread, and the 34 published pairs cannot tell it from Sharma's form.
    replace: {ciede2000.h_bar_prime: total/2 if abs(gap) <= 180 else (total + 360)/2}
    source: library colormath2, delta-e, chroma-js, palette

approximations:
  opposite-hues-with-a-margin:
    title: Hues up to 180.000001° apart count as at most 180° apart
    replace:
      ciede2000.h_bar_prime: total/2 if abs(gap) <= 180.000001 else normative
      ciede2000.delta_h_prime: gap if -180.000001 < gap <= 180 else normative
    symptom: The formula's jump is moved by a millionth of a degree, which keeps rounding from deciding it.
    fix: None is needed, unless pairs that close to opposite must match other libraries.
    source: library lcms2

mistakes:
  rotation-from-unprimed-chroma:
    title: The rotation term uses C, not C′
    replace: {ciede2000.R_C: 2*sqrt(C_bar**7/(C_bar**7 + 25**7))}
    symptom: Wrong when the mean hue is blue and the chroma moderate.
    fix: Compute R_C from the mean of C′₁ and C′₂.
    source: library colord 2.9.4
  weights-from-unprimed-chroma:
    title: S_C and S_H use C, not C′
    replace: {ciede2000.S_C: 1 + 0.045*C_bar, ciede2000.S_H: 1 + 0.015*C_bar*T}
    symptom: Too large for colours of low chroma.
    fix: Compute both from the mean of C′₁ and C′₂.
  mean-hue-not-wrapped:
    title: The mean hue is a plain average
    replace: {ciede2000.h_bar_prime: total/2}
    symptom: Wrong when the two hues lie either side of 0°.
    fix: When the hues are over 180° apart, move their mean by 180°.
  hue-difference-not-wrapped:
    title: The hue difference is not brought within ±180°
    replace: {ciede2000.delta_h_prime: gap}
    symptom: The rotation term has the wrong sign when the hues are over 180° apart.
    fix: Add or subtract 360° so that the difference lies within ±180°.
  hue-difference-unsigned:
    title: The hue difference has lost its sign
    replace: {ciede2000.delta_h_prime: abs(normative)}
    symptom: Blues give another answer when the two colours change places.
    fix: Keep the sign of h′₂ − h′₁; the rotation term needs it.
  rotation-sign:
    title: The rotation term has the wrong sign
    replace: {ciede2000.R_T: sin(2*delta_theta)*R_C}
    symptom: Wrong for blues, right elsewhere.
    fix: Use R_T = −sin(2Δθ)·R_C.
  rotation-left-out:
    title: The rotation term is missing
    replace: {ciede2000.R_T: 0}
    symptom: Wrong for blues, right elsewhere.
    fix: Add R_T·(ΔC′/(k_C·S_C))·(ΔH′/(k_H·S_H)) under the root.

examples:
  sharma-pairs:
    title: The 34 test pairs
    source: sharma
    operation: delta_e_2000
    rows:
      - {input: 50 2.6772 -79.7751  50 0 -82.7485, printed: 2.0425}
      - {input: 50 3.1571 -77.2803  50 0 -82.7485, printed: 2.8615}
      - {input: 50 2.8361 -74.0200  50 0 -82.7485, printed: 3.4412}
      - {input: 50 -1.3802 -84.2814  50 0 -82.7485, printed: 1.0000}
      - {input: 50 -1.1848 -84.8006  50 0 -82.7485, printed: 1.0000}
      - {input: 50 -0.9009 -85.5211  50 0 -82.7485, printed: 1.0000}
      - {input: 50 0 0  50 -1 2, printed: 2.3669}
      - {input: 50 -1 2  50 0 0, printed: 2.3669}
      - {input: 50 2.49 -0.001  50 -2.49 0.0009, printed: 7.1792}
      - {input: 50 2.49 -0.001  50 -2.49 0.0010, printed: 7.1792}
      - {input: 50 2.49 -0.001  50 -2.49 0.0011, printed: 7.2195}
      - {input: 50 2.49 -0.001  50 -2.49 0.0012, printed: 7.2195}
      - {input: 50 -0.001 2.49  50 0.0009 -2.49, printed: 4.8045}
      - {input: 50 -0.001 2.49  50 0.0010 -2.49, printed: 4.8045}
      - {input: 50 -0.001 2.49  50 0.0011 -2.49, printed: 4.7461}
      - {input: 50 2.5 0  50 0 -2.5, printed: 4.3065}
      - {input: 50 2.5 0  73 25 -18, printed: 27.1492}
      - {input: 50 2.5 0  61 -5 29, printed: 22.8977}
      - {input: 50 2.5 0  56 -27 -3, printed: 31.9030}
      - {input: 50 2.5 0  58 24 15, printed: 19.4535}
      - {input: 50 2.5 0  50 3.1736 0.5854, printed: 1.0000}
      - {input: 50 2.5 0  50 3.2972 0, printed: 1.0000}
      - {input: 50 2.5 0  50 1.8634 0.5757, printed: 1.0000}
      - {input: 50 2.5 0  50 3.2592 0.3350, printed: 1.0000}
      - {input: 60.2574 -34.0099 36.2677  60.4626 -34.1751 39.4387, printed: 1.2644}
      - {input: 63.0109 -31.0961 -5.8663  62.8187 -29.7946 -4.0864, printed: 1.2630}
      - {input: 61.2901 3.7196 -5.3901  61.4292 2.2480 -4.9620, printed: 1.8731}
      - {input: 35.0831 -44.1164 3.7933  35.0232 -40.0716 1.5901, printed: 1.8645}
      - {input: 22.7233 20.0904 -46.6940  23.0331 14.9730 -42.5619, printed: 2.0373}
      - {input: 36.4612 47.8580 18.3852  36.2715 50.5065 21.2231, printed: 1.4146}
      - {input: 90.8027 -2.0831 1.4410  91.1528 -1.6435 0.0447, printed: 1.4441}
      - {input: 90.9257 -0.5406 -0.9208  88.6381 -0.8985 -0.7239, printed: 1.5381}
      - {input: 6.7747 -0.2908 -2.4247  5.8714 -0.0985 -2.2286, printed: 0.6377}
      - {input: 2.0776 0.0795 -1.1350  0.9033 -0.0636 -0.5514, printed: 0.9082}
  ciede2000-above-100:
    title: sRGB green against magenta
    published: false
    source: library chroma-js 3.3.0 gives 100
    operation: delta_e_2000
    rows:
      - {input: 87.7347 -86.1827 83.1793  60.3242 98.2343 -60.8249, printed: 111.41}
  ciede2000-mean-hue:
    title: A pair that tells the two mean hues apart
    published: false
    source: library colormath2 gives 33.041583, by a legitimate variant
    operation: delta_e_2000
    rows:
      - {input: 50 10 -10  50 60 60, printed: 33.041746}
