format: 1
model: analogue-video
title: Pure gamma, YUV, YIQ and YCoCg
about: >
  A plain power curve, and three ways to write encoded R′G′B′ as luma and two colour differences. Grey has no
  colour difference: an offset that makes them fit a byte is for the adapter to take off.
cases: 120

sources:
  smpte-170m: {cite: "SMPTE 170M and ITU-R BT.470, as scikit-image and OpenCV implement them."}
  ycocg: {cite: "Malvar and Sullivan (2003), on YCoCg-R, as colour-science implements it."}

parameters:
  power_gamma: {name: gamma, about: The exponent that decodes, default: 2.2, values: [1.8, 2.4, 2.6, 2.8]}

spaces:
  yuv:
    title: YUV
    channels: {Y: 0 1, U: -0.436 0.436, V: -0.615 0.615}
    from: {space: srgb, expr: srgb_to_yuv(input)}
    core: in_unit_cube(yuv_to_srgb(input))
    in_srgb: in_unit_cube(yuv_to_srgb(input))
    to_lab: srgb_to_lab(yuv_to_srgb(input))
  yiq:
    title: YIQ
    channels: {Y: 0 1, I: -0.596 0.596, Q: -0.523 0.523}
    from: {space: srgb, expr: srgb_to_yiq(input)}
    core: in_unit_cube(yiq_to_srgb(input))
    in_srgb: in_unit_cube(yiq_to_srgb(input))
    to_lab: srgb_to_lab(yiq_to_srgb(input))
  ycocg:
    title: YCoCg
    channels: {Y: 0 1, Co: -0.5 0.5, Cg: -0.5 0.5}
    from: {space: srgb, expr: srgb_to_ycocg(input)}
    core: in_unit_cube(ycocg_to_srgb(input))
    in_srgb: in_unit_cube(ycocg_to_srgb(input))
    to_lab: srgb_to_lab(ycocg_to_srgb(input))

constants:
  yuv_matrix: {expr: "colour_differences([0.299, 0.587, 0.114], [[0.492111, 0], [0, 0.877283]])", source: smpte-170m}
  yiq_matrix: {expr: "[[1, 0, 0], [0, -sin(33), cos(33)], [0, cos(33), sin(33)]] @ yuv_matrix", source: smpte-170m}
  ycocg_matrix: {expr: "[[1, 2, 1], [2, 0, -2], [-1, 2, -1]]/4", source: ycocg}
  yuv_inverse: inv(yuv_matrix)
  yiq_inverse: inv(yiq_matrix)
  ycocg_inverse: inv(ycocg_matrix)

defined:
  ycocg:
    of: [ycocg_matrix, ycocg_inverse]
    reason: Halves and quarters, which any code holds exactly.

measured:
  analogue-matrices:
    of: [yuv_matrix, yiq_matrix]
    radius: 0.001
    reason: Most code types the matrix, to three decimals or more.
  analogue-inverses:
    of: [yuv_inverse, yiq_inverse]
    radius: 0.005
    reason: Each is the inverse of a matrix that was typed to three decimals.

functions:
  colour_differences:
    args: [Y, shares]
    result: "[Y, *(shares @ [[0, 0, 1] - Y, [1, 0, 0] - Y])]"

operations:
  linear_to_gamma:
    title: A signal from light, by a power
    input: unit_light
    output: unit_signal
    params: [power_gamma]
    inverse: gamma_to_linear
    result: {expr: "spow(input, 1/gamma)", source: khronos}
  gamma_to_linear:
    title: Light from a signal, by a power
    input: unit_signal
    output: unit_light
    params: [power_gamma]
    inverse: linear_to_gamma
    result: {expr: "spow(input, gamma)", source: khronos}
  srgb_to_yuv: {title: YUV from R′G′B′, input: srgb, output: yuv, inverse: yuv_to_srgb, result: yuv_matrix @ input}
  yuv_to_srgb: {title: R′G′B′ from YUV, input: yuv, output: srgb, inverse: srgb_to_yuv, result: yuv_inverse @ input}
  srgb_to_yiq: {title: YIQ from R′G′B′, input: srgb, output: yiq, inverse: yiq_to_srgb, result: yiq_matrix @ input}
  yiq_to_srgb: {title: R′G′B′ from YIQ, input: yiq, output: srgb, inverse: srgb_to_yiq, result: yiq_inverse @ input}
  srgb_to_ycocg: {title: YCoCg from R′G′B′, input: srgb, output: ycocg, inverse: ycocg_to_srgb, result: ycocg_matrix @ input}
  ycocg_to_srgb: {title: R′G′B′ from YCoCg, input: ycocg, output: srgb, inverse: srgb_to_ycocg, result: ycocg_inverse @ input}

routes:
  yuv: {via: srgb}
  yiq: {via: srgb}
  ycocg: {via: srgb}

variants:
  yiq-of-the-fcc:
    title: The FCC's YIQ, with weights of two decimals
    replace: {yiq_matrix: "colour_differences([0.30, 0.59, 0.11], [[-0.27, 0.74], [0.41, 0.48]])"}
    source: library colorsys
  yiq-yuv-clipped:
    title: R′G′B′ is clipped to 0–1
    replace: {yiq_to_srgb: "clamp(normative, 0, 1)", yuv_to_srgb: "clamp(normative, 0, 1)"}
    source: library colorsys, color-space
  yuv-of-bt709:
    title: YUV on the luma of BT.709
    replace: {yuv_matrix: "colour_differences([0.2126, 0.7152, 0.0722], [[0.436/0.9278, 0], [0, 0.615/0.7874]])"}
    source: library LYGIA
  yuv-scaled-to-a-half:
    title: U and V each span ±0.5, as Pb and Pr do
    replace: {yuv_matrix: "ycbcr_matrix([0.299, 0.114])"}
    source: khronos

mistakes:
  gamma-inverted:
    title: The exponent is used the wrong way round
    replace: {linear_to_gamma: "spow(input, gamma)", gamma_to_linear: "spow(input, 1/gamma)"}
    symptom: Encoding darkens, and decoding lightens.
    fix: Decode by gamma, and encode by its reciprocal.

properties:
  greys-have-no-colour-difference:
    title: A grey is all luma
    operations: [srgb_to_yuv, srgb_to_yiq, srgb_to_ycocg]
    holds: op([k, k, k]) == [k, 0, 0]

examples:
  ycocg-of-a-pink:
    title: From colour-science's manual
    source: ycocg
    operation: srgb_to_ycocg
    rows:
      - {input: 0.75 0.5 0.5, printed: 0.5625 0.125 -0.0625}
