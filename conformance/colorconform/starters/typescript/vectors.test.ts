// Holds the adapter's operations to the vectors that `colorconform export vectors` writes.
import assert from "node:assert";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { operations } from "./operations.js";

type Answer = { expected: (number | null)[]; tolerance: (number | null)[] };

function fits(got: number[], { expected, tolerance }: Answer, periods: number[]) {
  return expected.every((due, i) => {
    const gap = Math.abs(got[i] - due!), period = periods[i];
    if (due === null && tolerance[i] === 0) return !Number.isFinite(got[i]); // the original gives NaN
    return due === null || tolerance[i] === null || (period ? Math.min(gap % period, period - (gap % period)) : gap) <= tolerance[i]!;
  });
}

for (const [name, run] of Object.entries(operations)) {
  test(name, () => {
    const vectors = JSON.parse(readFileSync(`vectors/${name}.json`, "utf8"));
    const periods = vectors.outputs.map((output: string) => vectors.periods[output]);
    for (const { params, cases } of vectors.groups) {
      for (const each of cases.filter(({ domain }: { domain: string }) => domain === "core")) {
        const got = run(each.input, params);
        assert([each, ...(each.also ?? [])].some((answer) => fits(got, answer, periods)), `${each.input} gives ${got}, not ${each.expected}`);
      }
    }
  });
}
