import { bothWays, BYTES, D50, D65, HUE_PERCENT, over, PERCENT, SAME, times } from "../hosts/units.mjs";

const IDS = { srgb: "rgb", linear: "lrgb", lab: "lab-d65", lab_d50: "lab", lch: "lch-d65", adobe_rgb: "a98rgb", display_p3: "p3" };
const SCALES = { srgb: BYTES, xyz: PERCENT, xyy: [1, 1, 100], hsl: HUE_PERCENT, hsv: HUE_PERCENT };

const CIECAM02 = { white: [95.05, 100, 108.88], L_A: 318.31, Y_b: 20, surround: "average", discount: false };
// Its CIECAM02 takes colourfulness, which under those conditions is chroma in another unit: F_L^(1/4).
const M_PER_C = 1.0394853123571797;

export default async function (load) {
  const { default: space } = await load("color-space");
  const cam = await load("color-space/cam16.js").catch(() => undefined);
  const conversion = (from, to) => (values) =>
    over(space[IDS[from] ?? from][IDS[to] ?? to](...times(values, SCALES[from] ?? SAME)), SCALES[to] ?? SAME);
  const viewing = ({ white, L_A, Y_b, surround, discount }) => cam.environment(over(white, PERCENT), L_A, Y_b, surround, discount);

  return {
    ...bothWays(["xyz lab", "xyz luv"], conversion, { fixed: { white: D65 } }),
    ...bothWays(["xyz xyy", "lab lch", "luv lchuv", "oklab oklch", "xyz oklab", "adobe_rgb xyz", "display_p3 xyz"], conversion),
    ...bothWays(["linear", "xyz", "lab", "lab_d50", "luv", "oklab", "hsl", "hsv"].map((to) => `srgb ${to}`), conversion),
    xyz_to_uv: (xyz) => space.xyz.uv(...times(xyz, PERCENT)).slice(0, 2),
    adapt_von_kries: {
      run: (xyz) => over(space.xyz["xyz-d50"](...times(xyz, PERCENT)), PERCENT),
      fixed: { white_from: D65, white_to: D50, matrix: "bradford" },
    },
    xyz_to_ciecam02: { run: (xyz) => space.xyz.ciecam02(...xyz), fixed: CIECAM02, outputs: ["J", "M", "h"] },
    ciecam02_to_xyz: { run: ([J, C, h]) => space.ciecam02.xyz(J, C * M_PER_C, h), fixed: CIECAM02 },
    xyz_to_cam16: cam && ((xyz, params) => {
      const seen = cam.toCam16(xyz, viewing(params));
      return [..."JChQMsH"].map((name) => seen[name]);
    }),
    cam16_to_xyz: cam && (([J, C, h], params) => cam.fromCam16({ J, C, h }, viewing(params))),
  };
}
