// The edges whose strength differs most between two groups of cells.
"use strict";

if (data.comparison === null) {
  byId("differences").remove();
} else {
  const { a, b, sentence, rows } = data.comparison;
  /** @type {(value: ?number) => string} */
  const effect = (value) => (value === null ? "NA" : signed(value));
  /** @type {(tag: string, className: string, parts: (Node|string)[]) => HTMLElement} */
  const row = (tag, className, parts) => element("tr", className, ...parts.map((part) => element(tag, "", part)));
  byId("differences-summary").append(sentence);
  byId("difference-rows").append(
    element("thead", "", row("th", "", ["Source", "Target", `Effect in ${a}`, `Effect in ${b}`, "p-value", "q-value"])),
    element(
      "tbody",
      "",
      ...rows.map(([source, target, inA, inB, p, q]) =>
        row("td", (q ?? 1) < 0.05 ? "" : "doubtful", [
          geneButton(source),
          geneButton(target),
          effect(inA),
          effect(inB),
          probability(p),
          probability(q),
        ]),
      ),
    ),
  );
}
