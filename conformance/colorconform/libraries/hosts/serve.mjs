// Serves a JavaScript adapter over the protocol. An adapter's default export takes `load`, which
// imports from the user's packages, and `since`, which tells whether the library is at least a given
// release. It returns each operation as a function or as {run, ...declaration}, and may add `spaces`
// with `convert(values, from, to)`.
import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { createInterface } from "node:readline";

function versionOf(name, folder = process.cwd()) {
  for (const path of [join(folder, "package.json"), join(folder, "node_modules", name, "package.json")]) {
    const manifest = existsSync(path) && JSON.parse(readFileSync(path, "utf8"));
    if (manifest.name === name) return manifest.version;
  }
  return dirname(folder) === folder ? "" : versionOf(name, dirname(folder));
}

const spelt = (x) => (Number.isFinite(x) ? x : x === Infinity ? "inf" : x === -Infinity ? "-inf" : "nan");

function row(run, input, params) {
  try {
    const output = run(input, params);
    return (typeof output === "object" ? Array.from(output) : [output]).map(spelt);
  } catch (error) {
    return { error: String(error) };
  }
}

export async function serve(name, adapter, load) {
  console.log = console.info = console.error;
  const version = versionOf(name);
  const since = (release) => !version || version.localeCompare(release, "en", { numeric: true }) >= 0;
  const { spaces, convert, ...given } = await adapter.default(load, since);
  const entries = Object.entries(given).filter(([, entry]) => entry);
  const operations = Object.fromEntries(entries.map(([op, entry]) => [op, entry.run ? entry : { run: entry }]));
  for await (const line of createInterface({ input: process.stdin })) {
    const { cmd, op, params, inputs } = JSON.parse(line);
    const run = operations[op]?.run ?? ((values) => convert(values, ...op.split("_to_")));
    const reply =
      cmd === "hello"
        ? { name: adapter.name ?? name, version, language: "javascript", operations, spaces } // JSON leaves out `run`
        : { outputs: inputs.map((input) => row(run, input, params)) };
    process.stdout.write(JSON.stringify(reply) + "\n");
  }
}
