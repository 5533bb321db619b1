// Why one line is higher: aborts, time, latency and hot spots at one place on the axes.

/** A cause keeps its colour throughout the report. */
const causeColour = d3
  .scaleOrdinal(["#4477aa", "#ee6677", "#ccbb44", "#228833", "#66ccee", "#aa3377", "#bbbbbb", "#332288", "#ee8866", "#000000"])
  .domain(d3.sort(new Set(REPORT.experiments.flatMap((e) => e.cells.flatMap(causesIn)))));

/** The host's doing and not the protocol's, so it is kept apart from the waits for rows. */
const TURN = { key: "turn", name: "waiting for a turn on a CPU", colour: "#dcd0ea" };

function causesIn(cell) {
  return Object.keys(cell.causes ?? {}).filter((cause) => cell.causes[cause] > 0);
}

function appendShares(parent, experiment, cells, field, spec) {
  const bars = cells.map((cell) => ({
    name: rowName(experiment, cell),
    values: spec.parts.map(({ key }) => (Object.hasOwn(cell[field], key) ? cell[field][key] : 0)),
    columns: identityColumns(experiment, cell),
  }));
  const parts = spec.parts.map((part) => ({ ...part, column: `${field}.${part.key}` }));
  if (bars.length) {
    appendStacks(parent, experiment, { format: percent, ...spec, parts, bars, notes: notesOn(cells, OVERSUBSCRIBED) });
  }
}

function appendHottest(parent, experiment, cell, subtitle) {
  const parts = [
    { name: "reads", column: "reads_per_attempt", colour: "#9ecae1" },
    { name: "writes", column: "writes_per_attempt", colour: "#2f6690" },
  ];
  for (const [noun, items] of [["row", cell.hotRows], ["column", cell.hotColumns]].filter(([, list]) => list.length)) {
    appendStacks(parent, experiment, {
      title: `Hottest ${noun}s`,
      subtitle: `${experiment.series[cell.series].name} on ${subtitle}`,
      unit: "accesses per sampled attempt",
      format: amount,
      totals: true,
      notes: [],
      parts,
      bars: items.map(([name, ...values]) => ({ name, values, columns: { ...identityColumns(experiment, cell), [noun]: name } })),
    });
  }
}

/** The figures for the place of `chosen`, whose own hot spots are the ones shown. */
function appendDetails(parent, experiment, chosen) {
  const here = d3.sort(experiment.cells.filter((cell) => cell.at.join() === chosen.at.join()), (cell) => cell.series);
  const cells = here.filter((cell) => cell.runs > 0);
  const subtitle = [...headline(experiment), placeName(experiment, chosen.at)].filter(Boolean).join(", ");
  const failed = here.filter((cell) => cell.runs === 0).map((cell) => experiment.series[cell.series].name);
  if (failed.length) parent.append("p").attr("class", "warning").text(`Failed here: ${failed.join(", ")}.`);

  const traced = cells.filter((cell) => cell.spans);
  if (traced.length) appendTimelineViewer(parent, experiment, traced, subtitle);

  const grid = parent.append("div").attr("class", "figures");
  appendShares(grid, experiment, cells.filter((cell) => Object.keys(cell.time).length), "time", {
    title: "Where the time went",
    subtitle,
    unit: "share of the workers' time",
    totals: false,
    parts: [...TIME_KINDS, ...(cells.some((cell) => cell.time.turn) ? [TURN] : [])],
  });
  appendShares(grid, experiment, cells.filter((cell) => cell.abortRate !== undefined), "causes", {
    title: "Abort rate by cause",
    subtitle,
    unit: "share of attempts aborted",
    totals: true,
    parts: d3.sort(new Set(cells.flatMap(causesIn))).map((key) => ({ key, name: key, colour: causeColour(key) })),
  });
  for (const key of d3.sort(new Set(cells.flatMap((cell) => Object.keys(cell.counters ?? {}))))) {
    appendShares(grid, experiment, cells.filter((cell) => Object.hasOwn(cell.counters ?? {}, key)), "counters", {
      title: `Counter ${key}`,
      subtitle,
      unit: "for each commit",
      format: amount,
      totals: true,
      parts: [{ key, name: key, colour: "#2f6690" }],
    });
  }
  const hot = [chosen, ...cells].find((cell) => cell.hotRows?.length || cell.hotColumns?.length);
  if (hot) appendHottest(grid, experiment, hot, subtitle);
  const types = [...new Set(cells.flatMap((cell) => Object.keys(cell.latency)))];
  for (const type of types.length === 2 && types.includes("all") ? ["all"] : types) {
    appendPercentiles(grid, experiment, cells.filter((cell) => cell.latency[type]), type, subtitle);
  }
}
