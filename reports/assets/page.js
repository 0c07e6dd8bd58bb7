// The page reads the same without this script. It adds the job stepper, writes shared hypotheses into each formula,
// and opens folded parts when they are needed.
for (const run of document.querySelectorAll(".run")) {
  const slider = run.querySelector("input");
  const show = () => {
    const shown = Number(slider.value);
    for (const part of run.querySelectorAll("[data-job]")) {
      part.classList.toggle("later", Number(part.dataset.job) > shown);
      part.classList.toggle("current", Number(part.dataset.job) === shown);
    }
    run.querySelector("output").textContent = `job ${shown} of ${slider.max}`;
  };
  slider.addEventListener("input", show);
  for (const button of run.querySelectorAll("button")) {
    button.addEventListener("click", () => {
      slider.value = Number(slider.value) + Number(button.dataset.step);
      show();
    });
  }
  run.querySelector(".stepper").hidden = false;
  show();
}

const writeOutHypotheses = ({ target }) => {
  const given = target.querySelector(":scope > dl > .given");
  if (!given) return;
  for (const link of given.querySelectorAll("a")) {
    const label = document.getElementById(link.hash.slice(1));
    const copy = label.cloneNode(true);
    copy.removeAttribute("id");
    given.before(copy, label.nextElementSibling.cloneNode(true));
  }
  given.nextElementSibling.remove();
  given.remove();
};
addEventListener("toggle", writeOutHypotheses, true);
for (const target of document.querySelectorAll("details[open]")) writeOutHypotheses({ target });

const reveal = hash => {
  const target = document.getElementById(hash.slice(1));
  if (!target?.closest("details")) return;
  for (let fold = target.closest("details"); fold; fold = fold.parentElement.closest("details")) fold.open = true;
  target.scrollIntoView();
};
// A click on the link that was followed last changes no hash.
addEventListener("click", ({ target }) => reveal(target.closest("a")?.hash ?? ""));
addEventListener("hashchange", () => reveal(location.hash));
reveal(location.hash);

addEventListener("beforeprint", () => {
  for (const fold of document.querySelectorAll("section > details")) fold.open = true;
});
