// What the searching pages share: words, and forms whose state is the page's address.
const FILLER = new Set(["to", "from", "and", "of", "in", "the", "a", "convert", "conversion", "color", "colors"]);

function wordsIn(text) {
  return text.toLowerCase().replace(/['′’*]/g, "").replaceAll("δ", "delta ").replaceAll("colour", "color").replace(/→|->/g, " to ").match(/[a-z0-9]+/g) ?? [];
}

// Every word must be one of the keywords or, from four letters on, begin one.
function matches(query, keywords) {
  const known = keywords.split(" ");
  const has = (word) => known.some((each) => each === word || (word.length > 3 && each.startsWith(word)));
  return wordsIn(query).every((word) => FILLER.has(word) || has(word));
}

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

function keepInAddress(form, show) {
  const fields = [...form.elements].filter((field) => field.name);
  function read() {
    const given = new URLSearchParams(location.search);
    for (const field of fields.filter(({ name }) => given.has(name))) {
      const value = given.get(field.name);
      if (!field.options || [...field.options].some((option) => option.value === value)) field.value = value;
    }
    show();
  }
  form.hidden = false;
  form.addEventListener("submit", (event) => event.preventDefault());
  form.addEventListener("input", () => {
    const state = new URLSearchParams(fields.filter(({ value }) => value).map(({ name, value }) => [name, value]));
    history.replaceState(null, "", `${location.pathname}?${state}`);
    show();
  });
  addEventListener("pageshow", read);
}
