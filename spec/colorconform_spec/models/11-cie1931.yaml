format: 1
model: cie1931
title: CIE 1931 RGB and spectra
about: >
  A spectrum is 81 samples from 380 to 780 nm. The integrals are sums over the CIE's tables times
  5 nm, with no further factor; for a reflectance the perfect diffuser has Y = 1.

parameters:
  observer:
    about: The CIE 1931 (2°) or 1964 (10°) observer
    default: 2
    choices: {2: cie_1931_observer, 10: cie_1964_observer}
  illuminant:
    about: The light that falls on the surface
    default: D65
    choices: {A: illuminant_A, D50: illuminant_D50, D65: illuminant_D65, E: 100 + 0*wavelengths}

spaces:
  cie_rgb:
    title: CIE 1931 RGB
    like: srgb
    gamut: true
    from: {space: srgb, expr: input}
    core: in_unit_cube(input)
  cie_xyz:
    title: XYZ on the scale of CIE 1931 RGB
    channels: {X: 0 5.65, Y: 0 5.65, Z: 0 5.65}
    from: {space: daylight_xyz, expr: 5*input}
  spectrum:
    title: A spectrum
    channels:
      {nm380: 0 1, nm385: 0 1, nm390: 0 1, nm395: 0 1, nm400: 0 1, nm405: 0 1, nm410: 0 1, nm415: 0 1,
       nm420: 0 1, nm425: 0 1, nm430: 0 1, nm435: 0 1, nm440: 0 1, nm445: 0 1, nm450: 0 1, nm455: 0 1,
       nm460: 0 1, nm465: 0 1, nm470: 0 1, nm475: 0 1, nm480: 0 1, nm485: 0 1, nm490: 0 1, nm495: 0 1,
       nm500: 0 1, nm505: 0 1, nm510: 0 1, nm515: 0 1, nm520: 0 1, nm525: 0 1, nm530: 0 1, nm535: 0 1,
       nm540: 0 1, nm545: 0 1, nm550: 0 1, nm555: 0 1, nm560: 0 1, nm565: 0 1, nm570: 0 1, nm575: 0 1,
       nm580: 0 1, nm585: 0 1, nm590: 0 1, nm595: 0 1, nm600: 0 1, nm605: 0 1, nm610: 0 1, nm615: 0 1,
       nm620: 0 1, nm625: 0 1, nm630: 0 1, nm635: 0 1, nm640: 0 1, nm645: 0 1, nm650: 0 1, nm655: 0 1,
       nm660: 0 1, nm665: 0 1, nm670: 0 1, nm675: 0 1, nm680: 0 1, nm685: 0 1, nm690: 0 1, nm695: 0 1,
       nm700: 0 1, nm705: 0 1, nm710: 0 1, nm715: 0 1, nm720: 0 1, nm725: 0 1, nm730: 0 1, nm735: 0 1,
       nm740: 0 1, nm745: 0 1, nm750: 0 1, nm755: 0 1, nm760: 0 1, nm765: 0 1, nm770: 0 1, nm775: 0 1,
       nm780: 0 1}
    core: in_unit_cube(input)
    landmarks:
      black: 0*wavelengths
      flat: [1 + 0*wavelengths, 0.18 + 0*wavelengths]
      one-wavelength: diag(1 + 0*wavelengths)
      ramp: [(wavelengths - 380)/400, (780 - wavelengths)/400]
      band-pass: ["max(0, 1 - abs(wavelengths - 450)/40)", "max(0, 1 - abs(wavelengths - 620)/40)"]
  summed_xyz:
    title: XYZ of a spectrum
    channels: {X: 0 107, Y: 0 107, Z: 0 107}
  summed_rgb:
    title: CIE 1931 RGB of a spectrum
    channels: {R: 0 19, G: 0 19, B: 0 19}
  surface_xyz:
    title: XYZ of a surface
    like: daylight_xyz
    to_lab: xyz_to_lab(input)

constants:
  cie_rgb_matrix:
    expr: "[[0.49, 0.31, 0.20], [0.17697, 0.81240, 0.01063], [0, 0.01, 0.99]]/0.17697"
    source: overview rgb-to-xyz

measured:
  cie-rgb:
    of: [cie_rgb_matrix]
    radius: 0.001
    reason: Figures of four decimals are divided by 0.17697. The catalogued matrix lies within 0.0006.

operations:
  cie_rgb_to_xyz:
    title: XYZ from CIE 1931 RGB
    input: cie_rgb
    output: cie_xyz
    inverse: xyz_to_cie_rgb
    result: cie_rgb_matrix @ input
  xyz_to_cie_rgb:
    title: CIE 1931 RGB from XYZ
    input: cie_xyz
    output: cie_rgb
    inverse: cie_rgb_to_xyz
    result: inv(cie_rgb_matrix) @ input
  spectrum_to_xyz:
    title: XYZ of a light
    input: spectrum
    output: summed_xyz
    params: [observer]
    result: {expr: 5*(input @ observer), source: overview xyz-integrals}
  spectrum_to_cie_rgb:
    title: CIE 1931 RGB of a light
    input: spectrum
    output: summed_rgb
    params: [observer]
    result: {expr: xyz_to_cie_rgb(spectrum_to_xyz(input)), source: overview rgb-integrals}
  reflectance_to_xyz:
    title: XYZ of a surface
    input: spectrum
    output: surface_xyz
    params: [observer, illuminant]
    steps:
      Y_n: spectrum_to_xyz(illuminant)[1]
    result: spectrum_to_xyz(input*illuminant)/Y_n

variants:
  cie-rgb-4-digit:
    title: The CIE RGB matrix to 4 decimals, with the second row 0.1769, 0.8124, 0.0107
    replace: {cie_rgb_matrix: "[[0.4900, 0.3100, 0.2000], [0.1769, 0.8124, 0.0107], [0, 0.0099, 0.9901]]/0.17697"}
    source: library colour-science

errata:
  cie-rgb-direction:
    title: The prose names the opposite direction
    printed: The matrix is introduced as taking XYZ to RGB.
    replace: {cie_rgb_matrix: inv(normative)}
    symptom: The red primary does not have unit luminance.
    fix: The printed matrix takes RGB to XYZ.
    contradicts: red-has-unit-luminance
    source: overview rgb-to-xyz

mistakes:
  spectrum-step-left-out:
    title: The sum is not multiplied by the 5 nm step
    replace: {spectrum_to_xyz: input @ observer}
    symptom: Every value is a fifth of what it should be.
    fix: Multiply the sum by the wavelength interval.
  reflectance-not-normalised:
    title: The sum is divided by the observer's area alone
    replace: {reflectance_to_xyz.Y_n: "100*spectrum_to_xyz(1 + 0*wavelengths)[1]"}
    symptom: The perfect diffuser has Y = 1 only under illuminant E.
    fix: Divide by the sum of the illuminant times ȳ.

properties:
  red-has-unit-luminance:
    title: The red primary is the unit of luminance
    operations: [cie_rgb_to_xyz]
    holds: op([k, 0, 0])[1] == k
  grassmann-additivity:
    title: The colour of a mixture is the sum of the colours
    operations: [spectrum_to_xyz, spectrum_to_cie_rgb, reflectance_to_xyz, cie_rgb_to_xyz, xyz_to_cie_rgb, adapt_von_kries]
    holds: op((x + y)/2) == (op(x) + op(y))/2
    source: overview grassmann
  grassmann-proportionality:
    title: Scaling a light scales its colour
    operations: [spectrum_to_xyz, spectrum_to_cie_rgb, reflectance_to_xyz, cie_rgb_to_xyz, xyz_to_cie_rgb, adapt_von_kries]
    holds: op(k*x) == k*op(x)
    source: overview grassmann
  perfect-diffuser:
    title: A flat reflectance has that luminance
    operations: [reflectance_to_xyz]
    holds: op(k + 0*wavelengths)[1] == k
