format: 1
model: integer-codes
title: Integer codes
about: >
  A value from 0 to 1 as a code of 1 to 16 bits, and back. The nearest code is due, and either one at a tie.
  A value beyond 0 or 1 takes the nearest end, and is an extended case.
cases: 260

parameters:
  code_bits:
    name: bits
    about: Bits in a code. The golden cases have 8, 10 and 16; any other is checked when it is set
    numbered: true
    default: 8
    values: [10, 16]
    choices: {1: 1, 2: 3, 3: 7, 4: 15, 5: 31, 6: 63, 7: 127, 8: 255, 9: 511, 10: 1023, 11: 2047, 12: 4095, 13: 8191, 14: 16383, 15: 32767, 16: 65535}

spaces:
  code_value:
    title: A value that is to be a code
    channels: {V: 0 1}
    params: [code_bits]
    core: 0 <= V <= 1
    to_lab: srgb_to_lab([V, V, V])
    landmarks:
      black: [0]
      white: [1]
      tie: "[0.5, 1.5, 2.5, 100.5, bits/2, bits - 0.5]/bits"
      below-a-tie: "[0.49, 100.49, bits - 0.51]/bits"
      above-a-tie: "[0.51, 100.51, bits - 0.49]/bits"
      on-a-code: "[1, 2, 3, 7, 33, 128, bits - 1]/bits"
      just-over: [1.0001, 1 + 0.6/bits]
      overflow: [1.01, 1.4]
      underflow: [-0.0001, -0.6/bits, -0.01, -0.4]
      far-out: [-3, 300]
  integer_code:
    title: A code
    channels: {code: {range: 0 65535, whole: true}}
    params: [code_bits]
    from: {space: code_value, expr: float_to_code(input)}
    core: 0 <= code <= bits
    to_lab: srgb_to_lab([code, code, code]/bits)

operations:
  float_to_code:
    title: The nearest code
    input: code_value
    output: integer_code
    params: [code_bits]
    steps:
      scaled: bits*min(max(V, 0), 1)
      code: {expr: floor(scaled) + 1 if scaled - floor(scaled) >= 0.5 else floor(scaled), source: khronos}
  code_to_float:
    title: The value of a code
    input: integer_code
    output: code_value
    params: [code_bits]
    inverse: float_to_code
    steps:
      V: {expr: code/bits, source: khronos}

approximations:
  codes-in-equal-bins:
    title: Each code takes an equal share of 0 to 1, as ⌊256·V⌋ held to 255
    replace: {float_to_code.code: "min(bits, floor((bits + 1)*max(V, 0)))"}
    symptom: Every code comes back from its own value, but a value between may get the second nearest.
    fix: Multiply by 2ⁿ − 1 and round.

mistakes:
  code-truncated:
    title: The value is truncated, not rounded
    replace: {float_to_code.code: "floor(scaled) - 1 if scaled < floor(scaled) else floor(scaled) + 1 if scaled >= floor(scaled) + 1 else floor(scaled)"}
    symptom: Half of all values get the code below, so images darken with each pass.
    fix: Add 0.5 before taking the whole part.
  code-rounded-up:
    title: The value is rounded up, not to the nearest code
    replace: {float_to_code.code: "floor(scaled) + 1 if scaled > floor(scaled) else floor(scaled) - 1 if scaled <= floor(scaled) - 1 else floor(scaled)"}
    symptom: Half of all values get the code above, so images lighten with each pass.
    fix: Add 0.5 and take the whole part.
  code-wraps-round:
    title: A value beyond 0 or 1 wraps round
    replace: {float_to_code.code: "floor(bits*V + 0.5) % (bits + 1) if V < 0 or V > 1 else normative"}
    symptom: A highlight just over 1 turns black, and a shadow just under 0 white.
    fix: Clamp before converting to an integer.
  code-not-clamped:
    title: A value beyond 0 or 1 gives a code beyond the bits
    replace: {float_to_code.scaled: bits*V}
    symptom: Codes such as 256 or −1, which overflow when they are stored.
    fix: Clamp before converting to an integer.
  code-scale-256:
    title: The scale is 256, and not 255
    replace: {float_to_code.scaled: "min(bits, (bits + 1)*max(V, 0))", code_to_float.V: code/(bits + 1)}
    symptom: The top code is not 1, and the upper half of the codes do not come back.
    fix: Multiply and divide by 2ⁿ − 1.
  code-scale-256-overflows:
    title: The scale is 256, and 1 overflows
    replace: {float_to_code.code: "floor((bits + 1)*min(max(V, 0), 1))"}
    symptom: White gets code 256, which is stored as 0.
    fix: Multiply by 2ⁿ − 1 and round.

properties:
  codes-rise:
    title: A smaller value never gets a larger code
    operations: [float_to_code]
    holds: op(k*abs(x)) <= op(abs(x))
