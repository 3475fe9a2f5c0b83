// Sets two libraries side by side, the cause first. All that they said is put in as text.
const form = document.getElementById("agree");
const KINDS = ["One has a fault", "They are set up differently", "They may differ visibly", "Too near to see", "To rounding"];

function answer(one, other) {
  const clash = Object.keys(one.fixed ?? {}).find((key) => other.fixed?.[key] && one.fixed[key] !== other.fixed[key]);
  const apart = Math.min((one.impact ?? 0) + (other.impact ?? 0), 100);
  const isRight = ({ standing }) => standing === "exact" || standing === "convention";
  if ([one, other].some((each) => !isRight(each) && each.standing !== "approximate")) return [0, ""];
  if (clash) return [1, `one has ${one.fixed[clash]}, and the other ${other.fixed[clash]}`];
  if ((isRight(one) && isRight(other) && one.form === other.form) || apart < 1e-9) return [4, ""];
  return [apart < 0.5 ? 3 : 2, ""];
}

function reason(key, name) {
  const { label, operations } = DATA.libraries[key], { standing, why, numbers } = operations[name];
  if (!why) return [];
  const link = element("a", { href: `library-${key}.html#${name}` }, label);
  const details = numbers ? [element("details", { className: "small" }, element("summary", {}, "The coefficients"), numbers.join(". "))] : [];
  return [element("p", { className: "small" }, link, `: ${why} (${standing}).`), ...details];
}

function show() {
  const keys = [form.elements.one.value, form.elements.other.value];
  const [one, other] = keys.map((key) => DATA.libraries[key].operations);
  const groups = KINDS.map(() => []);
  for (const name of keys[0] === keys[1] ? [] : Object.keys(one).filter((each) => Object.hasOwn(other, each))) {
    const [kind, detail] = answer(one[name], other[name]);
    groups[kind].push(element("li", {}, element("b", {}, name), detail && `: ${detail}`, ...(kind < 4 ? keys.flatMap((key) => reason(key, name)) : [])));
  }
  const parts = groups.flatMap((items, kind) =>
    items.length ? [element("h2", {}, `${KINDS[kind]} (${items.length})`), element("ul", { className: kind < 4 ? "" : "columns" }, ...items)] : [],
  );
  document.getElementById("answers").replaceChildren(...parts);
  form.querySelector("output").value = keys[0] === keys[1] ? "That is one library. Choose another." : `Both were tested on ${groups.flat().length} operations.`;
}

keepInAddress(form, show);
