format: 1
model: cam-ucs
title: CAM02-UCS and CAM16-UCS
about: >
  Uniform spaces on the lightness and colourfulness of CIECAM02 and CAM16, with their forms for large
  and small differences. K_L divides ΔJ′ in the difference alone. No published example is known.
cases: 260

sources:
  luo-cui-li: {cite: "Luo, Cui and Li (2006), and Li and others (2017), as colour-science implements them."}

parameters:
  ucs_space:
    name: space
    about: The uniform space, or that for large or small differences, which sets K_L and c₂
    default: ucs
    choices: {ucs: [1, 0.0228], lcd: [0.77, 0.0053], scd: [1.24, 0.0363]}

spaces:
  cam02_ucs:
    title: CAM02-UCS
    channels: {J: 0 100, a: -60 60, b: -60 60}
    params: [scene_white, L_A, Y_b, surround_02, discount, ucs_space]
    from: {space: scene_xyz, expr: xyz_to_cam02_ucs(input)}
    core: J >= 0 and is_real(cam02_ucs_to_xyz(input), white)
    landmarks:
      grey: [[0, 0, 0], [50, 0, 0]]
      hue-axis: [[50, 10, 0], [50, 0, 10], [50, -10, 0], [50, 0, -10]]
  cam16_ucs:
    title: CAM16-UCS
    like: cam02_ucs
    params: [scene_white, L_A, Y_b, surround_02, discount, ucs_space]
    from: {space: scene_xyz, expr: xyz_to_cam16_ucs(input)}
    core: J >= 0 and is_real(cam16_ucs_to_xyz(input), white)
    landmarks:
      grey: [[0, 0, 0], [50, 0, 0]]
      hue-axis: [[50, 10, 0], [50, 0, 10], [50, -10, 0], [50, 0, -10]]
  cam02_ucs_pair:
    title: Two CAM02-UCS colours
    pair_of: cam02_ucs
    companions: {identical: input, just-noticeable: "input + [0.4, 0.7, -0.5]"}
  cam16_ucs_pair:
    title: Two CAM16-UCS colours
    pair_of: cam16_ucs
    companions: {identical: input, just-noticeable: "input + [0.4, 0.7, -0.5]"}

functions:
  ucs_from_correlates:
    args: [correlates, space]
    steps:
      J, C, h, Q, M: correlates[:5]
      J_prime: {expr: 1.7*J/(1 + 0.007*J), source: luo-cui-li}
      M_prime: {expr: "log(1 + space[1]*M)/space[1]", source: luo-cui-li}
      a, b: "[0, 0] if M == 0 else M_prime*[cos(h), sin(h)]"
    result: [J_prime, a, b]
  ucs_to_correlates:
    args: [jab, L_A, space]
    steps:
      J_prime, a, b: jab
      J: J_prime/(1.7 - 0.007*J_prime)
      M: (exp(space[1]*sqrt(a**2 + b**2)) - 1)/space[1]
    result: [J, M/luminance_adaptation(L_A)**0.25, "hue_angle(a, b)"]
  ucs_distance:
    args: [first, second, space]
    steps:
      delta: (second - first)/[space[0], 1, 1]
    result: {expr: sqrt(delta @ delta), source: luo-cui-li}

operations:
  xyz_to_cam02_ucs:
    title: CAM02-UCS from XYZ
    input: scene_xyz
    output: cam02_ucs
    params: [scene_white, L_A, Y_b, surround_02, discount, ucs_space]
    inverse: cam02_ucs_to_xyz
    result: ucs_from_correlates(xyz_to_ciecam02(input), space)
  cam02_ucs_to_xyz:
    title: XYZ from CAM02-UCS
    input: cam02_ucs
    output: scene_xyz
    params: [scene_white, L_A, Y_b, surround_02, discount, ucs_space]
    inverse: xyz_to_cam02_ucs
    result: ciecam02_to_xyz(ucs_to_correlates(input, L_A, space))
  xyz_to_cam16_ucs:
    title: CAM16-UCS from XYZ
    input: scene_xyz
    output: cam16_ucs
    params: [scene_white, L_A, Y_b, surround_02, discount, ucs_space]
    inverse: cam16_ucs_to_xyz
    result: ucs_from_correlates(xyz_to_cam16(input), space)
  cam16_ucs_to_xyz:
    title: XYZ from CAM16-UCS
    input: cam16_ucs
    output: scene_xyz
    params: [scene_white, L_A, Y_b, surround_02, discount, ucs_space]
    inverse: xyz_to_cam16_ucs
    result: cam16_to_xyz(ucs_to_correlates(input, L_A, space))
  delta_e_cam02_ucs:
    title: Difference of two CAM02-UCS colours
    input: cam02_ucs_pair
    output: difference
    params: [ucs_space]
    steps:
      delta: ucs_distance(input[:3], input[3:], space)
  delta_e_cam16_ucs:
    title: Difference of two CAM16-UCS colours
    input: cam16_ucs_pair
    output: difference
    params: [ucs_space]
    steps:
      delta: ucs_distance(input[:3], input[3:], space)

routes:
  cam02_ucs:
    via: xyz
    there: xyz_to_cam02_ucs(100*input)
    back: cam02_ucs_to_xyz(input)/100
    params: [scene_white, L_A, Y_b, surround_02, discount, ucs_space]
  cam16_ucs:
    via: xyz
    there: xyz_to_cam16_ucs(100*input)
    back: cam16_ucs_to_xyz(input)/100
    params: [scene_white, L_A, Y_b, surround_02, discount, ucs_space]

variants:
  cam16-power-corrected:
    title: The CAM16 difference as 1.41·ΔE′^0.63
    replace: {delta_e_cam16_ucs.delta: 1.41*normative**0.63}
    source: library harbik/colorimetry
  ucs-weight-in-the-coordinates:
    title: J′ is already divided by K_L, so that the difference is plain distance
    replace:
      ucs_from_correlates.J_prime: normative/space[0]
      "ucs_to_correlates.J_prime, a, b": jab*[space[0], 1, 1]
      ucs_distance.delta: second - first
    source: library colorspacious

mistakes:
  ucs-from-chroma:
    title: Chroma stands in for colourfulness
    replace: {ucs_from_correlates.M_prime: "log(1 + space[1]*C)/space[1]"}
    symptom: a′ and b′ are off by a factor that depends on the adapting luminance.
    fix: Use M = C·F_L^0.25.

properties:
  ucs-white-is-100:
    title: The white has J′ = 100
    operations: [xyz_to_cam02_ucs, xyz_to_cam16_ucs]
    holds: op(white)[0] == 100
  ucs-difference-is-symmetric:
    title: The order of the two colours does not matter
    operations: [delta_e_cam02_ucs, delta_e_cam16_ucs]
    holds: op([*x[3:], *x[:3]]) == op(x)
