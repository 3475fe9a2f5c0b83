format: 1
model: hunter-lab
title: Hunter L, a, b
about: An opponent space on square roots. It is here to show a model that the suite does not have.

sources:
  hunter-formulas: {cite: The formulas as colour-science implements them in XYZ_to_Hunter_Lab.}

spaces:
  hunter:
    channels: {L: 0 100, a: -100 100, b: -100 100}
    params: [white]
    from: {space: xyz, expr: xyz_to_hunter(input)}
    core: L > 0 and is_real(hunter_to_xyz(input), white)

constants:
  K_a: {expr: 172.30, source: hunter-formulas}
  K_b: {expr: 67.20, source: hunter-formulas}

operations:
  xyz_to_hunter:
    title: Hunter Lab from XYZ
    input: xyz
    output: hunter
    params: [white]
    inverse: hunter_to_xyz
    steps:
      x, y, z: input/white
      L: 100*sqrt(y)
      a: undefined if y == 0 else K_a*(x - y)/sqrt(y)
      b: undefined if y == 0 else K_b*(y - z)/sqrt(y)
  hunter_to_xyz:
    title: XYZ from Hunter Lab
    input: hunter
    output: xyz
    params: [white]
    inverse: xyz_to_hunter
    steps:
      root: L/100
    result: white*[root**2 + a*root/K_a, root**2, root**2 - b*root/K_b]

variants:
  hunter-175-70:
    title: The coefficients 175 and 70, of illuminant C
    replace: {K_a: 175, K_b: 70}
    source: hunter-formulas

properties:
  hunter-greys-stay-neutral:
    title: Greys stay neutral
    operations: [xyz_to_hunter]
    holds: op(k*white)[1:] == [0, 0]
