format: 1
model: hsluv-and-hpluv
title: HSLuv and HPLuv
about: >
  CIELUV's hue and lightness, with chroma as a percentage of the most that sRGB allows: at that hue for HSLuv,
  and at any hue for HPLuv. At one lightness each face of the sRGB cube is a straight line in u*, v*.
cases: 200

sources:
  hsluv: {cite: "The HSLuv project and its snapshot, revision 4.", url: "https://github.com/hsluv/hsluv"}

spaces:
  hsluv:
    title: HSLuv
    channels: {H: {range: 0 360, angle: true, weight: S}, S: 0 100, L: 0 100}
    gamut: true
    from: {space: srgb, expr: srgb_to_hsluv(input)}
    core: in_unit_cube(input/[360, 100, 100])
    in_srgb: in_unit_cube(input/[360, 100, 100])
    to_lab: srgb_to_lab(hsluv_to_srgb(input))
    landmarks:
      grey: [[200, 0, 50], [100, 50, 0], [100, 50, 100]]
      full: [[0, 100, 50], [90, 100, 95], [180, 100, 5], [270, 100, 30], [360, 100, 70]]
  hpluv:
    title: HPLuv
    channels: {H: {range: 0 360, angle: true, weight: P}, P: 0 100, L: 0 100}
    from: {space: srgb, expr: srgb_to_hpluv(input)}
    core: 0 <= H <= 360 and P >= 0 and 0 <= L <= 100 and in_unit_cube(hpluv_to_srgb(input))
    in_srgb: in_unit_cube(hpluv_to_srgb(input))
    to_lab: srgb_to_lab(hpluv_to_srgb(input))
    landmarks:
      grey: [[200, 0, 50], [100, 50, 0], [100, 50, 100]]
      full: [[0, 100, 50], [90, 100, 95], [180, 100, 5], [270, 100, 30]]

functions:
  srgb_faces:
    args: [L]
    steps:
      Y: f_inverse((L + 16)/116)
      m_1, m_2, m_3: transpose([*srgb_inverse, *srgb_inverse])
      u_n, v_n: xyz_to_uv(daylight)
      by_u: Y*(9*m_1 - 3*m_3)
      by_v: {expr: "Y*(4*m_2 - 20*m_3) - 4*[0, 0, 0, 1, 1, 1]", note: "Each of R, G and B at 0, and then at 1."}
    result:
      expr: transpose([by_u, by_v])/(-13*L*(by_u*u_n + by_v*v_n + 12*Y*m_3))
      note: A colour lies on a face where its u* and v* times that row add up to 1.
      source: hsluv
  hsluv_per_chroma:
    args: [L, H]
    result: 100*max(srgb_faces(L) @ [cos(H), sin(H)])
  hpluv_per_chroma:
    args: [L]
    result: 100*sqrt(max(srgb_faces(L)**2 @ [1, 1]))
  hsluv_at_an_end:
    args: [L]
    result: L < 1e-8 or L > 99.9999999
  hsluv_from_luv:
    args: [luv]
    steps:
      L, C, H: luv_to_lchuv(luv)
      S: 0 if hsluv_at_an_end(L) else C*hsluv_per_chroma(L, hue_angle(luv[1], luv[2]))
    result: "[H, S, hsluv_lightness(L)]"
  hsluv_lightness:
    args: [L]
    result: 0 if L < 1e-8 else 100 if L > 99.9999999 else L
  hsluv_as_luv:
    args: [hsl]
    steps:
      H, S, L: hsl
    result: lchuv_to_luv([hsluv_lightness(L), 0 if hsluv_at_an_end(L) else S/hsluv_per_chroma(L, H), H])
  hpluv_from_luv:
    args: [luv]
    steps:
      L, C, H: luv_to_lchuv(luv)
    result: "[H, 0 if hsluv_at_an_end(L) else C*hpluv_per_chroma(L), hsluv_lightness(L)]"
  hpluv_as_luv:
    args: [hpl]
    steps:
      H, P, L: hpl
    result: lchuv_to_luv([hsluv_lightness(L), 0 if hsluv_at_an_end(L) else P/hpluv_per_chroma(L), H])

operations:
  srgb_to_hsluv:
    title: HSLuv from sRGB
    input: srgb
    output: hsluv
    inverse: hsluv_to_srgb
    result: hsluv_from_luv(srgb_to_luv(input))
  hsluv_to_srgb:
    title: sRGB from HSLuv
    input: hsluv
    output: srgb
    inverse: srgb_to_hsluv
    result: luv_to_srgb(hsluv_as_luv(input))
  srgb_to_hpluv:
    title: HPLuv from sRGB
    input: srgb
    output: hpluv
    inverse: hpluv_to_srgb
    result: hpluv_from_luv(srgb_to_luv(input))
  hpluv_to_srgb:
    title: sRGB from HPLuv
    input: hpluv
    output: srgb
    inverse: srgb_to_hpluv
    result: luv_to_srgb(hpluv_as_luv(input))

routes:
  hsluv: {via: luv, there: hsluv_from_luv(input), back: hsluv_as_luv(input)}
  hpluv: {via: luv, there: hpluv_from_luv(input), back: hpluv_as_luv(input)}

properties:
  hsluv-surface-is-100:
    title: A colour on the surface of sRGB has saturation 100
    operations: [srgb_to_hsluv]
    holds: op([1, 0.9*k, 0])[1] == 100

examples:
  hsluv-3388cc:
    title: "#3388cc"
    source: hsluv
    operation: srgb_to_hsluv
    rows:
      - {input: 0.2 0.533333333333333333 0.8, printed: 245.2542622743 88.2687848363 54.7314676323}
