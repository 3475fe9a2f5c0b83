// Sets two libraries side by side. All that they said is put in as text.
const form = document.getElementById("agree");
const results = JSON.parse(document.getElementById("results").textContent);
const KINDS = ["Other settings", "Not on every colour", "They may differ visibly", "Too near to see", "To rounding"];

function element(tag, className, ...children) {
  const made = Object.assign(document.createElement(tag), { className });
  made.append(...children);
  return made;
}

function answer(one, other) {
  const clash = Object.keys(one.fixed).find((key) => key in other.fixed && one.fixed[key] !== other.fixed[key]);
  const apart = Math.min(one.impact + other.impact, 100);
  const isRight = ({ verdict }) => verdict === "exact" || verdict === "convention";
  if (clash) return [0, `one has ${one.fixed[clash]}, and the other ${other.fixed[clash]}`];
  if ([one, other].some(({ verdict }) => verdict === "fail" || verdict === "unchecked")) return [1, ""];
  if ((isRight(one) && isRight(other) && one.form === other.form) || apart < 1e-9) return [4, ""];
  return [apart < 0.5 ? 3 : 2, `at most about ΔE00 ${Number(apart.toPrecision(2))}`];
}

function show() {
  const keys = [form.elements.one.value, form.elements.other.value];
  const [one, other] = keys.map((key) => results[key].operations);
  const groups = KINDS.map(() => []);
  for (const name of Object.keys(one).filter((each) => Object.hasOwn(other, each))) {
    const [kind, detail] = answer(one[name], other[name]);
    const reasons = keys.filter((key) => kind < 4 && results[key].operations[name].verdict !== "exact").map((key) => {
      const { verdict, why } = results[key].operations[name];
      const link = Object.assign(element("a", "", results[key].label), { href: `library-${key}.html#${name}` });
      return element("p", "small", link, ` (${verdict}): ${why}`);
    });
    groups[kind].push(element("li", "", element("b", "", name), detail && `: ${detail}`, ...reasons));
  }
  const parts = groups.flatMap((items, kind) =>
    items.length ? [element("h2", "", `${KINDS[kind]} (${items.length})`), element("ul", kind < 4 ? "" : "columns", ...items)] : [],
  );
  document.getElementById("answers").replaceChildren(...parts);
  form.querySelector("output").value = `${groups.flat().length} operations in common`;
}

form.hidden = false;
form.addEventListener("input", show);
addEventListener("pageshow", show);
