// Filters the matrix. Without scripts the form stays hidden and the whole matrix shows.
const form = document.getElementById("filter");
const table = document.querySelector(".matrix");
const heads = [...table.tHead.rows[0].cells].slice(1);

function matches(element, field) {
  const words = field.value.toLowerCase().split(/[\s,]+/).filter(Boolean);
  return !words.length || words.some((word) => element.dataset.words.toLowerCase().includes(word));
}

function filter() {
  const { operation, library, verdict } = form.elements;
  for (const head of heads) head.hidden = !matches(head, library);
  let shown = 0;
  for (const group of table.tBodies) {
    const rows = [...group.rows].slice(1);
    for (const row of rows) {
      const cells = [...row.cells].slice(1);
      cells.forEach((cell, i) => (cell.hidden = heads[i].hidden));
      const hasVerdict = !verdict.value || cells.some((cell) => !cell.hidden && cell.className === verdict.value);
      row.hidden = !hasVerdict || !matches(row, operation);
      shown += !row.hidden;
    }
    group.hidden = rows.every((row) => row.hidden);
  }
  form.querySelector("output").value = `${shown} operations, ${heads.filter((head) => !head.hidden).length} libraries`;
}

form.hidden = false;
form.addEventListener("input", filter);
form.addEventListener("submit", (event) => event.preventDefault());
addEventListener("pageshow", filter);
