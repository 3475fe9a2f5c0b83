import { bothWays, D50, D65, pair } from "./units.mjs";

// For each of the suite's spaces: culori's mode and its channels.
const MODES = {
  srgb: ["rgb", "rgb"], linear: ["lrgb", "rgb"], adobe_rgb: ["a98", "rgb"], display_p3: ["p3", "rgb"],
  xyz: ["xyz65", "xyz"], lab: ["lab65", "lab"], lab_d50: ["lab", "lab"], lch: ["lch65", "lch"],
  luv: ["luv", "luv"], lchuv: ["lchuv", "lch"], oklab: ["oklab", "lab"], oklch: ["oklch", "lch"],
  hsl: ["hsl", "hsl"], hsv: ["hsv", "hsv"],
};
// Its direct conversions between XYZ and Lab or Luv are under D50.
const UNDER_D50 = { ...MODES, xyz: ["xyz50", "xyz"], lab: MODES.lab_d50 };

const made = ([mode, names]) => (values) => ({ mode, ...Object.fromEntries([...names].map((name, i) => [name, values[i]])) });

export default async function (load, since) {
  const culori = await load("culori");
  const conversion = (modes) => (from, to) => (values) => {
    const colour = culori.converter(modes[to][0])(made(modes[from])(values));
    return [...modes[to][1]].map((name) => colour[name]);
  };
  const difference = (space, measure) => pair(made(MODES[space]), (p, q, params) => measure(params)(p, q));

  return {
    ...bothWays(["xyz lab", "xyz luv"], conversion(UNDER_D50), { fixed: { white: since("3.0.0") ? D50 : "unknown" } }),
    ...bothWays(["lab lch", "luv lchuv", "oklab oklch", "xyz oklab", "adobe_rgb xyz", "display_p3 xyz"], conversion(MODES)),
    ...bothWays(["linear", "xyz", "lab", "lab_d50", "oklab", "hsl", "hsv"].map((to) => `srgb ${to}`), conversion(MODES)),
    adapt_von_kries: since("3.0.0") && {
      run: (xyz) => conversion({ from: MODES.xyz, to: UNDER_D50.xyz })("from", "to")(xyz),
      fixed: { white_from: D65, white_to: D50, matrix: "bradford" },
    },
    delta_e_76: difference("lab", () => culori.differenceCie76()),
    delta_e_94: { run: difference("lab", ({ k_L, K_1, K_2 }) => culori.differenceCie94(k_L, K_1, K_2)), fixed: { k_C: 1, k_H: 1 } },
    delta_e_2000: difference("lab", ({ k_L, k_C, k_H }) => culori.differenceCiede2000(k_L, k_C, k_H)),
    delta_e_cmc: difference("lab", ({ l, c }) => culori.differenceCmc(l, c)),
    delta_e_uv: difference("luv", () => culori.differenceEuclidean("luv")),
    delta_e_ok: difference("oklab", () => culori.differenceEuclidean("oklab")),
  };
}
