// Ranks the libraries for a visitor's needs. All that a library said is put in as text.
const form = document.getElementById("choose");
const ORDER = ["exact", "convention", "approximate", "negligible fault", "minor fault", "unchecked", "corner fault", "major fault", "fail"];
const SOUND = ORDER.indexOf("approximate");

// A need is a route between two spaces, or else the operations that have all its words.
function needOf(text) {
  const words = wordsIn(text), at = words.indexOf("to");
  const ends = [words.slice(0, at), words.slice(at + 1)].map((side) => side.filter((word) => !FILLER.has(word)).join(""));
  if (at > 0 && ends.every((end) => Object.hasOwn(DATA.spaces, end))) return { text, route: ends.map((end) => DATA.spaces[end]) };
  const named = words.join("_");
  return { text, names: Object.hasOwn(DATA.keywords, named) ? [named] : Object.keys(DATA.keywords).filter((name) => matches(text, DATA.keywords[name])) };
}

// The fewest of its tested conversions that lead from one space to the other.
function stepsOf({ operations }, [start, end]) {
  const ways = new Map([[start, []]]);
  for (const [space, way] of ways) {
    for (const name of Object.keys(operations)) {
      const [from, to] = DATA.ends[name] ?? [];
      if (from === space && !ways.has(to)) ways.set(to, [...way, name]);
    }
  }
  return ways.get(end) ?? [];
}

// Null if it was not tested; otherwise it stands as its worst operation does.
function standing(key, need) {
  const library = DATA.libraries[key];
  if (need.standard) {
    const [meets, departs] = library.standards[need.standard];
    const words = `meets ${meets} of its ${DATA.standards[need.standard][1]} operations${departs ? `, and departs in ${departs}` : ""}`;
    return meets + departs ? { rank: 0, score: departs - meets, words, link: `library-${key}.html` } : null;
  }
  const names = need.route ? stepsOf(library, need.route) : need.names.filter((name) => Object.hasOwn(library.operations, name));
  if (!names.length) return null;
  const rankOf = (name) => ORDER.indexOf(library.operations[name].standing);
  const worst = names.reduce((one, other) => (rankOf(other) > rankOf(one) ? other : one));
  const { standing: verdict, why } = library.operations[worst];
  const among = names.length < 2 ? "" : need.route ? `, in ${names.length} steps that were each tested` : `, at worst of ${names.length} operations`;
  const reason = why ? ` (${names.length > 1 ? `${worst}: ` : ""}${why})` : "";
  return { rank: rankOf(worst), score: rankOf(worst) / 100 - names.length / 10000, words: verdict + among + reason, link: `library-${key}.html#${worst}` };
}

function place(key, needs) {
  const found = needs.map((need) => standing(key, need)), tested = found.filter(Boolean);
  const order = [-tested.filter(({ rank }) => rank <= SOUND).length, -tested.length, tested.reduce((sum, { score }) => sum + score, 0)];
  return { key, found, order };
}

function item({ key, found }, needs) {
  const { label, language } = DATA.libraries[key];
  const reasons = needs.flatMap(({ text }, i) => [found[i] ? element("a", { href: found[i].link }, text) : text, `: ${found[i]?.words ?? "not tested"}. `]);
  return element("li", {}, element("a", { href: `library-${key}.html`, className: "name" }, label), ` ${language}`, element("p", { className: "small" }, ...reasons));
}

function show() {
  const { needs: asked, standard, language } = form.elements;
  const all = asked.value.split(/[,;]| and /).map((text) => text.trim()).filter((text) => wordsIn(text).length).map(needOf);
  const needs = all.filter(({ names }) => names?.length !== 0), unknown = all.filter((need) => !needs.includes(need));
  if (standard.value) needs.unshift({ standard: standard.value, text: DATA.standards[standard.value][0] });
  const keys = Object.keys(DATA.libraries).filter((key) => !language.value || DATA.libraries[key].language === language.value);
  const places = keys.map((key) => place(key, needs)).filter(({ found }) => found.some(Boolean));
  places.sort((one, other) => one.order.map((x, i) => x - other.order[i]).find(Boolean) ?? 0);
  document.getElementById("ranking").replaceChildren(...places.map((each) => item(each, needs)));
  const left = unknown.map(({ text }) => ` No operation is known by “${text}”, so it was left out.`).join("");
  form.querySelector("output").value = (needs.length ? `${places.length} of ${keys.length} libraries were tested on some of this.` : "Name a need or a standard.") + left;
}

// Links of the form choose.html#delta_e_2000 name one operation.
if (Object.hasOwn(DATA.keywords, location.hash.slice(1))) form.elements.needs.value = location.hash.slice(1);
keepInAddress(form, show);
