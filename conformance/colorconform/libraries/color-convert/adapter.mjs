import { bothWays, BYTES, HUE_PERCENT, over, PERCENT, SAME, TABULATED_D65, times } from "../hosts/units.mjs";

const SCALES = { srgb: BYTES, xyz: PERCENT, lab: SAME, lch: SAME, oklab: PERCENT, oklch: [100, 100, 1], hsl: HUE_PERCENT, hsv: HUE_PERCENT };

export default async function (load) {
  const { default: convert } = await load("color-convert");
  const id = (space) => space.replace("srgb", "rgb");
  const conversion = (from, to) => (values) => over(convert[id(from)][id(to)].raw(times(values, SCALES[from])), SCALES[to]);

  return {
    ...bothWays(["xyz lab"], conversion, { fixed: { white: TABULATED_D65 } }),
    ...bothWays(["lab lch", "srgb xyz", "srgb lab", "srgb hsl", "srgb hsv"], conversion),
    ...(convert.oklab && bothWays(["xyz oklab", "srgb oklab", "oklab oklch"], conversion)),
  };
}
