// Shows one operation, in one language. Without scripts the form stays hidden and all of them show.
const form = document.getElementById("choose");
const { operation, language } = form.elements;

function show() {
  let count = 0;
  for (const section of document.querySelectorAll("section")) {
    section.hidden = section.id !== operation.value;
    for (const item of section.querySelectorAll("li")) {
      item.hidden = Boolean(language.value) && item.dataset.language !== language.value;
      count += !section.hidden && !item.hidden;
    }
  }
  form.querySelector("output").value = `${count} ${count === 1 ? "library" : "libraries"}`;
}

if (document.getElementById(location.hash.slice(1))?.matches("section")) operation.value = location.hash.slice(1);
form.hidden = false;
form.addEventListener("input", show);
addEventListener("pageshow", show);
