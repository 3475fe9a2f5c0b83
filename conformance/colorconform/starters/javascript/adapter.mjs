// A colorconform adapter. Call your library here; `colorconform list` names the operations.
import { createInterface } from "node:readline";

const f = (t) => (t > 216 / 24389 ? Math.cbrt(t) : (841 / 108) * t + 4 / 29);

const operations = {
  xyz_to_lab(xyz, { white }) {
    const [x, y, z] = xyz.map((value, i) => f(value / white[i]));
    return [116 * y - 16, 500 * (x - y), 200 * (y - z)];
  },
};

function answer({ cmd, op, params, inputs }) {
  if (cmd === "hello") {
    const declared = Object.fromEntries(Object.keys(operations).map((name) => [name, {}]));
    return { name: "mylib", version: "0.1.0", language: "javascript", operations: declared };
  }
  const outputs = inputs.map((row) => {
    try {
      return operations[op](row, params); // JSON turns NaN into null, which reads as NaN
    } catch (error) {
      return { error: String(error) };
    }
  });
  return { outputs };
}

for await (const line of createInterface({ input: process.stdin })) {
  console.log(JSON.stringify(answer(JSON.parse(line))));
}
