// A measure against a numeric axis: a line for each series, a panel for each facet.

const MARKERS_A_LINE = 64;

const isNumeric = (axis) => axis.values.every((value) => value.number !== null);

/** Where each value of an axis goes: to scale, by ratio if they span a wide range, or evenly if that includes 0. */
function placesOn(axis, range) {
  const numbers = axis.values.map((value) => value.number);
  const positive = numbers.filter((number) => number > 0);
  const bunched = d3.median(numbers) - numbers[0] < 0.3 * (numbers.at(-1) - numbers[0]);
  const wide = bunched && positive.at(-1) >= 8 * positive[0];
  if (wide && positive.length < numbers.length) {
    return { places: numbers.map((_, i) => d3.scaleLinear([0, numbers.length - 1], range)(i)), note: ", not to scale" };
  }
  const scale = (wide ? d3.scaleLog : d3.scaleLinear)(d3.extent(numbers), range);
  return { places: numbers.map((number) => scale(number)), note: wide ? ", log scale" : "" };
}

/** A scale that holds every interval whole, but for any part below zero. */
function heightScale(cells, measure, logarithmic, range) {
  const ends = cells.flatMap((cell) => [-1, 0, 1].map((side) => measure.value(cell) + side * (measure.margin?.(cell) ?? 0)));
  if (logarithmic) return decadeScale(ends, range);
  const scale = d3.scaleLinear([0, d3.max(ends) || 1], range).nice(6);
  return { scale, ticks: scale.ticks(6) };
}

const passesZero = (cell) => cell.margin > cell.throughput;
const notesOnIntervals = (cells) =>
  cells.some(passesZero) ? ["An interval that ends in an arrow reaches below zero: its runs are too few or too far apart."] : [];

function drawLineAxes(panel, axis, { places, note }, { scale, ticks }, measure, title, [left, right]) {
  const [bottom, top] = scale.range();
  for (const tick of ticks) {
    draw(panel, "path", { d: `M${left},${scale(tick)}H${right}`, stroke: RULE });
    write(panel, left - 6, scale(tick) + 4, measure.format(tick), { "text-anchor": "end", fill: MUTED });
  }
  draw(panel, "path", { d: `M${left},${bottom}H${right}`, stroke: MUTED });
  for (const position of namedPositions(axis, places)) {
    draw(panel, "path", { d: `M${places[position]},${bottom}v4`, stroke: MUTED });
    write(panel, places[position], bottom + 17, valueName(axis, position), { "text-anchor": "middle", fill: MUTED });
  }
  write(panel, (left + right) / 2, bottom + 35, axisName(axis) + note, { "text-anchor": "middle" });
  write(panel, -(top + bottom) / 2, 9, title, { "text-anchor": "middle", transform: "rotate(-90)" });
}

function drawInterval(panel, x, value, margin, scale, colour) {
  const [from, to] = [Math.max(scale.domain()[0], value - margin), value + margin].map((end) => scale(end));
  const caps = [margin > value ? `M${x - 3},${from - 5}l3,5l3,-5` : `M${x - 3},${from}h6`, `M${x - 3},${to}h6`];
  draw(panel, "path", { class: "interval", d: `M${x},${from}V${to}${caps.join("")}`, fill: "none", stroke: colour, opacity: 0.8 });
}

function drawLine(panel, experiment, cells, { x, measure, pick }, places, scale) {
  const style = styleOf(experiment, cells[0].series);
  const isPlotted = (cell) => Number.isFinite(scale(measure.value(cell)));
  const xOf = (cell) => places[cell.at[x]];
  const yOf = (cell) => (isPlotted(cell) ? scale(measure.value(cell)) : scale.range()[0]);
  const path = d3.line(xOf, yOf).defined((cell) => isSound(cell) && isPlotted(cell));
  const stroke = { fill: "none", stroke: style.colour, "stroke-width": 2, "stroke-dasharray": style.dash };
  const ordered = d3.sort(cells, xOf);
  const stride = Math.ceil(cells.length / MARKERS_A_LINE);
  draw(panel, "path", { class: "line", d: path(ordered), ...stroke });
  for (const cell of ordered.filter((cell, i) => (cells.length - 1 - i) % stride === 0 || signsOf(cell, measure.flags))) {
    const mark = panel.append("g").attr("class", "mark");
    const margin = measure.margin?.(cell);
    if (isPlotted(cell)) {
      if (margin !== undefined) drawInterval(mark, xOf(cell), measure.value(cell), margin, scale, style.colour);
      drawMarker(mark, xOf(cell), yOf(cell), style, cell.oversubscribed).attr("opacity", isSound(cell) ? null : 0.45);
    }
    const signs = (measure.value(cell) === 0 && !isPlotted(cell) ? "0" : "") + signsOf(cell, measure.flags);
    if (signs) {
      const at = isPlotted(cell) ? [xOf(cell) - 6, yOf(cell) - 6] : [xOf(cell) + 5, yOf(cell) - 3];
      const halo = { stroke: "white", "stroke-width": 3, "paint-order": "stroke" };
      write(mark, ...at, signs, { fill: style.colour, "font-weight": "bold", "text-anchor": "end", ...halo });
      mark.classed("flagged", true);
    }
    explain(mark, () => describeCell(experiment, cell)).on("click", () => pick(cell));
  }
}

/**
 * @param {Experiment} experiment
 * @param {{title: string, subtitle: string, width: number, facets: Facet[], x: number, measure: Measure,
 *   logarithmic: boolean, shared: boolean, notes: string[], pick: function(Cell)}} spec
 */
function appendLines(parent, experiment, spec) {
  const { facets, measure, logarithmic } = spec;
  const cells = facets.flatMap((facet) => facet.cells);
  const axis = experiment.axes[spec.x];
  const unit = (experiment.simulated ? "simulated " : "") + measure.unit;
  const title = (measure === ABORT_RATE ? measure.unit : unit) + (logarithmic ? ", log scale" : "");
  const panel = (group, facet, width, height) => {
    const edges = [64, width - 4];
    const inset = Math.max(16, textWidth(valueName(axis, axis.values.length - 1)) / 2);
    const across = placesOn(axis, [edges[0] + 16, edges[1] - inset]);
    const up = heightScale(spec.shared ? cells : facet.cells, measure, logarithmic, [height - 44, 10]);
    drawLineAxes(group, axis, across, up, measure, title, edges);
    for (const line of d3.group(facet.cells, (cell) => cell.series).values()) {
      drawLine(group, experiment, line, spec, across.places, up.scale);
    }
    group.selectAll(".flagged").raise();
  };
  const heightFor = (columns) => (spec.width === HALF ? 270 : [420, 320, 270][columns - 1]);
  return appendFigure(parent, experiment, {
    ...spec,
    legend: d3.sort(new Set(cells.map((cell) => cell.series))).map((index) => styleOf(experiment, index)),
    notes: [
      ...spec.notes,
      ...(facets.length > 1 && !spec.shared ? ["Each panel has its own scale."] : []),
      ...(axis.values.length > MARKERS_A_LINE ? ["Only some points have a marker; the lines and the CSV have all."] : []),
      ...(measure.margin ? notesOnIntervals(cells) : []),
      ...notesOn(cells, "Hollow markers:", measure.flags),
    ],
    rows: () => cells.map((cell) => summaryRow(experiment, cell)),
    body: (group, width) => drawPanels(group, facets, width, 3, heightFor, panel),
  });
}
