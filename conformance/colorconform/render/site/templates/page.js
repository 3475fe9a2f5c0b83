// Copies bug reports, and keeps every equation whole on a narrow screen.
for (const button of document.querySelectorAll("button.copy")) {
  const report = button.nextElementSibling.querySelector("pre");
  button.hidden = false;
  button.addEventListener("click", () =>
    Promise.resolve().then(() => navigator.clipboard.writeText(report.textContent)).then(
      () => (button.textContent = "Copied"),
      () => {
        report.closest("details").open = true;
        getSelection().selectAllChildren(report);
        button.textContent = document.execCommand("copy") ? "Copied" : "Selected: now copy it";
      },
    ),
  );
}

// One that is a little too wide is set smaller. One that is far too wide is written out, so that it can wrap.
function fit() {
  const boxes = [...document.querySelectorAll(".equation .scroll")];
  for (const box of boxes) box.classList.remove("written"), box.style.removeProperty("--scale");
  const scales = boxes.map((box) => box.clientWidth / box.scrollWidth);
  boxes.forEach((box, i) => {
    if (scales[i] < 0.8 && box.querySelector("code")) box.classList.add("written");
    else if (scales[i] < 1) box.style.setProperty("--scale", Math.max(scales[i] - 0.04, 0.6));
  });
  const cut = boxes.filter((box) => box.scrollWidth > box.clientWidth + 1);
  for (const box of cut) box.querySelector("code") ? box.classList.add("written") : (box.tabIndex = 0);
}
addEventListener("load", fit);
addEventListener("resize", fit);
