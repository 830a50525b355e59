// The edge table. Only one page of it is ever in the document, so its size does not matter.
"use strict";

const PAGE_ROWS = 25;

/**
 * @typedef {object} Column
 * @property {string} title
 * @property {(edge: Edge) => ?number} key what it sorts by
 * @property {(edge: Edge) => Node|string} show
 * @property {boolean} [largestFirst]
 */

/** @param {?number} p @returns {string} */
function probability(p) {
  return p === null ? "NA" : p < 1e-300 ? "< 1e-300" : p < 0.001 ? p.toExponential(1) : p.toFixed(3);
}

/** Each gene's place in the order of labels. Genes are in order of name already, which symbols are not. */
const places = labels.map((_, gene) => gene);
[...places]
  .sort((a, b) => Number(labels[a] > labels[b]) - Number(labels[a] < labels[b]))
  .forEach((gene, place) => (places[gene] = place));

/** @type {Column[]} */
const columns = [
  { title: "Source", key: (edge) => places[edge.source], show: (edge) => geneButton(edge.source) },
  { title: "Direction", key: (edge) => -edge.directed, show: (edge) => (edge.directed ? "→" : "unknown") },
  { title: "Target", key: (edge) => places[edge.target], show: (edge) => geneButton(edge.target) },
  { title: "Weight", key: (edge) => edge.weight, show: (edge) => edge.weight.toFixed(2), largestFirst: true },
  { title: "Sign", key: (edge) => edge.sign, show: (edge) => ["−", "NA", "+"][edge.sign + 1] },
  { title: "p-value", key: (edge) => edge.p, show: (edge) => probability(edge.p) },
  { title: "q-value", key: (edge) => edge.q, show: (edge) => probability(edge.q) },
];
if (data.model === "dropout") {
  columns.push({ title: "Cells", key: (edge) => edge.cells, show: (edge) => whole(edge.cells), largestFirst: true });
}
if (edges.some((edge) => edge.frequency !== null)) {
  columns.push({
    title: "Bootstrap",
    key: (edge) => edge.frequency,
    show: (edge) => `${whole(100 * (edge.frequency ?? 0))}%`,
    largestFirst: true,
  });
}
if (data.knockouts.length > 0) {
  columns.push({ title: "Knockout", key: (edge) => -edge.knockout, show: (edge) => (edge.knockout ? "yes" : "") });
}

const table = { column: columns[3], descending: true, page: 0, rows: edges };

const headings = columns.map((column) => {
  const heading = element("th", "", element("button", "", column.title));
  heading.addEventListener("click", () => {
    table.descending = table.column === column ? !table.descending : column.largestFirst === true;
    table.column = column;
    chooseRows();
  });
  return heading;
});

/** @returns {void} */
function chooseRows() {
  const wanted = control("filter").value.trim().toLowerCase();
  const matches = searchable.map((name) => name.includes(wanted));
  const onlySure = control("only-sure")?.checked;
  table.rows = edges
    .filter((edge) => (matches[edge.source] || matches[edge.target]) && !(onlySure && doubtful(edge)))
    .sort((a, b) => {
      const [first, second] = [table.column.key(a), table.column.key(b)];
      if (first === null || second === null) {
        return Number(first === null) - Number(second === null);
      }
      return table.descending ? second - first : first - second;
    });
  headings.forEach((heading, at) => {
    heading.setAttribute(
      "aria-sort",
      columns[at] !== table.column ? "none" : table.descending ? "descending" : "ascending",
    );
  });
  showPage(0);
}

/** @param {number} page @returns {void} */
function showPage(page) {
  table.page = page;
  const from = page * PAGE_ROWS;
  const shown = table.rows.slice(from, from + PAGE_ROWS);
  const rows = shown.map((edge) =>
    element("tr", doubtful(edge) ? "doubtful" : "", ...columns.map((column) => element("td", "", column.show(edge)))),
  );
  byId("edges").children[1].replaceChildren(...rows);
  byId("page").textContent =
    shown.length === 0
      ? "No edges"
      : `${whole(from + 1)} to ${whole(from + shown.length)} of ${whole(table.rows.length)}`;
  control("previous").disabled = page === 0;
  control("next").disabled = from + PAGE_ROWS >= table.rows.length;
}

byId("edges").children[0].append(element("tr", "", ...headings));
byId("filter").addEventListener("input", chooseRows);
byId("only-sure")?.addEventListener("change", chooseRows);
byId("previous").addEventListener("click", () => showPage(table.page - 1));
byId("next").addEventListener("click", () => showPage(table.page + 1));
chooseRows();
