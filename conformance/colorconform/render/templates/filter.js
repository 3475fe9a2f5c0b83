// Filters the matrix. Without scripts the form stays hidden and the whole matrix shows.
const form = document.getElementById("filter");
const table = document.querySelector(".matrix");
const heads = [...table.tHead.rows[0].cells].slice(1);

function matches(element, field) {
  const words = field.value.toLowerCase().split(/[\s,]+/).filter(Boolean);
  return !words.length || words.some((word) => element.dataset.words.toLowerCase().includes(word));
}

function filter() {
  const { operation, library, language, verdict } = form.elements;
  const wanted = heads.map((head) => matches(head, library) && (!language.value || head.dataset.language === language.value));
  const counts = (cell, i) => wanted[i] && (verdict.value ? cell.className === verdict.value : cell.className !== "unsupported");
  const rows = [...table.querySelectorAll("tr[data-words]")];
  const cellsOf = (row) => [...row.cells].slice(1);
  for (const row of rows) row.hidden = !matches(row, operation) || !cellsOf(row).some(counts);
  const shown = rows.filter((row) => !row.hidden);
  heads.forEach((head, i) => (head.hidden = !shown.some((row) => counts(row.cells[i + 1], i))));
  for (const row of shown) cellsOf(row).forEach((cell, i) => (cell.hidden = heads[i].hidden));
  for (const group of table.tBodies) group.hidden = [...group.rows].slice(1).every((row) => row.hidden);
  form.querySelector("output").value = `${shown.length} operations, ${heads.filter((head) => !head.hidden).length} libraries`;
}

form.hidden = false;
form.addEventListener("input", filter);
form.addEventListener("submit", (event) => event.preventDefault());
addEventListener("pageshow", filter);
