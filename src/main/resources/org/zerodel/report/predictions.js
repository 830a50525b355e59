// What the network predicts of a knockout. Propagation.java does the same, and a test holds the two together.
"use strict";

const REMAINING = 0.2;
const MOST_PREDICTED = 40;
const LINK_SIGNS = ["->", "--", "~>"];
const [ARROW, UNKNOWN_DIRECTION] = [0, 1];

/** @typedef {{from: number, to: number, slope: number, se: number, basis: number, chance: number}} Link */
/** @typedef {{gene: number, change: number, low: number, high: number, path: string, basis: number}} Prediction */

const nodeNames = [...labels, ...data.programmes.map(({ name }) => name)];

/** @type {Link[][]} */
const linksFrom = nodeNames.map(() => []);
for (const [from, to, slope, se, basis, chance] of data.links) {
  linksFrom[from].push({ from, to, slope, se, basis, chance });
}

/** @param {number} start @param {(link: Link) => boolean} followed @returns {Map<number, number>} */
function stepsFrom(start, followed) {
  const steps = new Map([[start, 0]]);
  for (const [node, far] of steps) {
    linksFrom[node].filter((link) => !steps.has(link.to) && followed(link)).forEach(({ to }) => steps.set(to, far + 1));
  }
  return steps;
}

/** @param {number} start @returns {[number, Link[]][]} the nodes reached, causes first, with the links to follow */
function causesFirst(start) {
  const steps = stepsFrom(start, () => true);
  const byArrows = stepsFrom(start, (link) => link.basis === ARROW);
  /** @type {(link: Link) => boolean} */
  const leadsAway = ({ from, to }) => !byArrows.has(to) && (steps.get(from) ?? 0) < (steps.get(to) ?? 0);
  /** @type {(node: number) => {node: number, links: Link[], next: number}} */
  const visit = (node) => ({
    node,
    links: linksFrom[node].filter((link) => link.basis !== UNKNOWN_DIRECTION || leadsAway(link)),
    next: 0,
  });
  /** @type {[number, Link[]][]} */
  const finished = [];
  const seen = new Set([start]);
  const trail = [visit(start)];
  while (trail.length > 0) {
    const last = trail[trail.length - 1];
    const link = last.links[last.next++];
    if (link === undefined) {
      finished.push([last.node, last.links]);
      trail.pop();
    } else if (!seen.has(link.to)) {
      seen.add(link.to);
      trail.push(visit(link.to));
    }
  }
  return finished.reverse();
}

/** @param {number} start @returns {Prediction[]} for the genes that it reaches, largest change first */
function predict(start) {
  const own = Math.log(REMAINING);
  const blank = { expected: 0, sure: 0, full: 0, variance: 0, largest: -1, path: "", basis: ARROW, done: false };
  const order = causesFirst(start);
  const changes = Object.fromEntries(order.map(([node]) => [node, { ...blank }]));
  Object.assign(changes[start], { expected: own, sure: own, full: own, path: nodeNames[start] });
  for (const [node, links] of order) {
    const from = changes[node];
    from.done = true;
    for (const link of links.filter(({ to }) => !changes[to].done)) {
      const to = changes[link.to];
      const part = link.chance * link.slope * from.expected;
      to.expected += part;
      to.sure += link.basis === ARROW ? link.slope * from.sure : 0;
      to.full += link.slope * from.full;
      to.variance += link.slope ** 2 * from.variance + (link.se * from.full) ** 2;
      to.basis = Math.max(to.basis, from.basis, link.basis);
      if (Math.abs(part) > to.largest) {
        to.largest = Math.abs(part);
        to.path = `${from.path} ${LINK_SIGNS[link.basis]} ${nodeNames[link.to]}`;
      }
    }
  }
  return order
    .filter(([node]) => node !== start && node < data.genes.length)
    .map(([gene]) => {
      const { expected, sure, full, variance, path, basis } = changes[gene];
      const margin = 1.96 * Math.sqrt(variance);
      const [low, high] = [Math.min(expected, sure, full) - margin, Math.max(expected, sure, full) + margin];
      return { gene, change: expected, low, high, path, basis };
    })
    .sort((a, b) => Math.abs(b.change) - Math.abs(a.change));
}

/** @param {number} gene @returns {HTMLElement[]} */
function predictionRows(gene) {
  const all = predict(gene);
  const rows = all.slice(0, MOST_PREDICTED).flatMap((own) => {
    const kind = (own.change < 0 ? "down" : "up") + (own.basis === ARROW ? "" : " faint");
    const amount = `${signed(own.change)} (${signed(own.low)} to ${signed(own.high)})`;
    const bar = barRow(geneButton(own.gene), [[Math.abs(own.change / all[0].change), kind]], amount);
    return [...bar, element("small", "path", own.path)];
  });
  const doubts = [
    "",
    "Faint ones rest on an edge of unknown direction (--).",
    "Faint ones rest on an edge of unknown direction (--) or on a candidate driver (~>).",
  ][all.reduce((worst, { basis }) => Math.max(worst, basis), ARROW)];
  const meaning = `Log fold changes with 95% intervals, if ${100 * REMAINING}% of it remains. ${doubts}`;
  return all.length === 0
    ? [element("p", "hint", "No path leads from it to another gene.")]
    : [...titled(`Predicted to move (${whole(all.length)})`, rows), element("p", "hint", meaning)];
}

/** @param {number} gene @returns {HTMLElement[]} its regulon's size, and a button that gives way to the predictions */
function questionsAbout(gene) {
  const size = data.regulonSizes[gene];
  const regulon = size > 0 ? [element("p", "hint", `Its regulon in regulons.tsv has ${count(size, "gene")}.`)] : [];
  if (linksFrom[gene].length === 0) {
    return regulon;
  }
  const button = element("button", "", "What if it is knocked out?");
  const box = element("div", "prediction", button);
  button.addEventListener("click", () => box.replaceChildren(...predictionRows(gene)));
  return [...regulon, box];
}
