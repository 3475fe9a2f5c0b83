import { BYTES, pair, times, UNWEIGHTED } from "../hosts/units.mjs";

export default async function (load) {
  const loaded = await load("color-diff");
  const library = loaded.diff ? loaded : loaded.default;

  return {
    srgb_to_lab: (rgb) => {
      const [R, G, B] = times(rgb, BYTES);
      const { L, a, b } = (library.rgbaToLab ?? library.rgb_to_lab)({ R, G, B });
      return [L, a, b];
    },
    delta_e_2000: { run: pair(([L, a, b]) => ({ L, a, b }), (p, q) => library.diff(p, q)), fixed: UNWEIGHTED },
  };
}
