// The hidden programmes: a card for each, their candidate drivers, and what they say about one gene.
"use strict";

const FIRST_PROGRAMMES = 6;
const TOP_GENES = 8;
const FIRST_DRIVERS = 6;
const MOST_DRIVER_ROWS = 10;
// From here up, a programme explains about a tenth of a gene's variance.
const FOLLOWS_FROM = 0.3;

/** @param {number} value @returns {string} */
function signed(value) {
  return value.toFixed(2).replace("-", "−");
}

/** @param {Driver} driver @returns {string} */
function closeness(driver) {
  return signed(driver.correlation) + (driver.se === null ? "" : ` ± ${driver.se.toFixed(2)}`);
}

/** @param {number} correlation @returns {[number, string][]} */
function correlationBar(correlation) {
  return [[Math.min(1, Math.abs(correlation)), correlation < 0 ? "down" : "up"]];
}

/** @param {Programme} programme @returns {HTMLElement} */
function programmeButton(programme) {
  const button = element("button", "gene", programme.name);
  button.addEventListener("click", () => {
    const cards = [...byId("programme-cards").children];
    const at = data.programmes.indexOf(programme);
    if (at >= FIRST_PROGRAMMES) {
      showAllProgrammes();
    }
    cards.forEach((card, place) => card.classList.toggle("chosen", place === at));
    cards[at].scrollIntoView({ block: "center" });
  });
  return button;
}

/** @returns {void} */
function showAllProgrammes() {
  byId("programme-cards")
    .querySelectorAll("article")
    .forEach((card) => (card.hidden = false));
  byId("all-programmes").hidden = true;
}

/** @param {Programme} programme @returns {HTMLElement} */
function driverBox(programme) {
  if (programme.drivers.length === 0) {
    return element("div", "drivers none", element("h4", "", "No candidate driver"));
  }
  const chips = programme.drivers.map((driver) =>
    element("span", "chip", geneButton(driver.gene), element("small", "", closeness(driver))),
  );
  const rest = chips.slice(FIRST_DRIVERS);
  const more = element("details", "", element("summary", "", `${whole(rest.length)} more`), ...rest);
  return element(
    "div",
    "drivers",
    element("h4", "", chips.length === 1 ? "Candidate driver" : "Candidate drivers"),
    ...chips.slice(0, FIRST_DRIVERS),
    ...(rest.length > 0 ? [more] : []),
  );
}

/** @param {Programme} programme @param {string} title @param {number} sign @returns {HTMLElement} */
function topGenes(programme, title, sign) {
  const rows = programme.loadings
    .filter(([, loading]) => sign * loading > 0)
    .sort((a, b) => sign * (b[1] - a[1]))
    .slice(0, TOP_GENES)
    .flatMap(([gene, loading]) => barRow(geneButton(gene), correlationBar(loading), signed(loading)));
  const list = rows.length > 0 ? element("div", "bars", ...rows) : element("p", "hint", "None");
  return element("div", "", element("h4", "", title), list);
}

/** @param {Programme} programme @returns {HTMLElement[]} */
function scoreHistogram({ bins, lowest, highest }) {
  const step = (highest - lowest) / bins.length;
  const bars = bins.map((cells, bin) => {
    const bar = element("div", "bar");
    // A rare cell type would vanish on a linear scale.
    bar.style.height = `${100 * Math.sqrt(cells / Math.max(1, ...bins))}%`;
    bar.title = `${count(cells, "cell")} from ${signed(lowest + bin * step)} to ${signed(lowest + (bin + 1) * step)}`;
    return bar;
  });
  const labels = [signed(lowest), "Cells by score (square-root scale)", signed(highest)];
  return [
    element("div", "histogram scores", ...bars),
    element("p", "axis", ...labels.map((label) => element("span", "", label))),
  ];
}

/** @param {Programme} programme @param {number} place @returns {HTMLElement} */
function programmeCard(programme, place) {
  const followers = programme.loadings.filter(([, loading]) => Math.abs(loading) >= FOLLOWS_FROM).length;
  const share = programme.share === null ? "" : `${(100 * programme.share).toFixed(1)}% of variance, `;
  const card = element(
    "article",
    "programme",
    element("h3", "", programme.name, element("span", "hint", `${share}followed by ${count(followers, "gene")}`)),
    driverBox(programme),
    element("div", "halves", topGenes(programme, "Up", 1), topGenes(programme, "Down", -1)),
    ...scoreHistogram(programme),
  );
  card.hidden = place >= FIRST_PROGRAMMES;
  return card;
}

/** Every programme's best candidate comes before any programme's second. @returns {void} */
function drawCandidateDrivers() {
  const all = data.programmes
    .flatMap((programme) => programme.drivers.map((driver, rank) => ({ programme, driver, rank })))
    .sort((a, b) => a.rank - b.rank);
  if (all.length === 0) {
    byId("candidates").remove();
    byId("driver-key").remove();
    return;
  }
  const shown = all.filter(({ rank }, place) => rank === 0 || place < MOST_DRIVER_ROWS);
  byId("candidate-rows").append(
    ...shown.flatMap(({ programme, driver }) => [
      geneButton(driver.gene),
      element("span", "", "of ", programmeButton(programme)),
      element("span", "amount", closeness(driver)),
    ]),
  );
  if (shown.length < all.length) {
    byId("candidates").append(element("p", "hint", `The programmes list ${whole(all.length - shown.length)} more.`));
  }
}

/** @param {number} gene @returns {HTMLElement[]} the programmes that it may drive, then the others that it follows */
function programmesOf(gene) {
  /** @type {HTMLElement[]} */
  const driven = [];
  /** @type {HTMLElement[]} */
  const followed = [];
  for (const programme of data.programmes) {
    const driver = programme.drivers.find((candidate) => candidate.gene === gene);
    const loading = programme.loadings.find(([own]) => own === gene)?.[1] ?? 0;
    if (driver !== undefined) {
      driven.push(element("span", "chip", programmeButton(programme), element("small", "", closeness(driver))));
    } else if (Math.abs(loading) >= FOLLOWS_FROM) {
      followed.push(...barRow(programmeButton(programme), correlationBar(loading), signed(loading)));
    }
  }
  const meaning = element("p", "hint", "If it does, that programme's genes are its targets too.");
  const box = element("div", "drivers", element("h4", "", "May drive"), ...driven, meaning);
  return [...(driven.length > 0 ? [box] : []), ...titled("Follows programmes", followed)];
}

if (data.programmes.length === 0) {
  byId("programmes").remove();
} else {
  byId("programme-cards").append(...data.programmes.map(programmeCard));
  byId("all-programmes").textContent = `Show all ${data.programmes.length}`;
  byId("all-programmes").hidden = data.programmes.length <= FIRST_PROGRAMMES;
  byId("all-programmes").addEventListener("click", showAllProgrammes);
}
drawCandidateDrivers();
