format: 1
model: tone-curves
title: Tone curves
about: >
  Linear scene light, which may pass 1, as linear light for a display. No exposure is applied but what a curve's
  author wrote into it. "ACES" names several curves; aces-fitted is Narkowicz's.
cases: 100

sources:
  pbr-neutral: {cite: "Khronos, the PBR Neutral tone mapper.", url: "https://github.com/KhronosGroup/ToneMapping"}
  hable: {cite: "J. Hable's post on filmic tone mapping operators, which also gives Reinhard's simplest curve, in third parties' quotations."}
  narkowicz: {cite: "K. Narkowicz, ACES Filmic Tone Mapping Curve (2016).", url: "https://knarkowicz.wordpress.com/2016/01/06/aces-filmic-tone-mapping-curve/"}

parameters:
  tone_curve:
    name: curve
    about: The curve
    default: pbr-neutral
    selects: true
    choices: {pbr-neutral: 0, reinhard: 1, hable: 2, aces-fitted: 3}

spaces:
  scene_rgb:
    title: Linear sRGB, up to 16 times white
    channels: {R: 0 16, G: 0 16, B: 0 16}
    from: {space: linear_srgb, expr: "input*(1 + 15*max(input)**8)"}
    core: in_unit_cube(input/16)

functions:
  pbr_neutral:
    args: [rgb]
    steps:
      F_90, K_d: [0.04, 0.15]
      K_s: 0.8 - F_90
      lowered: rgb - (min(rgb) - min(rgb)**2/(4*F_90) if min(rgb) <= 2*F_90 else F_90)
      p: max(lowered)
      p_n: 1 - (1 - K_s)**2/(p + 1 - 2*K_s)
      g: 1/(K_d*(p - p_n) + 1)
    result: {expr: "lowered if p <= K_s else mix(p_n, lowered*p_n/p, g)", source: pbr-neutral}
  reinhard:
    args: [rgb]
    result: {expr: rgb/(1 + rgb), source: hable}
  hable_shape:
    args: [x]
    steps:
      A, B, C, D, E, F: [0.15, 0.50, 0.10, 0.20, 0.02, 0.30]
    result: {expr: (x*(A*x + C*B) + D*E)/(x*(A*x + B) + D*F) - E/F, source: hable}
  hable_filmic:
    args: [rgb]
    steps:
      exposed: 2*rgb
    result: {expr: hable_shape(exposed)/hable_shape(11.2), source: hable}
  aces_fitted:
    args: [rgb]
    steps:
      x: rgb
      fitted: {expr: x*(2.51*x + 0.03)/(x*(2.43*x + 0.59) + 0.14), source: narkowicz}
    result: clamp(fitted, 0, 1)
  hill_fit:
    args: [rgb]
    steps:
      v: "[[0.59719, 0.35458, 0.04823], [0.07600, 0.90834, 0.01566], [0.02840, 0.13383, 0.83777]] @ rgb"
      toned: (v*(v + 0.0245786) - 0.000090537)/(v*(0.983729*v + 0.4329510) + 0.238081)
    result: "[[1.60475, -0.53108, -0.07367], [-0.10208, 1.10813, -0.00605], [-0.00327, -0.07276, 1.07602]] @ toned"

operations:
  tone_map:
    title: A tone curve
    input: scene_rgb
    output: linear_srgb
    params: [tone_curve]
    result: pbr_neutral(input) if curve == 0 else reinhard(input) if curve == 1 else hable_filmic(input) if curve == 2 else aces_fitted(input)

variants:
  reinhard-on-luminance:
    title: Reinhard's curve is applied to luminance, and the colour scaled to suit
    replace: {reinhard: "rgb/(1 + [0.2126, 0.7152, 0.0722] @ rgb)"}
    source: hable; library LYGIA
  hable-without-bias:
    title: Hable's curve without its exposure bias of 2
    replace: {hable_filmic.exposed: rgb}
    source: library three
  hable-clamped:
    title: Hable's curve is clamped at 1
    replace: {hable_filmic: "min(normative, 1)"}
    source: library three
  aces-fitted-not-pre-exposed:
    title: Narkowicz's curve at the exposure of ACES itself, 0.6 times the light
    replace: {aces_fitted.x: 0.6*normative}
    source: narkowicz
  aces-fitted-brightened:
    title: The light is divided by 0.6 before the ACES fit
    replace: {aces_fitted.x: normative/0.6}
    source: library three
  aces-fit-of-hill:
    title: Stephen Hill's fit of ACES, with its two matrices
    replace: {aces_fitted.fitted: hill_fit(x)}
    source: library three

mistakes:
  pbr-neutral-without-its-toe:
    title: PBR Neutral does not take off the 4% that a dielectric reflects
    replace: {pbr_neutral.lowered: rgb}
    symptom: Every colour is too light and too pale.
    fix: Subtract the offset before compressing.

properties:
  tone-curves-keep-greys:
    title: A brighter grey is never shown darker
    operations: [tone_map]
    holds: op(k*[x[1], x[1], x[1]]) <= op([x[1], x[1], x[1]])
