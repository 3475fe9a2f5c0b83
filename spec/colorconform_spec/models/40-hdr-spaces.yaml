format: 1
model: hdr-spaces
title: ICtCp and Jzazbz
about: >
  Two spaces for high dynamic range, both on the PQ curve. Their operations take XYZ in cd/m². On a route from
  another space, its white is 203 cd/m². No published example of Jzazbz is known.
cases: 200

sources:
  bt2124: {cite: "ITU-R BT.2124, Annex 4, in a third party's quotation."}
  safdar: {cite: "Safdar, Cui, Kim and Luo (2017), as colour-science implements it."}

spaces:
  absolute_xyz:
    title: XYZ in cd/m²
    channels: {X: 0 1000, Y: 0 1000, Z: 0 1100}
    from: {space: daylight_xyz, expr: 1000*input}
    core: is_real(input/10000, D65)
    in_srgb: in_unit_cube(xyz_to_srgb(input/hdr_white))
    to_lab: xyz_to_lab(input/hdr_white)
    landmarks:
      peak: [10000*D65, "[4000, 2000, 300]"]
  ictcp:
    title: ICtCp
    channels: {I: 0 1, Ct: -0.5 0.5, Cp: -0.5 0.5}
    from: {space: absolute_xyz, expr: xyz_to_ictcp(input)}
    core: is_real(ictcp_to_xyz(input)/10000, D65)
    in_srgb: well_inside(xyz_to_srgb(ictcp_to_xyz(input)/hdr_white))
    to_lab: xyz_to_lab(ictcp_to_xyz(input)/hdr_white)
  ictcp_pair:
    title: Two ICtCp colours
    pair_of: ictcp
    companions: {identical: input, just-noticeable: "input + [0.001, 0.001, -0.0005]"}
  jzazbz:
    title: Jzazbz
    channels: {Jz: 0 1, az: -0.5 0.5, bz: -0.5 0.5}
    from: {space: absolute_xyz, expr: xyz_to_jzazbz(input)}
    core: Jz >= -1e-20 and is_real(jzazbz_to_xyz(input)/10000, D65)
    in_srgb: well_inside(xyz_to_srgb(jzazbz_to_xyz(input)/hdr_white))
    to_lab: xyz_to_lab(jzazbz_to_xyz(input)/hdr_white)

constants:
  ictcp_crosstalk: {expr: "[[1688, 2146, 262], [683, 2951, 462], [99, 309, 3688]]/4096", source: khronos}
  ictcp_cones: ictcp_crosstalk @ rec2020_inverse
  ictcp_cones_inverse: inv(ictcp_cones)
  ictcp_opponents: {expr: "[[2048, 2048, 0], [6610, -13613, 7003], [17933, -17390, -543]]/4096", source: khronos}
  ictcp_opponents_inverse: inv(ictcp_opponents)
  jz_sharpening: {expr: [[1.15, 0, -0.15], [0.34, 0.66, 0], [0, 0, 1]], source: safdar}
  jz_cones:
    expr: [[0.41478972, 0.579999, 0.0146480], [-0.2015100, 1.120649, 0.0531008], [-0.0166008, 0.264800, 0.6684799]]
    source: safdar
  jz_cones_inverse: inv(jz_cones)
  jz_opponents: {expr: [[0.5, 0.5, 0], [3.524000, -4.066708, 0.542708], [0.199076, 1.096799, -1.295875]], source: safdar}
  jz_opponents_inverse: inv(jz_opponents)
  jz_d_0: {expr: 1.6295499532821567e-11, source: safdar}

defined:
  hdr-definitions:
    of: [ictcp_crosstalk, ictcp_opponents, jz_sharpening, jz_cones, jz_opponents]
    reason: The published figures are the matrix.

measured:
  hdr-derived-matrices:
    of: [ictcp_cones, ictcp_cones_inverse, ictcp_opponents_inverse, jz_cones_inverse, jz_opponents_inverse]
    radius: 0.0005
    reason: A product or an inverse is typed, to four decimals or more.
  jzazbz-black:
    of: [jz_d_0]
    radius: 0.00000000002
    reason: It only brings black to 0, and is rounded or left out.

operations:
  xyz_to_ictcp:
    title: ICtCp from XYZ
    input: absolute_xyz
    output: ictcp
    inverse: ictcp_to_xyz
    steps:
      I, Ct, Cp: {expr: ictcp_opponents @ pq_encode(ictcp_cones @ input), source: khronos}
  ictcp_to_xyz:
    title: XYZ from ICtCp
    input: ictcp
    output: absolute_xyz
    inverse: xyz_to_ictcp
    result: ictcp_cones_inverse @ pq_decode(ictcp_opponents_inverse @ input)
  delta_e_itp:
    title: ΔE ITP, of two ICtCp colours
    input: ictcp_pair
    output: difference
    steps:
      ITP: {expr: "(input[3:] - input[:3])*[1, 0.5, 1]", source: bt2124}
      delta: {expr: 720*sqrt(ITP @ ITP), source: bt2124}
  xyz_to_jzazbz:
    title: Jzazbz from XYZ
    input: absolute_xyz
    output: jzazbz
    inverse: jzazbz_to_xyz
    steps:
      Iz, az, bz: {expr: "jz_opponents @ pq_curve(jz_cones @ (jz_sharpening @ input), 1.7*pq_m_2)", source: safdar}
      Jz: {expr: 0.44*Iz/(1 - 0.56*Iz) - jz_d_0, source: safdar}
  jzazbz_to_xyz:
    title: XYZ from Jzazbz
    input: jzazbz
    output: absolute_xyz
    inverse: xyz_to_jzazbz
    steps:
      Iz: (Jz + jz_d_0)/(0.44 + 0.56*(Jz + jz_d_0))
    result: inv(jz_sharpening) @ (jz_cones_inverse @ pq_curve_inverse(jz_opponents_inverse @ [Iz, az, bz], 1.7*pq_m_2))

routes:
  ictcp: {via: xyz, there: xyz_to_ictcp(hdr_white*input), back: ictcp_to_xyz(input)/hdr_white}
  jzazbz: {via: xyz, there: xyz_to_jzazbz(hdr_white*input), back: jzazbz_to_xyz(input)/hdr_white}

variants:
  hdr-white-100:
    title: On a route, white is 100 cd/m², and not 203
    replace: {hdr_white: 100}
    source: library OpenColorIO

mistakes:
  itp-ct-not-halved:
    title: Ct is not halved
    replace: {delta_e_itp.ITP: "input[3:] - input[:3]"}
    symptom: Differences of yellow and blue count double.
    fix: Use T = Ct/2.

properties:
  ictcp-greys-stay-neutral:
    title: Greys stay neutral
    operations: [xyz_to_ictcp]
    holds: op(1000*k*D65)[1:] == [0, 0]

examples:
  bt2124-colour:
    title: The measured colour, whose T, half of Ct, is printed as 0.1321
    source: bt2124
    operation: xyz_to_ictcp
    rows:
      - {input: 36 15 190, printed: 0.3568 0.264 -0.1629}
  bt2124-difference:
    title: >
      The two printed triples. The first is said to come of the PQ codes 296, 201 and 582, which
      give I = 0.3557 and a difference of 2.282.
    source: bt2124
    operation: delta_e_itp
    rows:
      - {input: 0.3554 0.2692 -0.1613 0.3568 0.2642 -0.1629, printed: 2.363}
