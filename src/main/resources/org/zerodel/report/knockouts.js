// A screen's knockouts: the list of them, and what a gene's view says about them.
"use strict";

const MOST_KNOCKOUT_ROWS = 30;

const knockoutsByName = new Map(data.knockouts.map((knockout) => [knockout.name, knockout]));

/** A knockout's gene need not have been measured, so it goes by name. @param {Knockout} knockout @returns {HTMLElement} */
function knockoutButton(knockout) {
  const button = element("button", "gene", knockout.name);
  button.addEventListener("click", () => {
    location.hash = "gene=" + encodeURIComponent(knockout.name);
    byId("network").scrollIntoView({ block: "nearest" });
  });
  return button;
}

/** @param {[HTMLElement, number, number][]} rows a button, a log fold change, 1 if direct @returns {HTMLElement[]} */
function changeRows(rows) {
  const largest = Math.max(1e-9, ...rows.map(([, change]) => Math.abs(change)));
  return rows.flatMap(([button, change, direct]) =>
    barRow(
      button,
      [[Math.abs(change) / largest, change < 0 ? "down" : "up"]],
      (direct === 1 ? "direct, " : "") + signed(change),
    ),
  );
}

/** @param {string} name @returns {HTMLElement[]} what knocking this gene out does, if it was */
function knockoutOf(name) {
  const knockout = knockoutsByName.get(name);
  if (knockout === undefined) {
    return [];
  }
  const own = knockout.own === null ? "" : ` Its own log fold change is ${signed(knockout.own)}.`;
  const none = knockout.responses === 0 ? " No other gene responds at q < 0.05." : "";
  const rows = changeRows(knockout.surest.map(([gene, change, direct]) => [geneButton(gene), change, direct]));
  return [
    element("p", "hint", `Targeted in ${count(knockout.cells, "cell")}.${own}${none}`),
    ...titled(`Its knockout moves (${whole(knockout.responses)})`, rows),
    ...(knockout.responses > knockout.surest.length ? [element("p", "hint", "effects.tsv has the rest.")] : []),
  ];
}

/** @param {number} gene @returns {HTMLElement[]} the knockouts that have it among their surest responses */
function knockoutsMoving(gene) {
  /** @type {[HTMLElement, number, number][]} */
  const rows = data.knockouts.flatMap((knockout) =>
    knockout.surest
      .filter(([own]) => own === gene)
      .map(([, change, direct]) => [knockoutButton(knockout), change, direct]),
  );
  rows.sort((a, b) => Math.abs(b[1]) - Math.abs(a[1]));
  return titled("Moved by knockouts of", changeRows(rows.slice(0, MOST_KNOCKOUT_ROWS)));
}

if (data.knockouts.length === 0) {
  byId("knockouts").remove();
  byId("knockout-key").remove();
} else {
  const widest = [...data.knockouts].sort((a, b) => b.responses - a.responses).slice(0, MOST_KNOCKOUT_ROWS);
  byId("knockout-rows").append(
    ...widest.flatMap((knockout) =>
      barRow(knockoutButton(knockout), [[knockout.responses / (widest[0].responses || 1), ""]], whole(knockout.responses)),
    ),
  );
  if (widest.length < data.knockouts.length) {
    byId("knockouts").append(
      element("p", "hint", `Search for any of the other ${whole(data.knockouts.length - widest.length)}.`),
    );
  }
}
