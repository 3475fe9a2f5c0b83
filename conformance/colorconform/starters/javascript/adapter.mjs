// A colorconform adapter, which serves what operations.mjs has.
import { declarations, operations } from "./operations.mjs";

/** The reply's line, and any packed rows to follow it. */
function answer({ cmd, op, params, inputs, rows, takes, gives }, numbers) {
  if (cmd === "hello") {
    const declared = Object.fromEntries(Object.keys(operations).map((name) => [name, declarations[name] ?? {}]));
    return [{ name: "mylib", version: "0.1.0", language: "javascript", packed: "binary64", operations: declared }];
  }
  const errors = {};
  const outputs = new Float64Array((inputs ? 0 : rows) * gives);
  const listed = Array.from({ length: inputs?.length ?? rows }, (_, at) => {
    try {
      // Strings come in the line itself, and numbers after it.
      return [operations[op](inputs?.[at] ?? Array.from(numbers.subarray(at * takes, (at + 1) * takes)), params)].flat();
    } catch (error) {
      return { error: (errors[at] = String(error)) };
    }
  });
  if (inputs || listed.some((row) => Array.isArray(row) && row.length !== gives)) return [{ outputs: listed }];
  listed.forEach((row, at) => Array.isArray(row) && outputs.set(row.map((x) => x ?? NaN), at * gives));
  return [{ bytes: outputs.byteLength, errors }, outputs];
}

let [request, received] = [undefined, Buffer.alloc(0)];
for await (const chunk of process.stdin) {
  received = Buffer.concat([received, chunk]);
  const end = request ? -1 : received.indexOf("\n");
  if (end >= 0) {
    request = { rows: 0, takes: 0, gives: 0, ...JSON.parse(received.subarray(0, end).toString()) };
    received = received.subarray(end + 1);
  }
  if (request && received.length >= 8 * request.rows * request.takes) {
    const [reply, rows] = answer(request, new Float64Array(new Uint8Array(received).buffer));
    process.stdout.write(JSON.stringify(reply) + "\n");
    if (rows) process.stdout.write(new Uint8Array(rows.buffer));
    [request, received] = [undefined, Buffer.alloc(0)];
  }
}
