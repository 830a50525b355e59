// The network view. It never draws more than a few hundred edges, so it is as quick at 50,000 as at 50.
"use strict";

const MOST_NEIGHBOURS = 40;
const MOST_GENES = 80;
const MOST_EDGES = 200;
const OVERVIEW_EDGES = 100;
const MOST_LISTED = 200;

/** @param {string} name @returns {string} */
function colour(name) {
  return getComputedStyle(document.documentElement).getPropertyValue("--" + name);
}

const graph = cytoscape({
  container: byId("graph"),
  maxZoom: 1.5,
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
      const name = data.genes[gene];
      const regulator = listedRegulators.has(gene);
      return { data: { id: "g" + gene, gene, name, width: 16 + 8.5 * name.length, regulator, focus: gene === focus } };
    }),
  );
  graph.add(
    drawn.map((edge) => ({
      data: {
        source: "g" + edge.source,
        target: "g" + edge.target,
        directed: edge.directed,
        width: 1 + 3 * Math.sqrt(edge.weight / strongest),
        colour: [down, unknown, up][edge.sign + 1],
      },
    })),
  );
  // Starting from rings, not from chance, makes the same view look the same each time.
  const rings = { name: "concentric", concentric: (node) => Number(node.data("focus")), levelWidth: () => 1 };
  graph.layout({ ...rings, minNodeSpacing: 0, padding: 24 }).run();
  graph
    .layout({ name: "cose", animate: false, padding: 24, idealEdgeLength: 45, nodeOverlap: 30, numIter: 500 })
    .run();
  widen();
}

/** The layout is round and the panel is wide, as the labels are. @returns {void} */
function widen() {
  const box = graph.nodes().boundingBox();
  const stretch = Math.min(1.8, Math.max(1, graph.width() / graph.height() / (box.w / box.h) || 1));
  graph.nodes().positions((node) => ({ x: node.position("x") * stretch, y: node.position("y") }));
  graph.fit(undefined, 24);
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
  const all = edgesOf[focus].length;
  byId("shown").textContent =
    all > MOST_NEIGHBOURS ? `The ${MOST_NEIGHBOURS} strongest of ${count(all, "partner")}` : count(all, "partner");
  describe(focus);
}

/** @returns {void} */
function showOverview() {
  const drawn = edges.slice(0, OVERVIEW_EDGES);
  draw(new Set(drawn.flatMap((edge) => [edge.source, edge.target])), drawn, -1);
  byId("shown").textContent =
    drawn.length < edges.length ? `The ${drawn.length} strongest of ${count(edges.length, "edge")}` : count(edges.length, "edge");
  const hint = edges.length > 0 ? "Click a gene, or search for one, to see its partners." : "The network is empty.";
  byId("gene").replaceChildren(element("h3", "", "Overview"), element("p", "hint", hint));
}

/** @param {number} gene @returns {void} */
function describe(gene) {
  const own = edgesOf[gene];
  const zeros = `Zero in ${(100 - (100 * data.expressing[gene]) / data.cells).toFixed(1)}% of cells.`;
  /** @type {(title: string, chosen: Edge[]) => HTMLElement[]} */
  const list = (title, chosen) => {
    const rows = chosen.slice(0, MOST_LISTED).flatMap((edge) => {
      const share = edge.weight / (own[0].weight || 1);
      return barRow(geneButton(partner(edge, gene)), [[share, edge.sign < 0 ? "down" : "up"]], edge.weight.toFixed(1));
    });
    const rest = chosen.length > MOST_LISTED ? [element("p", "hint", "The edge table has the rest.")] : [];
    return rows.length === 0 ? [] : [element("h4", "", `${title} (${whole(chosen.length)})`), element("div", "bars", ...rows), ...rest];
  };
  const directed = own.filter((edge) => edge.directed);
  const targets = directed.filter((edge) => edge.source === gene);
  const sources = directed.filter((edge) => edge.target === gene);
  const open = own.filter((edge) => !edge.directed);
  byId("gene").replaceChildren(
    element("h3", "", data.genes[gene]),
    element("p", "hint", zeros + (own.length === 0 ? " It has no edges." : "")),
    ...list("Targets", targets),
    ...list("Regulated by", sources),
    ...list("Direction unknown", open),
  );
}

/** @returns {void} */
function showAddress() {
  const name = new URLSearchParams(location.hash.slice(1)).get("gene");
  const gene = name === null ? -1 : data.genes.indexOf(name);
  if (gene >= 0) {
    showNeighbourhood(gene);
  } else if (location.hash === "#overview" || edges.length <= OVERVIEW_EDGES || topRegulators.length === 0) {
    showOverview();
  } else {
    showNeighbourhood(topRegulators[0].gene);
  }
}

/** @param {string} typed @returns {number[]} the exact name first, then names that start so, then those that hold it */
function findGenes(typed) {
  const wanted = typed.toLowerCase();
  /** @type {(gene: number) => number} */
  const rank = (gene) => [data.genes[gene] === typed, lowerNames[gene] === wanted, lowerNames[gene].startsWith(wanted), true].indexOf(true);
  return [...lowerNames.keys()].filter((gene) => lowerNames[gene].includes(wanted)).sort((a, b) => rank(a) - rank(b));
}

/** @param {boolean} finished whether the user is done typing @returns {void} */
function searchGenes(finished) {
  const typed = control("search").value.trim();
  const found = typed === "" ? [] : findGenes(typed);
  byId("matches").replaceChildren(...found.slice(0, 20).map((gene) => new Option(data.genes[gene])));
  if (found.length > 0 && (finished || lowerNames[found[0]] === typed.toLowerCase())) {
    goTo(found[0]);
  }
  byId("no-match").textContent = found.length === 0 && typed !== "" ? "No such gene was analysed" : "";
}

byId("search").addEventListener("input", () => searchGenes(false));
byId("search").addEventListener("change", () => searchGenes(true));
byId("two-steps").addEventListener("change", showAddress);
byId("overview").addEventListener("click", () => (location.hash = "overview"));
byId("save").addEventListener("click", () => {
  const link = document.createElement("a");
  link.href = graph.png({ full: true, scale: 3, bg: "#fff" });
  link.download = "network.png";
  link.click();
});
graph.on("tap", "node", (event) => goTo(event.target.data("gene")));
addEventListener("hashchange", showAddress);
showAddress();
