// Serves a JavaScript adapter over the protocol. An adapter's default export takes `load`, which
// imports from the user's packages, and `since`, which tells whether the library is at least a given
// release. It returns each operation as a function or as {run, ...declaration}, and may add `spaces`
// with `convert(values, from, to)`.
import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";

function versionOf(name, folder = process.cwd()) {
  for (const path of [join(folder, "package.json"), join(folder, "node_modules", name, "package.json")]) {
    const manifest = existsSync(path) && JSON.parse(readFileSync(path, "utf8"));
    if (manifest.name === name) return manifest.version;
  }
  return dirname(folder) === folder ? "" : versionOf(name, dirname(folder));
}

const spelt = (x) => (Number.isFinite(x) ? x : x === Infinity ? "inf" : x === -Infinity ? "-inf" : "nan");

function row(run, input, params, written = spelt) {
  try {
    const output = run(input, params);
    return (typeof output === "object" ? Array.from(output) : [output]).map(written);
  } catch (error) {
    return { error: String(error) };
  }
}

/** Each request, with the packed numbers that follow its line. */
async function* requests() {
  let [request, chunks, size] = [undefined, [], 0];
  for await (const chunk of process.stdin) {
    chunks.push(chunk);
    size += chunk.length;
    if (!request && chunk.includes("\n")) {
      const all = Buffer.concat(chunks);
      const end = all.indexOf("\n");
      [request, chunks, size] = [JSON.parse(all.subarray(0, end)), [all.subarray(end + 1)], size - end - 1];
    }
    if (request && size >= 8 * (request.rows ?? 0) * (request.takes ?? 0)) {
      yield [request, new Float64Array(new Uint8Array(Buffer.concat(chunks)).buffer)];
      [request, chunks, size] = [undefined, [], 0];
    }
  }
}

/** The reply's line and its packed rows. A row of the wrong length is told in JSON, for the suite to name. */
function packed(run, { params, rows, takes, gives }, numbers) {
  const [outputs, errors] = [new Float64Array(rows * gives), {}];
  const input = (at) => {
    const values = [];
    for (let i = 0; i < takes; i++) values.push(numbers[at * takes + i]);
    return values;
  };
  for (let at = 0; at < rows; at++) {
    try {
      let output = run(input(at), params);
      if (!Array.isArray(output)) output = typeof output === "object" ? Array.from(output) : [output];
      if (output.length !== gives) return [{ outputs: Array.from({ length: rows }, (_, i) => row(run, input(i), params)) }];
      for (let i = 0; i < gives; i++) outputs[at * gives + i] = typeof output[i] === "number" ? output[i] : NaN;
    } catch (error) {
      errors[at] = String(error).slice(0, 300);
    }
  }
  return [{ bytes: outputs.byteLength, errors }, new Uint8Array(outputs.buffer)];
}

export async function serve(name, adapter, load) {
  // Whatever the library prints goes to stderr, and cannot corrupt the replies.
  const write = process.stdout.write.bind(process.stdout);
  process.stdout.write = process.stderr.write.bind(process.stderr);
  const version = versionOf(name);
  const since = (release) => !version || version.localeCompare(release, "en", { numeric: true }) >= 0;
  const { spaces, convert, ...given } = await adapter.default(load, since);
  const entries = Object.entries(given).filter(([, entry]) => entry);
  const operations = Object.fromEntries(entries.map(([op, entry]) => [op, entry.run ? entry : { run: entry }]));
  const hello = { name: adapter.name ?? name, version, language: "javascript", packed: "binary64", operations, spaces };
  for await (const [request, numbers] of requests()) {
    const { cmd, op = "", params, inputs } = request;
    const [from, to] = op.split("_to_");
    const run = operations[op]?.run ?? ((values) => convert(values, from, to));
    const [reply, rows] =
      cmd === "hello" ? [hello] // JSON leaves out `run`
      : request.widths ? [{ outputs: inputs.map((input) => row(run, input, params, (x) => (typeof x === "string" ? x : spelt(x)))) }]
      : inputs ? [{ outputs: inputs.map((input) => row(run, input, params)) }]
      : packed(run, request, numbers);
    write(JSON.stringify(reply) + "\n");
    if (rows) write(rows);
  }
}
