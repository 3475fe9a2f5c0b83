format: 1
model: ipt
title: IPT
about: >
  Ebner and Fairchild's space of 1998, made for straight lines of hue. XYZ is under D65, with white at
  Y = 1. No published example is known.
cases: 260

spaces:
  ipt:
    title: IPT
    channels: {I: 0 1, P: -1 1, T: -1 1}
    from: {space: daylight_xyz, expr: xyz_to_ipt(input)}
    core: is_real(ipt_to_xyz(input), D65)
    in_srgb: well_inside(xyz_to_srgb(ipt_to_xyz(input)))
    to_lab: xyz_to_lab(ipt_to_xyz(input))
    landmarks:
      grey: [[0, 0, 0], [0.5, 0, 0]]

constants:
  ipt_cones:
    expr: [[0.4002, 0.7075, -0.0807], [-0.2280, 1.1500, 0.0612], [0, 0, 0.9184]]
    source: fairchild 14.49
  ipt_opponents:
    expr: [[0.4000, 0.4000, 0.2000], [4.4550, -4.8510, 0.3960], [0.8056, 0.3572, -1.1628]]
    source: fairchild 14.53
  ipt_cones_inverse: inv(ipt_cones)
  ipt_opponents_inverse: inv(ipt_opponents)

defined:
  ipt-definitions:
    of: [ipt_opponents]
    reason: The published figures are the matrix.

measured:
  ipt-matrices:
    of: [ipt_cones, ipt_cones_inverse, ipt_opponents_inverse]
    radius: 0.0005
    reason: The first is refitted to one or another D65, and an inverse is typed to four decimals.

operations:
  xyz_to_ipt:
    title: IPT from XYZ
    input: daylight_xyz
    output: ipt
    inverse: ipt_to_xyz
    steps:
      compressed: {expr: "spow(ipt_cones @ input, 0.43)", source: fairchild 14.50; fairchild 14.51; fairchild 14.52}
    result: ipt_opponents @ compressed
  ipt_to_xyz:
    title: XYZ from IPT
    input: ipt
    output: daylight_xyz
    inverse: xyz_to_ipt
    result: ipt_cones_inverse @ spow(ipt_opponents_inverse @ input, 1/0.43)

routes:
  ipt: {via: xyz}

variants:
  ipt-refitted-to-d65:
    title: IPT's first matrix refitted, so that D65 is exactly neutral
    replace:
      ipt_cones:
        - [0.40021437220265654, 0.7075074077935767, -0.0807060322407405]
        - [-0.22798649207313385, 1.1500016565804587, 0.061235922568512555]
        - [0, 0, 0.9182249511582473]
    source: library coloraide

properties:
  ipt-scales-by-a-power:
    title: Dimming a colour scales IPT by the power 0.43
    operations: [xyz_to_ipt]
    holds: op(k*x) == k**0.43*op(x)
