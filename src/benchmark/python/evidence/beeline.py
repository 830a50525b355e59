"""The BEELINE table of Dai et al. 2024: nine methods, five arms and ten networks."""

from __future__ import annotations

from functools import partial
from pathlib import Path

import boolode
import pandas as pd
import peers
import product
from arms import BINARY, DELETION, MAGIC, METHODS, NONE, ORACLE, TIMED, Case, flags
from boolode import NETWORKS
from product import Figures
from study import Study
from tables import panels, show

ARMS = [ORACLE, DELETION, NONE, MAGIC, BINARY]
CAP = 6
GRNBOOST = "GRNBoost2"
NINE = [*METHODS, GRNBOOST, *TIMED]
FEWEST_CELLS = 10

# The paper prints its table as colours, and these counts of the 90 pairs of a method and a network as numbers.
PRINTED = {(ORACLE, NONE): 65, (DELETION, NONE): 64, (DELETION, MAGIC): 61, (NONE, MAGIC): 45, (NONE, BINARY): 58}


def _grnboost(case: Case, arm: str) -> Figures:
    """GRNBoost2 has no tests, so the paper deletes for it every cell that holds a zero."""
    data = case.data(arm)
    genes = list(data.columns)
    if arm == DELETION:
        data = data[(data != 0).all(axis=1)]
    if len(data) < FEWEST_CELLS:
        return _nothing(case, genes)
    return product.score(list(peers.grnboost2(data, genes, case.seed).itertuples(index=False)), genes, case.truth)


def _timed(case: Case, method: str, arm: str, folder: Path, network: str) -> Figures:
    data, times = case.data(arm), boolode.times(folder, network)
    chosen = flags(method, arm) | {"pseudotime": ",".join(times.columns), "seed": str(case.seed)}
    try:
        return product.score_network(product.infer(data, chosen, cells=times), list(data.columns), case.truth)
    except product.java("support.InputException") as refusal:
        if "list-wise" not in str(refusal):
            raise
        return _nothing(case, list(data.columns))


def _nothing(case: Case, genes: list[str]) -> Figures:
    return product.score([], genes, case.truth) | {"starved": 1.0}


def run(study: Study) -> None:
    for seed in study.seeds:
        for network in NETWORKS:
            case = Case(partial(boolode.load, study.data, network, seed), seed)
            for method in NINE:
                for arm in ARMS:
                    if method in TIMED:
                        job = partial(_timed, case, method, arm, study.data, network)
                    else:
                        job = (
                            partial(_grnboost, case, arm) if method == GRNBOOST else partial(case.run, method, arm, CAP)
                        )
                    study.measure(network, method, arm, seed, job)
    results = study.results()
    # A ranker has no threshold, so the paper gives it its best one.
    results["f1"] = results["f1"].where(results["method"].isin(["PC", "GES"]), results["best_f1"])
    scores = _by_arm(results, "f1")
    for title, table in [("Skeleton F1", scores), ("AUPRC ratio", _by_arm(results, "auprc_ratio"))]:
        means = table.groupby("method", sort=False).mean()
        means.loc["**Mean**"] = means.mean()
        show(
            f"{title}, mean of the ten networks",
            ["Method", *ARMS],
            [[name, *map(_text, row)] for name, row in means.iterrows()],
        )
    _counts(scores)
    marks = _by_arm(results.assign(mark=results.reindex(columns=["capped", "starved"]).max(axis=1)), "mark") > 0
    cells = scores.applymap(_text) + marks.applymap(lambda marked: "†" if marked else "")
    rows = [[name if arm == ORACLE else "", arm, *cells.loc[name, arm]] for name in NINE for arm in ARMS]
    show("Skeleton F1 by network", ["Method", "Arm", *NETWORKS], rows)
    _plot(scores[DELETION] - scores[NONE], study.plots / "evidence-beeline.png")


def _by_arm(results: pd.DataFrame, figure: str) -> pd.DataFrame:
    index = pd.MultiIndex.from_product([NINE, NETWORKS], names=["method", "setting"])
    return results.pivot_table(figure, ["method", "setting"], "arm").reindex(index=index, columns=ARMS)


def _text(value: float) -> str:
    return "–" if pd.isna(value) else f"{value:.2f}"


def _sides(gain: pd.Series) -> list[str]:
    return [str(side.sum()) for side in (gain > 1e-9, gain.abs() <= 1e-9, gain < -1e-9)]


def _counts(scores: pd.DataFrame) -> None:
    rows = [[f"{a} against {b}", f"{count} of 90", *_sides(scores[a] - scores[b])] for (a, b), count in PRINTED.items()]
    gain, harm = scores[DELETION] - scores[NONE], scores[ORACLE] - scores[NONE]
    rows.append(["Deletion against none, where dropout harms", "47 of 65", *_sides(gain[harm > 1e-9])])
    rows.append(["Deletion against none, where dropout helps", "4 of 17", *_sides(gain[harm < -1e-9])])
    show("Pairs of a method and a network", ["F1 of", "Better in the paper", "Better", "Equal", "Worse"], rows)
    print(
        f"\nF1 reaches 0.5 in {(scores >= 0.5).sum().sum()} of {scores.count().sum()} runs; in the paper, 380 of 450."
    )
    rows = [[name, *_sides(gain[name])] for name in NINE]
    show("Networks on which deletion's F1 beats no deletion's", ["Method", "Better", "Equal", "Worse"], rows)


def _plot(gain: pd.Series, file: Path) -> None:
    (panel,) = panels(1)
    table = gain.unstack().loc[NINE, NETWORKS]
    image = panel.imshow(table, cmap="RdBu", vmin=-0.3, vmax=0.3, aspect="auto")
    panel.set(xticks=range(len(NETWORKS)), xticklabels=NETWORKS, yticks=range(len(NINE)), yticklabels=NINE)
    panel.figure.colorbar(image, label="F1 with deletion, less F1 without", extend="both")
    file.parent.mkdir(parents=True, exist_ok=True)
    panel.figure.savefig(file, dpi=110)
