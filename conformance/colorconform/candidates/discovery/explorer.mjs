// Lists a package's exports, and evaluates expressions on them. session.py has the requests. It knows nothing of colour.
import { writeSync } from "node:fs";
import { createInterface } from "node:readline";
import { runInThisContext } from "node:vm";

const [MOST_EXPORTS, DEPTH, WIDEST] = [20000, 4, 12];
const kinds = new Map();
const examples = [];
// What a default export is called, if the function has no name of its own: its module's name.
const titles = {};
let probes = [];

const isObject = (x) => (typeof x === "object" && x !== null) || typeof x === "function";
const isPlain = (x) => [null, Object.prototype].includes(Object.getPrototypeOf(x));
const member = (key) => (/^[A-Za-z$][\w$]*$/.test(key) ? `.${key}` : `[${JSON.stringify(key)}]`);
const attempt = (work, otherwise) => {
  try {
    return work();
  } catch {
    return otherwise;
  }
};

/** The methods and getters of an object's class. */
function members(object) {
  const found = new Map();
  for (let level = object; level && level !== Object.prototype && level !== Array.prototype; level = Object.getPrototypeOf(level)) {
    for (const [name, { get, value }] of Object.entries(Object.getOwnPropertyDescriptors(level))) {
      if (/^[A-Za-z]\w*$/.test(name) && name !== "constructor" && !found.has(name) && (get || typeof value === "function")) {
        found.set(name, { path: member(name), name, kind: get ? "constant" : "function", ...(get ? {} : signature(value)) });
      }
    }
  }
  return [...found.values()];
}

function signature(callee) {
  const head = attempt(() => Function.prototype.toString.call(callee).match(/^[^({=]*\(([^)]*)\)/)[1], "");
  return { least: callee.length, doc: head.slice(0, 200) };
}

function exportsOf(roots) {
  const [found, tags, seen, homes] = [[], new Set(), new Set(), new Map()];
  const queue = roots.map((name) => [name, name, globalThis[name], 0]);
  for (const [path, name, value, depth] of queue) {
    if (found.length > MOST_EXPORTS || (isObject(value) && seen.has(value))) continue;
    seen.add(value);
    if (typeof value === "function") {
      // Two bundles of one package have the same functions twice.
      const source = attempt(() => Function.prototype.toString.call(value), "");
      const [root, copy] = [path.match(/\w+/)[0], `${name} ${source}`];
      if ((homes.get(copy) ?? homes.set(copy, root).get(copy)) !== root || value.prototype instanceof Error) continue;
      const isClass = /^class\b/.test(source) || (/^[A-Z]/.test(name) && members(value.prototype ?? {}).length > 0);
      const called = depth ? name : /^(?!default$|exports$)[A-Za-z]{4,}/.test(value.name) ? String(value.name) : titles[name];
      found.push({ path: isClass ? `new ${path}` : path, name: called, kind: isClass ? "class" : "function", ...signature(value) });
    } else if (depth && !Array.isArray(value) && !ArrayBuffer.isView(value)) found.push({ path, name, kind: "constant" });
    if (!isObject(value) || depth >= DEPTH || Array.isArray(value) || ArrayBuffer.isView(value)) continue;
    const inherited = depth || typeof value === "function" ? [] : members(value).map((each) => each.name);
    const keys = [...new Set([...attempt(() => Object.getOwnPropertyNames(value), []), ...inherited])].filter((key) => /^[A-Za-z]/.test(key));
    for (const key of keys.length > 3000 ? [] : keys) {
      if (typeof value === "function" && ["length", "name", "prototype", "caller", "arguments"].includes(key)) continue;
      const inner = attempt(() => value[key]);
      if (depth && isObject(inner)) tags.add(key);
      if (!(isObject(inner) && key === "default" && !depth)) queue.push([path + member(key), key, inner, depth + 1]);
    }
  }
  return { exports: found, tags: [...tags] };
}

/** The lists of numbers in a value: the expression that leads to each, its keys, and the numbers. */
function* containers(value, path, depth) {
  const isNumber = (x) => typeof x === "number" || x === null;
  if (typeof value === "number" && !depth) {
    yield [path, null, [value]];
    if (Number.isInteger(value) && Math.abs(value) > 65535) yield [`unpacked(${path})`, [0, 1, 2], unpacked(value)];
  } else if (typeof value === "string" && value.length < 100) {
    const found = attempt(() => numbers(value), []);
    if (found.length >= 3 && found.length <= 5) yield [`numbers(${path})`, [...found.keys()], found];
  } else if (typeof value === "object" && value !== null && depth < 3) {
    const isList = Array.isArray(value) || ArrayBuffer.isView(value);
    const items = isList ? Array.prototype.slice.call(value, 0, WIDEST + 1) : [];
    for (const item of !isList && value[Symbol.iterator] ? value : []) if (items.push(item) > WIDEST) break;
    if (items.length && items.length <= WIDEST && items.every(isNumber)) yield [isList ? path : `[...${path}]`, [...items.keys()], items];
    else if (isList && items.length === 1) yield* containers(items[0], `${path}[0]`, depth + 1);
    const fields = isList ? [] : Object.entries(value).filter(([key]) => /^[A-Za-z]/.test(key)).slice(0, 60);
    const groups = new Map();
    for (const [key, x] of fields.filter(([, x]) => isNumber(x))) {
      const prefix = key.slice(0, Math.max(key.lastIndexOf("_"), 0));
      groups.set(prefix, [...(groups.get(prefix) ?? []), [key, x]]);
    }
    for (const group of groups.values()) if (group.length > 1) yield [path, group.map(([key]) => key), group.map(([, x]) => x)];
    for (const [key, x] of depth < 2 ? fields : []) {
      if (typeof x === "string" || (typeof x === "object" && x !== null && (Array.isArray(x) || isPlain(x)))) yield* containers(x, path + member(key), depth + 1);
    }
  }
}

/** The number of a value's class, if it has methods to try. */
function kindOf(value) {
  if (typeof value !== "object" || value === null || ArrayBuffer.isView(value) || value instanceof Promise) return -1;
  if (Object.getPrototypeOf(value) === Array.prototype) return -1;
  const own = Object.entries(Object.getOwnPropertyDescriptors(value)).filter(([, { get, value }]) => get || typeof value === "function");
  if (isPlain(value) && !own.length) return -1;
  const key = isPlain(value) ? own.map(([name]) => name).join() : Object.getPrototypeOf(value);
  if (!kinds.has(key)) kinds.set(key, examples.push(value) - 1);
  return kinds.get(key);
}

const compiled = (expression) => {
  const run = new Function("v", "p", "q", "text", "params", `return ${expression};`);
  return (row, params) => run([...row], row.slice(0, row.length / 2), row.slice(row.length / 2), row, params);
};

function sketches(expression, ids) {
  const [run, found] = [compiled(expression), []];
  for (const id of ids) {
    attempt(() => {
      const values = probes[id].map((row) => run(row));
      const [first, ...others] = values.map((value) => [...containers(value, "$", 0)]);
      const lists = first.flatMap(([path, keys, numbers]) => {
        const rows = [numbers, ...others.map((all) => all.find((each) => each[0] === path && `${each[1]}` === `${keys}`)?.[2])];
        return rows.every((row) => row?.some(Number.isFinite)) && rows.some((row) => `${row}` !== `${numbers}`) ? [{ path, keys, rows }] : [];
      });
      const kind = kindOf(values[0]);
      if (lists.length || kind >= 0) found.push({ probe: id, kind, lists });
    });
  }
  return found;
}

export async function explore(load) {
  const reply = (message) => {
    const bytes = Buffer.from(JSON.stringify(message) + "\n");
    for (let sent = 0; sent < bytes.length; ) sent += attempt(() => writeSync(1, bytes, sent), 0);
  };
  const requests = createInterface({ input: process.stdin });
  const exit = process.exit.bind(process);
  process.stdout.write = () => true;
  for (const name of ["log", "info", "warn", "error", "debug"]) console[name] = () => {};
  process.exit = () => {
    throw new Error("it tried to exit");
  };
  process.on("unhandledRejection", () => {}).on("uncaughtException", () => {});
  Error.stackTraceLimit = 0;

  const commands = {
    async load({ modules, helpers, rows }) {
      runInThisContext(helpers);
      probes = rows;
      const [imports, errors] = [{}, []];
      for (const [name, specifier] of Object.entries(modules)) {
        try {
          const namespace = await load(specifier);
          const short = name === "lib" ? "main" : `${name}_main`;
          titles[short] = specifier.split("/").at(-1).replace(/\.[cm]?[jt]sx?$/, "");
          if (isObject(namespace.default)) [globalThis[short], imports[short]] = [namespace.default, `import ${short} from ${JSON.stringify(specifier)};`];
          [globalThis[name], imports[name]] = [namespace, `import * as ${name} from ${JSON.stringify(specifier)};`];
        } catch (error) {
          errors.push(`${specifier}: ${error}`);
        }
      }
      const isOwn = (name) => !name.endsWith("main") || typeof globalThis[name] === "function";
      return { imports, errors, ...exportsOf(Object.keys(imports).sort((one, other) => isOwn(other) - isOwn(one))) };
    },
    members: ({ kind }) => ({ name: String(examples[kind].constructor?.name ?? ""), members: members(examples[kind]) }),
    instance: ({ expression }) => {
      const object = attempt(() => compiled(expression)([]), {});
      const fields = Object.entries(object ?? {}).filter(([, x]) => typeof x === "number").map(([key]) => key);
      return { name: "", members: members(object ?? {}), fields };
    },
    sketch: ({ calls }) => calls.map(([expression, ids]) => attempt(() => sketches(expression, ids), [])),
    raw: ({ expression, rows }) => {
      const run = attempt(() => compiled(expression));
      const isGiven = (found) => found.length && found.every((x) => (typeof x === "string" ? !/NaN|undefined/.test(x) : Number.isFinite(x)));
      return rows.map((row) => attempt(() => [run(row)].filter(isGiven)[0] ?? null, null));
    },
    run: ({ expression, rows, params }) => {
      const run = attempt(() => compiled(expression));
      return rows.map((row) => attempt(() => [run(row, params)].flat().map((x) => (typeof x === "number" ? x : NaN)), null));
    },
  };
  for await (const line of requests) {
    const request = JSON.parse(line);
    reply(await commands[request.cmd](request));
  }
  exit(0);
}
