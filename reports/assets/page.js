// The page reads the same without this script, which adds the job stepper and opens folded parts when needed.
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

const revealTarget = () => {
  const target = document.getElementById(location.hash.slice(1));
  const group = target?.closest("details");
  if (!group) return;
  group.open = true;
  target.scrollIntoView();
};
addEventListener("hashchange", revealTarget);
revealTarget();

addEventListener("beforeprint", () => {
  for (const group of document.querySelectorAll(".group")) group.open = true;
});
