format: 1
model: colour-temperature
title: Colour temperature
about: >
  Planck's radiator, the CIE's daylight, and correlated colour temperature by its definition: that of the
  nearest point of the Planckian locus in the uv diagram of 1960. Duv is the distance, positive above the locus.
  The locus is summed over the 2° observer from 360 to 780 nm in steps of 1 nm. Spectra are 100 at 560 nm.
cases: 40

sources:
  cie15: {cite: "CIE 15, Colorimetry, as colour-science implements it."}
  robertson: {cite: "A. R. Robertson (1968), as colour-science tabulates it."}
  mccamy: {cite: "C. S. McCamy (1992), as colour-science implements it."}
  krystek: {cite: "M. Krystek (1985), as colour-science implements it."}
  kang: {cite: "B. Kang and others (2002), as colour-science implements it."}
  hernandez: {cite: "J. Hernández-Andrés, R. L. Lee and J. Romero (1999), as colour-science implements it."}
  ohno: {cite: "Y. Ohno (2013), as colour-science implements it."}

spaces:
  radiator_temperature:
    title: Temperature, in kelvin
    channels: {T: 1000 25000}
    core: 1000 <= T <= 25000
    landmarks: {usual: [1500, 2000, 2856, 6504]}
  daylight_temperature:
    title: Correlated colour temperature of daylight, in kelvin
    channels: {T: 4000 25000}
    core: 4000 <= T <= 25000
    landmarks: {usual: [5003, 5503, 6504, 7504]}
  relative_spectrum:
    title: A relative spectrum
    wavelengths: 380 780 5
    range: 0 300
  mired_duv:
    title: Reciprocal temperature and Duv, over which whites are spread evenly
    channels: {mired: 50 500, Duv: -0.02 0.02}
    landmarks: {on-the-locus: [[154, 0], [200, 0], [350, 0]]}
  cct:
    title: Correlated colour temperature and Duv
    channels: {T: 2000 20000, Duv: -0.02 0.02}
    from: {space: mired_duv, expr: "[1e6/input[0], input[1]]"}
    core: 2000 <= T <= 20000 and abs(Duv) <= 0.02
    to_lab: white_as_lab(cct_to_xy(input))
  white_xy:
    title: Chromaticity near the Planckian locus
    channels: {x: 0.24 0.56, y: 0.22 0.48}
    from: {space: cct, expr: cct_to_xy(input)}
    core: is_near_white(robertson_cct(xy_to_uv_1960(input)))
    to_lab: white_as_lab(input)

constants:
  planck_c_2: {expr: 1.4388e7, note: "The second radiation constant, in nm·K.", source: cie15}
  locus_wavelengths: fine_wavelengths
  locus_observer: fine_observer_1931
  daylight_components:
    source: cie15
    expr:
      - [63.4, 64.6, 65.8, 80.3, 94.8, 99.8, 104.8, 105.35, 105.9, 101.35, 96.8, 105.35, 113.9, 119.75, 125.6,
        125.55, 125.5, 123.4, 121.3, 121.3, 121.3, 117.4, 113.5, 113.3, 113.1, 111.95, 110.8, 108.65, 106.5,
        107.65, 108.8, 107.05, 105.3, 104.85, 104.4, 102.2, 100, 98, 96, 95.55, 95.1, 92.1, 89.1, 89.8, 90.5,
        90.4, 90.3, 89.35, 88.4, 86.2, 84, 84.55, 85.1, 83.5, 81.9, 82.25, 82.6, 83.75, 84.9, 83.1, 81.3, 76.6,
        71.9, 73.1, 74.3, 75.35, 76.4, 69.85, 63.3, 67.5, 71.7, 74.35, 77, 71.1, 65.2, 56.45, 47.7, 58.15, 68.6,
        66.8, 65]
      - [38.5, 36.75, 35, 39.2, 43.4, 44.85, 46.3, 45.1, 43.9, 40.5, 37.1, 36.9, 36.7, 36.3, 35.9, 34.25, 32.6,
        30.25, 27.9, 26.1, 24.3, 22.2, 20.1, 18.15, 16.2, 14.7, 13.2, 10.9, 8.6, 7.35, 6.1, 5.15, 4.2, 3.05,
        1.9, 0.95, 0, -0.8, -1.6, -2.55, -3.5, -3.5, -3.5, -4.65, -5.8, -6.5, -7.2, -7.9, -8.6, -9.05, -9.5,
        -10.2, -10.9, -10.8, -10.7, -11.35, -12, -13, -14, -13.8, -13.6, -12.8, -12, -12.65, -13.3, -13.1,
        -12.9, -11.75, -10.6, -11.1, -11.6, -11.9, -12.2, -11.2, -10.2, -9, -7.8, -9.5, -11.2, -10.8, -10.4]
      - [3, 2.1, 1.2, 0.05, -1.1, -0.8, -0.5, -0.6, -0.7, -0.95, -1.2, -1.9, -2.6, -2.75, -2.9, -2.85, -2.8,
        -2.7, -2.6, -2.6, -2.6, -2.2, -1.8, -1.65, -1.5, -1.4, -1.3, -1.25, -1.2, -1.1, -1, -0.75, -0.5, -0.4,
        -0.3, -0.15, 0, 0.1, 0.2, 0.35, 0.5, 1.3, 2.1, 2.65, 3.2, 3.65, 4.1, 4.4, 4.7, 4.9, 5.1, 5.9, 6.7, 7,
        7.3, 7.95, 8.6, 9.2, 9.8, 10, 10.2, 9.25, 8.3, 8.95, 9.6, 9.05, 8.5, 7.75, 7, 7.3, 7.6, 7.8, 8, 7.35,
        6.7, 5.95, 5.2, 6.3, 7.4, 7.1, 6.8]
  robertson_lines:
    source: robertson
    note: Mired, u, v, and the slope of the line of equal temperature.
    tabulate: true
    expr: >
      [[0, 0.18006, 0.26352, -0.24341], [10, 0.18066, 0.26589, -0.25479], [20, 0.18133, 0.26846, -0.26876],
      [30, 0.18208, 0.27119, -0.28539], [40, 0.18293, 0.27407, -0.3047], [50, 0.18388, 0.27709, -0.32675],
      [60, 0.18494, 0.28021, -0.35156], [70, 0.18611, 0.28342, -0.37915], [80, 0.1874, 0.28668, -0.40955],
      [90, 0.1888, 0.28997, -0.44278], [100, 0.19032, 0.29326, -0.47888], [125, 0.19462, 0.30141, -0.58204],
      [150, 0.19962, 0.30921, -0.70471], [175, 0.20525, 0.31647, -0.84901], [200, 0.21142, 0.32312, -1.0182],
      [225, 0.21807, 0.32909, -1.2168], [250, 0.22511, 0.33439, -1.4512], [275, 0.23247, 0.33904, -1.7298],
      [300, 0.2401, 0.34308, -2.0637], [325, 0.24792, 0.34655, -2.4681], [350, 0.25591, 0.34951, -2.9641],
      [375, 0.264, 0.352, -3.5814], [400, 0.27218, 0.35407, -4.3633], [425, 0.28039, 0.35577, -5.3762],
      [450, 0.28863, 0.35714, -6.7262], [475, 0.29685, 0.35823, -8.5955], [500, 0.30505, 0.35907, -11.324],
      [525, 0.3132, 0.35968, -15.628], [550, 0.32129, 0.36011, -23.325], [575, 0.32931, 0.36038, -40.77],
      [600, 0.33724, 0.36051, -116.45]]

measured:
  second-radiation-constant:
    of: [planck_c_2]
    radius: 250
    reason: The temperature scale fixes 1.4388e7, and h·c/k is 1.438777e7.
  daylight-component-table:
    of: [daylight_components]
    radius: 0.05
    reason: Abridged to one decimal.

functions:
  white_as_lab:
    args: [xy]
    result: xyz_to_lab(from_xy(xy[0], xy[1]))
  is_near_white:
    args: [found]
    result: 1990 <= found[0] <= 20200 and abs(found[1]) <= 0.0201
  xy_to_uv_1960:
    args: [xy]
    result: "[4, 6]*xy/(12*xy[1] - 2*xy[0] + 3)"
  planck_law:
    args: [nm, T]
    result: {expr: (560/nm)**5/(exp(planck_c_2/nm/T) - 1), source: cie15}
  planckian_point:
    args: [mired]
    steps:
      x: planck_c_2/1e6/locus_wavelengths
      photons: 1/(exp(x*mired) - 1)
      weights: x**5*locus_observer
      XYZ: photons @ weights
      change: {expr: (photons*(photons + 1)) @ (-x*weights), note: The derivative of XYZ by mired.}
      total: "[1, 15, 3] @ XYZ"
      uv: "[4, 6]*XYZ[:2]/total"
      tangent: ([4, 6]*change[:2] - uv*([1, 15, 3] @ change))/total
      normal: "[-tangent[1], tangent[0]]/sqrt(tangent @ tangent)"
  towards_the_nearest:
    args: [uv, point]
    result: (uv - point.uv) @ point.tangent/(point.tangent @ point.tangent)
  mccamy_n:
    args: [xy]
    result: (xy[0] - 0.3320)/(xy[1] - 0.1858)
  mccamy_cct:
    args: [n]
    result: {expr: -449*n**3 + 3525*n**2 - 6823.3*n + 5520.33, source: mccamy}
  krystek_uv:
    args: [T]
    result:
      expr: >
        [(0.860117757 + 1.54118254e-4*T + 1.28641212e-7*T**2)/(1 + 8.42420235e-4*T + 7.08145163e-7*T**2),
        (0.317398726 + 4.22806245e-5*T + 4.20481691e-8*T**2)/(1 - 2.89741816e-5*T + 1.61456053e-7*T**2)]
      source: krystek
  kang_xy:
    args: [T]
    steps:
      x: >
        -0.2661239e9/T**3 - 0.2343589e6/T**2 + 0.8776956e3/T + 0.179910 if T <= 4000
        else -3.0258469e9/T**3 + 2.1070379e6/T**2 + 0.2226347e3/T + 0.24039
      y: >
        -1.1063814*x**3 - 1.34811020*x**2 + 2.18555832*x - 0.20219683 if T <= 2222
        else -0.9549476*x**3 - 1.37418593*x**2 + 2.09137015*x - 0.16748867 if T <= 4000
        else 3.0817580*x**3 - 5.8733867*x**2 + 3.75112997*x - 0.37001483
    result: {expr: "[x, y]", source: kang}
  hernandez_cct:
    args: [xy]
    steps:
      n: (xy[0] - 0.3366)/(xy[1] - 0.1735)
    result:
      expr: -949.86315 + 6253.80338*exp(-n/0.92159) + 28.70599*exp(-n/0.20039) + 0.00004*exp(-n/0.07125)
      source: hernandez
  robertson_cct:
    args: [uv]
    steps:
      mired, u, v, t: transpose(robertson_lines)
      d: ((uv[1] - v) - t*(uv[0] - u))/sqrt(1 + t**2)
      i: {expr: "max(0, min(29, 30 + sum(floor(d))))", note: The last line on whose cooler side the colour lies.}
      share: row(d, i)/(row(d, i) - row(d, i + 1))
      lines: transpose([mired, u, v, 1/sqrt(1 + t**2), t/sqrt(1 + t**2)])
      at: (1 - share)*row(lines, i) + share*row(lines, i + 1)
    result: {expr: "[1e6/at[0], (at[1:3] - uv) @ at[3:]/sqrt(at[3:] @ at[3:])]", source: robertson}
  ohno_cct:
    args: [uv, nearly]
    steps:
      T: {expr: "1000*1.01**(floor(log(nearly/1000)/log(1.01) + 0.5) + [-1, 0, 1])", note: The nearest rows of a table in steps of 1%.}
      points: "[planckian_point(1e6/T[0]).uv, planckian_point(1e6/T[1]).uv, planckian_point(1e6/T[2]).uv]"
      d: sqrt((points - [uv, uv, uv])**2 @ [1, 1])
      chord: points[2] - points[0]
      share: (uv - points[0]) @ chord/(chord @ chord)
      across: (uv - points[0]) @ [chord[1], -chord[0]]/sqrt(chord @ chord)
      slope: (d[1] - d[0])/(T[1] - T[0])
      bend: ((d[2] - d[1])/(T[2] - T[1]) - slope)/(T[2] - T[0])
      lowest: (T[0] + T[1] - slope/bend)/2
      least: d[0] + (lowest - T[0])*(slope + bend*(lowest - T[1]))
      parabolic: {expr: "min(1, floor(abs(across)/0.002))", note: "The parabola serves from |Duv| = 0.002, and the triangle below that."}
    result:
      expr: >
        [0.99991, 1]*(parabolic*[lowest, (1 + 2*floor(across))*least]
        + (1 - parabolic)*[T[0] + share*(T[2] - T[0]), across])
      source: ohno

operations:
  temperature_to_planck:
    title: The spectrum of Planck's radiator
    input: radiator_temperature
    output: relative_spectrum
    result: 100*planck_law(wavelengths, T)/planck_law(560, T)
  daylight_temperature_to_xy:
    title: The chromaticity of CIE daylight
    input: daylight_temperature
    output: white_xy
    cases: 200
    steps:
      x:
        expr: >
          0.244063 + 0.09911e3/T + 2.9678e6/T**2 - 4.6070e9/T**3 if T <= 7000
          else 0.237040 + 0.24748e3/T + 1.9018e6/T**2 - 2.0064e9/T**3
        source: cie15
      y: {expr: -3.000*x**2 + 2.870*x - 0.275, source: cie15}
  temperature_to_daylight:
    title: The spectrum of CIE daylight
    input: daylight_temperature
    output: relative_spectrum
    steps:
      x, y: daylight_temperature_to_xy(input)
      M: "[-1.3515 - 1.7703*x + 5.9114*y, 0.0300 - 31.4424*x + 30.0717*y]/(0.0241 + 0.2562*x - 0.7341*y)"
      rounded: {expr: floor(1000*M + 0.5)/1000, note: The CIE's own tables were made with three decimals., source: cie15}
    result: "[1, *rounded] @ daylight_components"
  cct_to_xy:
    title: Chromaticity from correlated colour temperature and Duv
    input: cct
    output: white_xy
    inverse: xy_to_cct
    steps:
      point: planckian_point(1e6/T)
      u, v: point.uv + Duv*point.normal
    result: "[3*u, 2*v]/(2*u - 8*v + 4)"
  xy_to_cct:
    title: Correlated colour temperature and Duv
    input: white_xy
    output: cct
    inverse: cct_to_xy
    steps:
      uv: xy_to_uv_1960(input)
      mired:
        solve: mired + towards_the_nearest(uv, planckian_point(mired))
        start: 1e6/mccamy_cct(mccamy_n(input))
        source: cie15
      nearest: planckian_point(mired)
      T: 1e6/mired
      Duv: (uv - nearest.uv) @ nearest.normal

variants:
  locus-at-5-nm:
    title: The Planckian locus summed from 380 to 780 nm in steps of 5 nm
    about: D65 is then 1.5 K bluer.
    replace: {locus_wavelengths: wavelengths, locus_observer: cie_1931_observer}
    source: cie15
  daylight-factors-unrounded:
    title: M₁ and M₂ are not rounded to three decimals
    replace: {temperature_to_daylight.rounded: M}
    source: library colour-science

approximations:
  cct-by-robertson:
    title: Robertson's interpolation between 31 lines of equal temperature
    replace: {xy_to_cct: robertson_cct(uv)}
    symptom: Off by a kelvin or two at 6,500 K, and by more above.
    fix: Where that matters, search the Planckian locus itself.
    source: robertson
  cct-by-mccamy:
    title: McCamy's cubic
    replace: {xy_to_cct: "[mccamy_cct(mccamy_n(input)), undefined]"}
    symptom: Good near the locus from 2,800 to 6,500 K, and off by thousands of kelvin at 20,000 K. It gives no Duv.
    fix: Where that matters, search the Planckian locus itself.
    source: mccamy
  cct-by-mccamys-other-cubic:
    title: McCamy's other cubic, which begins with −437
    replace:
      xy_to_cct: "[-437*mccamy_n(input)**3 + 3601*mccamy_n(input)**2 - 6861*mccamy_n(input) + 5514.31, undefined]"
    symptom: As for the more usual cubic.
    fix: Where that matters, search the Planckian locus itself.
    source: mccamy
  cct-by-the-cubic-with-5517:
    title: McCamy's other cubic, as it is often quoted, with 5517 for its last term
    replace:
      xy_to_cct: "[-437*mccamy_n(input)**3 + 3601*mccamy_n(input)**2 - 6861*mccamy_n(input) + 5517, undefined]"
    symptom: As for the more usual cubic.
    fix: Where that matters, search the Planckian locus itself.
    source: mccamy
  cct-by-hernandez-andres:
    title: The exponentials of Hernández-Andrés, Lee and Romero
    replace: {xy_to_cct: "[hernandez_cct(input), undefined]"}
    symptom: Made for daylight from 3,000 K upwards. It gives no Duv.
    fix: Where that matters, search the Planckian locus itself.
    source: hernandez
  locus-by-krystek:
    title: Krystek's rational functions for the Planckian locus
    replace: {"cct_to_xy.u, v": "krystek_uv(T) + Duv*point.normal"}
    symptom: Off by about 1e-4 in uv up to 15,000 K, and by more above.
    fix: Where that matters, sum Planck's law over the observer.
    source: krystek
  locus-by-kang:
    title: The cubics of Kang and others for the Planckian locus
    replace: {"cct_to_xy.u, v": "xy_to_uv_1960(kang_xy(T)) + Duv*point.normal"}
    symptom: Off by a few units in the fourth decimal of x and y.
    fix: Where that matters, sum Planck's law over the observer.
    source: kang
  cct-by-ohno:
    title: Ohno's triangle and parabola, on a table in steps of 1%
    replace: {xy_to_cct: "ohno_cct(uv, T)"}
    symptom: Off by about a kelvin.
    fix: Where that matters, refine the table round the answer.
    source: ohno

mistakes:
  cct-in-the-1976-diagram:
    title: The nearest point is sought in u′v′, not in the uv of 1960
    replace: {xy_to_uv_1960: "normative*[1, 1.5]", planckian_point.uv: "normative*[1, 1.5]", planckian_point.tangent: "([4, 9]*change[:2] - uv*([1, 15, 3] @ change))/total"}
    symptom: Right on the locus, and wrong beside it.
    fix: Use v = ⅔·v′.
  duv-sign-lost:
    title: Duv has no sign
    replace: {xy_to_cct.Duv: abs(normative)}
    symptom: Pinkish whites seem greenish.
    fix: Make Duv negative below the locus.

properties:
  spectra-are-100-at-560-nm:
    title: The spectrum is 100 at 560 nm
    operations: [temperature_to_planck, temperature_to_daylight]
    holds: op(x)[36] == 100

examples:
  illuminant-a-from-planck:
    title: Illuminant A, which is 2848 K on the scale where c₂ was 1.435e7
    source: cie
    operation: temperature_to_planck
    outputs: [nm380, nm450, nm650, nm780]
    rows:
      - {input: 2855.541742, printed: 9.7951 33.0859 165.028 241.675}
  illuminant-d50-from-components:
    title: D50, which is 5000 K on the scale where c₂ was 1.438e7
    source: cie
    operation: temperature_to_daylight
    outputs: [nm380, nm450, nm650, nm780]
    rows:
      - {input: 5002.781641, printed: 24.488 87.247 95.667 78.274}
  illuminant-a-temperature:
    title: Illuminant A's nominal temperature. D65's, 6504 K, is that of its formula, and its own is 6503 K.
    source: cie15
    operation: xy_to_cct
    outputs: [T]
    rows:
      - {input: 0.44757 0.40745, printed: 2856}
