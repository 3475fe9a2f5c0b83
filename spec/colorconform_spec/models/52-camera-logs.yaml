format: 1
model: camera-logs
title: Camera logs and their gamuts
about: >
  Scene light is a reflectance, with middle grey at 0.18. The signal is a code's share of the largest code, so that
  1 is 1023 at ten bits. Each gamut has D65 for its white, and is a space on the routes, linear or with its log.
cases: 90

sources:
  camera-makers: {cite: "The white papers of ARRI, Sony, Panasonic and RED, as colour-science implements them."}

parameters:
  exposure_index:
    name: EI
    about: The exposure index, which sets cut, a, b, c, d, e and f
    numbered: true
    default: 800
    selects: true
    choices:
      160: [0.005561, 5.555556, 0.080216, 0.269036, 0.381991, 5.842037, 0.092778]
      200: [0.006208, 5.555556, 0.076621, 0.266007, 0.382478, 5.776265, 0.092782]
      250: [0.006871, 5.555556, 0.072941, 0.262978, 0.382966, 5.710494, 0.092786]
      320: [0.007622, 5.555556, 0.068768, 0.259627, 0.383508, 5.637732, 0.092791]
      400: [0.008318, 5.555556, 0.064901, 0.256598, 0.383999, 5.571960, 0.092795]
      500: [0.009031, 5.555556, 0.060939, 0.253569, 0.384493, 5.506188, 0.092800]
      640: [0.009840, 5.555556, 0.056443, 0.250219, 0.385040, 5.433426, 0.092805]
      800: [0.010591, 5.555556, 0.052272, 0.247190, 0.385537, 5.367655, 0.092809]
      1000: [0.011361, 5.555556, 0.047996, 0.244161, 0.386036, 5.301883, 0.092814]
      1280: [0.012235, 5.555556, 0.043137, 0.240810, 0.386590, 5.229121, 0.092819]
      1600: [0.013047, 5.555556, 0.038625, 0.237781, 0.387093, 5.163350, 0.092824]

spaces:
  scene_reflectance:
    title: Scene light, from just under black to seven stops over middle grey
    channels: {E: -0.01 24}
    from: {space: unit_signal, expr: 0.18*exp2(16*input - 9)}
    core: -0.01 <= E <= 24
    to_lab: "[116*f(E) - 16, 0, 0]"
    landmarks: {black: [0], under-black: [-0.005], negative: [-0.015, -0.05], middle-grey: [0.18], white-card: [0.9, 1]}
  log_signal:
    title: A logarithmic signal
    channels: {V: 0 1}
    core: 0 <= V <= 1
    to_lab: srgb_to_lab([V, V, V])
    landmarks: {grey: [0.1, 0.4, 0.6], negative: [-0.05]}
  arri_wide_gamut_3:
    title: ARRI Wide Gamut 3, linear
    like: srgb
    from: {space: daylight_xyz, expr: awg3_inverse @ input}
    core: is_real(awg3_matrix @ input, D65)
    to_lab: xyz_to_lab(awg3_matrix @ input)
  arri_wide_gamut_4:
    title: ARRI Wide Gamut 4, linear
    like: srgb
    from: {space: daylight_xyz, expr: awg4_inverse @ input}
    core: is_real(awg4_matrix @ input, D65)
    to_lab: xyz_to_lab(awg4_matrix @ input)
  s_gamut3:
    title: S-Gamut3, linear
    like: srgb
    from: {space: daylight_xyz, expr: s_gamut3_inverse @ input}
    core: is_real(s_gamut3_matrix @ input, D65)
    to_lab: xyz_to_lab(s_gamut3_matrix @ input)
  s_gamut3_cine:
    title: S-Gamut3.Cine, linear
    like: srgb
    from: {space: daylight_xyz, expr: s_gamut3_cine_inverse @ input}
    core: is_real(s_gamut3_cine_matrix @ input, D65)
    to_lab: xyz_to_lab(s_gamut3_cine_matrix @ input)
  v_gamut:
    title: V-Gamut, linear
    like: srgb
    from: {space: daylight_xyz, expr: v_gamut_inverse @ input}
    core: is_real(v_gamut_matrix @ input, D65)
    to_lab: xyz_to_lab(v_gamut_matrix @ input)
  red_wide_gamut:
    title: REDWideGamutRGB, linear
    like: srgb
    from: {space: daylight_xyz, expr: red_wide_inverse @ input}
    core: is_real(red_wide_matrix @ input, D65)
    to_lab: xyz_to_lab(red_wide_matrix @ input)
  arri_logc3:
    title: ARRI Wide Gamut 3 in LogC3
    like: srgb
    params: [exposure_index]
    from: {space: arri_wide_gamut_3, expr: "logc3_encode(input, EI)"}
    core: is_real(awg3_matrix @ logc3_decode(input, EI), D65)
    to_lab: xyz_to_lab(awg3_matrix @ logc3_decode(input, EI))
  arri_logc4:
    title: ARRI Wide Gamut 4 in LogC4
    like: srgb
    from: {space: arri_wide_gamut_4, expr: "logc4_encode(input)"}
    core: is_real(awg4_matrix @ logc4_decode(input), D65)
    to_lab: xyz_to_lab(awg4_matrix @ logc4_decode(input))
  sony_slog3:
    title: S-Gamut3 in S-Log3
    like: srgb
    from: {space: s_gamut3, expr: "slog3_encode(input)"}
    core: is_real(s_gamut3_matrix @ slog3_decode(input), D65)
    to_lab: xyz_to_lab(s_gamut3_matrix @ slog3_decode(input))
  sony_slog3_cine:
    title: S-Gamut3.Cine in S-Log3
    like: srgb
    from: {space: s_gamut3_cine, expr: "slog3_encode(input)"}
    core: is_real(s_gamut3_cine_matrix @ slog3_decode(input), D65)
    to_lab: xyz_to_lab(s_gamut3_cine_matrix @ slog3_decode(input))
  panasonic_vlog:
    title: V-Gamut in V-Log
    like: srgb
    from: {space: v_gamut, expr: "vlog_encode(input)"}
    core: is_real(v_gamut_matrix @ vlog_decode(input), D65)
    to_lab: xyz_to_lab(v_gamut_matrix @ vlog_decode(input))
  red_log3g10:
    title: REDWideGamutRGB in Log3G10
    like: srgb
    from: {space: red_wide_gamut, expr: "log3g10_encode(input)"}
    core: is_real(red_wide_matrix @ log3g10_decode(input), D65)
    to_lab: xyz_to_lab(red_wide_matrix @ log3g10_decode(input))

constants:
  logc4_a: {expr: (2**18 - 16)/117.45, source: camera-makers}
  logc4_c: 95/1023
  logc4_b: 1 - logc4_c
  logc4_s: 7*log(2)*exp2(7 - 14*logc4_c/logc4_b)/(logc4_a*logc4_b)
  logc4_t: (exp2(6 - 14*logc4_c/logc4_b) - 64)/logc4_a
  slog3_knee: {expr: 171.2102946929, source: camera-makers}
  vlog_constants: {expr: [0.00873, 0.241514, 0.598206], source: camera-makers}
  log3g10_constants: {expr: [0.224282, 155.975327, 0.01, 15.1927], source: camera-makers}
  awg3_matrix: {expr: "primaries_matrix([0.684, 0.221, 0.0861], [0.313, 0.848, -0.102], daylight)", source: camera-makers}
  awg3_inverse: inv(awg3_matrix)
  awg4_matrix: {expr: "primaries_matrix([0.7347, 0.1424, 0.0991], [0.2653, 0.8576, -0.0308], daylight)", source: camera-makers}
  awg4_inverse: inv(awg4_matrix)
  s_gamut3_matrix: {expr: "primaries_matrix([0.73, 0.14, 0.1], [0.28, 0.855, -0.05], daylight)", source: camera-makers}
  s_gamut3_inverse: inv(s_gamut3_matrix)
  s_gamut3_cine_matrix: {expr: "primaries_matrix([0.766, 0.225, 0.089], [0.275, 0.8, -0.087], daylight)", source: camera-makers}
  s_gamut3_cine_inverse: inv(s_gamut3_cine_matrix)
  v_gamut_matrix: {expr: "primaries_matrix([0.73, 0.165, 0.1], [0.28, 0.84, -0.03], daylight)", source: camera-makers}
  v_gamut_inverse: inv(v_gamut_matrix)
  red_wide_matrix: {expr: "primaries_matrix([0.780308, 0.121595, 0.095612], [0.304253, 1.493994, -0.084589], daylight)", source: camera-makers}
  red_wide_inverse: inv(red_wide_matrix)

defined:
  camera-curves:
    of: [logc4_a, logc4_b, logc4_c, logc4_s, logc4_t, slog3_knee, vlog_constants, log3g10_constants]
    reason: The maker's figures are the curve.

measured:
  camera-gamuts:
    of: [awg3_matrix, awg3_inverse, awg4_matrix, awg4_inverse, s_gamut3_matrix, s_gamut3_inverse, s_gamut3_cine_matrix, s_gamut3_cine_inverse, v_gamut_matrix, v_gamut_inverse, red_wide_matrix, red_wide_inverse]
    radius: 0.0001
    reason: Derived from chromaticities, and typed to four decimals or more.

functions:
  as_reflectance: {args: [light], result: light}
  from_reflectance: {args: [E], result: E}
  as_log_signal: {args: [V], result: V}
  from_log_signal: {args: [signal], result: signal}
  logc3_encode:
    args: [E, constants]
    steps:
      cut, a, b, c, d, slope, lift: constants
    result: {expr: c*log10(a*E + b) + d if E > cut else slope*E + lift, source: camera-makers}
  logc3_decode:
    args: [V, constants]
    steps:
      cut, a, b, c, d, slope, lift: constants
    result: {expr: (10**((V - d)/c) - b)/a if V > slope*cut + lift else (V - lift)/slope, source: camera-makers}
  logc4_encode:
    args: [E]
    result: {expr: (log2(logc4_a*E + 64) - 6)/14*logc4_b + logc4_c if E >= logc4_t else (E - logc4_t)/logc4_s, source: camera-makers}
  logc4_decode:
    args: [V]
    result: {expr: (exp2(14*(V - logc4_c)/logc4_b + 6) - 64)/logc4_a if V >= 0 else V*logc4_s + logc4_t, source: camera-makers}
  slog3_encode:
    args: [E]
    steps:
      code: 420 + 261.5*log10((E + 0.01)/0.19) if E >= 0.01125 else 95 + E*(slog3_knee - 95)/0.01125
    result: {expr: code/1023, source: camera-makers}
  slog3_decode:
    args: [V]
    steps:
      code: 1023*V
    result: {expr: 0.19*10**((code - 420)/261.5) - 0.01 if code >= slog3_knee else 0.01125*(code - 95)/(slog3_knee - 95), source: camera-makers}
  vlog_encode:
    args: [E]
    steps:
      b, c, d: vlog_constants
    result: {expr: 5.6*E + 0.125 if E < 0.01 else c*log10(E + b) + d, source: camera-makers}
  vlog_decode:
    args: [V]
    steps:
      b, c, d: vlog_constants
    result: {expr: (V - 0.125)/5.6 if V < 0.181 else 10**((V - d)/c) - b, source: camera-makers}
  log3g10_encode:
    args: [E]
    steps:
      a, b, c, g: log3g10_constants
    result: {expr: g*(E + c) if E + c < 0 else a*log10(b*(E + c) + 1), source: camera-makers}
  log3g10_decode:
    args: [V]
    steps:
      a, b, c, g: log3g10_constants
    result: {expr: V/g - c if V < 0 else (10**(V/a) - 1)/b - c, source: camera-makers}

operations:
  scene_to_logc3:
    title: LogC3 from scene light
    input: scene_reflectance
    output: log_signal
    params: [exposure_index]
    inverse: logc3_to_scene
    result: as_log_signal(logc3_encode(as_reflectance(input), EI))
  logc3_to_scene:
    title: Scene light from LogC3
    input: log_signal
    output: scene_reflectance
    params: [exposure_index]
    inverse: scene_to_logc3
    result: from_reflectance(logc3_decode(from_log_signal(input), EI))
  scene_to_logc4:
    title: LogC4 from scene light
    input: scene_reflectance
    output: log_signal
    inverse: logc4_to_scene
    result: as_log_signal(logc4_encode(as_reflectance(input)))
  logc4_to_scene:
    title: Scene light from LogC4
    input: log_signal
    output: scene_reflectance
    inverse: scene_to_logc4
    result: from_reflectance(logc4_decode(from_log_signal(input)))
  scene_to_slog3:
    title: S-Log3 from scene light
    input: scene_reflectance
    output: log_signal
    inverse: slog3_to_scene
    result: as_log_signal(slog3_encode(as_reflectance(input)))
  slog3_to_scene:
    title: Scene light from S-Log3
    input: log_signal
    output: scene_reflectance
    inverse: scene_to_slog3
    result: from_reflectance(slog3_decode(from_log_signal(input)))
  scene_to_vlog:
    title: V-Log from scene light
    input: scene_reflectance
    output: log_signal
    inverse: vlog_to_scene
    result: as_log_signal(vlog_encode(as_reflectance(input)))
  vlog_to_scene:
    title: Scene light from V-Log
    input: log_signal
    output: scene_reflectance
    inverse: scene_to_vlog
    result: from_reflectance(vlog_decode(from_log_signal(input)))
  scene_to_log3g10:
    title: Log3G10 from scene light
    input: scene_reflectance
    output: log_signal
    inverse: log3g10_to_scene
    result: as_log_signal(log3g10_encode(as_reflectance(input)))
  log3g10_to_scene:
    title: Scene light from Log3G10
    input: log_signal
    output: scene_reflectance
    inverse: scene_to_log3g10
    result: from_reflectance(log3g10_decode(from_log_signal(input)))

routes:
  arri_wide_gamut_3: {via: xyz, there: awg3_inverse @ input, back: awg3_matrix @ input}
  arri_wide_gamut_4: {via: xyz, there: awg4_inverse @ input, back: awg4_matrix @ input}
  s_gamut3: {via: xyz, there: s_gamut3_inverse @ input, back: s_gamut3_matrix @ input}
  s_gamut3_cine: {via: xyz, there: s_gamut3_cine_inverse @ input, back: s_gamut3_cine_matrix @ input}
  v_gamut: {via: xyz, there: v_gamut_inverse @ input, back: v_gamut_matrix @ input}
  red_wide_gamut: {via: xyz, there: red_wide_inverse @ input, back: red_wide_matrix @ input}
  arri_logc3: {via: arri_wide_gamut_3, there: "logc3_encode(input, EI)", back: "logc3_decode(input, EI)", params: [exposure_index]}
  arri_logc4: {via: arri_wide_gamut_4, there: "logc4_encode(input)", back: "logc4_decode(input)"}
  sony_slog3: {via: s_gamut3, there: "slog3_encode(input)", back: "slog3_decode(input)"}
  sony_slog3_cine: {via: s_gamut3_cine, there: "slog3_encode(input)", back: "slog3_decode(input)"}
  panasonic_vlog: {via: v_gamut, there: "vlog_encode(input)", back: "vlog_decode(input)"}
  red_log3g10: {via: red_wide_gamut, there: "log3g10_encode(input)", back: "log3g10_decode(input)"}

variants:
  log-signal-in-video-levels:
    title: The signal is a share of the video levels, so that 0 is code 64 and 1 is code 940
    replace: {as_log_signal: (1023*V - 64)/876, from_log_signal: (876*signal + 64)/1023}
    source: library colour-science
  log-light-in-ire:
    title: Scene light is in IRE, where a white card of 90% is 1
    replace: {as_reflectance: 0.9*light, from_reflectance: E/0.9}
    source: library colour-science
  log3g10-first-version:
    title: Log3G10 as RED first had it, with no offset
    replace: {log3g10_constants: "[0.222497, 169.379333, 0, normative[3]]"}
    source: library colour-science

mistakes:
  log-is-natural:
    title: The natural logarithm stands for the common one
    replace: {log10: log(x)}
    symptom: The toe is right, and the rest far too steep.
    fix: Use log10, or divide by the logarithm of 10.

properties:
  logs-rise:
    title: More light never gives a smaller signal
    operations: [scene_to_logc3, scene_to_logc4, scene_to_slog3, scene_to_vlog, scene_to_log3g10]
    holds: op(0.99*k*abs(x)) <= op(abs(x))

examples:
  logc3-black-grey-and-white:
    title: Black, middle grey and a white card
    source: library colour-science
    published: false
    operation: scene_to_logc3
    rows:
      - {input: 0, printed: 0.0928090}
      - {input: 0.18, printed: 0.3910068}
      - {input: 0.9, printed: 0.5594319}
  logc4-black-grey-and-white:
    title: Black, middle grey and a white card
    source: library colour-science
    published: false
    operation: scene_to_logc4
    rows:
      - {input: 0, printed: 0.0928641}
      - {input: 0.18, printed: 0.2783958}
      - {input: 0.9, printed: 0.4179594}
  slog3-black-grey-and-white:
    title: Black, middle grey and a white card
    source: library colour-science
    published: false
    operation: scene_to_slog3
    rows:
      - {input: 0, printed: 0.0928641}
      - {input: 0.18, printed: 0.4105572}
      - {input: 0.9, printed: 0.5844528}
  vlog-black-grey-and-white:
    title: Black, middle grey and a white card
    source: library colour-science
    published: false
    operation: scene_to_vlog
    rows:
      - {input: 0, printed: 0.1250000}
      - {input: 0.18, printed: 0.4233114}
      - {input: 0.9, printed: 0.5881674}
  log3g10-black-grey-and-white:
    title: Black, middle grey and a white card
    source: library colour-science
    published: false
    operation: scene_to_log3g10
    rows:
      - {input: 0, printed: 0.0915515}
      - {input: 0.18, printed: 0.3333329}
      - {input: 0.9, printed: 0.4833605}
