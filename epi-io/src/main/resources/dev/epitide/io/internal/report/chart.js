// Draws each <figure data-plot> at its own width, with a readout for pointers and keys, a range of dates, a log switch and a download.
const DAY = 86400000, MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");
const QUANTILES = ["median", "lower 95", "upper 95", "lower 50", "upper 50"];
const RANGES = [[31, "1 month"], [92, "3 months"], [183, "6 months"], [366, "1 year"], [731, "2 years"], [1827, "5 years"]];
// A chart of more positions than this has a choice of range, and a range must hold at least the fewest.
const CROWDED = 100, FEWEST_POSITIONS = 12;
const tip = document.getElementById("tip");
const charts = new WeakMap();
let logScale = false;

function make(tag, attributes = {}, ...children) {
  const element = ["svg", "path", "text", "circle"].includes(tag)
    ? document.createElementNS("http://www.w3.org/2000/svg", tag) : document.createElement(tag);
  Object.entries(attributes).forEach(([name, value]) => element.setAttribute(name, value));
  element.append(...children);
  return element;
}

const numbers = text => text.split(",").map(cell => cell === "" ? NaN : Number(cell));
const range = length => [...Array(length).keys()];
const least = values => values.reduce((one, other) => Math.min(one, other), Infinity);
const most = values => values.reduce((one, other) => Math.max(one, other), -Infinity);
const onPhone = () => matchMedia("screen and (max-width: 760px)").matches;
const isoDate = day => new Date(day * DAY).toISOString().slice(0, 10);
const dateParts = day => (date => [date.getUTCDate(), MONTHS[date.getUTCMonth()], date.getUTCFullYear()])(new Date(day * DAY));
const percent = share => Number((100 * share).toPrecision(3)) + "%";
const readable = value => value.toLocaleString("en", Math.abs(value) >= 1000 ? {maximumFractionDigits: 0} : {maximumSignificantDigits: 4});
const brief = value => value.toLocaleString("en", {notation: "compact", maximumSignificantDigits: 4});

/** Returns the plot with its numbers read, and for each position what there is to read out. */
function readPlot(figure) {
  const plot = JSON.parse(figure.dataset.plot);
  plot.dated = Object.keys(plot.ticks).length === 0;
  plot.points = new Map();
  for (const layer of plot.layers) {
    layer.rows = layer.rows.map(numbers);
    const [start, step] = numbers(layer.startAndStep ?? "");
    layer.at = layer.at === undefined ? layer.rows[0].map((_, i) => start + step * i) : numbers(layer.at);
    layer.at.forEach((at, i) => {
      if (i >= layer.silent && !isNaN(layer.rows[0][i])) {
        plot.points.set(at, [...plot.points.get(at) ?? [], {layer, values: layer.rows.map(row => row[i])}]);
      }
    });
  }
  plot.positions = [...plot.points.keys()].sort((one, other) => one - other);
  return plot;
}

/** Returns the part of a plot within so many days up to a last one, scaled to what that holds. */
function within(plot, days, last) {
  if (!days) return plot;
  const inside = at => at >= last - days && at <= last;
  const layers = plot.layers.map(layer => layer.style === "RULE"
    ? {...layer, at: layer.at.map(at => Math.max(last - days, Math.min(last, at)))}
    : {...layer, at: layer.at.filter(inside), rows: layer.rows.map(row => row.filter((_, i) => inside(layer.at[i])))});
  const top = most(layers.filter(layer => layer.style !== "RULE").flatMap(layer => layer.rows.at(-1)).filter(isFinite));
  return {...plot, layers, top: top > 0 ? top : 1, positions: plot.positions.filter(inside)};
}

/** A scale has ticks, and gives a value's share of the height. */
function linear(plot, values, count) {
  const low = Math.min(0, least(values)), top = Number(plot.top) || 1, rough = (top - low) / count;
  const magnitude = 10 ** Math.floor(Math.log10(rough));
  const step = magnitude * [1, 2, 5, 10].find(multiple => multiple * magnitude >= rough * 0.999);
  const first = Math.floor(low / step), steps = Math.ceil(top / step - 1e-9) - first;
  return {ticks: range(steps + 1).map(i => (first + i) * step), share: value => (value / step - first) / steps};
}

/** Zero has no logarithm, so it gets a place of its own below the lowest power of ten, with all that is less than that. */
function logarithmic(values) {
  const positive = values.filter(value => value > 0);
  const high = Math.ceil(Math.log10(positive.length ? most(positive) : 1));
  const low = Math.min(high - 1, Math.max(high - 6, Math.floor(Math.log10(least(positive)))));
  const gap = least(values) < 10 ** low ? 0.4 : 0;
  const powers = range(high - low + 1).flatMap(i => (high - low < 3 && low + i < high ? [1, 2, 5] : [1]).map(m => m * 10 ** (low + i)));
  return {
    ticks: gap ? [0, ...powers] : powers,
    share: value => value > 0 ? Math.max(0, Math.log10(value) - low + gap) / (high - low + gap) : 0,
  };
}

function dateTicks(plot, first, last, room) {
  const days = last - first;
  if (plot.layers[0].kind === "BARS" || days <= 130) {
    const gap = plot.layers[0].kind === "BARS" ? 1 : days < 3 * room ? Math.ceil(days / room) || 1 : 7 * Math.ceil(days / 7 / room);
    const at = plot.layers[0].kind === "BARS" ? plot.positions : range(Math.floor(days / gap) + 1).map(i => last - gap * i).reverse();
    return at.map(day => [day, dateParts(day).slice(0, 2).join(" ")]);
  }
  const months = [1, 2, 3, 6, 12, 24, 60, 120, 240].find(gap => days / 30.4 / gap <= room) ?? 600;
  const start = new Date(first * DAY), from = Math.floor((12 * start.getUTCFullYear() + start.getUTCMonth()) / months);
  return range(Math.ceil(days / 28 / months) + 2).map(i => Date.UTC(2000, (from + i) * months - 24000) / DAY)
    .filter(day => day >= first && day <= last).map(day => [day, dateParts(day).slice(months < 12 ? 1 : 2).join(" ")]);
}

/** Returns the stretches of known values, each as its indices. */
function runs(values) {
  const all = [];
  values.forEach((value, i) => isNaN(value) || (i > 0 && !isNaN(values[i - 1]) ? all.at(-1).push(i) : all.push([i])));
  return all;
}

function marks(layer, x, y, slot) {
  const {colour, dashes, width} = STYLES[layer.style], [values] = layer.rows, known = runs(values).flat();
  const points = (row, run) => run.map(i => x(layer.at[i]) + "," + y(row[i])).join(" ");
  if (layer.kind === "RINGS") {
    return known.map(i => make("circle", {cx: x(layer.at[i]), cy: Math.max(7, y(values[i])), r: 5, fill: "none", stroke: colour, "stroke-width": 2}));
  }
  if (layer.kind === "BARS") {
    return [make("path", {d: known.map(i => `M${x(layer.at[i])} ${y(0)}V${y(values[i])}`).join(""), stroke: colour, "stroke-width": 0.8 * slot})];
  }
  const bands = range((layer.rows.length - 1) / 2).map(band => make("path", {
    d: runs(layer.rows[2 * band + 2]).map(run => `M${points(layer.rows[2 * band + 2], run)} ${points(layer.rows[2 * band + 1], run.reverse())}Z`).join(""),
    fill: colour, opacity: OPACITIES[band], stroke: colour, "stroke-width": values.length === 1 ? 12 : 0,
  }));
  const dots = runs(values).filter(run => run.length === 1).map(([i]) => make("circle", {cx: x(layer.at[i]), cy: y(values[i]), r: width + 0.5, fill: colour}));
  const line = {fill: "none", stroke: colour, "stroke-width": width, "stroke-dasharray": dashes, "stroke-linejoin": "round", "stroke-linecap": "round"};
  return [...bands, make("path", {d: runs(values).map(run => "M" + points(values, run)).join(""), ...line}), ...dots];
}

function draw(figure) {
  const chart = charts.get(figure), {svg} = chart, plot = chart.shown = within(chart.plot, chart.days, chart.last), bars = plot.layers[0].kind === "BARS";
  const width = figure.clientWidth || 760, height = bars ? 150 : Math.round(Math.max(230, Math.min(360, width * 0.45)));
  const left = 48, right = width - 12, top = 10, bottom = height - 26;
  const all = plot.layers.flatMap(layer => layer.at), first = Math.min(least(all), least(Object.keys(plot.ticks).map(Number))), last = most(all);
  const slot = bars ? (right - left) / all.length : 0;
  const values = plot.layers.flatMap(layer => layer.rows.flat()).filter(isFinite);
  const scale = logScale && !plot.shares ? logarithmic(values) : linear(plot, values, bars ? 3 : 5);
  const x = at => Number((left + slot / 2 + (right - left - slot) * (last > first ? (at - first) / (last - first) : 0.5)).toFixed(1));
  const y = value => Number(Math.max(-1e5, bottom - (bottom - top) * scale.share(value)).toFixed(1));

  const axes = scale.ticks.flatMap(tick => [
    make("path", {d: `M${left} ${y(tick)}H${right}`, stroke: tick === 0 ? "#77828d" : "#e2e7ec"}),
    make("text", {x: left - 6, y: y(tick), dy: ".35em", "text-anchor": "end"}, plot.shares ? percent(tick) : brief(tick)),
  ]);
  let free = -Infinity;
  const ticks = plot.dated ? dateTicks(plot, first, last, Math.floor((right - left) / 80))
    : Object.entries(plot.ticks).map(([at, label]) => [Number(at), label]).sort((one, other) => one[0] - other[0]);
  for (const [at, label] of ticks) {
    const half = 3.8 * label.length, centre = Math.min(x(at), width - half);
    if (centre - half >= free) {
      axes.push(make("path", {d: `M${x(at)} ${bottom}v5`, stroke: "#77828d"}), make("text", {x: centre, y: bottom + 20, "text-anchor": "middle"}, label));
      free = centre + half + 10;
    }
  }
  chart.cursor = make("path", {stroke: "#1c2733", class: "cursor"});
  Object.assign(chart, {x, span: [top, bottom], width});
  svg.setAttribute("viewBox", `0 0 ${width} ${height}`);
  svg.replaceChildren(...axes, ...plot.layers.flatMap(layer => marks(layer, x, y, slot)), chart.cursor);
  chart.logSwitch?.setAttribute("aria-pressed", logScale);
}

function readOut(chart, index) {
  const {shown: plot, svg} = chart, at = plot.positions[index], show = plot.shares ? percent : readable;
  if (at === undefined) return;
  chart.index = index;
  chart.cursor.setAttribute("d", `M${chart.x(at)} ${chart.span[0]}V${chart.span[1]}`);
  const lines = plot.points.get(at).map(({layer, values}) =>
    `${layer.label} ${show(values[0])}` + (values.length > 1 ? ` (${show(values[1])} to ${show(values[2])})` : ""));
  tip.hidden = false;
  tip.textContent = [plot.dated ? dateParts(at).join(" ") : plot.ticks[at], ...plot.dated ? lines.reverse() : lines].join("\n");
  const box = svg.getBoundingClientRect(), across = box.left + chart.x(at) * box.width / chart.width;
  tip.style.left = "0";
  const beside = across > box.left + box.width / 2 ? across - tip.offsetWidth - 10 : across + 10;
  tip.style.left = scrollX + Math.max(4, Math.min(beside, box.right - tip.offsetWidth)) + "px";
  // On a phone it would hide the chart, so it goes below that, or above if it would leave the screen.
  const fits = box.bottom + 4 + tip.offsetHeight <= innerHeight;
  const top = !onPhone() ? box.top + 4 : fits ? box.bottom + 4 : box.top - 4 - tip.offsetHeight;
  tip.style.top = scrollY + Math.max(0, Math.min(top, innerHeight - tip.offsetHeight)) + "px";
}

function hideReadout(chart) {
  tip.hidden = true;
  chart.cursor.removeAttribute("d");
}

/** Returns all of a chart's values, whatever its range. */
function chartValues(plot, location) {
  const layers = [...new Map(plot.layers.filter(layer => layer.silent < layer.at.length).map(layer => [layer.label, layer])).values()].reverse();
  const headings = layers.flatMap(layer => layer.rows.map((_, row) => layer.label + (layer.rows.length > 1 ? " " + QUANTILES[row] : "")));
  return [["location", "date", ...headings], ...plot.positions.map(at => [location, isoDate(at), ...layers.flatMap(layer =>
    plot.points.get(at).find(point => point.layer.label === layer.label)?.values ?? layer.rows.map(() => NaN))])];
}

/** Adds a menu of ranges, and buttons that move the range by half its length. */
function addRange(figure, controls) {
  const chart = charts.get(figure), {positions} = chart.plot, span = positions.at(-1) - positions[0];
  const ranges = RANGES.filter(([days]) => days < span && days / span * positions.length >= FEWEST_POSITIONS);
  const menu = make("select", {class: "range", "aria-label": "Range of dates"}, new Option("All dates", 0), ...ranges.map(([days, label]) => new Option(label, days)));
  const earlier = make("button", {class: "earlier", hidden: ""}, "Earlier"), later = make("button", {class: "later", hidden: ""}, "Later");
  chart.closest = ranges[0]?.[0] ?? 0;
  chart.setRange = (days, last) => {
    Object.assign(chart, {days, last: Math.min(positions.at(-1), Math.max(positions[0] + days, last)), index: undefined});
    menu.value = days;
    earlier.hidden = later.hidden = !days;
    tip.hidden = true;
    draw(figure);
  };
  menu.onchange = () => chart.setRange(Number(menu.value), chart.days ? chart.last : Infinity);
  earlier.onclick = () => chart.setRange(chart.days, chart.last - Math.round(chart.days / 2));
  later.onclick = () => chart.setRange(chart.days, chart.last + Math.round(chart.days / 2));
  controls.prepend(earlier, later, menu);
}

/** Brings a date to the middle of a chart, and reads out its values. */
function showDay(figure, day) {
  const chart = charts.get(figure);
  chart.setRange?.(chart.closest, day + Math.round(chart.closest / 2));
  figure.scrollIntoView({block: "center"});
  chart.index = chart.shown.positions.indexOf(day);
  chart.svg.focus();
}

function addChart(figure) {
  const plot = readPlot(figure);
  const svg = make("svg", {class: "plot", tabindex: 0, role: "img", "aria-label": plot.title + ". The arrow keys read out its values."});
  const chart = {plot, svg};
  charts.set(figure, chart);
  figure.prepend(svg);
  if (plot.dated && !plot.shares) {
    chart.logSwitch = make("button", {class: "log"}, "Log scale");
    chart.logSwitch.onclick = () => {
      logScale = !logScale;
      drawCharts();
    };
    const save = make("button", {class: "download"}, "Download CSV");
    const {location} = figure.closest("[data-location]").dataset, controls = make("div", {class: "controls"}, chart.logSwitch, save);
    save.onclick = () => download(`${location} ${plot.title}`, chartValues(plot, location));
    figure.prepend(controls);
    if (plot.positions.length > CROWDED) addRange(figure, controls);
  }
  svg.onpointermove = svg.onpointerdown = event => {
    const box = svg.getBoundingClientRect(), across = (event.clientX - box.left) / box.width * chart.width;
    const distances = chart.shown.positions.map(at => Math.abs(chart.x(at) - across));
    readOut(chart, distances.indexOf(least(distances)));
  };
  svg.onpointerleave = event => event.pointerType === "touch" || hideReadout(chart);
  svg.onblur = () => hideReadout(chart);
  svg.onfocus = () => readOut(chart, chart.index ?? chart.shown.positions.length - 1);
  svg.onkeydown = event => {
    const last = chart.shown.positions.length - 1, index = chart.index ?? last;
    const wanted = {ArrowLeft: index - 1, ArrowRight: index + 1, Home: 0, End: last}[event.key];
    if (event.key === "Escape") hideReadout(chart);
    if (wanted === undefined || event.altKey) return;
    event.preventDefault();
    readOut(chart, Math.max(0, Math.min(last, wanted)));
  };
}

function drawCharts() {
  tip.hidden = true;
  for (const figure of document.querySelectorAll("article:not([hidden]) figure")) {
    if (!charts.has(figure)) addChart(figure);
    draw(figure);
  }
}
