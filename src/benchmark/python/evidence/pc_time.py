"""causal-learn's PC against ours, on the same matrix with Fisher's z at 0.05. Start-up and reading are left out."""

from __future__ import annotations

import time
from collections.abc import Callable
from functools import partial

import numpy as np
import pandas as pd
import product
from product import NO_DELETION, PAPER, Figures, Flags, Ranking
from study import Study
from tables import select, show, spread


def _causal_learn(data: pd.DataFrame, test: str) -> Ranking:
    from causallearn.search.ConstraintBased.PC import pc

    # Its test-wise deletion is of missing values, in all of a test's genes.
    values = data.where(data != 0) if test == "mv_fisherz" else data
    marks = pc(values.to_numpy(), 0.05, test, show_progress=False).G.graph
    return [(data.columns[a], data.columns[b], 1.0) for a, b in zip(*np.nonzero(marks == -1), strict=True)]


def _ours(data: pd.DataFrame, flags: Flags) -> Ranking:
    return [(edge.source(), edge.target(), 1.0) for edge in product.infer(data, {"method": "pc"} | flags).edges()]


SEARCHES: dict[tuple[str, str], Callable[[pd.DataFrame], Ranking]] = {
    ("causal-learn", "none"): partial(_causal_learn, test="fisherz"),
    ("ZeroDel", "none"): partial(_ours, flags=NO_DELETION),
    ("causal-learn", "all"): partial(_causal_learn, test="mv_fisherz"),
    ("ZeroDel", "all"): partial(_ours, flags=PAPER | {"deletion": "all"}),
    ("ZeroDel", "conditioning"): partial(_ours, flags=PAPER),
}
SIZES = ["30", "100"]


def _time(search: Callable[[pd.DataFrame], Ranking], genes: str, seed: int) -> Figures:
    # Imports and Java's compiler get a run of their own.
    search(product.simulate({"genes": "15"}, 0).observed)
    data = product.simulate({"genes": genes}, seed)
    cpu, wall = time.process_time(), time.perf_counter()
    edges = search(data.observed)
    times = {"cpu": time.process_time() - cpu, "wall": time.perf_counter() - wall}
    return times | {"f1": product.score(edges, list(data.observed), data.truth, edges)["f1"]}


def run(study: Study) -> None:
    for seed in study.seeds:
        for genes in SIZES:
            for (program, rule), search in SEARCHES.items():
                study.measure(genes, program, rule, seed, partial(_time, search, genes, seed))
    rows = []
    for genes in SIZES:
        for program, rule in SEARCHES:
            runs = select(study.results(), setting=genes, method=program, arm=rule)
            rows.append([genes, rule, program, spread(runs, "cpu"), spread(runs, "wall"), spread(runs, "f1")])
    show("PC's time", ["Genes", "Deletion", "Program", "CPU s", "Wall s", "Skeleton F1"], rows)
