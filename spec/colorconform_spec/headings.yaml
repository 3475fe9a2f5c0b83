# What people write at the head of a table's columns. All is compared in lower case, without ornaments.
#
# A space answers to its own name and to its channels' names, and also to:
#   names     other words for it. Spaces that share one are tried in this order.
#   bare      true if its channels alone, such as L a b, may stand for it.
#   channels  other words for a channel.
#   units     the factors on its channels that are in use, the likeliest first.
#   relative  true if it may be under any white.
# A table's spaces are taken to follow from those that stand earlier here.
spaces:
  srgb:
    names: [rgb, hex, colour, color, html, web]
    bare: true
    channels: {R: [red], G: [green], B: [blue]}
    units: &rgb [[1, 1, 1], [255, 255, 255], [100, 100, 100], [1023, 1023, 1023], [65535, 65535, 65535]]
  linear: {names: [lin, lrgb, linrgb, linearrgb, linearsrgb, srgblinear, rgblinear, rgblin], units: *rgb}
  display_p3: {names: [p3], units: *rgb}
  adobe_rgb: {names: [adobe, a98, a98rgb], units: *rgb}
  rec2020: {names: [bt2020], units: *rgb}
  prophoto: {names: [prophotorgb, romm], units: *rgb}
  aces_ap1: {names: [acescg, ap1]}
  aces_ap0: {names: [aces, ap0]}
  xyz:
    names: [xyz31, tristimulus]
    bare: true
    units: &xyz [[1, 1, 1], [100, 100, 100]]
    relative: true
  xyz_d50: {names: [xyz, xyz50], bare: true, units: *xyz}
  xyy:
    names: [yxy]
    bare: true
    channels: {Y: [luma, luminance, capy, bigy]}
    units: [[1, 1, 1], [1, 1, 100]]
    relative: true
  lab:
    names: [ab, lab65]
    bare: true
    channels: {L: [lightness, lstar], a: [astar], b: [bstar]}
    units: &lab [[1, 1, 1], [0.01, 0.0078125, 0.0078125]]
    relative: true
  lab_d50: {names: [lab, ab, lab50], bare: true, units: *lab}
  luv: {names: [uv], bare: true, channels: {L: [lightness, lstar], u: [ustar], v: [vstar]}, relative: true}
  oklab: {names: [ok], bare: true, channels: {L: [lightness]}, units: [[1, 1, 1], [100, 1, 1], [100, 100, 100]]}
  lch:
    names: [lchab, ab, lab, hcl]
    bare: true
    channels: &polar {L: [lightness, lstar], C: [chroma, cstar], h: [hue]}
    units: &lch [[1, 1, 1], [0.01, 0.0078125, 1], [1, 1, 0.017453292519943295]]
    relative: true
  lchuv: {names: [lch, uv, luv, hcl], bare: true, channels: *polar, units: *lch, relative: true}
  lch_d50: {names: [lch, ab, lab], bare: true, channels: *polar, units: *lch}
  oklch: {names: [ok, oklab], bare: true, channels: *polar, units: [[1, 1, 1], [100, 1, 1]]}
  hsl:
    names: [hls]
    bare: true
    channels: {h: [hue], s: [sat, saturation], l: [light, lightness]}
    units: &hexcone [[1, 1, 1], [1, 100, 100], [0.002777777777777778, 1, 1], [0.5, 255, 255], [0.7083333333333334, 255, 255]]
  hsv: {names: [hsb], bare: true, channels: {h: [hue], s: [sat, saturation], v: [b, val, value, brightness]}, units: *hexcone}
  hwb: {bare: true, channels: {h: [hue], w: [whiteness], b: [blackness]}, units: *hexcone}
  cmyk:
    bare: true
    channels: {C: [cyan], M: [magenta], Y: [yellow], K: [black, key]}
    units: [[1, 1, 1, 1], [100, 100, 100, 100], [255, 255, 255, 255]]
  okhsl: {units: *hexcone}
  okhsv: {units: *hexcone}
  hct: {bare: true, channels: {H: [hue], C: [chroma], T: [tone]}}
  ipt: {bare: true}
  ictcp: {names: [itp], bare: true}
  jzazbz: {bare: true}
  ycbcr: {names: [ycc], bare: true}

# What follows ΔE, dE or delta E, and names that stand alone. A plain ΔE is tried as each of `plain`.
differences:
  delta_e_2000: [de00, de2000, de2k, ciede2000, ciede00, cie2000, decie2000, e00]
  delta_e_76: [de76, de1976, deab, cie76, cie1976, decie76, decie1976, deab76]
  delta_e_94: [de94, de1994, cie94, cie1994, decie94, decie1994]
  delta_e_cmc: [decmc, cmc]
  delta_e_uv: [deuv]
  delta_e_ok: [deok, deoklab]
  delta_e_itp: [deitp]
  delta_e_din99: [de99, dedin99]
  delta_e_din99o: [de99o, dedin99o]
  contrast_ratio: [contrast, contrastratio, wcag, wcagcontrast]
plain: [delta_e_2000, delta_e_76, delta_e_94, delta_e_cmc, delta_e_uv, delta_e_ok]
# Settings other than the defaults that a table may use without saying so: those of textiles, and CMC 1:1.
customs:
  delta_e_2000: [{k_L: 2}]
  delta_e_94: [{k_L: 2, K_1: 0.048, K_2: 0.014}]
  delta_e_cmc: [{l: 1}]

# Words that tell two colours of one row apart.
first: ["1", first, ref, reference, std, standard, target, aim, foreground, fg]
second: ["2", second, sample, smp, batch, test, trial, measured, meas, background, bg]
# Words that say nothing of the space. The last ones tell two writings of one colour apart.
neutral: [cie, in, out, input, output, expected, actual, result, computed, calculated, calc, my, channel, coord, prime]
writings: [scaled, unscaled, normalized, normalised, norm, float, int, raw, rounded, signed]
# Words for the standard deviation of a channel, in a table of averages.
spreads: [stdev, stddev, sd, sigma]
# Words for the top of a channel's scale.
tops: {"255": 255, u8: 255, uint8: 255, 8bit: 255, byte: 255, "8": 255, "100": 100, u16: 65535, 16bit: 65535}

# X and Z at Y = 100, by illuminant and observer, as colormath2 and colour-science tabulate them from ASTM E308
# and CIE 15. The further forms of D50 and D65 are those of the spec's variants.
whites:
  D65/2: [[95.04559270516716, 108.90577507598784], [95.047, 108.883], [95.04, 108.88], [95.05, 108.88], [95.05, 108.9], [95.0456, 108.8754]]
  D50/2: [[96.422, 82.521], [96.42, 82.49], [96.42956764295677, 82.51046025104602], [96.42, 82.51], [96.42119944211994, 82.51882845188288]]
  D65/10: [[94.81, 107.3], [94.81, 107.32]]
  D50/10: [[96.72, 81.43]]
  C/2: [[98.074, 118.232], [98.07, 118.22]]
  C/10: [[97.29, 116.14]]
  A/2: [[109.85, 35.585], [109.85, 35.58]]
  A/10: [[111.14, 35.2]]
  D55/2: [[95.682, 92.149]]
  D55/10: [[95.8, 90.93]]
  D75/2: [[94.972, 122.638]]
  D75/10: [[94.416, 120.64]]
  F2/2: [[99.186, 67.393]]
  F7/2: [[95.041, 108.747]]
  F11/2: [[100.962, 64.35]]
  E/2: [[100, 100]]
