import { BYTES, over, times } from "../hosts/units.mjs";

export default async function (load, since) {
  const d3 = await load("d3-color");
  const rgb = (values) => d3.rgb(...times(values, BYTES));
  const read = (colour, names) => [...names].map((name) => colour[name]);
  const srgb = (colour) => over(read(colour.rgb(), "rgb"), BYTES);
  const lab = since("1.1.0") ? "lab_d50" : "lab";

  return {
    [`srgb_to_${lab}`]: (values) => read(d3.lab(rgb(values)), "lab"),
    [`${lab}_to_srgb`]: (values) => srgb(d3.lab(...values)),
    // `transparent` has no channels.
    css_to_srgb: (text) => [...srgb(d3.color(text)).map((x) => (d3.color(text).opacity ? x : 0)), d3.color(text).opacity],
    lab_to_lch: (values) => read(d3.hcl(d3.lab(...values)), "lch"),
    lch_to_lab: ([l, c, h]) => read(d3.lab(d3.hcl(h, c, l)), "lab"),
    srgb_to_hsl: (values) => read(d3.hsl(rgb(values)), "hsl"),
    hsl_to_srgb: (hsl) => srgb(d3.hsl(...hsl)),
  };
}
