format: 1
model: bit-depths
title: Changes of bit depth, and 5-6-5
about: >
  A code stands for its share of the largest one, and the nearest code of the new depth is due. Dropping the low bits, and
  repeating the high ones, are both the approximation of equal bins. In 5-6-5, red has the highest bits of the word.
cases: 120

parameters:
  source_bits:
    name: bits_from
    about: Bits in the given code
    numbered: true
    default: 10
    choices: {1: 1, 2: 3, 3: 7, 4: 15, 5: 31, 6: 63, 7: 127, 8: 255, 9: 511, 10: 1023, 11: 2047, 12: 4095, 13: 8191, 14: 16383, 15: 32767, 16: 65535}
  target_bits:
    name: bits_to
    about: Bits in the result
    numbered: true
    default: 8
    choices: {1: 1, 2: 3, 3: 7, 4: 15, 5: 31, 6: 63, 7: 127, 8: 255, 9: 511, 10: 1023, 11: 2047, 12: 4095, 13: 8191, 14: 16383, 15: 32767, 16: 65535}

spaces:
  source_code:
    title: A code of the given depth
    channels: {code: {range: 0 65535, whole: true}}
    params: [source_bits]
    from: {space: unit_signal, expr: "floor(bits_from*input + 0.5)"}
    core: 0 <= code <= bits_from
  target_code:
    title: A code of the new depth
    channels: {rescaled: {range: 0 65535, whole: true}}
    params: [target_bits]
    to_lab: srgb_to_lab([rescaled, rescaled, rescaled]/bits_to)
  rgb565:
    title: Five bits of red, six of green and five of blue
    channels: {word: {range: 0 65535, whole: true}}
    from: {space: srgb, expr: srgb_to_rgb565(input)}
    core: 0 <= word <= 65535
    to_lab: srgb_to_lab(rgb565_to_srgb(input))

operations:
  rescale_code:
    title: A code at another depth
    input: source_code
    output: target_code
    params: [source_bits, target_bits]
    result: {expr: "float_to_code(code_to_float(input, bits=bits_from), bits=bits_to)", source: khronos}
  srgb_to_rgb565:
    title: A colour packed as 5-6-5
    input: srgb
    output: rgb565
    steps:
      fields: "[*float_to_code([R], bits=31), *float_to_code([G], bits=63), *float_to_code([B], bits=31)]"
      word: {expr: "[2048, 32, 1] @ fields", source: khronos}
  rgb565_to_srgb:
    title: A colour unpacked from 5-6-5
    input: rgb565
    output: srgb
    steps:
      fields: "[floor(word/2048), floor(word/32) % 64, word % 32]"
      R, G, B: {expr: "fields/[31, 63, 31]", source: khronos}

approximations:
  rgb565-bits-repeated:
    title: Each field is made a byte by repeating its high bits
    replace: {"rgb565_to_srgb.R, G, B": "floor(fields*[8.25, 4.0625, 8.25])/255"}
    symptom: Black and white are right, and some bytes are one from the nearest.
    fix: Multiply by 255/31 or 255/63, and round.

mistakes:
  rgb565-shifted:
    title: Each field is made a byte by a shift alone
    replace: {"rgb565_to_srgb.R, G, B": "fields*[8, 4, 8]/255"}
    symptom: White comes back as 248, 252, 248, which is greenish.
    fix: Repeat the high bits in the low ones, or multiply by 255/31 and 255/63.
  rgb565-blue-first:
    title: Blue has the highest bits
    replace: {srgb_to_rgb565.word: "[1, 32, 2048] @ fields", rgb565_to_srgb.fields: "[normative[2], normative[1], normative[0]]"}
    symptom: Red and blue are exchanged.
    fix: If the format is BGR565, exchange them in the adapter.

properties:
  the-top-code-stays-on-top:
    title: The largest code becomes the largest code
    operations: [rescale_code]
    holds: op([bits_from]) == bits_to
