// Top regulators, zeros per gene, and cells kept or edges by q-value.
"use strict";

/** @param {string} id @param {HTMLElement[]} rows @param {string} otherwise @returns {void} */
function fillBars(id, rows, otherwise) {
  byId(id).classList.toggle("bars", rows.length > 0);
  byId(id).append(...(rows.length > 0 ? rows : [otherwise]));
}

/** @returns {void} */
function drawRegulators() {
  const top = topRegulators.slice(0, 10);
  const most = Math.max(...top.map((row) => row.targets + row.open));
  const rows = top.flatMap(({ gene, targets, open }) =>
    barRow(
      geneButton(gene),
      [
        [targets / most, ""],
        [open / most, "pale"],
      ],
      whole(targets) + (open > 0 ? ` + ${whole(open)}` : ""),
    ),
  );
  fillBars("regulators", rows, "None: the network is empty.");
}

/** @returns {void} */
function drawZeros() {
  /** @type {number[]} */
  const bins = new Array(10).fill(0);
  for (const cells of data.expressing) {
    bins[Math.min(9, Math.floor((10 * (data.cells - cells)) / data.cells))]++;
  }
  bins.forEach((genes, bin) => {
    const bar = element("div", "bar", element("span", "", genes > 0 ? whole(genes) : ""));
    bar.style.height = `${(100 * genes) / Math.max(...bins)}%`;
    bar.title = `${count(genes, "gene")} with ${10 * bin}% to ${10 * bin + 10}% zeros`;
    byId("zeros").append(bar);
  });
}

/** @returns {void} */
function drawCellsKept() {
  const rows = data.kept.flatMap((row) => {
    const cells = barRow(
      row.size + (row.size === "1" ? " gene" : " genes"),
      [[row.meanCells / data.cells, ""]],
      whole(row.meanCells),
    );
    cells.forEach((cell) => (cell.title = `${count(row.tests, "test")}, ${whole(row.untestable)} untestable`));
    return cells;
  });
  fillBars("kept", rows, "No conditional tests were run.");
}

/** @returns {void} */
function drawCertainty() {
  /** @type {(label: string, number: number, kind: string) => HTMLElement[]} */
  const row = (label, number, kind) => barRow(label, [[number / edges.length, kind]], whole(number));
  const rows = [0.001, 0.01, 0.05].flatMap((level) =>
    row(`q < ${level}`, edges.filter((edge) => (edge.q ?? 1) < level).length, ""),
  );
  fillBars("certainty", edges.length > 0 ? [...rows, ...row("All", edges.length, "pale")] : [], "No edges.");
}

drawRegulators();
drawZeros();
if (data.model === "counts") {
  drawCertainty();
} else {
  drawCellsKept();
}
