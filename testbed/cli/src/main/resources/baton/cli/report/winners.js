// The map of which protocol has the most throughput, over two axes.

/** The sound cells of one place, the fastest first, and how far and how surely it leads. */
function ranking(cells) {
  const ranked = d3.sort(cells.filter(isSound), (cell) => -cell.throughput);
  const [first, second] = ranked;
  return {
    ranked,
    lead: second?.throughput > 0 ? first.throughput / second.throughput : undefined,
    clear: second ? isClearlyAbove(first, second) : null,
  };
}

function drawWinner(parent, experiment, cells, [width, height], rivals, pick) {
  const { ranked, lead, clear } = ranking(cells);
  const box = { x: 1, y: 1, width: Math.max(1, width - 2), height: height - 2, rx: 3 };
  const centre = { "text-anchor": "middle" };
  if (!ranked.length) {
    draw(parent, "rect", { ...box, fill: RULE });
    write(parent, width / 2, height / 2 + 4, signsOf(cells[0]), centre);
    return;
  }
  const { colour, name } = styleOf(experiment, ranked[0].series);
  const fill = clear === false ? d3.interpolateRgb(colour, "white")(0.62) : colour;
  const ink = { ...centre, fill: d3.lab(fill).l < 58 ? "white" : INK };
  const marks = (ranked.length < rivals ? "*" : "") + (ranked[0].oversubscribed ? OVERSUBSCRIBED : "");
  const ratio = lead === undefined ? "" : `${clear === false ? "≈" : ""}${d3.format(".3~r")(lead)}×`;
  draw(parent, "rect", { ...box, fill });
  if (width > 30 && height > 30) {
    write(parent, width / 2, 18, shortened(name, width - 8, 11), { ...ink, "font-size": 11, "font-weight": "bold" });
    write(parent, width / 2, 32, ratio + marks + signsOf(ranked[0]), { ...ink, "font-size": 11 });
  }
  const standings = ranked.map((cell) => `${experiment.series[cell.series].name}: ${amount(cell.throughput)} commits/s`);
  explain(parent.attr("class", "mark winner"), () => [placeName(experiment, ranked[0].at), ...standings].join("\n"));
  parent.on("click", () => pick(ranked[0]));
}

/** @param {{title: string, subtitle: string, facets: Facet[], x: number, y: number, pick: function(Cell)}} spec */
function appendWinners(parent, experiment, spec) {
  const [across, up] = [experiment.axes[spec.x], experiment.axes[spec.y]];
  const crowded = across.values.length > 30;
  const tileHeight = crowded ? 16 : 42;
  const namesOn = (axis) => axis.values.map((_, position) => valueName(axis, position));
  const placesIn = (facet) => [...d3.group(facet.cells, (cell) => `${cell.at[spec.x]} ${cell.at[spec.y]}`).values()];
  const cells = spec.facets.flatMap((facet) => facet.cells);
  const places = spec.facets.flatMap(placesIn);
  const rivals = d3.max(places, (place) => place.filter(isSound).length);
  const bottom = up.values.length * tileHeight;
  const panel = (group, facet, width) => {
    const left = 18 + nameWidth(namesOn(up), width / 2);
    const tileWidth = Math.min(170, (width - left) / across.values.length);
    const rowTop = (position) => 4 + bottom - (position + 1) * tileHeight;
    for (const place of placesIn(facet)) {
      const tile = moved(group, left + place[0].at[spec.x] * tileWidth, rowTop(place[0].at[spec.y]));
      drawWinner(tile, experiment, place, [tileWidth, tileHeight], rivals, spec.pick);
    }
    const [middle, end] = ["middle", "end"].map((anchor) => ({ "text-anchor": anchor, fill: MUTED }));
    const centres = across.values.map((_, i) => left + (i + 0.5) * tileWidth);
    for (const i of crowded ? namedPositions(across, centres) : centres.keys()) {
      write(group, centres[i], bottom + 20, shortened(valueName(across, i), crowded ? width : tileWidth), middle);
    }
    namesOn(up).forEach((name, i) => write(group, left - 6, rowTop(i) + tileHeight / 2 + 4, shortened(name, left - 24), end));
    write(group, left + (across.values.length * tileWidth) / 2, bottom + 38, axisName(across), { "text-anchor": "middle" });
    write(group, -bottom / 2 - 4, 9, axisName(up), { "text-anchor": "middle", transform: "rotate(-90)" });
  };
  const rankings = places.map(ranking).filter(({ ranked }) => ranked.length);
  const noteIf = (holds, text) => (rankings.some(holds) ? [text] : []);
  const row = ({ ranked: [first, second], lead, clear }) => ({
    ...summaryRow(experiment, first),
    runner_up: second && experiment.series[second.series].name,
    lead,
    intervals_apart: clear,
  });
  return appendFigure(parent, experiment, {
    ...spec,
    width: WIDE,
    legend: d3
      .sort(new Set(rankings.map(({ ranked }) => ranked[0].series)))
      .map((index) => ({ name: experiment.series[index].name, colour: styleOf(experiment, index).colour })),
    notes: [
      crowded
        ? "Each cell has the colour of the highest mean throughput."
        : "Each cell names the highest mean throughput, and its ratio to the runner-up.",
      ...noteIf(({ clear }) => clear === false, "≈ and pale: their 95% intervals overlap."),
      ...noteIf(({ ranked, clear }) => ranked.length > 1 && clear === null, "A single run cannot show that a lead is more than chance."),
      ...noteIf(({ ranked }) => ranked.length < rivals, "* some rival has no valid figure here."),
      ...notesOn(cells, OVERSUBSCRIBED),
    ],
    rows: () => rankings.map(row),
    body: (group, width) => drawPanels(group, spec.facets, width, across.values.length > 8 ? 1 : 2, () => bottom + 48, panel),
  });
}
