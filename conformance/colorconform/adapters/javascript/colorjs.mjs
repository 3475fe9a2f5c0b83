import { bothWays, D65, HUE_PERCENT, over, pair, PERCENT, SAME, times } from "./units.mjs";

const IDS = { xyz: "xyz-d65", lab: "lab-d65", lab_d50: "lab", lch: "lch", linear: "srgb-linear", adobe_rgb: "a98rgb", display_p3: "p3" };
const CONES = { hpe: "von Kries", bradford: "Bradford", cat02: "CAT02", cat16: "CAT16" };

export default async function (load) {
  const { default: Color } = await load("colorjs.io");
  const optional = (path) => load(`colorjs.io/src/${path}.js`).catch(() => undefined);
  const [adapt, cats, cam] = [await optional("adapt"), await optional("CATs"), await optional("spaces/cam16")];

  const scale = (space) => (space === "hsl" || space === "hsv" ? HUE_PERCENT : SAME);
  const conversion = (ids) => (from, to) => (values) =>
    over(new Color(ids[from] ?? from, times(values, scale(from))).to(ids[to] ?? to).coords, scale(to));
  const difference = (space, method, options = () => ({})) =>
    pair((values) => new Color(space, values), (p, q, params) => p.deltaE(q, { method, ...options(params) }));
  const viewing = ({ white, L_A, Y_b, surround, discount }) => cam.environment(over(white, PERCENT), L_A, Y_b, surround, discount);

  return {
    ...bothWays(["xyz lab", "xyz luv"], conversion(IDS), { fixed: { white: D65 } }),
    ...bothWays(["lab lch"], conversion({})),
    ...bothWays(["luv lchuv", "oklab oklch", "xyz oklab", "adobe_rgb xyz", "display_p3 xyz"], conversion(IDS)),
    ...bothWays(["linear", "xyz", "lab", "lab_d50", "luv", "oklab", "hsl", "hsv"].map((to) => `srgb ${to}`), conversion(IDS)),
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
