import { ALL_STRINGS, bothWays, D50, D65, GIVE_SRGB, mixedColours, pair, parsers } from "../hosts/units.mjs";

// For each of the suite's spaces: culori's mode and its channels.
const MODES = {
  srgb: ["rgb", "rgb"], linear: ["lrgb", "rgb"], adobe_rgb: ["a98", "rgb"], display_p3: ["p3", "rgb"],
  rec2020: ["rec2020", "rgb"], prophoto: ["prophoto", "rgb"], xyz: ["xyz65", "xyz"], xyz_d50: ["xyz50", "xyz"],
  lab: ["lab65", "lab"], lab_d50: ["lab", "lab"], lch: ["lch65", "lch"], lch_d50: ["lch", "lch"],
  oklab: ["oklab", "lab"], oklch: ["oklch", "lch"], okhsl: ["okhsl", "hsl"], okhsv: ["okhsv", "hsv"],
  hsl: ["hsl", "hsl"], hsv: ["hsv", "hsv"], hwb: ["hwb", "hwb"], din99o: ["dlab", "lab"],
  ictcp: ["itp", "itp"], jzazbz: ["jab", "jab"],
};
// Its Luv, and its direct conversions between XYZ and Lab, are under D50.
const UNDER_D50 = { xyz: MODES.xyz_d50, lab: MODES.lab_d50, luv: ["luv", "luv"], lchuv: ["lchuv", "lch"] };

const made = ([mode, names]) => (values) => {
  const colour = { mode };
  for (let i = 0; i < names.length; i++) colour[names[i]] = values[i];
  return colour;
};

export default async function (load, since) {
  const culori = await load("culori");
  const conversion = (modes) => (from, to) => (values) => {
    const [mode, names] = modes[to];
    const colour = culori.converter(mode)(made(modes[from])(values));
    return [colour[names[0]], colour[names[1]], colour[names[2]]];
  };
  const difference = (space, measure) => pair(made(MODES[space] ?? UNDER_D50[space]), (p, q, params) => measure(params)(p, q));
  const withAlpha = (colour) => [...culori.getMode(colour.mode).channels.slice(0, 3).map((name) => colour[name]), colour.alpha ?? 1];
  const layer = ([mode, names]) => made([mode, [...names, "alpha"]]);
  const interpolation = (space) => (row, { hue, missing }) => {
    const way = hue && { h: { fixup: culori[`fixupHue${hue[0].toUpperCase()}${hue.slice(1)}`] } };
    return withAlpha(culori.interpolateWithPremultipliedAlpha(mixedColours(row, missing).map(layer(MODES[space])), MODES[space][0], way)(row[8]));
  };
  const filtered = (name, amount, rgb) => withAlpha(culori[`filter${name[0].toUpperCase()}${name.slice(1)}`](amount)(made(MODES.srgb)(rgb))).slice(0, 3);
  // A colour with no alpha is opaque, so alpha cannot be missing.
  const choices = { missing: ["nothing", "first-1", "first-2", "second-3"] };

  return {
    spaces: Object.keys(MODES).filter((space) => culori.getMode(MODES[space][0])),
    convert: (values, from, to) => conversion(MODES)(from, to)(values),
    ...bothWays(["xyz lab", "xyz luv"], conversion(UNDER_D50), { fixed: { white: since("3.0.0") ? D50 : "unknown" } }),
    ...bothWays(["luv lchuv"], conversion(UNDER_D50)),
    adapt_von_kries: since("3.0.0") && {
      run: conversion(MODES)("xyz", "xyz_d50"),
      fixed: { white_from: D65, white_to: D50, matrix: "bradford" },
    },
    ...(since("4.0.0") && {
      ...parsers(ALL_STRINGS, (text, kind) => withAlpha(GIVE_SRGB.includes(kind) ? culori.rgb(text) : culori.parse(text))),
      css_to_srgb: (text) => withAlpha(culori.rgb(text)).map((x) => x ?? 0),
      ...Object.fromEntries(["srgb", "oklab", "hsl", "oklch"].map((space) => [`interpolate_${space}`, { run: interpolation(space), choices }])),
      composite_over: (row) => withAlpha(culori.blend(mixedColours(row, "nothing").map(layer(MODES.srgb)).reverse())),
      gamut_map_srgb: (lch) => withAlpha(culori.toGamut("rgb", "oklch")(made(MODES.oklch)(lch))).slice(0, 3),
      delta_e_itp: difference("ictcp", () => culori.differenceItp()),
    }),
    srgb_to_luminance: (rgb) => culori.wcagLuminance(made(MODES.srgb)(rgb)),
    contrast_ratio: difference("srgb", () => culori.wcagContrast),
    delta_e_2000_of_srgb: difference("srgb", ({ k_L, k_C, k_H }) => culori.differenceCiede2000(k_L, k_C, k_H)),
    ...bothWays(["srgb yiq"], conversion({ srgb: MODES.srgb, yiq: ["yiq", "yiq"] })),
    blend: {
      run: (row, { mode }) => withAlpha(culori.blend([row.slice(4), row].map(layer(MODES.srgb)), mode)),
      choices: { mode: "normal multiply screen overlay darken lighten color-dodge color-burn hard-light soft-light difference exclusion".split(" ") },
    },
    filter_color: (row, { filter }) => filtered(filter.replace("-r", "R"), row[3], row),
    simulate_cvd: {
      run: (rgb, { deficiency, severity }) => filtered(`deficiency${{ protan: "Prot", deutan: "Deuter", tritan: "Trit" }[deficiency]}`, severity, rgb),
      fixed: { model: "machado" },
    },
    delta_e_76: difference("lab", () => culori.differenceCie76()),
    delta_e_94: { run: difference("lab", ({ k_L, K_1, K_2 }) => culori.differenceCie94(k_L, K_1, K_2)), fixed: { k_C: 1, k_H: 1 } },
    delta_e_2000: difference("lab", ({ k_L, k_C, k_H }) => culori.differenceCiede2000(k_L, k_C, k_H)),
    delta_e_cmc: difference("lab", ({ l, c }) => culori.differenceCmc(l, c)),
    delta_e_uv: difference("luv", () => culori.differenceEuclidean("luv")),
    delta_e_ok: difference("oklab", () => culori.differenceEuclidean("oklab")),
  };
}
