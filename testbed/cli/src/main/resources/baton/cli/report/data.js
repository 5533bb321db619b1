// The data that Page.java embeds, and how its values are named, grouped and formatted.

/**
 * @typedef {{names: string[], values: {texts: string[], number: ?number}[]}} Axis
 *   The first name varies; the others move in step with it.
 * @typedef {{protocol: string, name: string, variant: Object<string, string>}} Series
 * @typedef {{worker: number, start_ns: number, end_ns: number, kind: string, type: string, for: ?number}} Span
 * @typedef {Object} Cell The repeats of one point. One that failed has no measurements.
 * @property {number} series
 * @property {number[]} at its position on each axis
 * @property {"verified"|"unchecked"|"ended-early"|"wrong"|"failed"} status
 * @property {number} runs
 * @property {number} leftOut
 * @property {number} [throughput]
 * @property {number} [margin] half of the 95% interval
 * @property {boolean} [oversubscribed]
 * @property {Object<string, string>} [warnings] the first message of each code
 * @property {number} [abortRate]
 * @property {number} [running]
 * @property {Object<string, number>} [causes] shares of all attempts
 * @property {Object<string, number>} [counters] for each commit
 * @property {Object<string, number>} [time]
 * @property {Object<string, {p50: number, p99: number, p999: number, max: number}>} [latency]
 * @property {number} [oldestUnfinished]
 * @property {[string, number, number][]} [hotRows] name, reads and writes an attempt
 * @property {[string, number, number][]} [hotColumns]
 * @property {Span[]} [spans]
 * @typedef {Object} Experiment
 * @property {string} title
 * @property {string} workload
 * @property {boolean} simulated
 * @property {number} model the simulator's
 * @property {string[]} plugins
 * @property {number} runs
 * @property {Axis[]} axes
 * @property {Series[]} series
 * @property {Cell[]} cells
 * @property {Object<string, string>} fixed the conditions that do not vary
 * @property {string[]} versions
 * @property {string[]} seeds
 * @property {Object<string, string[]>} host
 * @property {{series: number, at: number[], where: string, why: string}[]} doubts
 * @property {boolean} timelinesLeftOut
 * @typedef {{name: string, cells: Cell[]}} Facet Cells that differ only along the axes that a chart shows.
 * @typedef {{name: string, unit: string, value: function(Cell): number|undefined, format: function(number): string,
 *   margin?: function(Cell): number|undefined, flags?: Flag[]}} Measure
 * @typedef {{sign: string, text: string, holds: function(Cell): boolean}} Flag
 */

/** @type {{files: string[], runs: number, copies: number, protocols: string[], experiments: Experiment[]}} */
const REPORT = JSON.parse(document.getElementById("data").textContent);

const MODELS = new Set(REPORT.experiments.filter((e) => e.simulated).map((e) => e.model));

const count = d3.format(",");
const percent = (share) => d3.format(share > 0 && share < 0.001 ? ".1~p" : ".1~%")(share);
const amount = (value) => d3.format(value >= 1000 ? ".3~s" : ".3~r")(value);
const plural = (number, noun) => `${count(number)} ${noun}${number === 1 ? "" : "s"}`;
const duration = (nanos) =>
  nanos === 0 ? "0" : d3.format(nanos >= 1e9 ? ",.3~r" : ".3~s")(nanos / 1e9).replace(/([a-zµ]?)$/, " $1s");
const warningsOf = (cell) => Object.keys(cell.warnings ?? {});

/** @type {Flag} Only figures of latency carry it. */
const CENSORED = {
  sign: "≥",
  text: "censored: a transaction that had not finished is older than any latency shown",
  holds: (cell) => warningsOf(cell).includes("censored"),
};

/** The warnings that have a mark of their own. */
const MARKED_WARNINGS = ["censored", "turns", "oversubscribed", "ended-early"];
const otherWarningsOf = (cell) => warningsOf(cell).filter((code) => !MARKED_WARNINGS.includes(code));

/** @type {Measure} */
const THROUGHPUT = {
  name: "Throughput",
  unit: "commits/s",
  value: (cell) => cell.throughput,
  margin: (cell) => cell.margin,
  format: amount,
};
/** @type {Measure} */
const ABORT_RATE = { name: "Abort rate", unit: "% of attempts", value: (cell) => cell.abortRate, format: percent };
/** @type {Measure} */
const TAIL_LATENCY = {
  name: "p99 latency",
  unit: "time",
  value: (cell) => cell.latency?.all?.p99,
  format: duration,
  flags: [CENSORED],
};

/** What can be wrong with a cell: the sign drawn beside it, and its meaning. */
const FLAGS = [
  { sign: "✕", text: "failed, with no measurement", holds: (cell) => cell.status === "failed" },
  { sign: "invalid", text: "failed verification", holds: (cell) => cell.status === "wrong" },
  { sign: "!", text: "ended early", holds: (cell) => cell.status === "ended-early" },
  { sign: "?", text: "not verified", holds: (cell) => cell.status === "unchecked" },
  { sign: "†", text: "some runs left out", holds: (cell) => cell.runs > 0 && cell.leftOut > 0 },
];
const WARNED = { sign: "‡", text: "has a warning", holds: (cell) => otherWarningsOf(cell).length > 0 };

const flagsOf = (cell) => FLAGS.filter((flag) => flag.holds(cell));
const signsOf = (cell, more = []) =>
  [...FLAGS, WARNED, ...more].filter((flag) => flag.holds(cell)).map((flag) => flag.sign).join("");

/** Whether a cell may be joined by a line, or ranked. */
const isSound = (cell) => cell.status === "verified" || cell.status === "unchecked";

/** Whether the interval of `better` lies wholly above that of `worse`; null if either has none. */
function isClearlyAbove(better, worse) {
  if (better.margin === undefined || worse.margin === undefined) return null;
  return better.throughput - better.margin > worse.throughput + worse.margin;
}

const axisName = (axis) => axis.names[0] + (axis.names.length > 1 ? ` (${axis.names.slice(1).join(", ")})` : "");

function valueName(axis, position) {
  const [first, ...rest] = axis.values[position].texts;
  return first + (rest.length ? ` (${rest.join(", ")})` : "");
}

/** Such as "threads=16, warehouses=1", over the given axes. */
function placeName(experiment, at, axes = d3.range(experiment.axes.length)) {
  const settings = (index) =>
    experiment.axes[index].names.map((name, i) => `${name}=${experiment.axes[index].values[at[index]].texts[i]}`);
  return axes.flatMap(settings).join(", ");
}

const otherAxes = (experiment, shown) => d3.range(experiment.axes.length).filter((index) => !shown.includes(index));

/** @returns {Facet[]} the cells, split by every axis but those in `shown` */
function facetsOf(experiment, cells, shown) {
  const others = otherAxes(experiment, shown);
  const ordered = d3.sort(cells, ...others.map((index) => (cell) => cell.at[index]), (cell) => cell.series);
  return d3
    .groups(ordered, (cell) => placeName(experiment, cell.at, others))
    .map(([name, members]) => ({ name, cells: members }));
}

/** The axes on which only the back-off varies: its kind, its bound or both. */
const backoffAxes = ({ axes }) =>
  d3.range(axes.length).filter((index) => axes[index].names.every((name) => ["backoff", "backoff-max"].includes(name)));

/** For each line and each place on the other axes, the sound cell with the most throughput along `axes`. */
function bestAlong(experiment, axes) {
  const key = (cell) => [cell.series, ...otherAxes(experiment, axes).map((index) => cell.at[index])].join();
  return d3
    .groups(experiment.cells, key)
    .map(([, cells]) => d3.greatest(cells.filter(isSound), THROUGHPUT.value) ?? cells[0]);
}

/** The workload and the fixed conditions that a reader needs beside every figure. The method lists the rest. */
function headline({ workload, fixed, simulated, model }) {
  const names = ["isolation", "threads", ...(parseFloat(fixed.rtt) > 0 ? ["rtt"] : []), "log"];
  const conditions = names.filter((name) => name in fixed).map((name) => `${name}=${fixed[name]}`);
  return [workload, ...conditions, ...(simulated && MODELS.size > 1 ? [`simulation model ${model}`] : [])];
}

function describeCell(experiment, cell) {
  const lines = [experiment.series[cell.series].name, placeName(experiment, cell.at)];
  if (cell.runs > 0) {
    const margin = cell.margin === undefined ? "" : ` ± ${amount(cell.margin)}`;
    lines.push(`${amount(cell.throughput)}${margin} commits/s, ${plural(cell.runs, "run")}`);
  }
  if (cell.abortRate !== undefined) lines.push(`abort rate ${percent(cell.abortRate)}`);
  if (cell.running !== undefined) lines.push(`${amount(cell.running)} workers running`);
  if (cell.latency?.all) lines.push(`p50 ${duration(cell.latency.all.p50)}, p99 ${duration(cell.latency.all.p99)}`);
  if (experiment.simulated) lines.push("simulated");
  if (cell.oversubscribed) lines.push("oversubscribed");
  if (warningsOf(cell).length) lines.push(`warnings: ${warningsOf(cell).join(", ")}`);
  return [...lines, ...flagsOf(cell).map((flag) => flag.text)].filter(Boolean).join("\n");
}

/** The first columns of every CSV row: they say which point it is, and how far to trust it. */
function identityColumns(experiment, cell) {
  const series = experiment.series[cell.series];
  const settings = experiment.axes.flatMap((axis, index) =>
    axis.names.map((name, i) => [name, axis.values[cell.at[index]].texts[i]]),
  );
  return {
    protocol: series.protocol,
    series: series.name,
    label: series.variant.label,
    workload: experiment.workload,
    mode: experiment.simulated ? "simulated" : "native",
    ...Object.fromEntries(settings),
    status: cell.status,
    oversubscribed: cell.oversubscribed,
    runs: cell.runs,
    runs_left_out: cell.leftOut,
    warnings: warningsOf(cell).join(" "),
    model: experiment.simulated ? experiment.model : undefined,
  };
}

function summaryRow(experiment, cell) {
  const bound = (side) => (cell.margin === undefined ? undefined : cell.throughput + side * cell.margin);
  return {
    ...identityColumns(experiment, cell),
    throughput: cell.throughput,
    throughput_low95: bound(-1),
    throughput_high95: bound(1),
    abort_rate: cell.abortRate,
    p50_ns: cell.latency?.all?.p50,
    p99_ns: cell.latency?.all?.p99,
  };
}
