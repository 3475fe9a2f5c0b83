format: 1
model: y-cb-cr
title: Y′CbCr and luma
about: >
  Encoded R′G′B′ from 0 to 1, whatever its primaries, as luma and two colour differences. The codes are not
  rounded or clipped. At full range they are scaled by 2ⁿ − 1, and grey has chroma 2ⁿ⁻¹.
cases: 260

sources:
  khronos: {cite: "The Khronos Data Format Specification 1.4, which restates ITU-R BT.601, 709, 2020 and 2100, as colour-science implements it."}
  avisynth: {cite: "The AviSynth wiki's ColorBars theory, revision 2963.", url: "http://avisynth.nl/index.php?title=ColorBars_theory&oldid=2963"}
  rp219: {cite: "SMPTE RP 219, as quoted in github.com/ifb/vapoursynth-colorbars."}

parameters:
  luma_matrix:
    name: matrix
    about: The standard, which sets K_R and K_B
    default: bt709
    choices: {bt601: [0.299, 0.114], bt709: [0.2126, 0.0722], bt2020: [0.2627, 0.0593]}
  video_range:
    name: range
    about: Whether the codes span all their bits, or 16 to 235 and 240 of 255
    default: limited
    choices: {full: 0, limited: 1}
  video_bits: {name: bits, about: Bits in a code, numbered: true, default: 8, choices: {8: 256, 10: 1024, 12: 4096}}

spaces:
  ycbcr:
    title: Y′CbCr codes
    channels: {Y: 0 255, Cb: 0 255, Cr: 0 255}
    params: [luma_matrix, video_range, video_bits]
    from: {space: srgb, expr: srgb_to_ycbcr(input)}
    core: in_unit_cube(ycbcr_to_srgb(input))
    in_srgb: in_unit_cube(ycbcr_to_srgb(input))
    to_lab: srgb_to_lab(ycbcr_to_srgb(input))
  luma:
    title: Luma
    channels: {Y: 0 1}
    to_lab: srgb_to_lab([Y, Y, Y])

measured:
  ycbcr-matrices:
    of: [ycbcr_matrix, ycbcr_inverse]
    radius: 0.001
    reason: Most code types the matrix, to three decimals or more.
  luma-weights:
    of: [luma_weights]
    radius: 0.001
    reason: Most code types all three, to three decimals or more.

functions:
  luma_weights:
    args: [K]
    result: {expr: "[K[0], 1 - K[0] - K[1], K[1]]", source: khronos}
  ycbcr_matrix:
    args: [K]
    steps:
      Y: luma_weights(K)
    result: {expr: "[Y, ([0, 0, 1] - Y)/(2*(1 - K[1])), ([1, 0, 0] - Y)/(2*(1 - K[0]))]", source: khronos}
  ycbcr_inverse:
    args: [K]
    result: inv(ycbcr_matrix(K))
  video_codes:
    args: [limited, codes]
    steps:
      scale: {expr: "[219, 224, 224]*codes/256 if limited == 1 else [1, 1, 1]*(codes - 1)", source: khronos}
      offset: {expr: "[16*limited, 128, 128]*codes/256", source: khronos}

operations:
  srgb_to_ycbcr:
    title: Y′CbCr from R′G′B′
    input: srgb
    output: ycbcr
    params: [luma_matrix, video_range, video_bits]
    inverse: ycbcr_to_srgb
    steps:
      codes: video_codes(range, bits)
      K: matrix
      Y, Cb, Cr: codes.offset + codes.scale*(ycbcr_matrix(K) @ input)
  ycbcr_to_srgb:
    title: R′G′B′ from Y′CbCr
    input: ycbcr
    output: srgb
    params: [luma_matrix, video_range, video_bits]
    inverse: srgb_to_ycbcr
    steps:
      codes: video_codes(range, bits)
      K: matrix
      R, G, B: ycbcr_inverse(K) @ ((input - codes.offset)/codes.scale)
  srgb_to_luma:
    title: Luma from R′G′B′
    input: srgb
    output: luma
    params: [luma_matrix]
    cases: 120
    steps:
      K: matrix
      Y: luma_weights(K) @ input

routes:
  ycbcr: {via: srgb, params: [luma_matrix, video_range, video_bits]}

variants:
  ycbcr-clipped:
    title: Codes are clipped to their bits, and R′G′B′ to 0–1
    replace:
      srgb_to_ycbcr.Y, Cb, Cr: min(max(normative, 0), bits - 1)
      ycbcr_to_srgb.R, G, B: min(max(normative, 0), 1)
    source: khronos
  luma-weights-2-digit:
    title: Luma's weights to two decimals, such as 0.30, 0.59 and 0.11
    replace: {srgb_to_luma.K: "floor(100*normative + 0.5)/100"}
    source: library colorsys

mistakes:
  ycbcr-matrix-bt601:
    title: "The wrong matrix: that of BT.601 is used"
    replace: {srgb_to_ycbcr.K: [0.299, 0.114], ycbcr_to_srgb.K: [0.299, 0.114], srgb_to_luma.K: [0.299, 0.114]}
    symptom: Greys are right. Reds and greens are off by up to a tenth of the range.
    fix: Take K_R and K_B from the standard that was asked for.
  ycbcr-matrix-bt709:
    title: "The wrong matrix: that of BT.709 is used"
    replace: {srgb_to_ycbcr.K: [0.2126, 0.0722], ycbcr_to_srgb.K: [0.2126, 0.0722], srgb_to_luma.K: [0.2126, 0.0722]}
    symptom: Greys are right. Reds and greens are off by up to a tenth of the range.
    fix: Take K_R and K_B from the standard that was asked for.
  ycbcr-matrix-bt2020:
    title: "The wrong matrix: that of BT.2020 is used"
    replace: {srgb_to_ycbcr.K: [0.2627, 0.0593], ycbcr_to_srgb.K: [0.2627, 0.0593], srgb_to_luma.K: [0.2627, 0.0593]}
    symptom: Greys are right. Reds and greens are off by up to a tenth of the range.
    fix: Take K_R and K_B from the standard that was asked for.
  ycbcr-range-full:
    title: "The wrong range: full, where limited was asked for"
    replace: {srgb_to_ycbcr.codes: "video_codes(0, bits)", ycbcr_to_srgb.codes: "video_codes(0, bits)"}
    symptom: Black is code 0 and not 16, or code 16 comes back as a dark grey.
    fix: Scale luma by 219 and chroma by 224, and add 16 to luma.
  ycbcr-range-limited:
    title: "The wrong range: limited, where full was asked for"
    replace: {srgb_to_ycbcr.codes: "video_codes(1, bits)", ycbcr_to_srgb.codes: "video_codes(1, bits)"}
    symptom: Black is code 16 and not 0, or the shadows come back crushed.
    fix: Scale by 2ⁿ − 1, with no offset in luma.
  chroma-offset-127.5:
    title: The chroma offset is half of 255, 127.5, and not 128
    replace: {video_codes.offset: "normative - [0, 0.5, 0.5]"}
    symptom: Greys are not neutral, by half a code.
    fix: Add 2ⁿ⁻¹ to Cb and Cr.
  full-range-scale-256:
    title: The full range is scaled by 256, and not by 255
    replace: {video_codes.scale: "normative if limited == 1 else [1, 1, 1]*codes"}
    symptom: White is one code too high. Early texts of JFIF and BT.2100 had it so.
    fix: Scale by 2ⁿ − 1.
  full-range-shifted:
    title: Full-range codes are taken to more bits by 4, and not by 1023/255
    replace: {video_codes.scale: "normative if limited == 1 else [1, 1, 1]*255*codes/256"}
    symptom: Right at 8 bits. At 10, white is 1020 and not 1023.
    fix: Scale by 2ⁿ − 1.
  limited-range-stretched:
    title: Limited codes are taken to more bits by 1023/255, and not by 4
    replace:
      video_codes.scale: normative*(codes - 1)/255*256/codes if limited == 1 else normative
      video_codes.offset: normative*(codes - 1)/255*256/codes if limited == 1 else normative
    symptom: Right at 8 bits. At 10, white is 943 and not 940.
    fix: Multiply the 8-bit levels by 2ⁿ⁻⁸.
  chroma-scaled-as-luma:
    title: Limited chroma is scaled by 219, and not by 224
    replace: {video_codes.scale: "normative[0]*[1, 1, 1]"}
    symptom: Colours are 2% too pale, or come back 2% too strong.
    fix: Scale Cb and Cr by 224.

properties:
  ycbcr-greys-have-no-chroma:
    title: Greys have the middle code for chroma
    operations: [srgb_to_ycbcr]
    holds: op([k, k, k])[1:] == [bits, bits]/2

examples:
  bars-bt601:
    title: 75% bars under BT.601, in 8 bits
    source: avisynth
    operation: srgb_to_ycbcr
    params: {matrix: bt601, bits: 8}
    rows:
      - {input: 0.75 0.75 0.75, printed: 180 128 128}
      - {input: 0.75 0.75 0, printed: 162 44 142}
      - {input: 0 0.75 0.75, printed: 131 156 44}
      - {input: 0 0.75 0, printed: 112 72 58}
      - {input: 0.75 0 0.75, printed: 84 184 198}
      - {input: 0.75 0 0, printed: 65 100 212}
      - {input: 0 0 0.75, printed: 35 212 114}
  bars-bt709:
    title: 75% bars under BT.709, in 10 bits
    source: rp219
    operation: srgb_to_ycbcr
    params: {matrix: bt709, bits: 10}
    rows:
      - {input: 0.75 0.75 0.75, printed: 721 512 512}
      - {input: 0.75 0.75 0, printed: 674 176 543}
      - {input: 0 0.75 0.75, printed: 581 589 176}
      - {input: 0 0.75 0, printed: 534 253 207}
      - {input: 0.75 0 0.75, printed: 251 771 817}
      - {input: 0.75 0 0, printed: 204 435 848}
      - {input: 0 0 0.75, printed: 111 848 481}
  bars-bt2020:
    title: 75% bars under BT.2020, in 10 bits
    source: rp219
    operation: srgb_to_ycbcr
    params: {matrix: bt2020, bits: 10}
    rows:
      - {input: 0.75 0.75 0.75, printed: 721 512 512}
      - {input: 0.75 0.75 0, printed: 682 176 539}
      - {input: 0 0.75 0.75, printed: 548 606 176}
      - {input: 0 0.75 0, printed: 509 270 203}
      - {input: 0.75 0 0.75, printed: 276 754 821}
      - {input: 0.75 0 0, printed: 237 418 848}
      - {input: 0 0 0.75, printed: 103 848 485}
