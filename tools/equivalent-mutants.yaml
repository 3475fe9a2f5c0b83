# Mutants that no input can tell from the normative form. A * stands for any text.
- reason: The sign is lost at once, in a square, an absolute value or a cosine.
  mutants:
    - "in lab_difference.*, `standard - sample` for *"
    - "in lab_difference.delta_C, `C_2 - C_1` for *"
    - "in ciede2000.T, `* - *h_bar_prime` for *"
    - "in ciede2000.delta_theta, `275 - h_bar_prime` for *"
    - "in ciede2000.S_L, `50 - L_bar` for *"
    - "in ciede2000.lightness, `L_1 - L_2` for *"
    - "in delta_*.delta, `?1 - ?2` for `?2 - ?1`"
    - "in delta_e_cmc.S_H, `F - (F*T + 1)` for *"
    - "in *hsl*, `1 - 2*l` for `2*l - 1`"
    - "in luminance_adaptation, `k**4 - 1` for *"
- reason: An angle moves by whole turns, or half of one moves by 360°.
  mutants:
    - "in ciede2000.delta_h_prime, `gap ? 360` for `gap ? 360`"
    - "in hexcone_hue, `sector*` for `sector*`"
    - "in hexcone_hue, `chroma` for `sector`"
    - "in hexcone_hue, `1` for `0`"
- reason: The guard only marks a value as undefined, and there any answer is accepted.
  mutants:
    - "in * for `undefined if *"
- reason: Wherever the operation is defined, the two conditions hold together.
  mutants:
    - "in hue_angle, `b` for `theta`"
    - "in correlates_02.s, `J` for `A`"
    - "in cones_02.t, `J` for `C`"
    - "in srgb_to_hsv.s, `v` for `chroma`"
- reason: >
    The guard now fires only where a transcendental quantity has one exact value, such as a = b in
    an appearance model. Black aside, no binary64 input is known to do that.
  mutants:
    - "in bradford_unadapt, `adapted` for `abs(adapted)`"
    - "in correlates_02.H, `*` for `?`"
    - "in correlates_02.H, `*` for `abs(*`"
    - "in correlates_02.s, `1` for `0`"
    - "in xyz_to_ciecam97s.H, `*` for `?`"
    - "in xyz_to_ciecam97s.H, `*` for `abs(*`"
    - "in xyz_to_zlab.s, `?` for `?`"
    - "in xyz_to_zlab.H, `*` for `A`"
    - "in xyz_to_zlab.H, `*` for `B`"
    - "in xyz_to_zlab.H, `1` for `0`"
    - "in xyz_to_zlab.H, `*` for `abs(*`"
- reason: A cone row or an illuminant is scaled as a whole, and the scale divides out.
  mutants:
    - "in M_H_short, `2` for `1`"
    - "in matrix.xyz-scaling, `2` for `1`"
    - "in illuminant.E, `101` for `100`"
