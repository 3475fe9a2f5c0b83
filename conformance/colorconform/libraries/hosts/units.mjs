// Units and whites that several adapters need.

export const D65 = [0.3127 / 0.329, 1, (1 - 0.3127 - 0.329) / 0.329];
export const D50 = [0.3457 / 0.3585, 1, (1 - 0.3457 - 0.3585) / 0.3585];
export const TABULATED_D65 = [0.95047, 1, 1.08883];

export const SAME = [1, 1, 1];
export const BYTES = [255, 255, 255];
export const PERCENT = [100, 100, 100];
export const HUE_PERCENT = [1, 100, 100];

export const UNWEIGHTED = { k_L: 1, k_C: 1, k_H: 1 };

export const times = (values, scale) => scale.map((factor, i) => values[i] * factor);
export const over = (values, scale) => scale.map((factor, i) => (values[i] ?? NaN) / factor);

/** A difference of two colours, each made from its three numbers. */
export const pair = (make, measure) => (row, params) => measure(make(row.slice(0, 3)), make(row.slice(3)), params);

/** Both directions of each conversion "one other", by `convert(from, to)`. */
export function bothWays(pairs, convert, declaration = {}) {
  const ends = pairs.map((names) => names.split(" ")).flatMap(([one, other]) => [[one, other], [other, one]]);
  return Object.fromEntries(ends.map(([from, to]) => [`${from}_to_${to}`, { run: convert(from, to), ...declaration }]));
}

/** The suite's CSS string operations: each kind, such as "rgb", to a function of the string. */
export const parsers = (kinds, parse) => Object.fromEntries(kinds.split(" ").map((kind) => [`parse_${kind}`, (text) => parse(text, kind)]));
export const ALL_STRINGS = "hex name rgb hsl hwb lab lch oklab oklch color";
export const GIVE_SRGB = ["hex", "name", "rgb", "hsl", "hwb"];

/** The two colours of a mixture, each with its alpha, and `none` in the place that is missing. */
export function mixedColours(row, missing, none) {
  const [colour, part] = missing.split("-");
  const absent = missing === "nothing" ? -1 : 4 * (colour === "second") + (part === "alpha" ? 3 : part - 1);
  const values = row.map((x, i) => (i === absent ? none : x));
  return [values.slice(0, 4), values.slice(4, 8)];
}
