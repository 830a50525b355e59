"""BEELINE's ten networks (Pratapa et al. 2020), with BoolODE's dropout added."""

from __future__ import annotations

from functools import partial
from pathlib import Path

import pandas as pd
import peers
import product
from arms import ARMS, DEFAULTS, DELETION, METHODS, NONE, ORACLE, Case
from product import Figures
from study import Study
from tables import COLOURS, panels, save, select, show, spread

NETWORKS = ["LI", "LL", "CY", "BF", "BFC", "TF", "mCAD", "VSC", "HSC", "GSD"]
DROPOUT = {"dropout": "boolode", "rate": "0.5"}
CAP = 6
GRNBOOST = "GRNBoost2"
RUNS = [(method, arm) for method in [*METHODS, "local"] for arm in ARMS] + [("local", DEFAULTS)]
RUNS += [(GRNBOOST, arm) for arm in (ORACLE, NONE, DELETION)]

# A ranker has no threshold, so the paper gives it its best one.
RANKERS = ["PPCOR", "PIDC", GRNBOOST]
FEWEST_CELLS = 10


def _load(folder: Path, seed: int) -> product.Simulated:
    clean = pd.read_csv(folder / "ExpressionData.csv", index_col=0).T
    reference = pd.read_csv(folder / "refNetwork.csv")
    truth = list(zip(reference["Gene1"], reference["Gene2"], strict=True))
    return product.Simulated(product.add_dropout(clean, DROPOUT, seed), clean, truth, {})


def _grnboost(case: Case, arm: str) -> Figures:
    """GRNBoost2 has no tests, so the paper deletes for it every cell that holds a zero."""
    data = case.data(arm)
    genes = list(data.columns)
    if arm == DELETION:
        data = data[(data != 0).all(axis=1)]
    ranking = list(peers.grnboost2(data, genes, case.seed).itertuples(index=False)) if len(data) >= FEWEST_CELLS else []
    return product.score(ranking, genes, case.truth) | {"cells": len(data)}


def run(study: Study) -> None:
    for seed in study.seeds:
        for network in NETWORKS:
            case = Case(partial(_load, study.data / "beeline" / f"{network}-0", seed), seed)
            for method, arm in RUNS:
                job = partial(_grnboost, case, arm) if method == GRNBOOST else partial(case.run, method, arm, CAP)
                study.measure(network, method, arm, seed, job)
    results = study.results()
    results["f1"] = results["f1"].where(~results["method"].isin(RANKERS), results["best_f1"])
    means = results.groupby(["method", "arm", "seed"], as_index=False).mean(numeric_only=True)
    methods = list(dict.fromkeys(method for method, _ in RUNS))
    arms = [*ARMS, DEFAULTS]
    for figure, title in [("f1", "Skeleton F1"), ("auprc_ratio", "AUPRC ratio")]:
        rows = [[name, *(spread(select(means, method=name, arm=arm), figure) for arm in arms)] for name in methods]
        show(f"{title}, mean of the ten networks", ["Method", *arms], rows)

    scores = results.pivot_table("f1", "setting", ["method", "arm"]).reindex(NETWORKS)
    scores = scores.reindex(columns=pd.MultiIndex.from_tuples(RUNS))
    gains = {name: scores[name, DELETION] - scores[name, NONE] for name in methods if name != "local"}
    gains["All five"] = pd.concat(gains.values())
    gains["local, defaults"] = scores["local", DEFAULTS] - scores["local", NONE]
    rows = [
        [name, *(str(side.sum()) for side in (gain > 1e-9, gain.abs() <= 1e-9, gain < -1e-9))]
        for name, gain in gains.items()
    ]
    show("Networks on which deletion's F1 beats no deletion's", ["Method", "Better", "Equal", "Worse"], rows)

    columns = [(name, arm) for name in ("PC", "GES") for arm in (NONE, DELETION)]
    columns += [("local", NONE), ("local", DEFAULTS)]
    rows = [
        [network, *(spread(select(results, setting=network, method=name, arm=arm), "f1") for name, arm in columns)]
        for network in NETWORKS
    ]
    show("Skeleton F1 by network", ["Network", *(f"{name}, {arm.lower()}" for name, arm in columns)], rows)

    (panel,) = panels(1)
    del gains["All five"]
    for place, (name, gain) in enumerate(gains.items()):
        positions = [network + (place - 2.5) / 7.5 for network in range(len(NETWORKS))]
        panel.bar(positions, gain, 1 / 7.5, label=name, color=[*COLOURS[1:6], COLOURS[7]][place])
    panel.axhline(0, color="black", linewidth=0.7)
    panel.set(xticks=range(len(NETWORKS)), xticklabels=NETWORKS, ylabel="F1 with deletion, less F1 without")
    save(panel, study.plots / "evidence-beeline.png")
