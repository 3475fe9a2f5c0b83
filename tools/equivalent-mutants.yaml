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
    - "in delta_e_itp.ITP, `input[:3] - input[3:]` for *"
    - "in delta_e_din99*.delta, `*(input[:3]) - *` for *"
    - "in ucs_distance.delta, `first - second` for *"
    - "in ok_toe, `0.206 - x` for *"
- reason: An angle moves by whole turns, or half of one moves by 360°.
  mutants:
    - "in ciede2000.delta_h_prime, `gap ? 360` for `gap ? 360`"
    - "in hexcone_hue, `sector*` for `sector*`"
    - "in hexcone_hue, `chroma` for `sector`"
    - "in hexcone_hue, `1` for `0`"
- reason: The guard only marks a value as undefined, and there any answer is accepted.
  mutants:
    - "in * for `undefined if *"
    - "in oklab_to_okhsl.s, * for `*0.9999`"
    - "in gamut_map_srgb.R, G, B, `plain` for *"
    - "in gamut_map_srgb.R, G, B, `L >= 0.9999*1` for *"
    - "in well_inside, *"
    - "in mixed_round.h, `one[1]/other[1]` for *"
    - "in mixed_round.h, `o*` for `o*r`"
    - "in mixed_round.h, `other` for `one`"
    - "in xyz_to_nayatani.C, `B_w` for `L_P`"
    - "in xyz_to_hunt.ratio, `*` for `Q`"
- reason: Wherever the operation is defined, the two conditions hold together.
  mutants:
    - "in hue_angle, `b` for `theta`"
    - "in correlates_02.s, `J` for `A`"
    - "in cones_02.t, `J` for `C`"
    - "in srgb_to_hsv.s, `v` for `chroma`"
    - "in hct_to_xyz.X, Y, Z, `luminance` for `T`"
    - "in okhsl_to_oklab.C, `L` for `l`"
    - "in css_components, `written` for `units`"
    - "in held_at_the_ends, `nm ? ?.????*range[?]` for *"
    - "in hue_travelled.longer, `1` for `0`"
    - "in hue_travelled.longer, `0 < ?.????*gap` for *"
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
    - "in xyz_to_hunt.H, *"
    - "in xyz_to_?lab.s, `1` for `0`"
    - "in xyz_to_llab.s, `z` for `L_L`"
    - "in linear_quadrature, `*` for `abs(*`"
    - "in linear_quadrature, `1` for `0`"
- reason: A cone row or an illuminant is scaled as a whole, and the scale divides out.
  mutants:
    - "in M_H_short, `2` for `1`"
    - "in matrix.xyz-scaling, `2` for `1`"
    - "in illuminant.E, `101` for `100`"
    - "in fine_E, `101` for `100`"
    - "in planck_law, `561` for `560`"
    - "in planck_law, `1 - exp(*` for *"
- reason: Only the start of an iteration, or its way to the same root, is changed.
  mutants:
    - "in mccamy_*"
    - "in hct_to_xyz.J, *"
    - "in xy_to_cct.mired, `mired - *` for *"
    - "in towards_the_nearest, `point.uv - uv` for *"
- reason: The figure only holds a place, or stands beyond all that it is compared with.
  mutants:
    - "in *_syntax.none*, `1` for `0`"
    - "in hsl_syntax.none-elsewhere, `2` for `1`"
    - "in mix_hue.*er, `1` for `0`"
    - "in e308_range.*-780, `781` for `780`"
    - "in reflectance_20nm_to_xyz.P, `*` for `*0`"
    - "in okhsl_chromas.C_max, `1001` for `1000`"
    - "in parse_hsl.colour, `2` for `1`"
- reason: The guard gives the value that the other branch has there, or tends to.
  mutants:
    - "in h?luv_as_luv, `?/h?luv_per_chroma(*` for *"
    - "in ucs_from_correlates.a, b, `*` for `?`"
    - "in ucs_from_correlates.a, b, `M_prime*[cos(h), sin(h)]` for *"
- reason: To divide by 1 or −1 is to multiply by it.
  mutants:
    - "in hue_travelled.one_way, `*/method[2]` for *"
- reason: The last of 15 or 17 digits moves the result by less than its rounding.
  mutants:
    - "in acescct_to_aces_ap1, `0.155251141552512` for *"
    - "in jz_d_0, *"
