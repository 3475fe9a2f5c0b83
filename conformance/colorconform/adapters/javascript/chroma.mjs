// chroma-js stores every colour as clipped sRGB, so it is sent nothing outside that gamut.
import { bothWays, BYTES, over, pair, SAME, times } from "./units.mjs";

export default async function (load) {
  const { default: chroma } = await load("chroma-js");
  const gamut = "srgb";

  const made = (space) => (values) => (space === "srgb" ? chroma(...times(values, BYTES), "rgb") : chroma(...values, space));
  const conversion = (from, to) => (values) => {
    const [source, target] = [from, to].map((space) => space.replace("_d50", ""));
    chroma.setLabWhitePoint?.([from, to].includes("lab_d50") ? "D50" : "D65");
    try {
      const colour = made(source)(values);
      return target === "srgb" ? over(colour.rgb(false), BYTES) : over(colour[target](), SAME);
    } finally {
      chroma.setLabWhitePoint?.("D65");
    }
  };
  const spaces = ["lab", "oklab", "hsl", "hsv", ...(chroma.setLabWhitePoint ? ["lab_d50"] : [])];

  return {
    ...bothWays(spaces.map((to) => `srgb ${to}`), conversion, { gamut }),
    delta_e_76: { run: pair(made("lab"), (p, q) => chroma.distance(p, q)), gamut },
    delta_e_2000: { run: pair(made("lab"), (p, q, { k_L, k_C, k_H }) => chroma.deltaE(p, q, k_L, k_C, k_H)), gamut },
    delta_e_ok: { run: pair(made("oklab"), (p, q) => chroma.distance(p, q, "oklab")), gamut },
  };
}
