// chroma-js stores every colour as clipped sRGB, so it is sent nothing outside that gamut.
import { bothWays, BYTES, over, pair, SAME, times } from "../hosts/units.mjs";

export default async function (load, since) {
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
  const spaces = ["lab", "hsl", "hsv", ...(chroma.oklab ? ["oklab"] : []), ...(chroma.setLabWhitePoint ? ["lab_d50"] : [])];

  return {
    ...bothWays(spaces.map((to) => `srgb ${to}`), conversion, { gamut }),
    css_to_srgb: (text) => over(chroma(text).rgba(false), [...BYTES, 1]),
    delta_e_76: { run: pair(made("lab"), (p, q) => chroma.distance(p, q)), gamut },
    // Before 2.2.0, its deltaE was CMC.
    delta_e_cmc: !since("2.2.0") && { run: pair(made("lab"), (p, q, { l, c }) => chroma.deltaE(p, q, l, c)), gamut },
    delta_e_2000: since("2.2.0") && { run: pair(made("lab"), (p, q, { k_L, k_C, k_H }) => chroma.deltaE(p, q, k_L, k_C, k_H)), gamut },
    delta_e_ok: chroma.oklab && { run: pair(made("oklab"), (p, q) => chroma.distance(p, q, "oklab")), gamut },
  };
}
