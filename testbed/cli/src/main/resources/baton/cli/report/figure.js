// The frame of a figure: title, legend, notes and downloads. All of it is inside the SVG, which so stands alone.

const WIDE = 1080;
const HALF = 530;
const MARGIN = 16;
const LEGEND_ITEMS = 40;
const FONT = "Helvetica, Arial, sans-serif";
const INK = "#1c2330";
const MUTED = "#596273";
const RULE = "#e3e6ec";

/** Okabe and Ito's colours, then Paul Tol's. No palette is safe at this length, so markers differ too. */
const COLOURS = [
  "#0072b2", "#56b4e9", "#009e73", "#d55e00", "#332288", "#e69f00", "#cc79a7",
  "#000000", "#888888", "#999933", "#882255", "#44aa99", "#661100", "#aa4499",
];
const polygon = (sides, turn) =>
  `M${d3.range(sides).map((i) => d3.pointRadial(((i + turn) * 2 * Math.PI) / sides, sides === 3 ? 6.2 : 5.4)).join("L")}Z`;
const MARKERS = [
  d3.symbol(d3.symbolCircle, 62)(),
  d3.symbol(d3.symbolSquare, 56)(),
  polygon(3, 0),
  polygon(4, 0),
  polygon(3, 0.5),
  d3.symbol(d3.symbolStar, 62)(),
  d3.symbol(d3.symbolCross, 66)(),
  polygon(3, 0.25),
  polygon(5, 0),
  d3.symbol(d3.symbolWye, 66)(),
  polygon(3, 0.75),
];
const DASHES = [null, "7 4", "2 3", "9 3 2 3", "13 5", "2 7"];

/** A built-in protocol keeps its place in this order, and so its colour and marker, in every report. */
const protocolPlace = d3
  .scaleOrdinal(d3.range(COLOURS.length * MARKERS.length))
  .domain([...REPORT.protocols, ...REPORT.experiments.flatMap((e) => e.series.map((series) => series.protocol))]);

function styleOf(experiment, index) {
  const { protocol, name } = experiment.series[index];
  const place = protocolPlace(protocol);
  const variant = experiment.series.slice(0, index).filter((other) => other.protocol === protocol).length;
  return {
    name,
    colour: COLOURS[place % COLOURS.length],
    marker: MARKERS[place % MARKERS.length],
    dash: DASHES[variant % DASHES.length],
  };
}

const ruler = document.createElement("canvas").getContext("2d");

function textWidth(text, size = 12) {
  ruler.font = `${size}px ${FONT}`;
  return ruler.measureText(text).width;
}

function shortened(text, width, size = 12) {
  let kept = [...text].slice(0, 300);
  if (textWidth(text, size) <= width) return text;
  while (kept.length && textWidth(`${kept.join("")}…`, size) > width) kept = kept.slice(0, -1);
  return `${kept.join("")}…`;
}

function wrapped(text, width, size) {
  const lines = [];
  for (const word of text.split(" ").filter(Boolean)) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length && textWidth(longer, size) <= width) lines[lines.length - 1] = longer;
    else lines.push(shortened(word, width, size));
  }
  return lines;
}

/** Appends an SVG element. */
function draw(parent, tag, attributes = {}) {
  const element = parent.append(tag);
  Object.entries(attributes).forEach(([name, value]) => element.attr(name, value));
  return element;
}

/** Appends text. XML cannot hold control characters, so they become spaces. */
function write(parent, x, y, text, attributes = {}) {
  return draw(parent, "text", { x, y, ...attributes }).text(text.replace(/\p{Cc}/gu, " "));
}

const moved = (parent, x, y) => draw(parent, "g", { transform: `translate(${x},${y})` });

function drawMarker(parent, x, y, { marker, colour }, hollow = false) {
  return draw(parent, "path", {
    d: marker,
    transform: `translate(${x},${y})`,
    fill: hollow ? "white" : colour,
    stroke: hollow ? colour : "white",
    "stroke-width": hollow ? 1.5 : 0.6,
  });
}

/** Shows `text()` while the pointer is on an element. */
function explain(element, text) {
  const tooltip = d3.select("#tooltip");
  return element
    .on("pointerenter pointermove", (event) => {
      const box = tooltip.attr("hidden", null).text(text()).node().getBoundingClientRect();
      tooltip.style("left", `${Math.max(0, Math.min(event.clientX + 14, innerWidth - box.width - 24))}px`);
      tooltip.style("top", `${Math.max(0, Math.min(event.clientY + 14, innerHeight - box.height - 8))}px`);
    })
    .on("pointerleave", () => tooltip.attr("hidden", ""));
}

/** Draws lines, markers or swatches with their names, and returns the height used. */
function drawLegend(parent, items, width) {
  let [x, y] = [0, 8];
  for (const item of items) {
    const name = shortened(item.name, width - 40);
    const keyWidth = item.dash === undefined ? 12 : 28;
    if (x > 0 && x + keyWidth + 6 + textWidth(name) > width) [x, y] = [0, y + 19];
    if (item.dash !== undefined) {
      const stroke = { stroke: item.colour, "stroke-width": 2, "stroke-dasharray": item.dash };
      draw(parent, "path", { d: `M${x},${y}h${keyWidth}`, ...stroke });
    }
    if (item.marker) drawMarker(parent, x + keyWidth / 2, y, item);
    else draw(parent, "rect", { x, y: y - 6, width: 12, height: 12, fill: item.colour });
    write(parent, x + keyWidth + 6, y + 4, name);
    x += keyWidth + 22 + textWidth(name);
  }
  return items.length ? y + 14 : 0;
}

/** What the signs and hollow markers among these cells mean. */
function notesOn(cells, oversubscribedSign, more = []) {
  const warned = { ...WARNED, text: `${WARNED.text}: ${[...new Set(cells.flatMap(otherWarningsOf))].join(", ")}` };
  const notes = [...FLAGS, warned, ...more].filter((flag) => cells.some(flag.holds)).map((flag) => `“${flag.sign}” ${flag.text}.`);
  if (cells.some((cell) => cell.oversubscribed)) {
    notes.unshift(`${oversubscribedSign} oversubscribed (more threads than CPUs).`);
  }
  return notes;
}

/**
 * Appends a figure.
 * @param {Experiment} experiment
 * @param {{title: string, subtitle: string, width: number, legend: Object[], notes: string[],
 *   rows: function(): Object[], body: function(Object, number): number}} spec
 *   `rows` gives the CSV; `body` draws into a group of the given width, and returns its height.
 */
function appendFigure(parent, experiment, { title, subtitle, width, legend, notes, rows, body }) {
  const figure = parent.append("figure");
  const svg = draw(figure, "svg", { role: "img", "font-family": FONT, "font-size": 12, fill: INK });
  const heading = title + (experiment.simulated ? " (simulated)" : "");
  const inner = width - 2 * MARGIN;
  svg.attr("aria-label", heading.replace(/\p{Cc}/gu, " "));
  draw(svg, "rect", { width: "100%", height: "100%", fill: "white" });
  let y = 6;
  for (const line of wrapped(heading, (inner - 90) / 1.08, 15)) {
    write(svg, MARGIN, (y += 19), line, { "font-size": 15, "font-weight": "bold" });
  }
  for (const line of wrapped(subtitle, inner, 12)) write(svg, MARGIN, (y += 17), line, { fill: MUTED });
  y += 10;
  const named = legend.length > LEGEND_ITEMS ? d3.groups(legend, (item) => item.colour).map(([, [first]]) => first) : legend;
  y += drawLegend(moved(svg, MARGIN, y), named, inner);
  y += body(moved(svg, MARGIN, y), inner);
  const unnamed = named === legend ? "" : `Of ${count(legend.length)} names, the legend has one a colour; the CSV has all.`;
  for (const line of wrapped([...notes, unnamed].join(" "), inner, 11)) {
    write(svg, MARGIN, (y += 15), line, { "font-size": 11, fill: MUTED });
  }
  svg.attr("width", width).attr("height", y + 12).attr("viewBox", [0, 0, width, y + 12].join(" "));

  const name = heading.toLowerCase().replace(/[^a-z0-9]+/g, "-").replace(/^-|-$/g, "").slice(0, 80);
  const buttons = figure.append("div").attr("class", "downloads");
  buttons.append("button").text("SVG").on("click", () => save(`${name}.svg`, "image/svg+xml", svgText(svg.node())));
  buttons.append("button").text("CSV").on("click", () => save(`${name}.csv`, "text/csv", csvText(rows())));
  return figure;
}

const svgText = (svg) => `${new XMLSerializer().serializeToString(svg)}\n`;

/** A spreadsheet runs a cell that starts with = + - or @, so such text gets an apostrophe in front. */
function csvText(rows) {
  const isFormula = (value) => typeof value === "string" && /^[\s]*[=+\-@]/.test(value) && !/^-?[\d.]+$/.test(value);
  const inert = (value) => (isFormula(value) ? `'${value}` : value);
  const columns = [...new Set(rows.flatMap(Object.keys))];
  const table = [columns, ...rows.map((row) => columns.map((column) => row[column]))];
  return `${d3.csvFormatRows(table.map((row) => row.map(inert)))}\n`;
}

function save(name, type, text) {
  const url = URL.createObjectURL(new Blob([text], { type }));
  d3.create("a").attr("href", url).attr("download", name).node().click();
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}

/** Lays facets out in a grid of at most `most` columns, and returns its height. `panel` draws one. */
function drawPanels(parent, facets, width, most, heightFor, panel) {
  const columns = Math.min(most, facets.length === 4 ? 2 : facets.length);
  const panelWidth = (width - 20 * (columns - 1)) / columns;
  const names = facets.map((facet) => wrapped(facet.name, (panelWidth - 8) / 1.08, 12));
  const top = 15 * d3.max(names, (lines) => lines.length) + 4;
  const height = top + heightFor(columns);
  facets.forEach((facet, i) => {
    const group = moved(parent, (i % columns) * (panelWidth + 20), Math.floor(i / columns) * height);
    names[i].forEach((line, row) => write(group, 0, 15 * (row + 1), line, { "font-weight": "bold" }));
    panel(moved(group, 0, top), facet, panelWidth, height - top);
  });
  return Math.ceil(facets.length / columns) * height;
}

/** The positions on an axis whose names fit side by side at these places. Of many numbers, the round ones are named. */
function namedPositions(axis, places) {
  const all = d3.range(places.length);
  const numbers = axis.values.map((value) => value.number);
  const ticks = places.length > 20 && isNumeric(axis) ? d3.ticks(numbers[0], numbers.at(-1), 10) : [];
  const round = all.filter((position) => ticks.includes(numbers[position]));
  const named = [];
  let freeUpTo = Infinity;
  for (const position of (round.length >= 4 ? [...new Set([0, ...round])] : all).reverse()) {
    const half = textWidth(valueName(axis, position)) / 2;
    if (places[position] + half < freeUpTo) {
      named.push(position);
      freeUpTo = places[position] - half - 6;
    }
  }
  return named;
}

/** Draws vertical grid lines with their values, and the axis title, under a plot of the given height. */
function drawValueAxis(parent, scale, ticks, format, height, title) {
  for (const tick of ticks) {
    draw(parent, "path", { d: `M${scale(tick)},0V${height + 3}`, stroke: RULE });
    write(parent, scale(tick), height + 16, format(tick), { "text-anchor": "middle", fill: MUTED });
  }
  write(parent, d3.mean(scale.range()), height + 34, title, { "text-anchor": "middle" });
}

/** A logarithmic scale over whole decades, with a tick for each, or for every other if they are many. */
function decadeScale(values, range) {
  const [least = 1, most = 10] = d3.extent(values.filter((value) => value > 0));
  const [low, high] = [Math.floor(Math.log10(least)), Math.floor(Math.log10(most)) + 1];
  const ticks = d3.range(low, high + 1, high - low > 7 ? 2 : 1).map((power) => 10 ** power);
  return { scale: d3.scaleLog([10 ** low, 10 ** high], range), ticks };
}
