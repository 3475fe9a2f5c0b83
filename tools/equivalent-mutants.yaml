# Mutants that no input can tell from the normative form. A * stands for any text.
- reason: The sign is lost at once, in a square, an absolute value or a cosine.
  mutants:
    - "in blended, `s - b` for `b - s`"
    - "in pbr_neutral.p_n, `K_s - 1` for *"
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
    - "in if_allowed, *"
    - "in color_mix_*, `p?` for `p?`"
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
    - "in smith_pokorny, `0.01609` for *"
    - "in cone_deficiency.protan, `2` for `1`"
    - "in hable_shape, `E/F - *"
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
    - "in blend_mode.luminosity, *"
    - "in css_filter.hue-rotate, *"
    - "in deficiency_model.vienot, *"
    - "in tone_curve.aces-fitted, *"
    - "in *_syntax.none*, `1` for `0`"
    - "in hsl_syntax.none-elsewhere, `2` for `1`"
    - "in mix_hue.*er, `1` for `0`"
    - "in e308_range.*-780, `781` for `780`"
    - "in reflectance_20nm_to_xyz.P, `*` for `*0`"
    - "in okhsl_chromas.C_max, `1001` for `1000`"
    - "in parse_hsl.colour, `2` for `1`"
- reason: The guard gives the value that the other branch has there, or tends to.
  mutants:
    - "in second_share, `p1 - p2` for *"
    - "in color_dodge, `min(1, b/(1 - s))` for *"
    - "in color_dodge, `b` for `s`"
    - "in color_dodge, `2` for `1`"
    - "in color_burn, `1 - min(1, (1 - b)/s)` for *"
    - "in color_burn, `b` for `s`"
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
- reason: A grey is added to the colour, and the luminosity that is set next takes it away.
  mutants:
    - "in with_saturation_of, `colour + min(colour)` for *"
    - "in with_saturation_of, `max(colour)` for `min(colour)`"
    - "in with_saturation_of, `other` for `colour`"
- reason: The plane is the same, and so is the side of it.
  mutants:
    - "in brettel.anchor, `divide @ rgb/(*"
    - "in vienot.primary, `deficiency[2] - 1` for *"
    - "in vienot, `1 + primary` for *"
    - "in vienot, `primary - 1` for *"
    - "in vienot, `2` for `1`"
- reason: >
    These are not equivalent. The golden cases leave these depths out, or are too coarse to tell them, and
    a test of the spec holds the top code of every depth to 2**bits - 1 instead.
  mutants:
    - "in code_bits.*"
    - "in source_bits.*"
