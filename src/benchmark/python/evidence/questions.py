"""The answers of compare, knockout and --prior, on counts whose true answers are known."""

from __future__ import annotations

import io
import json
import subprocess
import tempfile
from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd
import scipy.io
from numpy.typing import NDArray
from product import LAUNCHER, Figures
from study import Study
from tables import select, show, spread

CELLS = 5000
REMOVED = 50
KNOCK_DOWN = 2.5
KNOCKED = 10


def zerodel(*words: object) -> str:
    command = [LAUNCHER, *map(str, words), "--quiet"]
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout


def table(source: Path | str) -> pd.DataFrame:
    return pd.read_csv(source if isinstance(source, Path) else io.StringIO(source), sep="\t")


class Simulation:
    """A network, levels and depths from `simulate`, with cells drawn here so that the network can be changed."""

    def __init__(self, folder: Path, scenario: str, seed: int) -> None:
        zerodel("simulate", "-o", folder, "--scenario", scenario, "--seed", seed, "--no-oracle")
        observed = pd.read_csv(folder / "observed.csv")
        self.folder, self.genes, self.truth = folder, observed.columns, table(folder / "truth.tsv")
        self.listed = ["--regulators", folder / "regulators.txt", "--ranked", 0]
        self.random = np.random.default_rng(seed)
        self.levels = observed.mean().to_numpy()
        self.depths = observed.sum(axis=1).to_numpy() / self.levels.sum()
        self.spreads = self.random.uniform(0.4, 1, len(self.genes))

    def mixing(self, edges: pd.DataFrame) -> NDArray[np.float64]:
        """Each gene's standardised expression as a sum of all genes' noises."""
        weights = np.zeros((len(self.genes),) * 2)
        weights[self.genes.get_indexer(edges.target), self.genes.get_indexer(edges.source)] = edges.weight
        mixing, before = np.eye(len(weights)), np.zeros_like(weights)
        while not np.allclose(mixing, before):
            before, mixing = mixing, np.eye(len(weights)) + weights @ mixing
            mixing /= np.linalg.norm(mixing, axis=1, keepdims=True)
        return mixing

    def counts(self, edges: pd.DataFrame, cells: int = CELLS, folds: NDArray[np.float64] | int = 1) -> pd.DataFrame:
        z = self.random.normal(size=(cells, len(self.genes))) @ self.mixing(edges).T
        rates = np.exp(self.spreads * z - self.spreads**2 / 2) * self.levels * folds
        return pd.DataFrame(self.random.poisson(rates * self.random.choice(self.depths, (cells, 1))), None, self.genes)


def compare(folder: Path, a: pd.DataFrame, b: pd.DataFrame, *flags: object) -> pd.DataFrame:
    pd.concat([a, b]).assign(group=["a"] * len(a) + ["b"] * len(b)).to_csv(folder / "both.csv", index=False)
    zerodel("compare", folder / "both.csv", "--by", "group", "-o", folder / "out", *flags)
    return table(folder / "out" / "differences.tsv")


def no_difference(found: pd.DataFrame) -> Figures:
    return {"At q < 0.05": (found.q_value < 0.05).sum().item(), "Share with p < 0.05": (found.p_value < 0.05).mean()}


def removed(folder: Path, seed: int, listed: bool = True) -> Figures:
    made = Simulation(folder, "plain", seed)
    gone = made.truth.sample(REMOVED, random_state=seed)
    flags = made.listed if listed else made.listed[2:]
    found = compare(folder, made.counts(made.truth), made.counts(made.truth.drop(gone.index)), *flags)
    sure = {frozenset(pair) for pair in found[found.q_value < 0.05][["source", "target"]].to_numpy()}
    right = len(sure & {frozenset(pair) for pair in gone[["source", "target"]].to_numpy()})
    return {"Found": right, "False share": 1 - right / max(1, len(sure))}


def other_means(folder: Path, seed: int) -> Figures:
    made = Simulation(folder, "plain", seed)
    fewer = made.counts(made.truth, CELLS // 5, made.random.lognormal(0, 0.7, len(made.genes)))
    return no_difference(compare(folder, made.counts(made.truth), fewer, *made.listed))


def other_depth(folder: Path, seed: int) -> Figures:
    made = Simulation(folder, "plain", seed)
    thinned = made.counts(made.truth, CELLS, np.full(len(made.genes), 0.5))
    return no_difference(compare(folder, made.counts(made.truth), thinned, *made.listed))


def blood_halves(data: Path, folder: Path, seed: int) -> Figures:
    (matrix,) = (data / "pbmc3k" / "mtx").glob("matrix.mtx*")
    counts = pd.DataFrame(scipy.io.mmread(matrix).T.toarray()).add_prefix("G")
    counts = counts.loc[:, (counts > 0).mean() > 0.01].sample(frac=1, random_state=seed)
    a, b = counts[::2], counts[1::2]
    thinned = pd.DataFrame(np.random.default_rng(seed).binomial(b, 0.5), columns=b.columns)
    return no_difference(compare(folder, a, thinned, "--ranked", 0))


def knock_downs(folder: Path, seed: int) -> Figures:
    made = Simulation(folder, "plain", seed)
    made.counts(made.truth).to_csv(folder / "cells.csv", index=False)
    zerodel("infer", folder / "cells.csv", "-o", folder / "out", *made.listed)
    mixing = made.mixing(made.truth)
    pairs = []
    for gene in made.random.choice(made.truth.source.unique(), KNOCKED, replace=False):
        at = made.genes.get_loc(gene)
        true = pd.Series(-KNOCK_DOWN * mixing[:, at] / mixing[at, at] * made.spreads, made.genes)
        predicted = table(zerodel("knockout", folder / "out", gene, "--remaining", np.exp(true[gene])))
        pairs.append(predicted.assign(true=true[predicted.gene].to_numpy(), knocked=gene))
    both = pd.concat(pairs)
    each = [own.log_fold_change.corr(own.true) for own in pairs]
    reached = both.dropna(subset="low")
    return {
        "Correlation": both.log_fold_change.corr(both.true),
        "Median for one gene": float(np.median(np.nan_to_num(each))),
        "Interval holds the truth": reached.true.between(reached.low, reached.high).mean(),
    }


def priors(folder: Path, seed: int) -> Figures:
    made = Simulation(folder, "shallow", seed)
    half = made.truth.sample(frac=0.5, random_state=seed)[["source", "target"]]
    regulators = (folder / "regulators.txt").read_text().split()

    def drawn(pairs: int) -> pd.DataFrame:
        return pd.DataFrame(
            {"source": made.random.choice(regulators, pairs), "target": made.random.choice(made.genes, pairs)}
        )

    def f1(prior: pd.DataFrame | None) -> tuple[float, float, float]:
        if prior is not None:
            prior.to_csv(folder / "prior.csv", index=False)
        flags = [] if prior is None else ["--prior", folder / "prior.csv"]
        zerodel("infer", folder / "observed.csv", "-o", folder / "out", *made.listed, *flags)
        scores = json.loads(zerodel("evaluate", folder / "out", "--truth", folder / "truth.tsv", "--json"))
        worth = json.loads((folder / "out" / "run.json").read_text())["prior"] or {"odds_ratios": [1]}
        return scores["skeleton_f1"], scores["false_share_q05"], worth["odds_ratios"][0]

    arms = {"none": None, "half true": pd.concat([half, drawn(3 * len(half))]), "random": drawn(4 * len(half))}
    names = ("F1", "False at q < 0.05", "Odds ratio")
    return {
        f"{name}, {arm}": value for arm, prior in arms.items() for name, value in zip(names, f1(prior), strict=True)
    }


def _in_a_folder(measure: Callable[[Path, int], Figures], seed: int) -> Figures:
    with tempfile.TemporaryDirectory() as folder:
        return measure(Path(folder), seed)


def run(study: Study) -> None:
    cases: dict[str, Callable[[Path, int], Figures]] = {
        "removed": removed,
        "removed, no list": partial(removed, listed=False),
        "other means": other_means,
        "other depth": other_depth,
        "blood halves": partial(blood_halves, study.data),
        "knock-downs": knock_downs,
        "priors": priors,
    }
    for name, measure in cases.items():
        for seed in study.seeds:
            study.measure(name, "", "", seed, partial(_in_a_folder, measure, seed))
    rows = []
    for name in cases:
        own = select(study.results(), setting=name).dropna(axis=1, how="all")
        rows += [[name, figure, spread(own, figure, 3)] for figure in own.columns[4:]]
    show("Questions", ["Case", "Figure", "Mean"], rows)
