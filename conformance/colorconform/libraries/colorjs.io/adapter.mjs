import { ALL_STRINGS, bothWays, D65, GIVE_SRGB, HUE_PERCENT, mixedColours, over, pair, parsers, PERCENT, SAME, times } from "../hosts/units.mjs";

const IDS = {
  xyz: "xyz-d65", xyz_d50: "xyz-d50", lab: "lab-d65", lab_d50: "lab", lch_d50: "lch", linear: "srgb-linear",
  adobe_rgb: "a98rgb", linear_adobe_rgb: "a98rgb-linear", display_p3: "p3", linear_display_p3: "p3-linear",
  linear_rec2020: "rec2020-linear", linear_prophoto: "prophoto-linear", rec2100_pq: "rec2100pq",
  rec2100_hlg: "rec2100hlg", aces_ap1: "acescg",
  ...Object.fromEntries("srgb hsl hsv hwb luv lchuv hsluv hpluv oklab oklch okhsl okhsv hct rec2020 prophoto ictcp jzazbz acescc".split(" ").map((id) => [id, id])),
};
const CONES = { hpe: "von Kries", bradford: "Bradford", cat02: "CAT02", cat16: "CAT16" };

export default async function (load, since) {
  const { default: Color } = await load("colorjs.io");
  const optional = (path) => load(`colorjs.io/src/${path}.js`).catch(() => undefined);
  const [adapt, cats, cam] = [await optional("adapt"), await optional("CATs"), await optional("spaces/cam16")];

  const scale = (space) => (["hsl", "hsv", "hwb"].includes(space) ? HUE_PERCENT : SAME);
  const conversion = (ids) => (from, to) => (values) =>
    over(new Color(ids[from] ?? from, times(values, scale(from))).to(ids[to] ?? to).coords, scale(to));
  const difference = (space, method, options = () => ({})) =>
    pair((values) => new Color(space, values), (p, q, params) => p.deltaE(q, { method, ...options(params) }));
  const viewing = ({ white, L_A, Y_b, surround, discount }) => cam.environment(over(white, PERCENT), L_A, Y_b, surround, discount);
  const withAlpha = (colour, space) => [...over(colour.coords, scale(space)), colour.alpha ?? NaN];
  const interpolation = (space) => (row, { hue, missing }) => {
    const [p, q] = mixedColours(row, missing, null).map((c) => new Color(space, scale(space).map((k, i) => c[i] && k * c[i]), c[3]));
    return withAlpha(p.mix(q, row[8], { space, outputSpace: space, hue, premultiplied: true }), space);
  };

  return {
    spaces: Object.keys(IDS).filter((space) => IDS[space] in Color.Space.registry),
    convert: (values, from, to) => conversion(IDS)(from, to)(values),
    ...bothWays(["xyz lab", "xyz luv"], conversion(IDS), { fixed: { white: D65 } }),
    ...bothWays(["lab lch"], conversion({})),
    ...(since("0.6.0") && {
      ...parsers(ALL_STRINGS, (text, kind) => withAlpha(GIVE_SRGB.includes(kind) ? new Color(text).to("srgb") : new Color(text))),
      css_to_srgb: (text) => withAlpha(new Color(text).to("srgb")).map((x) => x || 0),
      ...Object.fromEntries(["srgb", "oklab", "hsl", "oklch"].map((space) => [`interpolate_${space}`, interpolation(space)])),
      gamut_map_srgb: (lch) => new Color("oklch", lch).toGamut({ space: "srgb", method: "css" }).to("srgb").coords,
      srgb_to_luminance: (rgb) => new Color("srgb", rgb).luminance,
      contrast_ratio: pair((rgb) => new Color("srgb", rgb), (p, q) => p.contrast(q, "WCAG21")),
      delta_e_itp: difference("ictcp", "ITP"),
      delta_e_2000_of_srgb: { run: difference("srgb", "2000"), fixed: { k_L: 1, k_C: 1, k_H: 1 } },
    }),
    xyz_to_xyy: { run: (xyz) => new Color("xyz-d65", xyz).xy, outputs: ["x", "y"] },
    xyz_to_uv: (xyz) => new Color("xyz-d65", xyz).uv,
    delta_e_76: difference("lab", "76"),
    delta_e_2000: difference("lab", "2000", ({ k_L, k_C, k_H }) => ({ kL: k_L, kC: k_C, kH: k_H })),
    delta_e_cmc: difference("lab", "CMC", ({ l, c }) => ({ l, c })),
    delta_e_ok: difference("oklab", "OK"),
    delta_e_uv: pair((luv) => new Color("luv", luv), (p, q) => p.distance(q, "luv")),
    adapt_von_kries: adapt && cats && {
      run: (xyz, { white_from, white_to, matrix }) => adapt.default(white_from, white_to, xyz, { method: CONES[matrix] }),
      choices: { matrix: Object.keys(CONES) },
    },
    xyz_to_cam16: cam && ((xyz, params) => {
      const seen = cam.toCam16(over(xyz, PERCENT), viewing(params));
      return [..."JChQMsH"].map((name) => seen[name]);
    }),
    cam16_to_xyz: cam && (([J, C, h], params) => times(cam.fromCam16({ J, C, h }, viewing(params)), PERCENT)),
  };
}
