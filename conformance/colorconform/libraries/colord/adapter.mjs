// colord stores every colour as clipped sRGB and rounds what it returns. Its XYZ is under D50,
// which is not the suite's srgb_to_xyz.
import { BYTES, HUE_PERCENT, over, pair, SAME, times, UNWEIGHTED } from "../hosts/units.mjs";

const keyed = (names, values) => Object.fromEntries([...names].map((name, i) => [name, values[i]]));

export default async function (load) {
  const { colord, extend } = await load("colord");
  const oklab = await load("colord/plugins/oklab").catch(() => undefined);
  const others = ["lab", "lch", "hwb", "names", "oklch"].map((name) => load(`colord/plugins/${name}`).catch(() => undefined));
  extend([oklab, ...(await Promise.all(others))].filter(Boolean).map((plugin) => plugin.default));
  const gamut = "srgb";

  const to = (method, names, scale, decimals) => ({
    run: (rgb) => {
      const colour = colord(keyed("rgb", times(rgb, BYTES)))[method]();
      return over([...names].map((name) => colour[name]), scale);
    },
    gamut,
    decimals,
  });
  // `rgba` is its one unrounded view of a colour.
  const from = (names, scale, marks = {}) => ({
    run: (values) => {
      const { r, g, b } = colord({ ...keyed(names, times(values, scale)), ...marks }).rgba;
      return over([r, g, b], BYTES);
    },
    gamut,
  });

  return {
    srgb_to_hsl: to("toHsl", "hsl", HUE_PERCENT, [0, 2, 2]),
    srgb_to_hsv: to("toHsv", "hsv", HUE_PERCENT, [0, 2, 2]),
    srgb_to_lab_d50: to("toLab", "lab", SAME, 2),
    srgb_to_oklab: oklab && to("toOklab", "lab", SAME, [4, 5, 5]),
    hsl_to_srgb: from("hsl", HUE_PERCENT),
    hsv_to_srgb: from("hsv", HUE_PERCENT),
    lab_d50_to_srgb: from("lab", SAME),
    oklab_to_srgb: oklab && from("lab", SAME, { ok: true }),
    css_to_srgb: (text) => over(colord(text).isValid() ? [..."rgba"].map((name) => colord(text).rgba[name]) : [], [...BYTES, 1]),
    delta_e_2000: { run: pair((lab) => colord(keyed("lab", lab)), (p, q) => 100 * p.delta(q)), fixed: UNWEIGHTED, gamut, decimals: 1 },
  };
}
