// The overview's order and search, and the way from it to a location's page.
function addOverview(overview, packed) {
  const byId = id => document.getElementById(id);
  const table = byId("locations"), page = byId("location"), title = document.title;
  const headings = [...table.tHead.rows[0].cells], byWorry = [...table.tBodies[0].rows];
  const link = row => row.cells[0].firstChild;
  const plain = text => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase().trim();
  let order = byWorry, found = byWorry, limit = Number(byId("shown").dataset.first), opened;

  // On a phone the rows are cards, whose cells take their labels from here.
  headings.forEach((heading, column) => table.style.setProperty("--label" + (column + 1), JSON.stringify(heading.textContent)));

  function list() {
    const wanted = plain(byId("search").value);
    found = order.filter(row => plain(link(row).textContent).includes(wanted));
    const shown = found.slice(0, limit);
    shown.forEach(row => row.hidden = false);
    table.tBodies[0].replaceChildren(...shown);
    byId("shown").textContent = shown.length < byWorry.length ? `Showing ${readable(shown.length)} of ${readable(byWorry.length)} locations.` : "";
    byId("more").hidden = shown.length === found.length;
  }

  /** Numbers start with the highest, and names with the first. Rows with no number stay last either way. */
  function sortBy(heading) {
    const column = headings.indexOf(heading), before = heading?.getAttribute("aria-sort");
    const ascending = before ? before === "descending" : column === 0, sign = ascending ? 1 : -1;
    const names = new Intl.Collator(undefined, {numeric: true}), value = row => Number(row.cells[column].dataset.value);
    order = !heading ? byWorry : [...byWorry].sort(column === 0
      ? (one, other) => sign * names.compare(link(one).textContent, link(other).textContent)
      : (one, other) => isNaN(value(one)) - isNaN(value(other)) || sign * (value(one) - value(other)) || 0);
    headings.forEach(other => other.removeAttribute("aria-sort"));
    heading?.setAttribute("aria-sort", ascending ? "ascending" : "descending");
    byId("worry").setAttribute("aria-pressed", !heading);
    list();
  }

  function unpack(number) {
    return packed.pages[number - 1].split("|").map(piece => {
      const [pattern, ...fillings] = piece.split(" ");
      return packed.patterns[pattern].replace(/\t/g, () => fillings.shift());
    }).join("");
  }

  function route() {
    const row = byWorry.find(row => link(row).hash === location.hash);
    overview.hidden = Boolean(row);
    page.hidden = !row;
    document.title = row ? link(row).textContent + ": " + title : title;
    if (row) {
      const number = Number(location.hash.slice(1)), place = found.indexOf(row);
      page.dataset.location = packed.cells[number - 1];
      page.querySelector("h2").textContent = link(row).textContent;
      page.lastChild.innerHTML = unpack(number);
      for (const [id, other] of [["previous", found[place - 1]], ["next", found[place + 1]]]) {
        byId(id).hidden = !other;
        byId(id).href = other ? link(other).hash : "#";
      }
      page.querySelector("h2").focus();
      scrollTo(0, 0);
    }
    drawCharts();
    if (!row && opened) (opened.isConnected ? link(opened) : overview.querySelector("h2")).focus();
    opened = row;
  }

  headings.forEach(heading => heading.querySelector("button")?.addEventListener("click", () => sortBy(heading)));
  byId("worry").onclick = () => sortBy();
  byId("search").oninput = list;
  byId("search").onkeydown = event => {
    const exact = found.find(row => plain(link(row).textContent) === plain(event.target.value));
    if (event.key === "Enter" && found.length > 0) location.hash = link(exact ?? found[0]).hash;
  };
  byId("more").onclick = () => {
    const first = found[limit];
    limit = Infinity;
    list();
    link(first).focus();
  };
  addEventListener("hashchange", route);
  list();
  route();
}

document.body.classList.add("scripted");
if (document.getElementById("overview")) {
  addOverview(document.getElementById("overview"), JSON.parse(document.getElementById("pages").textContent));
} else {
  drawCharts();
}
let drawnWidth = innerWidth;
addEventListener("resize", () => {
  if (innerWidth !== drawnWidth) drawCharts();
  drawnWidth = innerWidth;
});
addEventListener("beforeprint", () => document.querySelectorAll("details").forEach(details => details.open = true));
