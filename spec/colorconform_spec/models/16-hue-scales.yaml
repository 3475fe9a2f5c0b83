format: 1
model: hue-scales
title: Hue scales and other shared pieces
about: What several of the book's older models have in common.

functions:
  common_log:
    args: [x]
    result: log(x)/log(10)
  knots_passed:
    args: [x, knots]
    result: sum(1 if x >= knots else 0)
  linear_quadrature:
    args: [a, b, unique]
    steps:
      angle: hue_angle(a, b)
      h: angle + 360 if angle < unique[0] else angle
      i: knots_passed(h, unique[1:])
      h_1, h_2: "row([*unique, unique[0] + 360], [i, i + 1])"
    result:
      expr: undefined if abs(a) + abs(b) == 0 else 100*(i + (h - h_1)/(h_2 - h_1))
      note: Red, yellow, green and blue are 0, 100, 200 and 300, and the scale is linear between them.
  incomplete_adaptation:
    args: [cones_white, luminance]
    steps:
      purity: {expr: 3*cones_white/sum(cones_white), source: fairchild 12.14; fairchild 13.10}
    result:
      expr: (1 + cbrt(luminance) + purity)/(1 + cbrt(luminance) + 1/purity)
      source: fairchild 12.11; fairchild 13.7
