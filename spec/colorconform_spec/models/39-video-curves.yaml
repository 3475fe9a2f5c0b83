format: 1
model: video-curves
title: The curves of video and HDR
about: >
  The camera curve of BT.709, the display curve of BT.1886, PQ and HLG. Luminance is in cd/m². On a route,
  the white of the other spaces is 203 cd/m², which is 58% in PQ and 75% in HLG.
cases: 160

sources:
  ebu-r167: {cite: "EBU R 167, which quotes ITU-R BT.2100."}
  bt2408: {cite: "ITU-R Report BT.2408, in a third party's quotation."}

parameters:
  display_L_W: {name: L_W, about: "Luminance of the display's white", default: 100, values: [250]}
  display_L_B: {name: L_B, about: "Luminance of the display's black", default: 0, values: [0.1]}
  hlg_L_W: {name: L_W, about: "Peak luminance of the display", default: 1000, values: [300, 2000, 399.99, 400.01, 1999.9, 2000.1, 4000]}

spaces:
  unit_signal:
    title: A signal from 0 to 1
    channels: {V: 0 1}
    core: 0 <= V <= 1
    to_lab: srgb_to_lab([V, V, V])
    landmarks: {black: [0], white: [1], grey: [0.1, 0.5, 0.58, 0.75], near-black: [1e-9, 1e-6, 0.001]}
  unit_light:
    title: Scene light from 0 to 1
    channels: {E: 0 1}
    core: 0 <= E <= 1
    to_lab: "[116*f(E) - 16, 0, 0]"
    landmarks: {black: [0], white: [1], grey: [0.01, 0.18, 0.5], near-black: [1e-9, 0.001]}
  display_luminance:
    title: Luminance on a display
    channels: {L: 0 100}
    params: [display_L_W, display_L_B]
    from: {space: unit_signal, expr: bt1886_to_luminance(input)}
    core: L_B <= L <= L_W
    to_lab: "[116*f(L/L_W) - 16, 0, 0]"
  hdr_luminance:
    title: Luminance up to 10,000 cd/m²
    channels: {L: 0 10000}
    from: {space: unit_signal, expr: pq_to_luminance(input)}
    core: 0 <= L <= 10000
    to_lab: "[116*f(L/hdr_white) - 16, 0, 0]"
    landmarks: {usual: [0.005, 1, 100, 203, 1000], negative: [-1], above-white: [20000]}
  hdr_signals:
    title: Rec. 2100 R′G′B′ in PQ
    like: srgb
    from: {space: linear_rec2020, expr: pq_encode(hdr_white*input)}
    core: in_unit_cube(input) and in_unit_cube(pq_decode(input)/hdr_white)
    in_srgb: in_unit_cube(xyz_to_srgb(rec2020_matrix @ pq_decode(input)/hdr_white))
    to_lab: xyz_to_lab(rec2020_matrix @ pq_decode(input)/hdr_white)
  hlg_signals:
    title: Rec. 2100 R′G′B′ in HLG
    like: srgb
    from: {space: linear_rec2020, expr: hlg_encode(input/hlg_headroom)}
    core: in_unit_cube(input/0.75)
    in_srgb: in_unit_cube(xyz_to_srgb(rec2020_matrix @ hlg_decode(input)*hlg_headroom))
    to_lab: xyz_to_lab(rec2020_matrix @ hlg_decode(input)*hlg_headroom)

constants:
  hdr_white: {expr: 203, source: bt2408}
  pq_m_1: {expr: 2610/16384, source: khronos}
  pq_m_2: {expr: 2523/32, source: khronos}
  pq_c: {expr: [3424/4096, 2413/128, 2392/128], source: khronos}
  hlg_a: {expr: 0.17883277, source: khronos}
  hlg_b: 1 - 4*hlg_a
  hlg_c: 0.5 - hlg_a*log(4*hlg_a)
  hlg_headroom: {expr: 1/hlg_decode(0.75), source: bt2408}

measured:
  hlg-offset:
    of: [hlg_c]
    radius: 0.00000001
    reason: The standard also gives it as 0.55991073.
  hlg-headroom:
    of: [hlg_headroom]
    radius: 0.001
    reason: It is typed as 3.7743 and as 3.77412.

defined:
  hdr-curve-definitions:
    of: [hdr_white, pq_m_1, pq_m_2, pq_c, hlg_a, hlg_b]
    reason: Exact by definition.

functions:
  pq_curve:
    args: [L, m_2]
    steps:
      Y: (L/10000)**pq_m_1
    result: {expr: "((pq_c[0] + pq_c[1]*Y)/(1 + pq_c[2]*Y))**m_2", source: khronos}
  pq_curve_inverse:
    args: [V, m_2]
    steps:
      root: V**(1/m_2)
    result: {expr: "10000*(max(root - pq_c[0], 0)/(pq_c[1] - pq_c[2]*root))**(1/pq_m_1)", source: khronos}
  pq_encode:
    args: [L]
    result: pq_curve(L, pq_m_2)
  pq_decode:
    args: [V]
    result: pq_curve_inverse(V, pq_m_2)
  hlg_encode:
    args: [E]
    result: {expr: "spow(3*E, 0.5) if E <= 1/12 else hlg_a*log(12*E - hlg_b) + hlg_c", source: khronos}
  hlg_decode:
    args: [V]
    result: {expr: "spow(V, 2)/3 if V <= 0.5 else (exp((V - hlg_c)/hlg_a) + hlg_b)/12", source: khronos}
  bt1886_span:
    args: [L_W, L_B]
    result: "[L_B, L_W]**(1/2.4)"

operations:
  scene_to_bt709:
    title: The camera curve of BT.709
    input: unit_light
    output: unit_signal
    inverse: bt709_to_scene
    steps:
      V: {expr: 4.5*E if E < 0.018 else 1.099*E**0.45 - 0.099, source: khronos}
  bt709_to_scene:
    title: The camera curve of BT.709, inverted
    input: unit_signal
    output: unit_light
    inverse: scene_to_bt709
    steps:
      E: {expr: V/4.5 if V < 0.081 else ((V + 0.099)/1.099)**(1/0.45), source: khronos}
  bt1886_to_luminance:
    title: The display curve of BT.1886
    input: unit_signal
    output: display_luminance
    params: [display_L_W, display_L_B]
    inverse: luminance_to_bt1886
    steps:
      black, peak: bt1886_span(L_W, L_B)
      L: {expr: "max(black + V*(peak - black), 0)**2.4", source: khronos}
  luminance_to_bt1886:
    title: The display curve of BT.1886, inverted
    input: display_luminance
    output: unit_signal
    params: [display_L_W, display_L_B]
    inverse: bt1886_to_luminance
    steps:
      black, peak: bt1886_span(L_W, L_B)
      V: (L**(1/2.4) - black)/(peak - black)
  luminance_to_pq:
    title: PQ from luminance
    input: hdr_luminance
    output: unit_signal
    inverse: pq_to_luminance
    steps:
      V: pq_encode(L)
  pq_to_luminance:
    title: Luminance from PQ
    input: unit_signal
    output: hdr_luminance
    inverse: luminance_to_pq
    steps:
      L: pq_decode(V)
  scene_to_hlg:
    title: HLG from scene light
    input: unit_light
    output: unit_signal
    inverse: hlg_to_scene
    steps:
      V: hlg_encode(E)
  hlg_to_scene:
    title: Scene light from HLG
    input: unit_signal
    output: unit_light
    inverse: scene_to_hlg
    steps:
      E: hlg_decode(V)
  hlg_to_luminance:
    title: The luminance of an HLG grey, on a display whose black is 0
    input: unit_signal
    output: hdr_luminance
    params: [hlg_L_W]
    steps:
      gamma:
        expr: 1.2 + 0.42*common_log(L_W/1000) if 400 <= L_W <= 2000 else 1.2*1.111**(log(L_W/1000)/log(2))
        source: khronos; ebu-r167 BT.2100 Note 5f
      L: L_W*hlg_decode(V)**gamma

routes:
  rec2100_pq: {space: hdr_signals, via: linear_rec2020, there: pq_encode(hdr_white*input), back: pq_decode(input)/hdr_white}
  rec2100_hlg:
    space: hlg_signals
    via: linear_rec2020
    there: hlg_encode(input/hlg_headroom)
    back: hlg_decode(input)*hlg_headroom

variants:
  bt709-smooth-constants:
    title: The camera curve with the constants that make its pieces meet smoothly
    replace:
      scene_to_bt709.V: 4.5*E if E < 0.018053968510807 else 1.09929682680944*E**0.45 - 0.09929682680944
      bt709_to_scene.E: V/4.5 if V < 4.5*0.018053968510807 else ((V + 0.09929682680944)/1.09929682680944)**(1/0.45)
    source: khronos
  bt709-12-bit-constants:
    title: The camera curve with BT.2020's constants for 12 bits, 1.0993 and 0.0181
    replace:
      scene_to_bt709.V: 4.5*E if E < 0.0181 else 1.0993*E**0.45 - 0.0993
      bt709_to_scene.E: V/4.5 if V < 4.5*0.0181 else ((V + 0.0993)/1.0993)**(1/0.45)
    source: khronos
  bt709-turns-at-the-upper-piece:
    title: The inverse turns at 0.081248, where the upper piece begins
    replace: {bt709_to_scene.E: V/4.5 if V < 1.099*0.018**0.45 - 0.099 else normative}
    source: library colour-science
  pq-zero-is-zero:
    title: No light is signal 0, and not 7.3e-7
    replace: {pq_curve: 0 if L <= 0 else normative}
    source: library zimg
  hlg-gamma-by-one-formula:
    title: The system gamma is 1.2 + 0.42·log₁₀(L_W/1000) for any peak, and not only from 400 to 2,000 cd/m²
    replace: {hlg_to_luminance.gamma: 1.2 + 0.42*common_log(L_W/1000)}
    source: khronos; library colour-science
  hlg-gamma-to-3-digits:
    title: The system gamma is rounded to three digits, as BT.2100 allows
    replace: {hlg_to_luminance.gamma: floor(100*normative + 0.5)/100}
    source: ebu-r167 BT.2100 Note 5f
  hlg-scene-to-12:
    title: Scene light runs from 0 to 12, as it first did
    replace: {scene_to_hlg.V: hlg_encode(E/12), hlg_to_scene.E: 12*normative}
    source: khronos

mistakes:
  bt709-with-the-srgb-curve:
    title: The sRGB curve stands in for BT.709's
    replace: {scene_to_bt709.V: srgb_encode(E), bt709_to_scene.E: srgb_decode(V)}
    symptom: The shadows are off by up to a sixteenth of the range.
    fix: Use 4.5·E below 0.018, and 1.099·E^0.45 − 0.099 above.
  pq-peak-100:
    title: PQ's luminance is taken as a share of 100 cd/m², not of 10,000
    replace: {pq_curve.Y: (L/100)**pq_m_1, pq_curve_inverse: normative/100}
    symptom: Luminance is off by a factor of 100.
    fix: Signal 1 is 10,000 cd/m².
  pq-black-is-nan:
    title: A signal below that of black is raised to a fractional power
    replace: {pq_curve_inverse: "nan if root < pq_c[0] else normative"}
    symptom: Signal 0 gives NaN or an exception.
    fix: Take the larger of 0 and the root less c₁.
  hlg-black-to-a-negative-power:
    title: Black is raised to γ − 1, which is negative on a dim display
    replace: {hlg_to_luminance.L: nan if V == 0 and gamma < 1 else normative}
    symptom: NaN for black, on a display whose peak is below about 300 cd/m².
    fix: Return 0 for no light.
    source: library colour-science

properties:
  video-curves-rise:
    title: A smaller value never gives a larger one
    operations: [luminance_to_pq, pq_to_luminance, scene_to_hlg, hlg_to_scene, hlg_to_luminance, bt1886_to_luminance]
    holds: op(0.999*k*x) <= op(x)

examples:
  pq-reference-white:
    title: Reference white is 58% in PQ, and no light is 7.3e-7
    source: bt2408
    operation: luminance_to_pq
    rows:
      - {input: 203, printed: 0.58}
      - {input: 0, printed: 0.00000073}
  hlg-reference-white:
    title: Reference white is 75% in HLG, on a display of 1,000 cd/m²
    source: bt2408
    operation: hlg_to_luminance
    rows:
      - {input: 0.75, printed: 203}
  hlg-on-a-dim-display:
    title: The second formula for the system gamma
    published: false
    source: ebu-r167
    operation: hlg_to_luminance
    params: {L_W: 300}
    rows:
      - {input: 0.1, printed: 1.00293}
