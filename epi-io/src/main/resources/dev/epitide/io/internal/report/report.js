const main = document.querySelector("main");
const picker = document.getElementById("picker");
const tip = document.getElementById("tip");

if (picker) {
  const first = document.createDocumentFragment();
  first.append(...main.cloneNode(true).childNodes);
  const pages = [first, ...[...document.querySelectorAll("template")].map(template => template.content)];
  const options = [...picker.options];
  const show = () => main.replaceChildren(pages[options.indexOf(picker.selectedOptions[0])].cloneNode(true));
  picker.onchange = show;
  document.getElementById("search").oninput = event => {
    const wanted = event.target.value.trim().toLowerCase();
    const found = options.filter(option => option.text.toLowerCase().includes(wanted));
    if (found.length > 0) {
      const chosen = found.find(option => option.text.toLowerCase() === wanted) ?? (wanted ? found[0] : picker.selectedOptions[0]);
      picker.replaceChildren(...found);
      chosen.selected = true;
      show();
    }
  };
}

function hover(event) {
  const chart = event.target.closest("svg");
  tip.hidden = !chart?.dataset.tips;
  if (tip.hidden) return;
  const box = chart.getBoundingClientRect();
  const x = (event.clientX - box.left) / box.width * chart.viewBox.baseVal.width;
  const nearest = chart.dataset.tips.split("\n").map(line => line.split("|"))
    .reduce((best, next) => Math.abs(next[0] - x) < Math.abs(best[0] - x) ? next : best);
  tip.textContent = nearest.slice(1).join("\n");
  tip.style.left = "0";
  tip.style.left = Math.max(4, Math.min(event.clientX + 12, innerWidth - tip.offsetWidth - 20)) + "px";
  tip.style.top = Math.max(4, event.clientY - tip.offsetHeight - 12) + "px";
}
addEventListener("pointermove", hover);
addEventListener("pointerdown", hover);
addEventListener("scroll", () => tip.hidden = true);
