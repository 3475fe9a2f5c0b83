// Call your library here; `colorconform list` names the operations.
export type Params = { white: number[] };

const f = (t: number) => (t > 216 / 24389 ? Math.cbrt(t) : (841 / 108) * t + 4 / 29);

export const operations: Record<string, (row: number[], params: Params) => number[]> = {
  xyz_to_lab(xyz, { white }) {
    const [x, y, z] = xyz.map((value, i) => f(value / white[i]));
    return [116 * y - 16, 500 * (x - y), 200 * (y - z)];
  },
};

// Any limits of an operation, such as { fixed: { white: [0.95047, 1, 1.08883] }, decimals: 2 }.
export const declarations: Record<string, object> = { xyz_to_lab: {} };
