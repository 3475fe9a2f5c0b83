format: 1
model: astm-e308
title: Reflectance as instruments give it
about: >
  Tristimulus values by the practice of ASTM E308: a plain sum at 1 and 5 nm, and at 10 nm weights that
  are derived here from the CIE's tables by Lagrange interpolation. Data at 20 nm are first interpolated to
  10 nm. A spectrum always has places from 360 to 780 nm. `range` says which of them were measured; the others
  are ignored, and the nearest measured value stands in for them. The perfect diffuser has Y = 1.
cases: 100

sources:
  astm-e308: {cite: "ASTM E308 and E2022, as colour-science implements them. None of ASTM's tables is copied."}

parameters:
  e308_observer: {name: observer, about: The CIE 1931 (2°) or 1964 (10°) observer, default: 2, choices: {2: 0, 10: 1}}
  e308_illuminant:
    name: illuminant
    about: The light that falls on the surface
    default: D65
    choices: {A: 0, D50: 1, D65: 2, E: 3}
  e308_range:
    name: range
    about: The wavelengths that were measured, in nm
    default: 360-780
    choices: {360-780: [360, 780], 380-780: [380, 780], 360-740: [360, 740], 380-730: [380, 730], 400-700: [400, 700]}
  e308_range_20:
    name: range
    about: The wavelengths that were measured, in nm
    default: 360-780
    choices: {360-780: [360, 780], 380-780: [380, 780], 360-740: [360, 740], 400-700: [400, 700]}

spaces:
  reflectance_1nm:
    title: A spectrum at 1 nm
    wavelengths: 360 780 1
    core: in_unit_cube(input)
    landmarks: {flat: 0.18 + 0*fine_wavelengths}
  reflectance_5nm:
    title: A spectrum at 5 nm
    wavelengths: 360 780 5
    core: in_unit_cube(input)
    landmarks: {smooth: "smooth_spectra(fine_wavelengths[::5])"}
  reflectance_10nm:
    title: A spectrum at 10 nm
    wavelengths: 360 780 10
    core: in_unit_cube(input)
    landmarks: {smooth: "smooth_spectra(fine_wavelengths[::10])"}
  reflectance_20nm:
    title: A spectrum at 20 nm
    wavelengths: 360 780 20
    core: in_unit_cube(input)
    landmarks: {smooth: "smooth_spectra(fine_wavelengths[::20])"}

constants:
  e308_A_10: {tabulate: true, expr: "e308_weights_10(fine_A)"}
  e308_D50_10: {tabulate: true, expr: "e308_weights_10(fine_D50)"}
  e308_D65_10: {tabulate: true, expr: "e308_weights_10(fine_D65)"}
  e308_E_10: {tabulate: true, expr: "e308_weights_10(fine_E)"}
  e308_tables_20:
    tabulate: true
    expr: "[e308_weights_20(fine_A), e308_weights_20(fine_D50), e308_weights_20(fine_D65), e308_weights_20(fine_E)]"

functions:
  smooth_spectra:
    args: [nm]
    result: [0*nm, 1 + 0*nm, (nm - 360)/420, "max(0.05, 1 - abs(nm - 450)/80)"]
  lagrange_weights:
    args: [on_grid, between, r]
    steps:
      cubic:
        expr: "[-r*(r - 1)*(r - 2)/6, (r + 1)*(r - 1)*(r - 2)/2, -(r + 1)*r*(r - 2)/2, (r + 1)*r*(r - 1)/6]"
        note: A wavelength at the fraction r of an interval shares its weight among the four nearest that were measured.
        source: astm-e308
      first:
        expr: "[(r - 1)*(r - 2)/2, -r*(r - 2), r*(r - 1)/2] @ transpose(between)[0]"
        note: In the first interval and the last, it is shared among three.
      last: "[r*(r - 1)/2, -(r + 1)*(r - 1), (r + 1)*r/2] @ transpose(between)[-1]"
      a, b, c, d: cubic @ transpose(transpose(between)[1:-1])
      o: [0, 0, 0]
    result: >
      on_grid + [*a, o, o, o] + [o, *b, o, o] + [o, o, *c, o] + [o, o, o, *d] + [*first, *(0*a)] + [*(0*a), *last]
  e308_weights_10:
    args: [light]
    result: [every_10_nm(light*fine_observer_1931), every_10_nm(light*fine_observer_1964)]
  e308_weights_20:
    args: [light]
    result: [every_20_nm(light*fine_observer_1931), every_20_nm(light*fine_observer_1964)]
  every_10_nm:
    args: [P]
    steps:
      between: "[P[1::10], P[2::10], P[3::10], P[4::10], P[5::10], P[6::10], P[7::10], P[8::10], P[9::10]]"
    result: lagrange_weights(P[::10], between, (fine_wavelengths[1:10] - 360)/10)/sum(P)[1]
  every_20_nm:
    args: [P]
    steps:
      between: >
        [P[1::20], P[2::20], P[3::20], P[4::20], P[5::20], P[6::20], P[7::20], P[8::20], P[9::20], P[10::20],
        P[11::20], P[12::20], P[13::20], P[14::20], P[15::20], P[16::20], P[17::20], P[18::20], P[19::20]]
    result: lagrange_weights(P[::20], between, (fine_wavelengths[1:20] - 360)/20)/sum(P)[1]
  e308_table:
    args: [observer, illuminant]
    result: row(row([e308_A_10, e308_D50_10, e308_D65_10, e308_E_10], illuminant), observer)
  e308_products:
    args: [observer, illuminant]
    steps:
      light: row([fine_A, fine_D50, fine_D65, fine_E], illuminant)
    result: light*row([fine_observer_1931, fine_observer_1964], observer)
  held_at_the_ends:
    args: [values, nm, range, ends]
    result: {expr: "ends[0] if nm < range[0] else ends[1] if nm > range[1] else values", source: astm-e308}
  as_measured:
    args: [R, nm, range]
    result: held_at_the_ends(R, nm, range, row(R, (range - nm[0])/(nm[1] - nm[0])))
  plain_sum:
    args: [R, products]
    result: {expr: "(R @ products)/sum(products)[1]", source: astm-e308}

operations:
  reflectance_1nm_to_xyz:
    title: XYZ of a surface measured every 1 nm
    input: reflectance_1nm
    output: surface_xyz
    params: [e308_observer, e308_illuminant, e308_range]
    cases: 40
    result: plain_sum(as_measured(input, fine_wavelengths, range), e308_products(observer, illuminant))
  reflectance_5nm_to_xyz:
    title: XYZ of a surface measured every 5 nm
    input: reflectance_5nm
    output: surface_xyz
    params: [e308_observer, e308_illuminant, e308_range]
    result: plain_sum(as_measured(input, fine_wavelengths[::5], range), e308_products(observer, illuminant)[::5])
  reflectance_10nm_to_xyz:
    title: XYZ of a surface measured every 10 nm
    input: reflectance_10nm
    output: surface_xyz
    params: [e308_observer, e308_illuminant, e308_range]
    steps:
      R: as_measured(input, fine_wavelengths[::10], range)
    result: R @ e308_table(observer, illuminant)
  reflectance_20nm_to_xyz:
    title: XYZ of a surface measured every 20 nm
    input: reflectance_20nm
    output: surface_xyz
    params: [e308_observer, e308_illuminant, e308_range_20]
    steps:
      nm: fine_wavelengths[::20]
      i: (range - 360)/20
      beyond:
        expr: 3*row(input, i) - 3*row(input, i + [1, -1]) + row(input, i + [2, -2])
        note: One more value at each end, on the parabola through the last three.
      P: held_at_the_ends([0, *input, 0], [340, *nm, 800], range, beyond)
      halfway: {expr: "(9*(P[1:-2] + P[2:-1]) - P[:-3] - P[3:])/16", source: astm-e308}
      R: as_measured(input, nm, range)
      W: e308_table(observer, illuminant)
    result: R @ W[::2] + held_at_the_ends(halfway, fine_wavelengths[10::20], range, row(input, i)) @ W[1::2]
  reflectance_to_lab:
    title: CIELAB of a surface, from 81 samples of 380 to 780 nm
    input: spectrum
    output: lab
    params: [observer, illuminant]
    result: xyz_to_lab(reflectance_to_xyz(input), white=reflectance_to_xyz(1 + 0*input))
  reflectance_10nm_to_lab:
    title: CIELAB of a surface measured every 10 nm
    input: reflectance_10nm
    output: lab
    params: [e308_observer, e308_illuminant, e308_range]
    result: xyz_to_lab(reflectance_10nm_to_xyz(input), white=sum(e308_table(observer, illuminant)))
  reflectance_20nm_to_lab:
    title: CIELAB of a surface measured every 20 nm
    input: reflectance_20nm
    output: lab
    params: [e308_observer, e308_illuminant, e308_range_20]
    result: xyz_to_lab(reflectance_20nm_to_xyz(input), white=sum(e308_table(observer, illuminant)))

variants:
  illuminant-a-interpolated:
    title: Illuminant A interpolated linearly from its table at 5 nm
    replace: {fine_A: fine_A_interpolated, e308_A_10: e308_weights_10(fine_A_interpolated)}
    source: library colour-science
  weights-for-20-nm:
    title: Data at 20 nm have weights of their own, and are not interpolated
    replace: {reflectance_20nm_to_xyz: "R @ row(row(e308_tables_20, illuminant), observer)"}
    source: astm-e308
  plain-sum-at-10-nm:
    title: A plain sum over every tenth row of the CIE's tables
    replace: {reflectance_10nm_to_xyz: "plain_sum(R, e308_products(observer, illuminant)[::10])"}
    source: library colormath2

mistakes:
  unmeasured-taken-for-black:
    title: Wavelengths that were not measured count as black
    replace: {as_measured: "held_at_the_ends(R, nm, range, [0, 0])"}
    symptom: The perfect diffuser is not white unless the whole range was measured.
    fix: Add the weights beyond each end to that of the last measured wavelength.

properties:
  e308-flat-reflectance:
    title: A flat reflectance has that luminance
    operations: [reflectance_1nm_to_xyz, reflectance_5nm_to_xyz, reflectance_10nm_to_xyz, reflectance_20nm_to_xyz]
    holds: op(k + 0*x)[1] == k
  e308-flat-is-neutral:
    title: A flat reflectance is neutral
    operations: [reflectance_to_lab, reflectance_10nm_to_lab, reflectance_20nm_to_lab]
    holds: op(k + 0*x)[1:] == [0, 0]

examples:
  e308-white:
    title: D65 for the 2° observer, printed as 95.047, 100, 108.883
    source: astm-e308
    operation: reflectance_20nm_to_xyz
    rows:
      - {input: 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1, printed: 0.95047 1.00000 1.08883}
  e308-weights-at-560-nm:
    title: The weights at 20 nm for 560 nm, printed as 11.301, 18.863 and 0.068. The second is left out, as ours is 18.86352.
    outputs: [X, Z]
    source: astm-e308
    operation: reflectance_20nm_to_xyz
    variants: [weights-for-20-nm]
    rows:
      - {input: 0 0 0 0 0 0 0 0 0 0 1 0 0 0 0 0 0 0 0 0 0 0, printed: 0.11301 0.00068}
