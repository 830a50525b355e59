"""The average precision of the ranking on simulated UMI counts, beside the search's own edges and GRNBoost2."""

from __future__ import annotations

import subprocess
import tempfile
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd
import peers
import product
from product import Figures
from sklearn.metrics import average_precision_score
from study import Study
from tables import select, show, spread

SCENARIOS = ["plain", "shallow", "hidden", "types", "all"]
# GRNBoost2 takes about a second for each.
SAMPLED_TARGETS = 100


def _precision(ranking: pd.DataFrame, truth: pd.DataFrame, regulators: list[str], targets: list[str]) -> float:
    pairs = pd.MultiIndex.from_tuples([(a, b) for a in regulators for b in targets if a != b])
    weights = ranking.set_index(peers.COLUMNS[:2]).EdgeWeight.reindex(pairs, fill_value=0)
    return float(average_precision_score(pairs.isin(list(zip(truth.source, truth.target, strict=True))), weights))


def _run(scenario: str, seed: int) -> Figures:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        common = ["-o", name, "--quiet", "--threads", "1"]
        simulate = ["simulate", "--scenario", scenario, "--seed", str(seed), "--no-oracle"]
        infer = ["infer", f"{name}/observed.csv", "--regulators", f"{name}/regulators.txt"]
        for command in (simulate, infer):
            subprocess.run([product.LAUNCHER, *command, *common], check=True)
        counts = pd.read_csv(folder / "observed.csv")
        regulators = (folder / "regulators.txt").read_text().split()
        truth, ranked, edges = (
            pd.read_csv(folder / f, sep="\t") for f in ("truth.tsv", "rankedEdges.csv", "edges.tsv")
        )
    reverse = edges[~edges.directed].rename(columns={"source": "target", "target": "source"})
    arcs = pd.concat([edges, reverse])[["source", "target", "weight"]].set_axis(peers.COLUMNS, axis=1)
    genes = list(counts)
    sample = list(np.random.default_rng(seed).choice(genes, SAMPLED_TARGETS, replace=False))
    depths = counts.sum(axis=1)
    boosted = peers.grnboost2(np.log1p(counts.div(depths / depths.median(), axis=0)), regulators, seed, sample)
    return {
        "Ranking": _precision(ranked, truth, regulators, genes),
        "Edges alone": _precision(arcs, truth, regulators, genes),
        "Ranking, sample": _precision(ranked, truth, regulators, sample),
        "GRNBoost2, sample": _precision(boosted, truth, regulators, sample),
    }


def run(study: Study) -> None:
    for seed in study.seeds:
        for scenario in SCENARIOS:
            study.measure(scenario, "", "", seed, partial(_run, scenario, seed))
    results = study.results()
    figures = ["Ranking", "Edges alone", "Ranking, sample", "GRNBoost2, sample"]
    rows = [[name, *(spread(select(results, setting=name), figure, 2) for figure in figures)] for name in SCENARIOS]
    show("Average precision", ["Scenario", *figures], rows)
