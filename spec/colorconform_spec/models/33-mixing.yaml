format: 1
model: css-mixing
title: Interpolation, color-mix and compositing
about: >
  Interpolation as CSS Color 4 has it, between two colours that are given in the space that they are mixed in.
  All but the hue is premultiplied by alpha. A missing component, written none, takes the other colour's value;
  `missing` says which are, and the numbers in their places are to be ignored.
cases: 100

sources:
  css-mix: {cite: "W3C, CSS Color Module Level 5, with examples of the web-platform-tests in a third party's quotation.", url: "https://www.w3.org/TR/css-color-5/"}

parameters:
  mix_hue:
    name: hue
    about: Which way round the hue goes
    default: shorter
    choices: {shorter: [1, 0, 0], longer: [0, 1, 0], increasing: [0, 0, 1], decreasing: [0, 0, -1]}
  mix_missing:
    name: missing
    about: "Which components are none: first-2 is the second component of the first colour"
    default: nothing
    choices:
      nothing: [0, 0, 0, 0, 0, 0, 0, 0]
      first-1: [1, 0, 0, 0, 0, 0, 0, 0]
      first-2: [0, 1, 0, 0, 0, 0, 0, 0]
      second-3: [0, 0, 0, 0, 0, 0, 1, 0]
      second-alpha: [0, 0, 0, 0, 0, 0, 0, 1]

spaces:
  unit_mixture:
    title: Two colours with alpha and two shares, each from 0 to 1, with any hue first
    channels: {u1: 0.001 1, v1: 0 1, w1: 0 1, alpha1: 0 1, u2: 0 1, v2: 0 1, w2: 0 1, alpha2: 0 1, p1: 0 1, p2: 0 1}
    landmarks:
      opaque: [[0.125, 0.5, 0.5, 1, 0.875, 0.25, 0.75, 1, 0.5, 0.5], [0.75, 0.5, 0.5, 1, 0.5, 0.5, 0.5, 1, 0.25, 0.75]]
      hues-far-apart: [[0.875, 0.5, 0.25, 0.5, 0.125, 0.75, 0.5, 0.75, 0.25, 0.25], [0.1, 0.5, 0.5, 1, 0.7, 0.5, 0.5, 1, 0.5, 0.5]]
      hue-rises: [0.125, 0.25, 0.5, 0.75, 0.375, 0.5, 0.75, 0.5, 0.25, 0.5]
      hue-falls: [0.375, 0.25, 0.5, 0.75, 0.125, 0.5, 0.75, 0.5, 0.75, 0.5]
      hue-rises-far: [0.125, 0.25, 0.5, 0.75, 0.875, 0.5, 0.75, 0.5, 0.25, 0.5]
      hue-barely-rises: [0.25, 0.5, 0.5, 1, 0.251, 0.25, 0.75, 1, 0.5, 0.5]
      hue-barely-falls: [0.251, 0.5, 0.5, 1, 0.25, 0.25, 0.75, 1, 0.5, 0.5]
      hue-rises-almost-half: [0.25, 0.5, 0.5, 1, 0.74998, 0.25, 0.75, 1, 0.5, 0.5]
      hue-rises-over-half: [0.25, 0.5, 0.5, 1, 0.75002, 0.25, 0.75, 1, 0.5, 0.5]
      hue-falls-almost-half: [0.74998, 0.5, 0.5, 1, 0.25, 0.25, 0.75, 1, 0.5, 0.5]
      hue-falls-over-half: [0.75002, 0.5, 0.5, 1, 0.25, 0.25, 0.75, 1, 0.5, 0.5]
      same-hue: [0, 0.5, 0.5, 1, 0, 0.25, 0.75, 1, 0.5, 0.5]
      one-transparent: [[0.2, 0.4, 0.6, 0, 0.8, 0.6, 0.4, 1, 0.5, 0.5], [0.2, 0.4, 0.6, 0.5, 0.8, 0.6, 0.4, 0, 0.25, 0.5]]
      both-transparent: [0.2, 0.4, 0.6, 0, 0.8, 0.6, 0.4, 0, 0.5, 0.5]
      at-an-end: [[0.2, 0.4, 0.6, 0.5, 0.8, 0.6, 0.4, 1, 0, 1], [0.2, 0.4, 0.6, 0.5, 0.8, 0.6, 0.4, 1, 1, 0]]
      grey: [0.2, 0, 0.6, 1, 0.8, 0.6, 0.4, 1, 0.5, 0.5]
      no-shares: [0.25, 0.4, 0.6, 1, 0.5, 0.6, 0.4, 1, 0, 0]
  layers:
    title: An sRGB colour with alpha, and the one behind it
    channels: {R1: 0 1, G1: 0 1, B1: 0 1, alpha1: 0 1, R2: 0 1, G2: 0 1, B2: 0 1, alpha2: 0 1}
    from: {space: unit_mixture, expr: "input[:8]"}
    core: in_unit_cube(input)
  srgb_with_alpha:
    title: sRGB and alpha
    channels: {R: 0 1, G: 0 1, B: 0 1, alpha: 0 1}
    shown: srgb_to_lab(input[:3])
  srgb_interpolation:
    title: Two sRGB colours with alpha, and the way from the first to the second
    channels: {R1: 0 1, G1: 0 1, B1: 0 1, alpha1: 0 1, R2: 0 1, G2: 0 1, B2: 0 1, alpha2: 0 1, t: 0 1}
    from: {space: unit_mixture, expr: "[*unit_as_srgb(input[:4]), *unit_as_srgb(input[4:8]), input[8]]"}
    core: in_unit_cube([alpha1, alpha2, t]) and is_srgb_box(input[:3]) and is_srgb_box(input[4:7])
  srgb_mixture:
    title: Two sRGB colours with alpha, and their shares
    channels: {R1: 0 1, G1: 0 1, B1: 0 1, alpha1: 0 1, R2: 0 1, G2: 0 1, B2: 0 1, alpha2: 0 1, p1: 0 1, p2: 0 1}
    from: {space: unit_mixture, expr: "[*unit_as_srgb(input[:4]), *unit_as_srgb(input[4:8]), *input[8:]]"}
    core: in_unit_cube([alpha1, alpha2, p1, p2]) and is_srgb_box(input[:3]) and is_srgb_box(input[4:7])
  oklab_with_alpha:
    title: Oklab and alpha
    channels: {L: 0 1, a: -0.4 0.4, b: -0.4 0.4, alpha: 0 1}
    shown: xyz_to_lab(oklab_to_xyz(input[:3]))
  oklab_interpolation:
    title: Two Oklab colours with alpha, and the way from the first to the second
    channels: {L1: 0 1, a1: -0.4 0.4, b1: -0.4 0.4, alpha1: 0 1, L2: 0 1, a2: -0.4 0.4, b2: -0.4 0.4, alpha2: 0 1, t: 0 1}
    from: {space: unit_mixture, expr: "[*unit_as_oklab(input[:4]), *unit_as_oklab(input[4:8]), input[8]]"}
    core: in_unit_cube([alpha1, alpha2, t]) and is_oklab_box(input[:3]) and is_oklab_box(input[4:7])
  oklab_mixture:
    title: Two Oklab colours with alpha, and their shares
    channels: {L1: 0 1, a1: -0.4 0.4, b1: -0.4 0.4, alpha1: 0 1, L2: 0 1, a2: -0.4 0.4, b2: -0.4 0.4, alpha2: 0 1, p1: 0 1, p2: 0 1}
    from: {space: unit_mixture, expr: "[*unit_as_oklab(input[:4]), *unit_as_oklab(input[4:8]), *input[8:]]"}
    core: in_unit_cube([alpha1, alpha2, p1, p2]) and is_oklab_box(input[:3]) and is_oklab_box(input[4:7])
  hsl_with_alpha:
    title: HSL and alpha
    channels: {h: {range: 0 360, angle: true}, s: 0 1, l: 0 1, alpha: 0 1}
    shown: srgb_to_lab(hsl_to_srgb(input[:3]))
  hsl_interpolation:
    title: Two HSL colours with alpha, and the way from the first to the second
    channels: {h1: 0 360, s1: 0 1, l1: 0 1, alpha1: 0 1, h2: 0 360, s2: 0 1, l2: 0 1, alpha2: 0 1, t: 0 1}
    from: {space: unit_mixture, expr: "[*unit_as_hsl(input[:4]), *unit_as_hsl(input[4:8]), input[8]]"}
    core: in_unit_cube([alpha1, alpha2, t]) and is_hsl_box(input[:3]) and is_hsl_box(input[4:7])
  hsl_mixture:
    title: Two HSL colours with alpha, and their shares
    channels: {h1: 0 360, s1: 0 1, l1: 0 1, alpha1: 0 1, h2: 0 360, s2: 0 1, l2: 0 1, alpha2: 0 1, p1: 0 1, p2: 0 1}
    from: {space: unit_mixture, expr: "[*unit_as_hsl(input[:4]), *unit_as_hsl(input[4:8]), *input[8:]]"}
    core: in_unit_cube([alpha1, alpha2, p1, p2]) and is_hsl_box(input[:3]) and is_hsl_box(input[4:7])
  oklch_with_alpha:
    title: Oklch and alpha
    channels: {L: 0 1, C: 0 0.4, h: {range: 0 360, angle: true}, alpha: 0 1}
    shown: xyz_to_lab(oklab_to_xyz(oklch_to_oklab(input[:3])))
  oklch_interpolation:
    title: Two Oklch colours with alpha, and the way from the first to the second
    channels: {L1: 0 1, C1: 0 0.4, h1: 0 360, alpha1: 0 1, L2: 0 1, C2: 0 0.4, h2: 0 360, alpha2: 0 1, t: 0 1}
    from: {space: unit_mixture, expr: "[*unit_as_oklch(input[:4]), *unit_as_oklch(input[4:8]), input[8]]"}
    core: in_unit_cube([alpha1, alpha2, t]) and is_oklch_box(input[:3]) and is_oklch_box(input[4:7])
  oklch_mixture:
    title: Two Oklch colours with alpha, and their shares
    channels: {L1: 0 1, C1: 0 0.4, h1: 0 360, alpha1: 0 1, L2: 0 1, C2: 0 0.4, h2: 0 360, alpha2: 0 1, p1: 0 1, p2: 0 1}
    from: {space: unit_mixture, expr: "[*unit_as_oklch(input[:4]), *unit_as_oklch(input[4:8]), *input[8:]]"}
    core: in_unit_cube([alpha1, alpha2, p1, p2]) and is_oklch_box(input[:3]) and is_oklch_box(input[4:7])

functions:
  unit_as_srgb: {args: [colour], result: "colour"}
  is_srgb_box: {args: [c], result: "in_unit_cube(c)"}
  unit_as_oklab: {args: [colour], result: "colour*[1, 0.8, 0.8, 1] - [0, 0.4, 0.4, 0]"}
  is_oklab_box: {args: [c], result: "in_unit_cube(c/[1, 0.8, 0.8] + [0, 0.5, 0.5])"}
  unit_as_hsl: {args: [colour], result: "colour*[360, 1, 1, 1]"}
  is_hsl_box: {args: [c], result: "in_unit_cube(c/[360, 1, 1])"}
  unit_as_oklch: {args: [colour], result: "[colour[2], 0.4*colour[1], 360*colour[0], colour[3]]"}
  is_oklch_box: {args: [c], result: "in_unit_cube(c/[1, 0.4, 360])"}
  hue_first: {args: [c], result: "[c[2], c[1], c[0], c[3]]"}
  filled_in:
    args: [first, second, missing]
    result: {expr: "[second if missing[:4] == 1 else first, first if missing[4:] == 1 else second]", source: css}
  premultiplied_mean:
    args: [first, second, t]
    steps:
      weights: "[(1 - t)*first[-1], t*second[-1]]"
      alpha: sum(weights)
      colour: {expr: "undefined if alpha == 0 else weights @ [first[:-1], second[:-1]]/alpha", source: css}
    result: "[*colour, alpha]"
  mixed:
    args: [first, second, t, missing]
    steps:
      one, other: filled_in(first, second, missing)
    result: premultiplied_mean(one, other, t)
  hue_travelled:
    args: [gap, method]
    steps:
      shorter: gap - 360 if gap > 180 else gap + 360 if gap < -180 else gap
      longer: gap - 360 if 0 < gap < 180 else gap + 360 if -180 < gap <= 0 else gap
      one_way: gap + 360*method[2] if gap*method[2] < 0 else gap
    result: {expr: "shorter if method[0] == 1 else longer if method[1] == 1 else one_way", source: css}
  mixed_round:
    args: [first, second, t, missing, method]
    steps:
      one, other: filled_in(first, second, missing)
      rest: premultiplied_mean(one[1:], other[1:], t)
      h:
        expr: (one[0] + t*hue_travelled(other[0] - one[0], method)) % 360
        note: A hue that was written counts even for a grey. Only a conversion into the space drops it.
        source: css 4.4.1
    result: "[h, *rest]"
  second_share:
    args: [p1, p2]
    result: {expr: 0.5 if p1 + p2 == 0 else p2/(p1 + p2), source: css-mix}
  if_allowed:
    args: [colour, p1, p2]
    result:
      expr: colour if min(p1, p2) >= 0 and max(p1, p2) <= 1 else undefined
      note: CSS has no share below 0% or above 100%, so a refusal is as right as any answer.
      source: css-mix
  thinned:
    args: [colour, total]
    result: {expr: "[*colour[:3], colour[3]*min(total, 1)]", source: css-mix}
  filled_late:
    args: [mean, first, second, first_lacks, second_lacks]
    steps:
      kept: second[:-1]*second[-1] if first_lacks == 1 else first[:-1]*first[-1]
      colour: mean[:-1] if first_lacks + second_lacks == 0 or mean[-1] == 0 else kept/mean[-1]
    result: "[*colour, mean[-1]]"
  nearest_whole:
    args: [x]
    result: floor(x) + 1 if x - floor(x) >= 0.5 else floor(x)
  alpha_as_written:
    args: [alpha]
    steps:
      short: nearest_whole(100*alpha)/100
    result: short if nearest_whole(255*short) == nearest_whole(255*alpha) else nearest_whole(1000*alpha)/1000

operations:
  interpolate_srgb:
    title: Interpolation in sRGB
    input: srgb_interpolation
    output: srgb_with_alpha
    params: [mix_missing]
    result: mixed(input[:4], input[4:8], t, missing)
  color_mix_srgb:
    title: color-mix() in sRGB
    input: srgb_mixture
    output: srgb_with_alpha
    params: [mix_missing]
    result: if_allowed(thinned(interpolate_srgb([*input[:8], second_share(p1, p2)]), p1 + p2), p1, p2)
  interpolate_oklab:
    title: Interpolation in Oklab
    input: oklab_interpolation
    output: oklab_with_alpha
    params: [mix_missing]
    result: mixed(input[:4], input[4:8], t, missing)
  color_mix_oklab:
    title: color-mix() in Oklab
    input: oklab_mixture
    output: oklab_with_alpha
    params: [mix_missing]
    result: if_allowed(thinned(interpolate_oklab([*input[:8], second_share(p1, p2)]), p1 + p2), p1, p2)
  interpolate_hsl:
    title: Interpolation in HSL
    input: hsl_interpolation
    output: hsl_with_alpha
    params: [mix_hue, mix_missing]
    result: mixed_round(input[:4], input[4:8], t, missing, hue)
  color_mix_hsl:
    title: color-mix() in HSL
    input: hsl_mixture
    output: hsl_with_alpha
    params: [mix_hue, mix_missing]
    result: if_allowed(thinned(interpolate_hsl([*input[:8], second_share(p1, p2)]), p1 + p2), p1, p2)
  interpolate_oklch:
    title: Interpolation in Oklch
    input: oklch_interpolation
    output: oklch_with_alpha
    params: [mix_hue, mix_missing]
    steps:
      first, second: "[hue_first(input[:4]), hue_first(input[4:8])]"
      lacking: "[*hue_first(missing[:4]), *hue_first(missing[4:])]"
    result: hue_first(mixed_round(first, second, t, lacking, hue))
  color_mix_oklch:
    title: color-mix() in Oklch
    input: oklch_mixture
    output: oklch_with_alpha
    params: [mix_hue, mix_missing]
    result: if_allowed(thinned(interpolate_oklch([*input[:8], second_share(p1, p2)]), p1 + p2), p1, p2)
  composite_over:
    title: One colour over another, with straight alpha
    input: layers
    output: srgb_with_alpha
    steps:
      behind: alpha2*(1 - alpha1)
      alpha: {expr: alpha1 + behind, source: css}
      R, G, B: undefined if alpha == 0 else (alpha1*input[:3] + behind*input[4:7])/alpha

variants:
  grey-loses-its-hue-in-a-mix:
    title: The hue of a grey is dropped even where it was written
    about: CSS drops it only from a colour that has to be converted into the space.
    replace: {mixed_round.h: "undefined if one[1]*other[1] == 0 else normative"}
    source: library culori, colorjs.io
  shares-of-nothing-are-refused:
    title: Two shares of 0% give no colour, as in earlier drafts of CSS Color 5
    replace: {if_allowed: undefined if p1 + p2 == 0 else normative}
    source: css-mix

approximations:
  mixed-alpha-to-8-bits:
    title: Alpha is written to two decimals, or three where two would change its 8-bit code
    replace: {thinned: "[*colour[:3], alpha_as_written(nearest_whole(1000*normative[3])/1000)]"}
    symptom: Alpha is off by up to 0.004, which CSS allows in a serialisation.
    fix: Write alpha as the other components are written.
    source: library Firefox

mistakes:
  alpha-not-premultiplied:
    title: The colours are interpolated without regard to alpha
    replace: {premultiplied_mean.colour: "[1 - t, t] @ [first[:-1], second[:-1]]"}
    symptom: Right for equal alphas. A transparent colour tints the result.
    fix: Multiply by alpha before interpolating, and divide after.
  hue-premultiplied:
    title: The hue is premultiplied too
    replace:
      mixed_round.h: >
        undefined if rest[2] == 0
        else ((1 - t)*one[3]*one[0] + t*other[3]*(one[0] + hue_travelled(other[0] - one[0], method)))/rest[2] % 360
    symptom: Right for equal alphas. Otherwise the hue leans towards the more opaque colour.
    fix: Interpolate the hue by t alone.
  missing-component-taken-for-zero:
    title: A missing component counts as 0
    replace: {filled_in: "[first*(1 - missing[:4]), second*(1 - missing[4:])]"}
    symptom: Right without none. With it, that component fades towards 0.
    fix: Give a missing component the other colour's value, before premultiplying.
  missing-component-filled-late:
    title: A missing component takes the other colour's value after premultiplying
    replace:
      mixed: filled_late(normative, first, second, missing[:3], missing[4:7])
      mixed_round.rest: filled_late(normative, first[1:], second[1:], missing[1:3], missing[5:7])
    symptom: Right for equal alphas. Otherwise the component is scaled by their ratio, and can leave its range.
    fix: Fill in what is missing first, and then premultiply.
    source: library colorjs.io
  first-end-divided-by-alpha:
    title: At t = 0 the first colour is divided by its alpha, and was never multiplied
    replace:
      mixed: "[*one[:3]/one[3], one[3]] if t <= 0 and one[3] > 0 else normative"
      mixed_round: "[(one[0]/one[3]) % 360, *one[1:3]/one[3], one[3]] if t <= 0 and one[3] > 0 else normative"
    symptom: The first stop of a translucent gradient is too bright.
    fix: Premultiply the ends as the rest is.
    source: library culori
  equal-hues-go-no-longer-way:
    title: Equal hues stay put when the longer way is asked for
    replace: {hue_travelled.longer: 0 if gap == 0 else normative}
    symptom: A gradient that should pass through every hue has one.
    fix: Add 360° to the second hue when the two are equal.
    source: library culori
  mix-shares-leave-alpha:
    title: Shares that add up to less than 100% do not thin the result
    replace: {thinned: colour}
    symptom: The colour is right, and too opaque.
    fix: Multiply alpha by the sum of the shares, when that is below 1.
  backdrop-taken-for-opaque:
    title: The colour behind is taken to be opaque
    replace: {"composite_over.R, G, B": "alpha1*input[:3] + (1 - alpha1)*input[4:7]"}
    symptom: Right only when the colour behind has alpha 1.
    fix: Weight it by its own alpha too, and divide by the result's.

properties:
  a-colour-mixed-with-itself:
    title: A colour interpolated with itself is unchanged
    operations: [interpolate_srgb, interpolate_oklab]
    holds: op([*x[:4], *x[:4], k]) == x[:4]
  opaque-hides-what-is-behind:
    title: An opaque colour hides what is behind it
    operations: [composite_over]
    holds: op([*x[:3], 1, *x[4:]]) == [*x[:3], 1]

examples:
  color-mix-with-alpha:
    title: "Quoted as sRGB: 0.37222222 0.41111111 0.25555556 / 0.6, and 0.4722449 0.44704082 0.27061224 / 0.35"
    source: css-mix
    operation: color_mix_hsl
    then: hsl_to_srgb
    outputs: [R, G, B, alpha]
    rows:
      - {input: 120 0.1 0.2 0.4 30 0.3 0.4 0.8 0.5 0.5, printed: 0.37222222 0.41111111 0.25555556 0.60}
      - {input: 120 0.1 0.2 0.4 30 0.3 0.4 0.8 0.125 0.375, printed: 0.4722449 0.44704082 0.27061224 0.35}
  color-mix-hue-methods:
    title: The four ways round, and the longer way between equal hues
    source: css-mix
    operation: color_mix_hsl
    then: hsl_to_srgb
    rows:
      - {input: 50 0.5 0.5 1 330 0.5 0.5 1 0.5 0.5, printed: 0.75 0.33333333 0.25}
      - {input: 50 0.5 0.5 1 330 0.5 0.5 1 0.5 0.5, params: {hue: decreasing}, printed: 0.75 0.33333333 0.25}
      - {input: 50 0.5 0.5 1 330 0.5 0.5 1 0.5 0.5, params: {hue: longer}, printed: 0.25 0.66666667 0.75}
      - {input: 50 0.5 0.5 1 330 0.5 0.5 1 0.5 0.5, params: {hue: increasing}, printed: 0.25 0.66666667 0.75}
      - {input: 60 0.5 0.5 1 60 0.5 0.5 1 0.5 0.5, params: {hue: longer}, printed: 0.25 0.25 0.75}
  color-mix-keeps-a-written-hue:
    title: A grey that is written with a hue
    source: css-mix
    operation: color_mix_hsl
    outputs: [h]
    rows:
      - {input: 180 0 0.5 1 11 0.33 0.44 1 0.5 0.5, printed: 95.5}
