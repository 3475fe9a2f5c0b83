format: 1
model: adaptation
title: Chromatic adaptation
about: >
  The von Kries law scales three cone responses by the ratio of two whites. With the identity for
  the cone matrix it is the "wrong von Kries" built into CIELAB. CIELUV shifts u′v′ instead, which
  can give negative XYZ.

parameters:
  white_from:
    about: XYZ of the white that the colour is seen under
    default: 0.9504559270516716 1 1.0890577507598784
    values: [1.0985 1 0.35585, 95.047 100 108.883]
  white_to:
    about: XYZ of the white to adapt to
    default: 0.9642956764295677 1 0.8251046025104602
    values: [0.98074 1 1.18232, 0.78 0.8 0.61]
  matrix:
    about: The cone matrix
    default: bradford
    choices:
      xyz-scaling: diag([1, 1, 1])
      hpe: M_H
      hpe-3-digit: M_H_short
      bradford: M_B
      cat02: M_CAT02
      cat16: M_16

spaces:
  source_xyz:
    title: XYZ under the first white
    like: daylight_xyz
    params: [white_from]
    from: {space: daylight_xyz, expr: input/D65*white_from}
    core: is_real(input, white_from)
    in_srgb: in_unit_cube(xyz_to_srgb(input/white_from*D65))
  adapted_xyz:
    title: XYZ under the second white
    like: daylight_xyz
    params: [white_to]
    to_lab: xyz_to_lab(input, white=white_to)

constants:
  M_H:
    expr: [[0.38971, 0.68898, -0.07868], [-0.22981, 1.18340, 0.04641], [0, 0, 1]]
    source: fairchild 15.14
  M_H_short:
    expr: [[0.390, 0.689, -0.079], [-0.230, 1.183, 0.046], [0, 0, 1]]
    source: fairchild 10.10
  M_B:
    expr: [[0.8951, 0.2664, -0.1614], [-0.7502, 1.7135, 0.0367], [0.0389, -0.0685, 1.0296]]
    source: fairchild 15.2; fairchild 15.30
  M_B_inverse: inv(M_B)

defined:
  cone-matrices:
    of: [M_B, M_H_short]
    reason: The published figures are the matrix.

measured:
  hpe-matrix:
    of: [M_H, matrix.hpe]
    radius: 0.00005
    reason: Its five decimals are also quoted as four.
  cone-inverses:
    of: [M_B_inverse, adapt_von_kries.matrix_inverse]
    radius: 0.0001
    reason: An inverse is typed, rounded or cut, to four decimals or more.
  adaptation-matrix:
    of: [adapt_von_kries.T]
    radius: 0.001
    reason: Code with built-in whites types the whole matrix, worked out from its own digits of them.

operations:
  adapt_von_kries:
    title: von Kries adaptation
    input: source_xyz
    output: adapted_xyz
    params: [white_from, white_to, matrix]
    steps:
      k: {expr: (matrix @ white_to)/(matrix @ white_from), source: fairchild 10.7}
      matrix_inverse: inv(matrix)
      T: {expr: matrix_inverse @ diag(k) @ matrix, source: fairchild 10.8; fairchild 10.9; fairchild 10.11}
    result: T @ input
  adapt_cieluv:
    title: CIELUV's adaptation, a shift of u′v′
    input: source_xyz
    output: adapted_xyz
    params: [white_from, white_to]
    steps:
      u_prime, v_prime:
        expr: xyz_to_uv(input) - xyz_to_uv(white_from) + xyz_to_uv(white_to)
        source: fairchild chapter 10
    result: "[0, 0, 0] if Y == 0 else from_uv(u_prime, v_prime, Y*white_to[1]/white_from[1])"

variants:
  hpe-normalised-to-d65:
    title: The Hunt–Pointer–Estévez matrix normalised to D65
    about: Scaling the rows changes nothing in principle, but the scaled figures are rounded afresh.
    replace:
      matrix.hpe: [[0.40024, 0.7076, -0.08081], [-0.2263, 1.16532, 0.0457], [0, 0, 0.91822]]
    source: library colour-science, coloraide, colorjs.io
  hpe-inverse-7-digit:
    title: The inverse of the D65-normalised Hunt–Pointer–Estévez matrix rounded to 7 decimals
    replace:
      matrix.hpe: [[0.40024, 0.7076, -0.08081], [-0.2263, 1.16532, 0.0457], [0, 0, 0.91822]]
      adapt_von_kries.matrix_inverse: >
        [[1.8599364, -1.1293816, 0.2198974], [0.3611914, 0.6388125, -0.0000064], [0, 0, 1.0890636]]
        if matrix[0][0] == 0.40024 else normative
    source: library palette
  bradford-inverse-7-digit:
    title: The inverse Bradford matrix rounded to 7 decimals
    replace:
      adapt_von_kries.matrix_inverse: >
        [[0.9869929, -0.1470543, 0.1599627], [0.4323053, 0.5183603, 0.0492912],
        [-0.0085287, 0.0400428, 0.9684867]] if matrix[0][0] == M_B[0][0] else normative
    source: library culori, color-space, go-colorful

errata:
  von-kries-first-row:
    title: The first row of the expanded matrix has lost two terms
    printed: 0.74kL + 0.26kM,  −1.32kM,  −0.15kL + 0.20kS
    replace:
      adapt_von_kries.T: >
        [[0.74*k[0] + 0.26*k[1], -1.32*k[1], -0.15*k[0] + 0.20*k[2]],
        [0.14*k[0] - 0.14*k[1], 0.26*k[0] + 0.74*k[1], -0.03*k[0] + 0.03*k[1]], [0, 0, k[2]]]
    symptom: Adapting between equal whites changes X.
    fix: The row is 0.74kL + 0.26kM,  1.32kL − 1.32kM,  −0.15kL − 0.05kM + 0.20kS.
    contradicts: equal-whites-change-nothing
    source: fairchild 10.11

mistakes:
  adaptation-reversed:
    title: The ratio of the whites is upside down
    replace: {adapt_von_kries.k: (matrix @ white_from)/(matrix @ white_to)}
    symptom: Colours move away from the new white.
    fix: Divide the destination's cone responses by the source's.
  adaptation-gains-from-xyz:
    title: The gains are ratios of XYZ, not of cone responses
    replace: {adapt_von_kries.k: white_to/white_from}
    symptom: The first white does not land on the second.
    fix: Pass both whites through the cone matrix before dividing.
  adaptation-black-is-nan:
    title: 0/0 at black
    replace: {adapt_cieluv: "[nan, undefined, nan] if Y == 0 else normative"}
    symptom: Black gives NaN or an exception.
    fix: Return (0, 0, 0) for black before dividing.

properties:
  white-adapts-to-white:
    title: The first white lands on the second
    operations: [adapt_von_kries, adapt_cieluv]
    holds: op(k*white_from) == k*white_to
  equal-whites-change-nothing:
    title: Adapting between equal whites changes nothing
    operations: [adapt_von_kries, adapt_cieluv]
    holds: op(x, white_to=white_from) == x
