// A colorconform adapter, which serves what operations.ts has.
import { createInterface } from "node:readline";
import { declarations, operations, type Params } from "./operations.js";

function answer({ cmd, op, params, inputs }: { cmd: string; op: string; params: Params; inputs: number[][] }) {
  if (cmd === "hello") {
    const declared = Object.fromEntries(Object.keys(operations).map((name) => [name, declarations[name] ?? {}]));
    return { name: "mylib", version: "0.1.0", language: "typescript", operations: declared };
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
