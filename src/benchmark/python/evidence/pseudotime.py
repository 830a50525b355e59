"""Whether pseudotime helps the default method on BEELINE's networks."""

from __future__ import annotations

from functools import partial
from pathlib import Path
from typing import Any

import boolode
import numpy as np
import pandas as pd
import product
from arms import DEFAULTS, NONE, Case, flags
from boolode import NETWORKS
from product import Figures
from simulations import BASE
from study import Study
from tables import select, show, spread

COVARIATE, STAGES, ARROWS = "Time as a covariate", "Ten stages as a covariate", "--pseudotime"
ARMS = [NONE, DEFAULTS, ARROWS, COVARIATE, STAGES]
STATIC = "steady state"


def _annotations(times: pd.DataFrame) -> pd.DataFrame:
    """A cell counts for the first trajectory that it is on."""
    branch = times.notna().idxmax(axis=1)
    time = times.rank(pct=True).bfill(axis=1).iloc[:, 0]
    return pd.DataFrame(
        {"branch": branch, "time": time, "stage": branch + (time * 10).clip(upper=9).astype(int).astype(str)}
    )


def _run(case: Case, arm: str, folder: Path, network: str) -> Figures:
    data, times = case.data(DEFAULTS), boolode.times(folder, network)
    chosen = {
        ARROWS: {"pseudotime": ",".join(times.columns)},
        COVARIATE: {"covariates": "branch,time"},
        STAGES: {"covariates": "stage"},
    }.get(arm) or flags("local", arm)
    return _scored(product.result(data, chosen, cells=times.join(_annotations(times))), case)


def _static(case: Case, arm: str) -> Figures:
    """Cells at a steady state, with their first principal component passed off as time."""
    data = case.data(DEFAULTS)
    time = np.linalg.svd((data - data.mean()) / data.std(), full_matrices=False)[0][:, 0]
    chosen = {"pseudotime": "time"} if arm == ARROWS else {}
    return _scored(product.result(data, chosen, cells=pd.DataFrame({"time": time})), case)


def _scored(result: Any, case: Case) -> Figures:
    """Arrows are judged on the true edges that run one way only."""
    truth = set(case.truth)
    arrows = [(edge.source(), edge.target()) for edge in result.network().edges() if edge.directed()]
    right = [(a, b) in truth for a, b in arrows if ((a, b) in truth) != ((b, a) in truth)]
    figures = product.score_result(result, case.truth)
    return figures | {"right": sum(right), "wrong": len(right) - sum(right)}


def run(study: Study) -> None:
    for seed in study.seeds:
        for network in NETWORKS:
            case = Case(partial(boolode.load, study.data, network, seed), seed)
            for arm in ARMS:
                study.measure(network, "local", arm, seed, partial(_run, case, arm, study.data, network))
        case = Case(partial(product.simulate, BASE, seed), seed)
        for arm in (DEFAULTS, ARROWS):
            study.measure(STATIC, "local", arm, seed, partial(_static, case, arm))
    results = study.results()
    static, results = select(results, setting=STATIC), results[results["setting"] != STATIC]
    by_seed = results.groupby(["arm", "seed"], as_index=False)
    means, sums = by_seed.mean(numeric_only=True), by_seed.sum(numeric_only=True)
    rows = [
        [f"F1, {name}", *(spread(select(results, setting=name, arm=arm), "f1") for arm in ARMS)] for name in NETWORKS
    ]
    for table, figure, title, digits in [
        (means, "f1", "Mean F1", 2),
        (means, "auprc_ratio", "Mean AUPRC ratio", 2),
        (means, "epr", "Mean early precision ratio", 2),
        (sums, "right", "Right arrows", 0),
        (sums, "wrong", "Wrong arrows", 0),
        (static, "right", f"Right arrows, {STATIC}", 1),
        (static, "wrong", f"Wrong arrows, {STATIC}", 1),
    ]:
        rows.append([f"**{title}**", *(spread(select(table, arm=arm), figure, digits) for arm in ARMS)])
    show("The local search with pseudotime", ["", *ARMS], rows)
    ratios = results.pivot_table("auprc_ratio", "setting", "arm")
    print("\nNetworks whose AUPRC ratio --pseudotime raises:", *ratios.index[ratios[ARROWS] > ratios[DEFAULTS]])
