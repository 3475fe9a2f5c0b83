// Filters the matrix, and makes it one stop for the Tab key. Without scripts, all of it shows.
const form = document.getElementById("filter");
const table = document.querySelector(".matrix");
const heads = [...table.tHead.rows[0].cells].slice(1);
const rows = [...table.querySelectorAll("tr[data-words]")];
const cellsOf = (row) => [...row.cells].slice(1);
const shown = (elements) => elements.filter((each) => !each.hidden);
let stop = null;

function moveStop(link) {
  if (stop) stop.tabIndex = -1;
  if ((stop = link)) link.tabIndex = 0;
}

function filter() {
  const { operation, library, language, verdict } = form.elements;
  const wanted = heads.map(({ dataset }) => wordsIn(library.value).every((word) => dataset.words.includes(word)) && [dataset.language, ""].includes(language.value));
  const counts = (cell, i) => wanted[i] && (verdict.value ? cell.className === verdict.value : cell.className);
  for (const row of rows) row.hidden = !matches(operation.value, row.dataset.words) || !cellsOf(row).some(counts);
  const left = shown(rows);
  heads.forEach((head, i) => (head.hidden = !left.some((row) => counts(row.cells[i + 1], i))));
  for (const row of left) cellsOf(row).forEach((cell, i) => (cell.hidden = heads[i].hidden));
  for (const group of table.tBodies) group.hidden = !shown([...group.rows].slice(1)).length;
  moveStop(left[0]?.querySelector("a"));
  form.querySelector("output").value = `${left.length} operations, ${shown(heads).length} libraries`;
}

table.addEventListener("keydown", (event) => {
  const cell = event.target.closest("td, th"), row = cell.parentElement;
  const across = shown([...row.cells]), down = shown([table.tHead.rows[0], ...rows]).map((each) => each.cells[cell.cellIndex]);
  const line = { ArrowRight: across, ArrowLeft: across.toReversed(), ArrowDown: down, ArrowUp: down.toReversed() }[event.key];
  const next = line?.slice(line.indexOf(cell) + 1).map((each) => each.querySelector("a")).find(Boolean);
  if (line) event.preventDefault();
  if (next) moveStop(next), next.focus(), next.scrollIntoView({ block: "nearest", inline: "nearest" });
});
for (const link of table.querySelectorAll("a")) link.tabIndex = -1;
keepInAddress(form, filter);
