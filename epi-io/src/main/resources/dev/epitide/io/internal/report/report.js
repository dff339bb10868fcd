// The overview's order, search and filters, and the way from it to a location's page.
function addOverview(overview, packed) {
  const byId = id => document.getElementById(id);
  const table = byId("locations"), page = byId("location"), search = byId("search"), title = document.title;
  const headings = [...table.tHead.rows[0].cells], name = heading => heading.firstChild.textContent;
  const link = row => row.cells[0].firstChild;
  const plain = text => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase().trim();
  const words = text => plain(text).split(/[\s(),\/]+/).filter(Boolean);
  const names = new Intl.Collator(undefined, {numeric: true});
  const groups = [...table.tBodies].map(body => ({body, heading: body.querySelector(".group"), rows: [...body.querySelectorAll("tr:not(.group)")]}));
  const rows = groups.flatMap(group => group.rows), first = Number(byId("shown").dataset.first);
  const series = new Map(rows.map(row => {
    const [label, place, ...keys] = packed.series[link(row).hash.slice(1) - 1];
    return [row, {label, keys, choices: [place, ...keys.slice(1)], text: plain(link(row).textContent + " " + label)}];
  }));
  // The browser keeps this with the page's entry in its history, and so over a reload. Column -1 is the order of worry.
  // The file may have been written anew since, with other columns.
  const layout = JSON.stringify([headings.map(name), packed.keys]);
  const view = history.state?.layout === layout ? history.state : {layout, search: "", column: -1, ascending: false, filters: [], all: false};
  let found, opened;

  // On a phone the rows are cards, whose cells need labels, and a menu stands in for the headings.
  rows.forEach(row => headings.forEach((heading, column) => row.cells[column].dataset.label = name(heading)));
  const order = make("select", {id: "order", "aria-label": "Order"}, new Option("Most worrying first", -1),
    ...headings.flatMap((heading, column) => heading.querySelector("button") ? [new Option("By " + name(heading).toLowerCase(), column)] : []));
  const filters = packed.keys.length < 2 ? [] : packed.keys.map((key, i) => make("select", {class: "filter", "aria-label": key}, new Option("Any " + key, ""),
    ...[...new Set([...series.values()].map(own => own.choices[i]))].filter(Boolean).sort(names.compare).map(value => new Option(value, value))));
  search.after(...filters, order);

  /** Rows with no number stay last either way. */
  function compare(one, other) {
    const sign = view.ascending ? 1 : -1, value = row => Number(row.cells[view.column].dataset.value);
    if (view.column <= 0) return view.column < 0 ? 0 : sign * names.compare(link(one).textContent, link(other).textContent);
    return isNaN(value(one)) - isNaN(value(other)) || sign * (value(one) - value(other)) || 0;
  }

  function remember() {
    try {
      history.replaceState(view, "");
    } catch {
      // Some browsers limit how often that may be done. The list works without it.
    }
  }

  function list(change = {}) {
    Object.assign(view, change);
    remember();
    const wanted = words(view.search);
    const matches = row => wanted.every(word => series.get(row).text.includes(word))
      && filters.every((_, i) => !view.filters[i] || series.get(row).choices[i] === view.filters[i]);
    let count = 0;
    found = groups.flatMap(group => {
      const own = group.rows.filter(matches).sort(compare), shown = own.slice(0, view.all ? Infinity : first);
      shown.forEach(row => row.hidden = false);
      group.body.replaceChildren(...group.heading && shown.length ? [group.heading] : [], ...shown);
      count += shown.length;
      return own;
    });
    headings.forEach((heading, column) => column === view.column
      ? heading.setAttribute("aria-sort", view.ascending ? "ascending" : "descending") : heading.removeAttribute("aria-sort"));
    byId("worry").setAttribute("aria-pressed", view.column < 0);
    order.value = view.column;
    byId("shown").textContent = count < rows.length ? `Showing ${readable(count)} of ${readable(rows.length)} ${byId("shown").dataset.noun}.` : "";
    byId("more").hidden = count === found.length;
    byId("list").classList.toggle("searching", wanted.length > 0);
  }

  /** Numbers start with the highest, and names with the first. */
  const sortBy = column => list({column, ascending: column === view.column ? !view.ascending : column === 0});

  /** Returns the rows that were found. Each column has its number, or its words, and then the small print below that. */
  function values() {
    const small = cell => [...cell.querySelectorAll("small")].map(line => line.textContent).join("; ").replaceAll("\u00A0", " ");
    const columns = range(headings.length).slice(2).map(i => ({i, noted: rows.some(row => small(row.cells[i]))}));
    const value = (cell, heading) => cell.dataset.value && "words" in heading.dataset ? cell.firstChild?.textContent ?? "" : Number(cell.dataset.value);
    const heading = i => name(headings[i]) + (small(headings[i]) ? ", " + small(headings[i]) : "");
    return [[...packed.keys, "name", "why", ...columns.flatMap(({i, noted}) => noted ? [heading(i), name(headings[i]) + ", detail"] : [heading(i)])],
      ...found.map(row => [...series.get(row).keys, link(row).textContent, small(row.cells[0]),
        ...columns.flatMap(({i, noted}) => [value(row.cells[i], headings[i]), ...noted ? [small(row.cells[i])] : []])])];
  }

  function unpack(number) {
    return packed.pages[number - 1].split("|").map(piece => {
      const [pattern, ...fillings] = piece.split(" ");
      return packed.patterns[pattern].replace(/\t/g, () => fillings.shift());
    }).join("");
  }

  function route() {
    remember();
    const row = rows.find(row => link(row).hash === location.hash);
    overview.hidden = Boolean(row);
    page.hidden = !row;
    document.title = row ? link(row).textContent + ": " + title : title;
    if (row) {
      const place = found.indexOf(row);
      page.dataset.location = series.get(row).label;
      page.querySelector("h2").textContent = link(row).textContent;
      page.lastChild.innerHTML = unpack(Number(location.hash.slice(1)));
      for (const [id, other] of [["previous", found[place - 1]], ["next", found[place + 1]]]) {
        byId(id).hidden = !other;
        byId(id).href = other ? link(other).hash : "#";
      }
      page.querySelector("h2").focus();
      scrollTo(0, 0);
    }
    drawCharts();
    if (!row && opened) (opened.isConnected ? opened : overview.querySelector("h2")).focus();
    if (row && opened?.hash !== location.hash) opened = link(row);
  }

  overview.addEventListener("click", event => opened = event.target.closest("a") ?? opened);
  headings.forEach((heading, column) => heading.querySelector("button")?.addEventListener("click", () => sortBy(column)));
  byId("worry").onclick = () => sortBy(-1);
  order.onchange = () => sortBy(Number(order.value));
  filters.forEach((filter, i) => {
    filter.value = view.filters[i] = [...filter.options].some(option => option.value === view.filters[i]) ? view.filters[i] : "";
    filter.onchange = () => list({filters: filters.map(each => each.value)});
  });
  byId("save").onclick = () => download(title, values());
  search.value = view.search;
  search.oninput = () => {
    list({search: search.value});
    // A phone's keyboard covers the lower half of the screen.
    if (onPhone()) byId("list").scrollIntoView();
  };
  search.onkeydown = event => {
    const exact = found.find(row => [link(row).textContent, series.get(row).label].map(plain).includes(plain(search.value)));
    if (event.key === "Enter" && found.length > 0) location.hash = link(exact ?? found[0]).hash;
  };
  byId("more").onclick = () => {
    const next = found.find(row => !row.isConnected);
    list({all: true});
    link(next).focus();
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
addEventListener("click", event => event.target.dataset?.day && showDay(event.target.closest("section").querySelector("figure"), Number(event.target.dataset.day)));
addEventListener("beforeprint", () => document.querySelectorAll("details").forEach(details => details.open = true));
matchMedia("print").addEventListener("change", drawCharts);
