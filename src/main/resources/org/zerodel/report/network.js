// The network view. It never draws more than about a hundred edges, so it is as quick at 50,000 as at 50.
"use strict";

const MOST_NEIGHBOURS = 32;
const MOST_GENES = 45;
const MOST_EDGES = 120;
const WHOLE_UP_TO = 100;
const OVERVIEW_EDGES = 50;
const MOST_LISTED = 200;

/** @param {string} name @returns {string} */
function colour(name) {
  return getComputedStyle(document.documentElement).getPropertyValue("--" + name);
}

const graph = cytoscape({
  container: byId("graph"),
  maxZoom: 3,
  minZoom: 0.1,
  autounselectify: true,
  style: [
    {
      selector: "node",
      style: {
        label: "data(name)",
        shape: "round-rectangle",
        width: "data(width)",
        height: 24,
        "text-valign": "center",
        "font-size": 13,
        color: colour("ink"),
        "background-color": "#fff",
        "border-width": 1,
        "border-color": "#9fb0be",
      },
    },
    { selector: "node[?regulator]", style: { "background-color": "#d9ecee", "border-color": colour("accent") } },
    { selector: "node[?driver]", style: { "background-color": colour("gold"), "border-color": colour("bronze") } },
    { selector: "node[?focus]", style: { "background-color": colour("accent"), color: "#fff" } },
    {
      selector: "edge",
      style: {
        width: "data(width)",
        "curve-style": "straight",
        "line-color": "data(colour)",
        "target-arrow-color": "data(colour)",
        "line-style": "dashed",
        opacity: 0.8,
      },
    },
    { selector: "edge[?directed]", style: { "line-style": "solid", "target-arrow-shape": "triangle" } },
    { selector: "edge[?knockout]", style: { "source-arrow-shape": "circle", "source-arrow-color": colour("ink") } },
    { selector: "edge[?doubtful]", style: { opacity: 0.25 } },
  ],
});

/** @param {Edge} edge @param {number} gene @returns {number} */
function partner(edge, gene) {
  return edge.source === gene ? edge.target : edge.source;
}

/** @param {Set<number>} genes @param {Edge[]} drawn @param {number} focus -1 for none @returns {void} */
function draw(genes, drawn, focus) {
  const strongest = Math.max(1e-9, ...drawn.map((edge) => edge.weight));
  const [up, down, unknown] = [colour("up"), colour("down"), colour("soft")];
  graph.elements().remove();
  graph.add(
    [...genes].map((gene) => {
      const name = labels[gene];
      const regulator = listedRegulators.has(gene);
      const driver = candidateDrivers.has(gene);
      const width = 16 + 8.5 * name.length;
      return { data: { id: "g" + gene, gene, name, width, regulator, driver, focus: gene === focus } };
    }),
  );
  graph.add(
    drawn.map((edge) => ({
      data: {
        source: "g" + edge.source,
        target: "g" + edge.target,
        directed: edge.directed,
        knockout: edge.knockout,
        doubtful: doubtful(edge),
        width: 1 + 3 * Math.sqrt(edge.weight / strongest),
        colour: [down, unknown, up][edge.sign + 1],
      },
    })),
  );
}

/**
 * Puts one gene in the middle and its partners on two arcs, each on a row of its own so that no labels overlap.
 * @param {number} focus @param {number[]} partners @returns {void}
 */
function arrangeAround(focus, partners) {
  const onLeft = Math.floor(partners.length / 2);
  graph.$id("g" + focus).position({ x: 0, y: 0 });
  partners.forEach((gene, at) => {
    const [side, row, rows] = at < onLeft ? [-1, at, onLeft] : [1, at - onLeft, partners.length - onLeft];
    const height = (2 * row + 1) / rows - 1;
    const node = graph.$id("g" + gene);
    const x = 20 + node.data("width") / 2 + (120 + 12 * rows) * Math.sqrt(1 - height * height);
    node.position({ x: side * x, y: height * Math.max(150, 14.5 * rows) });
  });
  fit();
}

/** Starting from a circle, not from chance, makes a view look much the same each time. @returns {void} */
function arrangeByForces() {
  graph.layout({ name: "circle" }).run();
  graph.layout({ name: "cose", animate: false, idealEdgeLength: 40, nodeOverlap: 30, numIter: 500 }).run();
  // The layout is round, while the panel and the labels are wide.
  const box = graph.nodes().boundingBox();
  const stretch = Math.min(2, Math.max(1, graph.width() / graph.height() / (box.w / box.h) || 1));
  graph.nodes().positions((node) => ({ x: node.position("x") * stretch, y: node.position("y") }));
  fit();
}

/** @returns {void} */
function fit() {
  graph.fit(undefined, 16);
  graph.zoom(Math.min(graph.zoom(), 1.2));
  graph.center();
}

/** @param {number} focus @returns {void} */
function showNeighbourhood(focus) {
  const reached = edgesOf[focus].slice(0, MOST_NEIGHBOURS);
  const genes = new Set([focus, ...reached.map((edge) => partner(edge, focus))]);
  const around = () => [...new Set([...genes].flatMap((gene) => edgesOf[gene]))].sort((a, b) => b.weight - a.weight);
  for (const edge of control("two-steps").checked ? around() : []) {
    if (genes.size < MOST_GENES && genes.has(edge.source) !== genes.has(edge.target)) {
      genes.add(edge.source).add(edge.target);
      reached.push(edge);
    }
  }
  const among = around().filter((edge) => genes.has(edge.source) && genes.has(edge.target));
  draw(genes, [...new Set([...reached, ...among])].slice(0, MOST_EDGES), focus);
  if (control("two-steps").checked) {
    arrangeByForces();
  } else {
    /** @type {(edge: Edge) => number} Regulators first, targets last. */
    const place = (edge) => (!edge.directed ? 1 : edge.target === focus ? 0 : 2);
    arrangeAround(
      focus,
      reached.sort((a, b) => place(a) - place(b)).map((edge) => partner(edge, focus)),
    );
  }
  const all = edgesOf[focus].length;
  byId("shown").textContent =
    all > MOST_NEIGHBOURS ? `The ${MOST_NEIGHBOURS} strongest of ${count(all, "partner")}` : count(all, "partner");
  describe(focus);
}

/** @returns {void} */
function showOverview() {
  const drawn = edges.length <= WHOLE_UP_TO ? edges : edges.slice(0, OVERVIEW_EDGES);
  draw(new Set(drawn.flatMap((edge) => [edge.source, edge.target])), drawn, -1);
  arrangeByForces();
  byId("shown").textContent =
    drawn.length < edges.length
      ? `The ${drawn.length} strongest of ${count(edges.length, "edge")}`
      : count(edges.length, "edge");
  const hint = edges.length > 0 ? "Click a gene, or search for one, to see its partners." : "The network is empty.";
  const hubs = [...edgesOf.keys()].sort((a, b) => edgesOf[b].length - edgesOf[a].length).slice(0, 15);
  const rows = hubs
    .filter((gene) => edgesOf[gene].length > 0)
    .flatMap((gene) =>
      barRow(geneButton(gene), [[edgesOf[gene].length / edgesOf[hubs[0]].length, ""]], whole(edgesOf[gene].length)),
    );
  byId("gene").replaceChildren(
    element("h3", "", "Overview"),
    element("p", "hint", hint),
    ...titled("Most partners", rows),
  );
}

/** @param {number} gene @returns {void} */
function describe(gene) {
  const own = edgesOf[gene];
  const zeros = `Zero in ${(100 - (100 * data.expressing[gene]) / data.cells).toFixed(1)}% of cells.`;
  /** @type {(title: string, chosen: Edge[]) => HTMLElement[]} */
  const list = (title, chosen) => {
    const rows = chosen.slice(0, MOST_LISTED).flatMap((edge) => {
      const share = edge.weight / (own[0].weight || 1);
      const kind = (edge.sign < 0 ? "down" : "up") + (doubtful(edge) ? " faint" : "");
      return barRow(geneButton(partner(edge, gene)), [[share, kind]], edge.weight.toFixed(1));
    });
    const rest = chosen.length > MOST_LISTED ? [element("p", "hint", "The edge table has the rest.")] : [];
    return [...titled(`${title} (${whole(chosen.length)})`, rows), ...rest];
  };
  const directed = own.filter((edge) => edge.directed);
  const targets = directed.filter((edge) => edge.source === gene);
  const sources = directed.filter((edge) => edge.target === gene);
  const open = own.filter((edge) => !edge.directed);
  byId("gene").replaceChildren(
    element("h3", "", labels[gene]),
    ...(labels[gene] === data.genes[gene] ? [] : [element("p", "hint", data.genes[gene])]),
    element("p", "hint", zeros + (own.length === 0 ? " It has no edges." : "")),
    ...questionsAbout(gene),
    ...programmesOf(gene),
    ...list("Targets", targets),
    ...list("Regulated by", sources),
    ...list("Direction unknown", open),
    ...knockoutOf(data.genes[gene]),
    ...knockoutsMoving(gene),
  );
}

/** @returns {void} */
function showAddress() {
  const name = new URLSearchParams(location.hash.slice(1)).get("gene");
  const gene = name === null ? -1 : data.genes.indexOf(name);
  if (gene >= 0) {
    showNeighbourhood(gene);
  } else if (name !== null && knockoutsByName.has(name)) {
    showOverview();
    const why = element("p", "hint", "It is not among the genes analysed, so it has no edges.");
    byId("gene").replaceChildren(element("h3", "", name), why, ...knockoutOf(name));
  } else if (location.hash === "#all" || edges.length <= WHOLE_UP_TO || topRegulators.length === 0) {
    showOverview();
  } else {
    showNeighbourhood(topRegulators[0].gene);
  }
}

/** @param {string} typed @returns {number[]} the exact name first, then names that start so, then those that hold it */
function findGenes(typed) {
  const wanted = typed.toLowerCase();
  /** @type {(gene: number) => number} */
  const rank = (gene) =>
    [data.genes[gene] === typed, lowerNames[gene] === wanted, lowerNames[gene].startsWith(wanted), true].indexOf(true);
  return [...lowerNames.keys()].filter((gene) => searchable[gene].includes(wanted)).sort((a, b) => rank(a) - rank(b));
}

/** @param {boolean} finished whether the user is done typing @returns {void} */
function searchGenes(finished) {
  const typed = control("search").value.trim();
  const unmeasured = data.knockouts.find(({ name }) => name.toLowerCase() === typed.toLowerCase());
  if (unmeasured !== undefined && !lowerNames.includes(typed.toLowerCase())) {
    location.hash = "gene=" + encodeURIComponent(unmeasured.name);
    byId("no-match").textContent = "";
    return;
  }
  const found = typed === "" ? [] : findGenes(typed);
  byId("matches").replaceChildren(...found.slice(0, 20).map((gene) => new Option(labels[gene])));
  if (found.length > 0 && (finished || lowerNames[found[0]] === typed.toLowerCase())) {
    goTo(found[0]);
  }
  byId("no-match").textContent = found.length === 0 && typed !== "" ? "No such gene was analysed" : "";
}

byId("search").addEventListener("input", () => searchGenes(false));
byId("search").addEventListener("change", () => searchGenes(true));
byId("two-steps").addEventListener("change", showAddress);
byId("overview").addEventListener("click", () => (location.hash = "all"));
byId("save").addEventListener("click", () => {
  const link = document.createElement("a");
  link.href = graph.png({ full: true, scale: 3, bg: "#fff" });
  link.download = "network.png";
  link.click();
});
graph.on("tap", "node", (event) => goTo(event.target.data("gene")));
addEventListener("hashchange", showAddress);
showAddress();
if (location.hash.startsWith("#gene=")) {
  // The programmes may have pushed the drawing off the screen.
  byId("network").scrollIntoView({ block: "nearest" });
}
