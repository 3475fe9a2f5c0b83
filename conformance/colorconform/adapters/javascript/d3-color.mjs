import { BYTES, over, times } from "./units.mjs";

export default async function (load) {
  const d3 = await load("d3-color");
  const rgb = (values) => d3.rgb(...times(values, BYTES));
  const read = (colour, names) => [...names].map((name) => colour[name]);
  const srgb = (colour) => over(read(colour.rgb(), "rgb"), BYTES);

  return {
    srgb_to_lab_d50: (values) => read(d3.lab(rgb(values)), "lab"),
    lab_d50_to_srgb: (lab) => srgb(d3.lab(...lab)),
    lab_to_lch: (lab) => read(d3.lch(d3.lab(...lab)), "lch"),
    lch_to_lab: (lch) => read(d3.lab(d3.lch(...lch)), "lab"),
    srgb_to_hsl: (values) => read(d3.hsl(rgb(values)), "hsl"),
    hsl_to_srgb: (hsl) => srgb(d3.hsl(...hsl)),
  };
}
