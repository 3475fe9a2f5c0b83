format: 1
model: xyz
title: Tristimulus values and chromaticity
about: >
  XYZ has its white at Y = 1. A colour counts as real, and so as a core case, when its
  chromaticity lies within the spectral locus and none of X, Y and Z exceeds the white's.

parameters:
  white:
    about: XYZ of the reference white, at any scale
    default: 0.9504559270516716 1 1.0890577507598784
    values:
      - 0.96422 1 0.82521
      - 1.0985 1 0.35585
      - 95.047 100 108.883
      - 0.78 0.8 0.61

spaces:
  daylight_xyz:
    title: XYZ under D65
    channels: {X: 0 1, Y: 0 1, Z: 0 1.1}
    core: is_real(input, D65)
    in_srgb: in_unit_cube(xyz_to_srgb(input))
    to_lab: xyz_to_lab(input)
    landmarks:
      black: [0, 0, 0]
      white: D65
      grey: [0.001*D65, 0.05*D65, 0.18*D65, 0.5*D65, 0.9*D65]
      near-black: [1e-6*D65, "[2e-12, 1e-12, 3e-12]", "[0.0009, 0.001, 0.0004]"]
      near-white: [0.999999*D65, "D65 - [1e-4, 2e-4, 1e-9]"]
      near-grey: ["0.2*D65 + [1e-9, 0, 0]", "0.4*D65 + [0, 1e-6, 0]", "0.6*D65 + [0, 0, 1e-3]"]
      primary: srgb_corners @ transpose(srgb_matrix)
      spectral: 0.5*[locus(420), locus(450), locus(480), locus(500), locus(520), locus(550), locus(580),
        locus(610), locus(650), locus(700)]
      unit-sum: [[0.25, 0.5, 0.25], [0.25, 0.03125, 0.09375]]
      axis: diag([0.5, 0.5, 0.5])
      negative: [[0.4, 0.2, -0.01], [-0.02, 0.1, 0.3], [0.1, -0.01, 0.2], [-0.1, -0.1, -0.1]]
      above-white: [2*D65, "[1.5, 1.2, 0.4]", "[9, 10, 12]"]
  xyz:
    title: XYZ under the reference white
    like: daylight_xyz
    params: [white]
    from: {space: daylight_xyz, expr: input/D65*white}
    core: is_real(input, white)
    in_srgb: in_unit_cube(xyz_to_srgb(input/white*D65))
    to_lab: xyz_to_lab(input)
  xyy:
    title: xyY
    channels: {x: 0 1, y: 0 1, Y: 0 1}
    from: {space: daylight_xyz, expr: xyz_to_xyy(input)}
    core: (y > 0 or Y == 0) and is_real(xyy_to_xyz(input), D65)
    in_srgb: in_unit_cube(xyz_to_srgb(xyy_to_xyz(input)))
    to_lab: xyz_to_lab(xyy_to_xyz(input))
    landmarks:
      black: [[0.3127, 0.3290, 0], [0, 0, 0]]

constants:
  D65: from_xy(0.3127, 0.3290)
  D50: from_xy(0.3457, 0.3585)

measured:
  whites:
    of: [D65, D50]
    radius: 0.001
    reason: >
      A white is summed from spectra or rebuilt from its chromaticity, and then rounded. This reaches
      (0.95, 1, 1.09), and stops well short of the 10° observer's D65, whose Z is 0.016 away.

functions:
  from_xy:
    args: [x, y]
    result: [x/y, 1, (1 - x - y)/y]
  locus:
    args: [nm]
    result: row(cie_1931_observer, (nm - 380)/5)
  inside_chord:
    args: [colour, from_nm, to_nm]
    result: cross(locus(to_nm), locus(from_nm)) @ colour >= 0
  is_real:
    args: [c, white]
    result:
      expr: >
        min(c) >= 0 and max(c/white) <= 1
        and inside_chord(c, 420, 450) and inside_chord(c, 450, 480) and inside_chord(c, 480, 500)
        and inside_chord(c, 500, 520) and inside_chord(c, 520, 550) and inside_chord(c, 550, 580)
        and inside_chord(c, 580, 610) and inside_chord(c, 610, 700) and inside_chord(c, 700, 420)
      note: The polygon is inscribed in the locus, so it errs towards calling a colour extended.

operations:
  xyz_to_xyy:
    title: Chromaticity and luminance
    input: daylight_xyz
    output: xyy
    inverse: xyy_to_xyz
    steps:
      total: X + Y + Z
      x: undefined if total == 0 else X/total
      y: undefined if total == 0 else Y/total
  xyy_to_xyz:
    title: Tristimulus values from chromaticity and luminance
    input: xyy
    output: daylight_xyz
    inverse: xyz_to_xyy
    steps:
      scale: undefined if y == 0 else Y/y
      X: x*scale
      Z: (1 - x - y)*scale
    result: [X, undefined if y == 0 else Y, Z]

mistakes:
  xyy-z-without-luminance:
    title: Z is not scaled by the luminance
    replace: {xyy_to_xyz.Z: (1 - x - y)/y}
    symptom: Z is right only at Y = 1.
    fix: Use Z = (1 − x − y)·Y/y.

properties:
  chromaticity-ignores-intensity:
    title: Chromaticity does not change with intensity
    operations: [xyz_to_xyy, xyz_to_uv]
    holds: op(k*x)[:2] == op(x)[:2]
