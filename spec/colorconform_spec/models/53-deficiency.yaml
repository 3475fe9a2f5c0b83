format: 1
model: colour-vision-deficiency
title: Colour-vision deficiency
about: >
  An encoded sRGB colour as someone sees it whose L, M or S cones are missing or shifted. All three models work in linear
  light, and the result is clipped. Machado's has a matrix for each tenth of severity, and goes linearly between them. The
  other two describe dichromats; at a severity below 1 their result is mixed with the colour itself.
caveat: The three papers were not at hand. Viénot's does not cover tritans, for whom libraries use the plane of red and cyan.
cases: 40

sources:
  machado: {cite: "Machado, Oliveira and Fernandes (2009): their matrices, as colour-science and DaltonLens quote them."}
  daltonlens: {cite: "Brettel, Viénot and Mollon (1997) and Viénot, Brettel and Mollon (1999), as DaltonLens implements them.", url: "https://github.com/DaltonLens/DaltonLens-Python"}

parameters:
  cone_deficiency:
    name: deficiency
    about: Which cones are affected
    default: deutan
    selects: true
    choices: {protan: [1, 0, 0], deutan: [0, 1, 0], tritan: [0, 0, 1]}
  deficiency_model:
    name: model
    about: Whose simulation
    default: machado
    selects: true
    choices: {machado: 0, brettel: 1, vienot: 2}
  deficiency_severity:
    name: severity
    about: From 0 for normal vision to 1 for a dichromat
    default: 1
    selects: true
    values: [0.33, 0, 0.12, 0.57, 0.78, 0.9]

constants:
  machado_matrices:
    tabulate: true
    source: machado
    expr: >
      [[[1, 0, 0], [0, 1, 0], [0, 0, 1]],
      [[0.856167, 0.182038, -0.038205], [0.029342, 0.955115, 0.015544], [-0.00288, -0.001563, 1.004443]],
      [[0.734766, 0.334872, -0.069637], [0.05184, 0.919198, 0.028963], [-0.004928, -0.004209, 1.009137]],
      [[0.630323, 0.465641, -0.095964], [0.069181, 0.890046, 0.040773], [-0.006308, -0.007724, 1.014032]],
      [[0.539009, 0.579343, -0.118352], [0.082546, 0.866121, 0.051332], [-0.007136, -0.011959, 1.019095]],
      [[0.458064, 0.679578, -0.137642], [0.092785, 0.846313, 0.060902], [-0.007494, -0.016807, 1.024301]],
      [[0.38545, 0.769005, -0.154455], [0.100526, 0.829802, 0.069673], [-0.007442, -0.02219, 1.029632]],
      [[0.319627, 0.849633, -0.169261], [0.106241, 0.815969, 0.07779], [-0.007025, -0.028051, 1.035076]],
      [[0.259411, 0.923008, -0.18242], [0.110296, 0.80434, 0.085364], [-0.006276, -0.034346, 1.040622]],
      [[0.203876, 0.990338, -0.194214], [0.112975, 0.794542, 0.092483], [-0.005222, -0.041043, 1.046265]],
      [[0.152286, 1.052583, -0.204868], [0.114503, 0.786281, 0.099216], [-0.003882, -0.048116, 1.051998]],
      [[1, 0, 0], [0, 1, 0], [0, 0, 1]],
      [[0.866435, 0.177704, -0.044139], [0.049567, 0.939063, 0.01137], [-0.003453, 0.007233, 0.99622]],
      [[0.760729, 0.319078, -0.079807], [0.090568, 0.889315, 0.020117], [-0.006027, 0.013325, 0.992702]],
      [[0.675425, 0.43385, -0.109275], [0.125303, 0.847755, 0.026942], [-0.00795, 0.018572, 0.989378]],
      [[0.605511, 0.52856, -0.134071], [0.155318, 0.812366, 0.032316], [-0.009376, 0.023176, 0.9862]],
      [[0.547494, 0.607765, -0.155259], [0.181692, 0.781742, 0.036566], [-0.01041, 0.027275, 0.983136]],
      [[0.498864, 0.674741, -0.173604], [0.205199, 0.754872, 0.039929], [-0.011131, 0.030969, 0.980162]],
      [[0.457771, 0.731899, -0.18967], [0.226409, 0.731012, 0.042579], [-0.011595, 0.034333, 0.977261]],
      [[0.422823, 0.781057, -0.203881], [0.245752, 0.709602, 0.044646], [-0.011843, 0.037423, 0.974421]],
      [[0.392952, 0.82361, -0.216562], [0.263559, 0.69021, 0.046232], [-0.01191, 0.040281, 0.97163]],
      [[0.367322, 0.860646, -0.227968], [0.280085, 0.672501, 0.047413], [-0.01182, 0.04294, 0.968881]],
      [[1, 0, 0], [0, 1, 0], [0, 0, 1]],
      [[0.92667, 0.092514, -0.019184], [0.021191, 0.964503, 0.014306], [0.008437, 0.054813, 0.93675]],
      [[0.89572, 0.13333, -0.02905], [0.029997, 0.9454, 0.024603], [0.013027, 0.104707, 0.882266]],
      [[0.905871, 0.127791, -0.033662], [0.026856, 0.941251, 0.031893], [0.01341, 0.148296, 0.838294]],
      [[0.948035, 0.08949, -0.037526], [0.014364, 0.946792, 0.038844], [0.010853, 0.193991, 0.795156]],
      [[1.017277, 0.027029, -0.044306], [-0.006113, 0.958479, 0.047634], [0.006379, 0.248708, 0.744913]],
      [[1.104996, -0.046633, -0.058363], [-0.032137, 0.971635, 0.060503], [0.001336, 0.317922, 0.680742]],
      [[1.193214, -0.109812, -0.083402], [-0.058496, 0.97941, 0.079086], [-0.002346, 0.403492, 0.598854]],
      [[1.257728, -0.139648, -0.118081], [-0.078003, 0.975409, 0.102594], [-0.003316, 0.501214, 0.502102]],
      [[1.278864, -0.125333, -0.153531], [-0.084748, 0.957674, 0.127074], [-0.000989, 0.601151, 0.399838]],
      [[1.255528, -0.076749, -0.178779], [-0.078411, 0.930809, 0.147602], [0.004733, 0.691367, 0.3039]]]
  smith_pokorny: {expr: [[0.15514, 0.54312, -0.03286], [-0.15514, 0.45684, 0.03286], [0, 0, 0.01608]], source: daltonlens}
  cones_of_rgb: smith_pokorny @ srgb_matrix
  brettel_anchors:
    expr: [[0.1421, 0.1126, 1.0419], [0.8425, 0.9154, 0.0018], [0.1649, 0.0610, 0], [0.05795, 0.1693, 0.6162]]
    note: XYZ at 475 and 575 nm, which protans and deutans see as others do, and at 660 and 485 nm, which tritans do.
    source: daltonlens
  brettel_neutral: {expr: [1, 1, 1], note: "The display's white, as linear RGB.", source: daltonlens}

defined:
  dichromat-definitions:
    of: [smith_pokorny, cones_of_rgb, brettel_anchors, brettel_neutral]
    reason: The published cone fundamentals and anchors, and what follows from them.

measured:
  machado-matrices:
    of: [machado_matrices]
    radius: 0.0006
    reason: Typed to three decimals or more.

functions:
  dichromat_sees:
    args: [rgb, anchors, deficiency]
    steps:
      lms: cones_of_rgb @ rgb
      normal: cross(cones_of_rgb @ anchors[0], cones_of_rgb @ anchors[1])
      projected:
        expr: lms - deficiency*(normal @ lms)/(normal @ deficiency)
        note: The lost cone gets the response that puts the colour in the plane of black and two anchors.
    result: {expr: inv(cones_of_rgb) @ projected, source: daltonlens}
  machado:
    args: [rgb, deficiency, severity]
    steps:
      tenth: min(floor(10*severity), 9)
      between: 10*severity - tenth
      at: deficiency @ [0, 11, 22] + tenth
      matrix: mix(row(machado_matrices, at), row(machado_matrices, at + 1), between)
    result: {expr: matrix @ rgb, source: machado}
  brettel:
    args: [rgb, deficiency]
    steps:
      anchors: (brettel_anchors[2:] if deficiency[2] == 1 else brettel_anchors[:2]) @ transpose(inv(cones_of_rgb) @ smith_pokorny)
      divide: cross(cones_of_rgb @ brettel_neutral, deficiency) @ cones_of_rgb
      anchor: anchors[0] if (divide @ rgb)*(divide @ anchors[0]) >= 0 else anchors[1]
    result: {expr: "dichromat_sees(rgb, [brettel_neutral, anchor], deficiency)", source: daltonlens}
  vienot:
    args: [rgb, deficiency]
    steps:
      primary: "[deficiency[2], 0, 1 - deficiency[2]]"
    result: {expr: "dichromat_sees(rgb, [primary, 1 - primary], deficiency)", note: "Blue and yellow; for tritans, red and cyan.", source: daltonlens}

operations:
  simulate_cvd:
    title: A colour as seen with a colour-vision deficiency
    input: srgb
    output: srgb
    params: [cone_deficiency, deficiency_model, deficiency_severity]
    steps:
      rgb: srgb_decode(input)
      dichromat: brettel(rgb, deficiency) if model == 1 else vienot(rgb, deficiency)
      seen: machado(rgb, deficiency, severity) if model == 0 else mix(rgb, dichromat, severity)
      clipped: clamp(seen, 0, 1)
      shown: srgb_encode(clipped)
    result: shown

variants:
  cvd-unclipped:
    title: The simulated colour is not clipped
    replace: {simulate_cvd.clipped: seen}
    source: library coloraide, culori
  cvd-on-encoded-rgb:
    title: The simulation is applied to encoded sRGB, and not to linear light
    replace: {simulate_cvd.rgb: input, simulate_cvd.shown: clipped}
    source: library culori
  cvd-cones-after-judd-and-vos:
    title: XYZ is corrected after Judd and Vos, as in Viénot's paper
    replace:
      cones_of_rgb: smith_pokorny @ [[40.9568, 35.5041, 17.9167], [21.3389, 70.6743, 7.98680], [1.86297, 11.4620, 91.2367]]/100
      brettel_anchors: [[0.13287, 0.11284, 0.9422], [0.84394, 0.91558, 0.00197], [0.16161, 0.061, 0.00001], [0.05699, 0.16987, 0.5864]]
    source: daltonlens; library coloraide
  brettel-equal-energy-neutral:
    title: The neutral axis is that of an equal-energy light, as in Brettel's paper
    replace: {brettel_neutral: "srgb_inverse @ [1, 1, 1]"}
    source: daltonlens

approximations:
  machado-nearest-tenth:
    title: The severity is rounded to the nearest tenth
    replace: {machado.between: floor(normative + 0.5)}
    symptom: Right at each tenth, and off by up to half a step between.
    fix: Interpolate between the two matrices.

mistakes:
  brettel-half-planes-exchanged:
    title: For protans and deutans, each colour is moved onto the half-plane of the other side
    replace: {brettel.anchor: "normative if deficiency[2] == 1 else anchors[0] + anchors[1] - normative"}
    symptom: Blues of 475 nm and yellows of 575 nm, which these dichromats see as others do, are changed.
    fix: Take the half-plane whose anchor lies on the colour's own side of the neutral axis.
    source: library coloraide
  machado-step-not-scaled:
    title: The way from one tenth of severity to the next is not multiplied by 10
    replace: {machado.between: 1 if severity >= 1 else normative/10}
    symptom: Right at each tenth. Between, the result stays near the lower one and then jumps.
    fix: Weight the upper matrix by 10·severity less its whole part.
    source: library DaltonLens

properties:
  greys-are-seen-as-greys:
    title: A grey stays as it is, to a thousandth
    operations: [simulate_cvd]
    holds: abs(op([k, k, k]) - k) <= 0.001
