format: 1
standard: cie-15
title: CIE 15, Colorimetry
text: >
  The CIE's text was not at hand, so clauses are named by their subject. The formulas are as Fairchild's Color Appearance
  Models quotes them, CIEDE2000 as Sharma, Wu and Dalal do, and the rest as colour-science implements them.
precision: 0.05
clauses:
  - clause: Tristimulus values, summed at 5 nm
    operations: [spectrum_to_xyz, reflectance_to_xyz]
  - clause: Chromaticity coordinates, and the uniform chromaticity scale of 1976
    operations: [xyz_to_xyy, xyz_to_uv]
  - clause: CIELAB, its reverse and its correlates
    operations: [xyz_to_lab, lab_to_xyz, lab_to_lch]
    allows: [lab-rounded-constants, lab-rounded-slope, lab-dark-lightness-direct]
  - clause: CIELUV and its correlates
    operations: [xyz_to_luv, luv_to_lchuv, luv_saturation]
    allows: [luv-rounded-constants]
  - clause: Colour differences in CIELAB and CIELUV
    operations: [delta_e_76, delta_h_ab, delta_e_uv]
  - clause: CIEDE2000
    operations: [delta_e_2000]
    allows: [mean-hue-past-360]
  - clause: The daylight illuminants
    operations: [daylight_temperature_to_xy, temperature_to_daylight]
  - clause: Correlated colour temperature, as the nearest point of the Planckian locus
    operations: [xy_to_cct]
    allows: [locus-at-5-nm]
