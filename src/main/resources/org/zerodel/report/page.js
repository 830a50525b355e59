// What the report's parts share. Text from the data enters the page as text nodes only, never as markup.
"use strict";

/**
 * @typedef {object} Edge
 * @property {number} source position in `genes`
 * @property {number} target
 * @property {boolean} directed
 * @property {number} weight
 * @property {number} sign
 * @property {?number} p
 * @property {?number} q
 * @property {number} cells
 * @property {?number} frequency
 * @property {boolean} knockout whether its arrow rests on one
 */

/**
 * @typedef {object} Knockout
 * @property {string} name of the targeted gene, which may not be among `genes`
 * @property {number} cells
 * @property {number} responses how many other genes respond
 * @property {?number} own the log fold change of the targeted gene
 * @property {[number, number, number][]} surest a gene, its log fold change, and 1 if the response is direct
 */

/** @typedef {{gene: number, correlation: number, se: ?number}} Driver */

/**
 * @typedef {object} Programme
 * @property {string} name
 * @property {?number} share of the variance
 * @property {[number, number][]} loadings a gene and its loading; the weakest are left out
 * @property {Driver[]} drivers strongest first
 * @property {number} lowest cell score
 * @property {number} highest
 * @property {number[]} bins cells, in equal steps between those two
 */

/**
 * @type {{
 *   model: "counts" | "dropout",
 *   programmes: Programme[],
 *   knockouts: Knockout[],
 *   links: [number, number, number, number, number, number][],
 *   regulonSizes: number[],
 *   comparison: ?{a: string, b: string, sentence: string, rows: [number, number, ?number, ?number, ?number, ?number][]},
 *   cells: number,
 *   genes: string[],
 *   symbols: string[],
 *   expressing: number[],
 *   regulators: number[],
 *   kept: {size: string, tests: number, untestable: number, meanCells: number}[],
 *   edges: [number, number, number, number, number, ?number, ?number, number, ?number, number][],
 * }}
 */
const data = JSON.parse(byId("data").textContent ?? "");

document.querySelectorAll(`[data-model]:not([data-model="${data.model}"])`).forEach((part) => part.remove());

/** @type {Edge[]} Strongest first. */
const edges = data.edges.map(([source, target, directed, weight, sign, p, q, cells, frequency, knockout]) => {
  return { source, target, directed: directed === 1, weight, sign, p, q, cells, frequency, knockout: knockout === 1 };
});

/** @type {Edge[][]} Each gene's edges, strongest first. */
const edgesOf = data.genes.map(() => []);
for (const edge of edges) {
  edgesOf[edge.source].push(edge);
  edgesOf[edge.target].push(edge);
}

/** What the page calls each gene: its symbol, where the input names genes by ID. */
const labels = data.genes.map((name, gene) => data.symbols[gene] || name);
const lowerNames = labels.map((name) => name.toLowerCase());
/** What a search looks through: the label, and the ID too. */
const searchable = data.genes.map((name, gene) => `${lowerNames[gene]}\n${name.toLowerCase()}`);
const listedRegulators = new Set(data.regulators);
const candidateDrivers = new Set(data.programmes.flatMap(({ drivers }) => drivers.map(({ gene }) => gene)));

/** The genes that may regulate others, those with the most targets first. */
const topRegulators = edgesOf
  .map((own, gene) => ({
    gene,
    targets: own.filter((edge) => edge.directed && edge.source === gene).length,
    open: own.filter((edge) => !edge.directed).length,
  }))
  .filter((row) => row.targets + row.open > 0 && (listedRegulators.size === 0 || listedRegulators.has(row.gene)))
  .sort((a, b) => b.targets - a.targets || b.open - a.open);

/** Only the count model's q-values are firm enough to sort edges by. @param {Edge} edge @returns {boolean} */
function doubtful(edge) {
  return data.model === "counts" && (edge.q ?? 1) >= 0.05;
}

/** @param {string} id @returns {HTMLElement} */
function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/** @param {string} id @returns {HTMLInputElement} */
function control(id) {
  return /** @type {HTMLInputElement} */ (byId(id));
}

/** @param {string} tag @param {string} className @param {...(Node|string)} children @returns {HTMLElement} */
function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

/** @param {number} value @returns {string} */
function whole(value) {
  return Math.round(value).toLocaleString("en-US");
}

/** @param {number} value @param {string} noun @returns {string} */
function count(value, noun) {
  return `${whole(value)} ${noun}${value === 1 ? "" : "s"}`;
}

/** The address holds the gene shown, so that Back works and a view can be shared. @param {number} gene @returns {void} */
function goTo(gene) {
  location.hash = "gene=" + encodeURIComponent(data.genes[gene]);
}

/** @param {number} gene @returns {HTMLElement} */
function geneButton(gene) {
  const button = element("button", "gene", labels[gene]);
  button.addEventListener("click", () => {
    goTo(gene);
    byId("network").scrollIntoView({ block: "nearest" });
  });
  return button;
}

/** @param {string} title @param {HTMLElement[]} rows @returns {HTMLElement[]} nothing if there are no rows */
function titled(title, rows) {
  return rows.length === 0 ? [] : [element("h4", "", title), element("div", "bars", ...rows)];
}

/**
 * One row of a bar chart.
 * @param {Node|string} label
 * @param {[number, string][]} parts each part's share of the width, and its class
 * @param {string} amount
 * @returns {HTMLElement[]}
 */
function barRow(label, parts, amount) {
  const bars = parts.map(([share, kind]) => {
    const bar = element("span", "bar " + kind);
    bar.style.width = `${100 * share}%`;
    return bar;
  });
  return [element("span", "", label), element("span", "track", ...bars), element("span", "amount", amount)];
}
