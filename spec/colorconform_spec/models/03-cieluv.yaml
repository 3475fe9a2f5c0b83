format: 1
model: cieluv
title: CIELUV
about: The CIE 1976 L*u*v* space and the u′v′ diagram. Black is (0, 0, 0), both ways.

spaces:
  uv:
    title: CIE 1976 u′v′
    channels: {u: 0 0.7, v: 0 0.6}
  luv:
    title: CIELUV
    channels: {L: 0 100, u: -140 220, v: -140 140}
    params: [white]
    from: {space: xyz, expr: xyz_to_luv(input)}
    core: is_real(luv_to_xyz(input), white) and (L > 0 or abs(u) + abs(v) == 0)
    in_srgb: well_inside(luv_to_srgb(input))
    to_lab: xyz_to_lab(luv_to_xyz(input))
    landmarks:
      grey: [[0, 0, 0], [1, 0, 0], [8, 0, 0], [50, 0, 0], [100, 0, 0]]
      hue-axis: [[50, 20, 0], [50, 0, 20], [50, -20, 0], [50, 0, -20], [60, 30, -1e-13], [60, 0.001, 30]]
      hue-diagonal: [[50, 20, 20], [50, -20, 20], [50, -20, -20], [50, 20, -20]]
      near-grey: [[50, 1e-9, -2e-9], [70, -0.001, 0.002], [30, 0.02, 0.01]]
  lchuv:
    title: CIELUV in cylindrical form
    like: lch
    from: {space: luv, expr: luv_to_lchuv(input)}
    core: C >= 0 and 0 <= h <= 360 and is_real(luv_to_xyz(lchuv_to_luv(input)), D65)
    in_srgb: well_inside(luv_to_srgb(lchuv_to_luv(input)))
    to_lab: xyz_to_lab(luv_to_xyz(lchuv_to_luv(input)))
    landmarks:
      hue-axis: [[50, 20, 0], [50, 20, 90], [50, 20, 180], [50, 20, 270], [50, 20, 360]]
      grey: [50, 0, 123]
      beyond-the-circle: [[50, 20, -30], [50, 20, 400]]

measured:
  white-chromaticity:
    of: ["xyz_to_luv.u_prime_n, v_prime_n", "luv_to_xyz.u_prime_n, v_prime_n"]
    radius: 0.0001
    reason: Code with one built-in white types its u′ and v′, to four decimals or more.

functions:
  from_uv:
    args: [u_prime, v_prime, Y]
    result: [9*u_prime/(4*v_prime)*Y, Y, (12 - 3*u_prime - 20*v_prime)/(4*v_prime)*Y]

operations:
  xyz_to_uv:
    title: u′v′ chromaticity
    input: daylight_xyz
    output: uv
    steps:
      total: X + 15*Y + 3*Z
      u: {expr: undefined if total == 0 else 4*X/total, source: fairchild 10.16}
      v: {expr: undefined if total == 0 else 9*Y/total, source: fairchild 10.17}
  xyz_to_luv:
    title: CIELUV from XYZ
    input: xyz
    output: luv
    params: [white]
    inverse: luv_to_xyz
    steps:
      Y_r: Y/white[1]
      L: {expr: 116*f(Y_r) - 16, source: fairchild 10.12}
      u_prime, v_prime: xyz_to_uv(input)
      u_prime_n, v_prime_n: xyz_to_uv(white)
      u: {expr: 0 if Y == 0 else 13*L*(u_prime - u_prime_n), source: fairchild 10.13}
      v: {expr: 0 if Y == 0 else 13*L*(v_prime - v_prime_n), source: fairchild 10.14}
  luv_to_xyz:
    title: XYZ from CIELUV
    input: luv
    output: xyz
    params: [white]
    inverse: xyz_to_luv
    steps:
      Y_r: f_inverse((L + 16)/116)
      u_prime_n, v_prime_n: xyz_to_uv(white)
      u_prime: u/(13*L) + u_prime_n
      v_prime: v/(13*L) + v_prime_n
      X, Y, Z: "[0, 0, 0] if L == 0 else from_uv(u_prime, v_prime, Y_r*white[1])"
  luv_to_lchuv:
    title: CIELUV chroma and hue
    input: luv
    output: lchuv
    inverse: lchuv_to_luv
    steps:
      C: {expr: sqrt(u**2 + v**2), source: fairchild 10.18}
      h: {expr: "hue(u, v)", source: fairchild 10.19}
  lchuv_to_luv:
    title: CIELUV from chroma and hue
    input: lchuv
    output: luv
    inverse: luv_to_lchuv
    steps:
      u: C*cos(h)
      v: C*sin(h)
  luv_saturation:
    title: CIELUV saturation
    input: luv
    output: saturation
    steps:
      s: {expr: undefined if L == 0 else sqrt(u**2 + v**2)/L, source: fairchild 10.20}

variants:
  luv-rounded-constants:
    title: CIELUV's dark segment as 903.3·Y below 0.008856
    replace:
      xyz_to_luv.L: 116*cbrt(Y_r) - 16 if Y_r > 0.008856 else 903.3*Y_r
      luv_to_xyz.Y_r: ((L + 16)/116)**3 if L > 7.999625 else L/903.3
    source: library scikit-image
  luv-near-black-is-black:
    title: L* under 0.00001 gives black
    replace: {"luv_to_xyz.X, Y, Z": "[0, 0, 0] if L < 1e-5 else normative"}
    source: library palette

approximations:
  epsilon-in-denominator:
    title: Machine epsilon is added to a denominator, to guard black
    replace:
      xyz_to_uv.total: normative + 2.220446049250313e-16
      luv_to_xyz.u_prime: u/(13*L + 2.220446049250313e-16) + u_prime_n
      luv_to_xyz.v_prime: v/(13*L + 2.220446049250313e-16) + v_prime_n
    symptom: Chromaticity loses digits as a colour nears black. The absolute error stays tiny.
    fix: Test for black instead.
    source: library scikit-image

errata:
  luv-no-linear-segment:
    title: L* is printed without its linear segment
    printed: L* = 116·(Y/Yn)^(1/3) − 16
    replace: {xyz_to_luv.L: 116*cbrt(Y_r) - 16}
    symptom: Black gets L* = −16.
    fix: Use L* = 116·f(Y/Yn) − 16, as in CIELAB.
    contradicts: black-is-0
    source: fairchild 10.12

mistakes:
  luv-reciprocal-clamped:
    title: The reciprocal of 13·L*·v′ is clamped to ±1, as a guard against black
    replace:
      luv_to_xyz.X, Y, Z: >
        Y_r*white[1]*[9*u_prime*13*L/4, 1, (12 - 3*u_prime)*13*L/4 - 5] if 0 < 13*L*v_prime < 1 else normative
    symptom: Colours below L* of about 0.2, and the darkest blues, get the wrong X and Z.
    fix: Guard the division by testing L* for 0.
    source: library OpenCV
  luv-black-is-nan:
    title: 0/0 at black
    replace:
      xyz_to_luv.u: nan if abs(X) + abs(Y) + abs(Z) == 0 else normative
      xyz_to_luv.v: nan if abs(X) + abs(Y) + abs(Z) == 0 else normative
      luv_to_xyz.X, Y, Z: "[nan, undefined, nan] if L == 0 else normative"
    symptom: Black gives NaN or an exception.
    fix: Return (0, 0, 0) for black before dividing.
    source: library colour-science 0.4.1
  luv-1960-v:
    title: v of 1960 stands in for v′
    replace: {xyz_to_uv.v: undefined if total == 0 else 6*Y/total}
    symptom: v′ and v* are two thirds of what they should be.
    fix: Use v′ = 9Y/(X + 15Y + 3Z).

examples:
  luv-black:
    title: Black
    published: false
    source: library colour-science 0.4.1 gives NaN
    operation: luv_to_xyz
    rows:
      - {input: 0 0 0, printed: 0.000000 0.000000 0.000000}
