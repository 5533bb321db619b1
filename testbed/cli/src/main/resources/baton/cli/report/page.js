// The page: a section for each experiment, drawn when it is opened.

const FACETS_AT_ONCE = 12;
const DOUBTS_AT_ONCE = 200;
const OPEN_AT_FIRST = 4;

function appendSelect(controls, label, names, selected, onChange) {
  const select = controls.append("label").text(label).append("select");
  names.forEach((name, i) => select.append("option").text(name).property("selected", i === selected));
  select.on("change", (event) => onChange(event.target.selectedIndex));
}

function appendTable(parent, heads, rows) {
  const table = parent.append("div").attr("class", "scroll").append("table");
  if (heads) table.append("tr").selectAll("th").data(heads).join("th").text(String);
  for (const [head, ...rest] of rows) {
    const row = table.append("tr");
    row.append(heads ? "td" : "th").text(head);
    rest.forEach((text) => row.append("td").text(text));
  }
}

/** Calls `show` with the first facets, and with the others when the reader asks for them. */
function appendPaged(parent, facets, show) {
  const controls = parent.append("div").attr("class", "controls");
  const holder = parent.append("div");
  const starts = d3.range(0, facets.length, FACETS_AT_ONCE);
  const turnTo = (page) => show(holder.text(""), facets.slice(starts[page], starts[page] + FACETS_AT_ONCE));
  if (starts.length > 1) {
    const name = (start) => `${start + 1} to ${Math.min(facets.length, start + FACETS_AT_ONCE)} of ${facets.length}`;
    appendSelect(controls, "panels", starts.map(name), 0, turnTo);
  }
  turnTo(0);
}

/** One experiment, with what the reader has chosen to see of it. */
class Section {
  /** @param {Experiment} experiment */
  constructor(parent, experiment) {
    this.experiment = experiment;
    this.x = experiment.axes.length ? 0 : -1;
    this.logarithmic = false;
    this.shared = false;
    this.backoff = backoffAxes(experiment);
    const rank = (cell) => [!!cell.spans, isSound(cell), cell.at[0] ?? 0, -d3.sum(cell.at.slice(1)), -cell.series];
    const order = (a, b) => d3.zip(rank(a), rank(b)).map(([x, y]) => x - y).find(Boolean) ?? 0;
    this.chosen = d3.greatest(experiment.cells, order);
    this.appendWarnings(parent);
    this.overview = parent.append("div");
    this.closeUp = parent.append("div");
    this.showOverview();
    this.showCloseUp();
    this.appendDoubts(parent);
    this.appendRunWarnings(parent);
    this.appendMethod(parent);
  }

  get subtitle() {
    const { fixed, series } = this.experiment;
    const labels = new Set(series.map(({ variant }) => variant.label));
    return [...(labels.size === 1 ? labels : []), ...headline(this.experiment), fixed.machine].filter(Boolean).join(", ");
  }

  pick = (cell) => {
    this.chosen = cell;
    this.showCloseUp();
    d3.select("#tooltip").attr("hidden", "");
    this.closeUp.node().scrollIntoView({ behavior: "smooth" });
  };

  appendWarnings(parent) {
    const { simulated, cells, doubts, versions, timelinesLeftOut } = this.experiment;
    if (simulated) {
      const text = "The protocols' real code ran in virtual time, on one virtual core a worker. These are not hardware measurements.";
      parent.append("p").attr("class", "muted").text(text);
    }
    const codes = [...new Set(cells.flatMap(warningsOf))];
    const warnings = [
      cells.some((cell) => cell.oversubscribed) &&
        "Some points have more threads than CPUs. They show the scheduler as much as the protocol; --simulate shows many cores.",
      doubts.length && `${plural(doubts.length, "run")} failed, ended early or went unverified. See the marks, and the list below.`,
      codes.length && `Some points have warnings: ${codes.join(", ")}. See the marks, and the list below.`,
      simulated && MODELS.size > 1 && "These results are of several simulation models. Each has its own section; do not compare across them.",
      versions.length > 1 && `${versions.length} versions of Baton made these results.`,
      timelinesLeftOut && "Some timelines are left out for their size. Report on fewer results to see them.",
    ];
    warnings.filter(Boolean).forEach((text) => parent.append("p").attr("class", "warning").text(text));
  }

  showOverview() {
    const { experiment, backoff } = this;
    const parent = this.overview.text("");
    this.appendOverviewControls(parent.append("div").attr("class", "controls"));
    const title = experiment.title ? `${experiment.title} – throughput` : "Throughput";
    this.appendThroughput(parent, title, experiment.cells, this.x, []);
    const others = otherAxes(experiment, backoff);
    const best = bestAlong(experiment, backoff);
    if (backoff.length) {
      const x = backoff.includes(this.x) ? (others[0] ?? -1) : this.x;
      this.appendThroughput(parent, "Each protocol at its own best back-off", best, x, backoff);
    }
    if (backoff.length && others.length > 1) this.appendMap(parent, "Which protocol wins, each at its own best back-off", best, backoff);
    else this.appendMap(parent, "Which protocol wins", experiment.cells, []);
  }

  appendOverviewControls(controls) {
    const { axes } = this.experiment;
    const change = (property, value) => {
      this[property] = value;
      this.showOverview();
      this.showCloseUp();
    };
    if (axes.length > 1) appendSelect(controls, "x axis", axes.map(axisName), this.x, (i) => change("x", i));
    if (axes.some(isNumeric)) {
      appendSelect(controls, "y scale", ["linear", "logarithmic"], Number(this.logarithmic), (i) => change("logarithmic", i === 1));
    }
    if (axes.some(isNumeric) && axes.length > 1) {
      appendSelect(controls, "range", ["each panel's own", "shared"], Number(this.shared), (i) => change("shared", i === 1));
    }
    const rows = () => this.experiment.cells.map((cell) => summaryRow(this.experiment, cell));
    controls.append("button").text("CSV of all points").on("click", () => save("points.csv", "text/csv", csvText(rows())));
  }

  /** Lines along a numeric axis `x`, or else bars. `tuned` has the axes along which the best was taken. */
  appendThroughput(parent, title, cells, x, tuned) {
    const { experiment, subtitle, pick, logarithmic, shared } = this;
    const repeated = cells.filter((cell) => cell.runs > 1);
    const [fewest, most] = d3.extent(repeated, (cell) => cell.runs);
    const notes = [
      repeated.length && `Means of ${fewest === most ? most : `${fewest} to ${most}`} runs, with 95% intervals.`,
      cells.some((cell) => cell.runs === 1) && (repeated.length ? "A single run has no interval." : "One run a point, so no intervals."),
      tuned.length && "The best of several noisy means is slightly flattered; the CSV has the back-off chosen.",
    ].filter(Boolean);
    const common = { title, subtitle, notes, pick };
    if (x >= 0 && isNumeric(experiment.axes[x])) {
      appendPaged(parent, facetsOf(experiment, cells, [x, ...tuned]), (holder, facets) =>
        appendLines(holder, experiment, { ...common, facets, x, logarithmic, shared, width: WIDE, measure: THROUGHPUT }),
      );
    } else {
      const chosen = (cell) => tuned.map((index) => valueName(experiment.axes[index], cell.at[index])).join(", ");
      const remark = (cell) => (tuned.length ? ` at ${chosen(cell)}` : "");
      appendPaged(parent, facetsOf(experiment, cells, tuned), (holder, facets) =>
        appendThroughputBars(holder, experiment, { ...common, facets, remark }),
      );
    }
  }

  appendMap(parent, title, cells, tuned) {
    const { experiment, subtitle, pick } = this;
    const [x, y] = d3.sort(otherAxes(experiment, tuned), (index) => index !== this.x);
    if (y !== undefined && experiment.series.length > 1) {
      appendPaged(parent, facetsOf(experiment, cells, [x, y, ...tuned]), (holder, facets) =>
        appendWinners(holder, experiment, { title, subtitle, facets, x, y, pick }),
      );
    }
  }

  showCloseUp() {
    const { experiment, chosen, x } = this;
    const parent = this.closeUp.text("");
    parent.append("h3").text("Behind the throughput");
    if (experiment.cells.length > 1) {
      parent.append("p").attr("class", "muted").text("Choose a point here, or click one above.");
      this.appendPointControls(parent.append("div").attr("class", "controls"));
    }
    if (x >= 0 && isNumeric(experiment.axes[x])) {
      const { name, cells } = facetsOf(experiment, experiment.cells, [x]).find((facet) => facet.cells.includes(chosen));
      const grid = parent.append("div").attr("class", "figures").style("margin-bottom", "12px");
      const subtitle = [...headline(experiment), name].filter(Boolean).join(", ");
      for (const measure of [ABORT_RATE, TAIL_LATENCY]) {
        const spec = { title: measure.name, subtitle, width: HALF, notes: [], facets: [{ name: "", cells }], pick: this.pick };
        appendLines(grid, experiment, { ...spec, x, measure, shared: true, logarithmic: measure === TAIL_LATENCY });
      }
    }
    appendDetails(parent, experiment, chosen);
  }

  /** A select for each axis. A grid may have holes, so a choice leads to the nearest cell that has that value. */
  appendPointControls(controls) {
    const { experiment, chosen } = this;
    const likeness = (cell) => d3.sum(cell.at, (at, i) => 2 * (at === chosen.at[i])) + (cell.series === chosen.series);
    const choose = (holds) => {
      const focused = controls.selectAll("select").nodes().indexOf(document.activeElement);
      this.chosen = d3.greatest(experiment.cells.filter(holds), likeness);
      this.showCloseUp();
      this.closeUp.selectAll("select").nodes()[focused]?.focus();
    };
    experiment.axes.forEach((axis, index) => {
      const names = axis.values.map((_, position) => valueName(axis, position));
      appendSelect(controls, axisName(axis), names, chosen.at[index], (i) => choose((cell) => cell.at[index] === i));
    });
    if (experiment.series.length > 1 && experiment.cells.some((cell) => cell.hotRows?.length)) {
      const names = experiment.series.map((series) => series.name);
      appendSelect(controls, "hot spots of", names, chosen.series, (i) => choose((cell) => cell.series === i));
    }
  }

  appendDoubts(parent) {
    const { experiment } = this;
    const { doubts } = experiment;
    if (!doubts.length) return;
    parent.append("h3").text("Runs to treat with care");
    const rule = "None of these is averaged with a sound run. Where a point has no other, it is drawn with its mark.";
    const shown = doubts.length > DOUBTS_AT_ONCE ? ` These are the first ${DOUBTS_AT_ONCE} of ${count(doubts.length)}.` : "";
    parent.append("p").attr("class", "muted").text(rule + shown);
    const row = ({ series, at, why, where }) => [experiment.series[series].name, placeName(experiment, at), why, where];
    appendTable(parent, ["protocol", "point", "what happened", "line"], doubts.slice(0, DOUBTS_AT_ONCE).map(row));
  }

  appendRunWarnings(parent) {
    const { experiment } = this;
    const rows = experiment.cells.flatMap((cell) =>
      Object.entries(cell.warnings ?? {}).map((warning) => [experiment.series[cell.series].name, placeName(experiment, cell.at), ...warning]),
    );
    if (!rows.length) return;
    parent.append("h3").text("Warnings");
    const shown = rows.length > DOUBTS_AT_ONCE ? ` These are the first ${DOUBTS_AT_ONCE} of ${count(rows.length)}; the CSV has every code.` : "";
    parent.append("p").attr("class", "muted").text(`These runs count towards the figures. Each message is from one of a point's runs.${shown}`);
    appendTable(parent, ["protocol", "point", "code", "message"], rows.slice(0, DOUBTS_AT_ONCE));
  }

  appendMethod(parent) {
    const { workload, simulated, model, plugins, axes, series, fixed, host, versions, seeds } = this.experiment;
    const settings = (object) => Object.entries(object).map(([name, value]) => `${name}=${value}`).join(", ");
    const { machine, ...options } = fixed;
    const rows = [
      ["workload", workload],
      ["mode", simulated ? `simulated by model ${model}: virtual time, with the costs among the fixed options` : "native: real threads"],
      ...axes.map((axis) => [axisName(axis), axis.values.map((_, position) => valueName(axis, position)).join(", ")]),
      ["fixed options", settings(options)],
      ...series.map(({ name, variant }) => [name, settings(variant)]),
      ["seeds", seeds.slice(0, 20).join(", ") + (seeds.length > 20 ? `, and ${count(seeds.length - 20)} more` : "")],
      ["machine", machine],
      ...Object.entries(host).map(([name, values]) => [name.replace("_", " "), values.slice(0, 5).join("; ")]),
      ["plug-ins", plugins.join("; ")],
      ["Baton", versions.join(", ")],
    ];
    parent.append("h3").text("Method");
    parent.append("p").attr("class", "muted").text(
      `Throughput is commits over the measured window; its interval is Student's t over a point's repeats, and shows ${
        simulated ? "the spread between seeds, not the model's error" : "the noise between runs"
      }. Abort rates and shares of time are means over the repeats. A latency percentile is the median of the runs' ` +
        "percentiles, with retries included. Hot spots and timelines come from one run.",
    );
    appendTable(parent, null, rows.filter(([, text]) => text));
  }
}

function showReport() {
  const main = d3.select("main");
  const { experiments, files, runs, copies } = REPORT;
  const sources = files.length > 3 ? plural(files.length, "file") : files.join(", ");
  main.append("h1").text("Baton report");
  main.append("p").attr("class", "muted").text(`${plural(runs, "run")} from ${sources}.`);
  if (copies) {
    const text = `Not counted: ${plural(copies, "result")} that copied another, or repeated a simulated run with the same seed.`;
    main.append("p").attr("class", "warning").text(text);
  }
  if (experiments[0].title) document.title = `${experiments[0].title} · Baton report`;
  experiments.forEach((experiment, i) => {
    const section = main.append("details").attr("class", "experiment").property("open", i < OPEN_AT_FIRST);
    const summary = section.append("summary");
    const mode = experiment.simulated ? "simulated" : "native";
    summary.append("h2").text(experiment.title || experiment.workload);
    summary.append("span").attr("class", `badge ${mode}`).text(mode);
    if (experiment.simulated && MODELS.size > 1) summary.append("span").attr("class", "badge").text(`model ${experiment.model}`);
    if (experiment.title) summary.append("span").attr("class", "badge").text(experiment.workload);
    summary.append("span").attr("class", "badge").text(plural(experiment.runs, "run"));
    const fill = () => new Section(section.on("toggle", null), experiment);
    if (i < OPEN_AT_FIRST) fill();
    else section.on("toggle", fill);
  });
}

showReport();
