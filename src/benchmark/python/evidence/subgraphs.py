"""The real-data table of Dai et al. 2024: PC on random acyclic subgraphs of TRRUST (Han et al. 2018)."""

from __future__ import annotations

import random
import sys
from collections.abc import Callable
from functools import cache, partial
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
import peers
import product
from arms import DELETION, MAGIC, NONE, flags
from product import Figures
from study import Study
from tables import show

ARMS = [DELETION, NONE, MAGIC]

# The paper's subgraphs of hESC had this many genes, each with under 500 zeros in 758 cells. On CMLC it allowed 70%.
SIZES = [12, 16, 16, 18, 19]
MOST_ZEROS = {"hESC-49": 500 / 758}
USUAL_MOST_ZEROS = 0.7
TRIES = 50


def _closed(known: nx.DiGraph, genes: set[str], size: int) -> set[str]:
    """With every gene that regulates two of them, and so would be a hidden confounder. It gives up beyond `size`."""
    if len(genes) > size:
        return genes
    outside = {source for gene in genes for source in known.predecessors(gene)} - genes
    confounders = {source for source in outside if len(genes.intersection(known.successors(source))) > 1}
    return _closed(known, genes | confounders, size) if confounders else genes


def _draw(known: nx.DiGraph, usable: set[str], size: int, draws: random.Random) -> set[str]:
    """Takes edges in a random order, and keeps those that leave the subgraph valid."""
    chosen: set[str] = set()
    for edge in draws.sample(sorted(known.edges), known.number_of_edges()):
        if not usable.issuperset(edge):
            continue
        grown = _closed(known, chosen | set(edge), size)
        if len(grown) <= size and grown <= usable and nx.is_directed_acyclic_graph(known.subgraph(grown)):
            chosen = grown
    return chosen


def _subgraphs(known: nx.DiGraph, usable: set[str], seed: int) -> list[nx.DiGraph]:
    """All different. Where the matrix has too few of TRRUST's genes for that, they get smaller."""
    draws, found = random.Random(seed), []
    for wanted in SIZES:
        tries = (_draw(known, usable, size, draws) for size in range(wanted, 1, -1) for _ in range(TRIES))
        found.append(next((genes for genes in tries if genes and genes not in found), set()))
    return [known.subgraph(genes) for genes in found if genes]


def _normalised(data: pd.DataFrame) -> pd.DataFrame:
    """Raw counts are scaled to the median depth and logged, from all their genes. Other values stay."""
    if not (data == data.round()).all().all():
        return data
    data = data[data.sum(axis=1) > 0]
    depth = data.sum(axis=1)
    return np.log1p(data.div(depth / depth.median(), axis=0))


def _run(data: Callable[[], pd.DataFrame], graph: nx.DiGraph, arm: str) -> Figures:
    genes, truth = sorted(graph), sorted(graph.edges)
    network = product.infer(data()[genes], flags("PC", arm))
    figures = product.score_network(network, genes, truth)
    return figures | {"genes": len(genes), "edges": len(truth), "found": network.edges().size()}


def run(study: Study, matrix: Path | None = None) -> None:
    files = {
        "hESC-49": study.data / "hESC-49" / "ExpressionData.csv",
        "hHep-500": study.data / "hHep-500" / "ExpressionData.csv.gz",
    }
    trrust = pd.read_csv(study.data / "trrust" / "trrust_rawdata.human.tsv", sep="\t", header=None)
    for name, file in ({str(matrix.resolve()): matrix} if matrix else files).items():
        data = _normalised(product.read(file))
        data = data.loc[:, (data != 0).any()]
        known = nx.DiGraph(
            (a, b) for a, b in zip(trrust[0], trrust[1], strict=True) if a != b and a in data and b in data
        )
        usable = set(data.columns[(data == 0).mean() < MOST_ZEROS.get(name, USUAL_MOST_ZEROS)])
        for seed in study.seeds:
            graphs = _subgraphs(known, usable, seed)
            if not graphs:
                sys.exit(f"TRRUST links no two well-expressed genes of {file}. It needs human gene symbols.")
            # MAGIC borrows from cells that are alike in all genes, not only in the subgraph's.
            imputed = cache(partial(peers.magic, data, seed))
            for number, graph in enumerate(graphs, 1):
                for arm in ARMS:
                    job = partial(_run, imputed if arm == MAGIC else data.copy, graph, arm)
                    study.measure(f"{name}, {number}", "PC", arm, seed, job)
    _show(study.results())


def _show(results: pd.DataFrame) -> None:
    results["true"] = (results["recall"] * results["edges"]).round()
    results["chance"] = results["found"] * results["edges"] / (results["genes"] * (results["genes"] - 1) / 2)
    rows = []
    for setting, runs in results.groupby("setting", sort=False):
        arms = runs.groupby("arm").mean(numeric_only=True).reindex(ARMS)
        size = [f"{runs[figure].mean():.3g}" for figure in ("genes", "edges")]
        found = [f"{arm.true:.3g} of {arm.found:.3g} ({arm.chance:.1f})" for arm in arms.itertuples()]
        rows.append([setting, *size, *(f"{shd:.3g}" for shd in arms["shd"]), *found])
    header = ["Subgraph", "Genes", "Edges, the empty graph's SHD", *(f"SHD: {arm}" for arm in ARMS)]
    show("PC on subgraphs of TRRUST", header + [f"True edges of those found (by chance): {arm}" for arm in ARMS], rows)
