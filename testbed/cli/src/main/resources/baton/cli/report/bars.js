// Figures with a row for each item: throughput bars, stacked shares and latency percentiles.

const ROW = 24;
const AXIS_HEIGHT = 42;
const OVERSUBSCRIBED = "°";

const rowName = (experiment, cell, flags) =>
  `${experiment.series[cell.series].name} ${cell.oversubscribed ? OVERSUBSCRIBED : ""}${signsOf(cell, flags)}`.trim();

const nameWidth = (names, width) => Math.min(0.45 * width, d3.max(names, (name) => textWidth(name)) + 12);

function writeRowNames(parent, names, left) {
  names.forEach((name, i) => write(parent, left - 8, i * ROW + 16, shortened(name, left - 8), { "text-anchor": "end" }));
}

/**
 * Throughput where no numeric axis varies.
 * @param {{title: string, subtitle: string, facets: Facet[], notes: string[], pick: function(Cell),
 *   remark: function(Cell): string}} spec
 */
function appendThroughputBars(parent, experiment, spec) {
  const cells = spec.facets.flatMap((facet) => facet.cells);
  const caption = (cell) => (cell.runs ? amount(cell.throughput) + spec.remark(cell) : "failed");
  const panel = (group, facet, width) => {
    const left = nameWidth(cells.map((cell) => rowName(experiment, cell)), width);
    const right = width - d3.max(cells, (cell) => textWidth(caption(cell))) - 12;
    const { scale } = heightScale(cells, THROUGHPUT, false, [left, right]);
    const unit = `${experiment.simulated ? "simulated " : ""}commits/s`;
    drawValueAxis(group, scale, scale.ticks((right - left) / 80), amount, facet.cells.length * ROW, unit);
    writeRowNames(group, facet.cells.map((cell) => rowName(experiment, cell)), left);
    scale.clamp(true);
    facet.cells.forEach((cell, i) => {
      const row = moved(group, 0, i * ROW).attr("class", "mark");
      const { throughput = 0, margin = 0 } = cell;
      const paint = { fill: styleOf(experiment, cell.series).colour, opacity: isSound(cell) ? null : 0.35 };
      draw(row, "rect", { x: left, y: 4, width: scale(throughput) - left, height: ROW - 8, ...paint });
      const [low, high] = [scale(throughput - margin), scale(throughput + margin)];
      if (margin) {
        const cap = passesZero(cell) ? `M${low + 5},8l-5,4l5,4M${low},12` : `M${low},8v8m0,-4`;
        const whisker = { d: `${cap}H${high}m0,-4v8`, fill: "none" };
        draw(row, "path", { ...whisker, stroke: "white", "stroke-width": 3 });
        draw(row, "path", { ...whisker, class: "interval", stroke: INK });
      }
      write(row, high + 6, 16, caption(cell));
      explain(row, () => describeCell(experiment, cell)).on("click", () => spec.pick(cell));
    });
  };
  const height = d3.max(spec.facets, (facet) => facet.cells.length) * ROW + AXIS_HEIGHT;
  return appendFigure(parent, experiment, {
    ...spec,
    width: WIDE,
    legend: [],
    notes: [...spec.notes, ...notesOnIntervals(cells), ...notesOn(cells, OVERSUBSCRIBED)],
    rows: () => cells.map((cell) => summaryRow(experiment, cell)),
    body: (group, width) => drawPanels(group, spec.facets, width, 2, () => height, panel),
  });
}

/**
 * Stacked bars.
 * @param {{title: string, subtitle: string, unit: string, notes: string[], format: function(number): string,
 *   totals: boolean, parts: {name: string, column: string, colour: string}[],
 *   bars: {name: string, values: number[], columns: Object}[]}} spec a bar has a value for each part
 */
function appendStacks(parent, experiment, spec) {
  const { parts, bars, format } = spec;
  const body = (group, width) => {
    const left = nameWidth(bars.map((bar) => bar.name), width);
    const longest = d3.max(bars, (bar) => d3.sum(bar.values)) || 1;
    const scale = d3.scaleLinear([0, spec.totals ? longest : 1], [left, width - (spec.totals ? 44 : 18)]).nice(5);
    drawValueAxis(group, scale, scale.ticks(5), format, bars.length * ROW, spec.unit);
    writeRowNames(group, bars.map((bar) => bar.name), left);
    bars.forEach((bar, i) => {
      const ends = d3.cumsum(bar.values);
      parts.forEach((part, j) => {
        const x = scale(ends[j] - bar.values[j]);
        const box = { x, y: i * ROW + 3, width: Math.max(0, scale(ends[j]) - x), height: ROW - 6 };
        const segment = draw(group, "rect", { ...box, fill: part.colour, stroke: "white", "stroke-width": 0.5 });
        explain(segment, () => `${bar.name}\n${part.name}: ${format(bar.values[j])}`);
      });
      if (spec.totals) write(group, scale(d3.sum(bar.values)) + 5, i * ROW + 16, format(d3.sum(bar.values)));
    });
    return bars.length * ROW + AXIS_HEIGHT;
  };
  const row = (bar) => ({ ...bar.columns, ...Object.fromEntries(parts.map((part, j) => [part.column, bar.values[j]])) });
  return appendFigure(parent, experiment, { ...spec, width: HALF, legend: parts, rows: () => bars.map(row), body });
}

const PERCENTILES = [
  { key: "p50", name: "p50", marker: MARKERS[0], colour: MUTED },
  { key: "p99", name: "p99", marker: MARKERS[1], colour: MUTED },
  { key: "p999", name: "p99.9", marker: MARKERS[2], colour: MUTED },
  { key: "max", name: "max", marker: "M-1.5,-7h3v14h-3Z", colour: MUTED },
];

/** The percentiles of one transaction type, a row for each cell. */
function appendPercentiles(parent, experiment, cells, type, subtitle) {
  const names = cells.map((cell) => rowName(experiment, cell, [CENSORED]));
  const valuesOf = (cell) => PERCENTILES.map(({ key }) => cell.latency[type][key]);
  const body = (group, width) => {
    const left = nameWidth(names, width);
    const { scale, ticks } = decadeScale(cells.flatMap(valuesOf), [left + 8, width - 20]);
    const unit = `${experiment.simulated ? "simulated " : ""}time from first attempt to commit, log scale`;
    drawValueAxis(group, scale, ticks, duration, cells.length * ROW, unit);
    writeRowNames(group, names, left);
    cells.forEach((cell, i) => {
      const { colour } = styleOf(experiment, cell.series);
      const row = moved(group, 0, i * ROW + ROW / 2);
      const places = valuesOf(cell).map((nanos) => scale(Math.max(nanos ?? 0, scale.domain()[0])));
      draw(row, "path", { d: `M${d3.min(places)},0H${d3.max(places)}`, stroke: colour, "stroke-width": 2 });
      PERCENTILES.forEach(({ marker }, j) => drawMarker(row, places[j], 0, { marker, colour }));
      const lines = PERCENTILES.map(({ name }, j) => `${name} ${duration(valuesOf(cell)[j])}`);
      explain(row, () => [names[i], ...lines].join("\n"));
    });
    return cells.length * ROW + AXIS_HEIGHT;
  };
  const starved = cells.filter((cell) => cell.oldestUnfinished > cell.latency.all?.max);
  const ages = starved.map((cell) => `${experiment.series[cell.series].name} ${duration(cell.oldestUnfinished)}`);
  return appendFigure(parent, experiment, {
    title: type === "all" ? "Latency percentiles" : `Latency of ${type}`,
    subtitle,
    width: HALF,
    legend: PERCENTILES,
    notes: [
      ...(ages.length && type === "all" ? [`Unfinished at the end, and older than the max: ${ages.join(", ")}.`] : []),
      ...notesOn(cells, OVERSUBSCRIBED, [CENSORED]),
    ],
    rows: () =>
      cells.map((cell) => ({
        ...identityColumns(experiment, cell),
        type,
        ...Object.fromEntries(PERCENTILES.map(({ key }) => [`${key}_ns`, cell.latency[type][key]])),
      })),
    body,
  });
}
