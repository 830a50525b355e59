"""CausalBench's scores on two knockout screens, at equal numbers of edges, on cells that no method saw."""

from __future__ import annotations

import json
import subprocess
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, partial
from pathlib import Path

import jpype
import numpy as np
import pandas as pd
import peers
import tables
from product import LAUNCHER, Figures, java
from study import Study

HOLD_OUT = 0.2
CONTROL = "control"
# On all 16,500 training cells of papalexi-thp1, one seed of GRNBoost2 takes minutes.
GRNBOOST_CELLS = 4000
# As in ZeroDel: the total of fewer genes is more biology than depth.
FEWEST_GENES_FOR_DEPTH = 100


@dataclass(frozen=True)
class Screen:
    """``labels`` has each cell's ``target``, and its covariates."""

    counts: pd.DataFrame
    labels: pd.DataFrame

    @property
    def sources(self) -> list[str]:
        return sorted(set(self.labels["target"]) & set(self.counts.columns))


@cache
def _papalexi(data: Path) -> Screen:
    import anndata

    cells = anndata.read_h5ad(data / "papalexi-thp1" / "counts.h5ad")
    labels = cells.obs[["target", "replicate"]].astype(str).replace("non-targeting", CONTROL)
    return Screen(cells.to_df().astype(int), labels)


@cache
def _dixit(data: Path) -> Screen:
    """Its cells are named after their target, as in Stat1_12.

    Many rows stand under two targets, as a cell with two guides would. One copy could be held out and the other seen,
    so all rows that repeat are dropped.
    """
    counts = pd.read_csv(data / "dixit-bmdc" / "counts_all.csv", index_col=0).drop_duplicates(keep=False)
    return Screen(counts, pd.DataFrame({"target": counts.index.str.rsplit("_", n=1).str[0]}, counts.index))


# Each with two sizes of network: about 2% and 8% of 2,682 candidates, and about 10% and 25% of 184.
SCREENS: dict[str, tuple[Callable[[Path], Screen], tuple[int, int]]] = {
    "papalexi-thp1": (_papalexi, (50, 200)),
    "dixit-bmdc": (_dixit, (20, 50)),
}


def _zerodel(*words: object) -> str:
    return subprocess.run([LAUNCHER, *map(str, words), "--quiet"], check=True, stdout=subprocess.PIPE, text=True).stdout


def _training(screen: Screen, seed: int) -> tuple[pd.DataFrame, pd.Series]:
    """The log-normalised cells that ``--hold-out`` leaves, and their targets."""
    matrix = java("matrix.ExpressionMatrix")
    names = jpype.JClass("java.util.ArrayList")
    blank = matrix.of(names(["any"]), jpype.JArray.of(np.zeros((1, len(screen.counts)))))
    cells = java("matrix.Dataset")(blank, names(), names(list(screen.counts.index)), java("matrix.CellTable").EMPTY)
    counts = screen.counts.drop(index=list(java("prepare.HoldOut")(HOLD_OUT, seed).names(cells)))
    if counts.shape[1] >= FEWEST_GENES_FOR_DEPTH:
        totals = counts.sum(axis=1)
        counts = counts.mul(totals.median() / totals, axis=0)
    return counts.apply(np.log1p), screen.labels["target"][counts.index]


def _pairs(weights: pd.DataFrame) -> pd.DataFrame:
    return weights.stack().reset_index().set_axis(peers.COLUMNS, axis=1)


def _peer(method: str, screen: Screen, seed: int, folder: Path) -> Path:
    values, targets = _training(screen, seed)
    if method == "Pearson":
        ranking = peers.pearson(values, screen.sources, seed).dropna()
    elif method == "GRNBoost2":
        ranking = peers.grnboost2(values.sample(GRNBOOST_CELLS, random_state=seed), screen.sources, seed)
    elif method == "Mean difference":
        means = values.groupby(targets).mean()
        ranking = _pairs((means.loc[screen.sources] - means.loc[CONTROL]).abs())
    else:
        weights = np.random.default_rng(seed).random((len(screen.sources), values.shape[1]))
        ranking = _pairs(pd.DataFrame(weights, screen.sources, values.columns))
    ranking.to_csv(folder / "ranking.tsv", sep="\t", index=False)
    return folder / "ranking.tsv"


def _ours(arm: str, screen: Screen, seed: int, folder: Path) -> Path:
    (folder / "sources.txt").write_text("\n".join(screen.sources) + "\n")
    flags: list[object] = ["--regulators", folder / "sources.txt", "--cell-table", folder / "cells.csv"]
    flags += ["--hold-out", HOLD_OUT, "--seed", seed, "--threads", 1]
    flags += [word for name in screen.labels.columns.drop("target") for word in ("--covariates", name)]
    flags += [] if arm == "without --perturbed" else ["--perturbed", "target"]
    # The effects need no search.
    flags += ["--time-limit", "1ms"] if arm == "effects.tsv" else []
    _zerodel("infer", folder / "counts.csv", "-o", folder / "result", *flags)
    if arm != "effects.tsv":
        return folder / "result"
    effects = pd.read_csv(folder / "result" / "effects.tsv", sep="\t").dropna()
    effects["weight"] = -effects["p_value"].rank(method="first")
    effects[["perturbed", "gene", "weight"]].set_axis(peers.COLUMNS, axis=1).to_csv(
        folder / "ranking.tsv", sep="\t", index=False
    )
    return folder / "ranking.tsv"


def _measure(name: str, data: Path, method: str, arm: str, seed: int) -> Figures:
    load, sizes = SCREENS[name]
    screen = load(data)
    figures: Figures = {}
    with tempfile.TemporaryDirectory() as temporary:
        folder = Path(temporary)
        screen.counts.to_csv(folder / "counts.csv", index_label="cell")
        screen.labels.to_csv(folder / "cells.csv", index_label="cell")
        result = _ours(arm, screen, seed, folder) if method == "ZeroDel" else _peer(method, screen, seed, folder)
        flags = ["--screen", folder / "counts.csv", "--cell-table", folder / "cells.csv", "--perturbed", "target"]
        flags += ["--hold-out", HOLD_OUT, "--seed", seed, "--json"]
        for size in sizes:
            scores = json.loads(_zerodel("evaluate", result, *flags, "--top", size))
            # A ranking that runs out would be scored on fewer edges, which is easier.
            if scores["scored_edges"] == size:
                figures[f"mean_wasserstein_{size}"] = scores["mean_wasserstein"]
                figures[f"omitted_pairs_{size}"] = scores["omitted_pairs"]
                if scores["omitted_pairs"] > 0:
                    figures[f"false_omission_rate_{size}"] = scores["false_omission_rate"]
    return figures


ARMS = [
    ("ZeroDel", "with --perturbed"),
    ("ZeroDel", "without --perturbed"),
    ("ZeroDel", "effects.tsv"),
    ("Mean difference", ""),
    ("GRNBoost2", ""),
    ("Pearson", ""),
    ("Random", ""),
]


def run(study: Study) -> None:
    for name in SCREENS:
        for method, arm in ARMS:
            for seed in study.seeds:
                study.measure(name, method, arm, seed, partial(_measure, name, study.data, method, arm, seed))
    results = study.results()
    titles = {"mean_wasserstein": "Wasserstein", "false_omission_rate": "False omissions"}
    for name, (_, sizes) in SCREENS.items():
        columns = [(key, size) for size in sizes for key in titles]
        rows = []
        for method, arm in ARMS:
            runs = tables.select(results, setting=name, method=method, arm=arm)
            rows.append([f"{method} {arm}".strip(), *(tables.spread(runs, f"{k}_{size}", 3) for k, size in columns)])
        tables.show(name, ["Method", *(f"{titles[key]}, {size} edges" for key, size in columns)], rows)
