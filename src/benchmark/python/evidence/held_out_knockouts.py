"""Predicted against measured responses to a knockout, from a fit that had none of that knockout's cells."""

from __future__ import annotations

import tempfile
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd
from product import Figures
from questions import table, zerodel
from screens import CONTROL, FEWEST_GENES_FOR_DEPTH, SCREENS, Screen
from study import Study
from tables import select, show, spread


def _infer(screen: Screen, cells: pd.Series, folder: Path, *flags: object) -> None:
    screen.counts[cells].to_csv(folder / "counts.csv", index_label="cell")
    screen.labels[cells].to_csv(folder / "cells.csv", index_label="cell")
    covariates = [word for name in screen.labels.columns.drop("target") for word in ("--covariates", name)]
    zerodel(
        "infer",
        folder / "counts.csv",
        "--cell-table",
        folder / "cells.csv",
        "-o",
        folder,
        "--ranked",
        0,
        *covariates,
        *flags,
    )


def _measure(screen: Screen) -> Figures:
    unseen = screen.labels["target"].isin(screen.sources)
    logged = screen.counts[~unseen]
    if logged.shape[1] >= FEWEST_GENES_FOR_DEPTH:
        logged = logged.div(logged.sum(axis=1) / logged.sum(axis=1).median(), axis=0)
    correlations = np.log1p(logged).corr()
    pairs = []
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        # The effects need no search.
        _infer(
            screen,
            unseen | (screen.labels["target"] == CONTROL),
            folder,
            "--perturbed",
            "target",
            "--time-limit",
            "1ms",
        )
        measured = table(folder / "effects.tsv").set_index(["perturbed", "gene"]).log_fold_change
        (folder / "sources.txt").write_text("\n".join(screen.sources) + "\n")
        _infer(screen, ~unseen, folder, "--regulators", folder / "sources.txt")
        for gene in screen.sources:
            predicted = table(zerodel("knockout", folder, gene)).set_index("gene").log_fold_change
            own = {"ZeroDel": predicted, "Correlation": -correlations[gene], "Measured": measured[gene]}
            pairs.append(pd.DataFrame(own).dropna())
    both = pd.concat(pairs)
    figures: Figures = {"Knockouts": len(pairs), "With a prediction": sum(own.ZeroDel.any().item() for own in pairs)}
    return figures | {method: both[method].corr(both.Measured) for method in ("ZeroDel", "Correlation")}


def run(study: Study) -> None:
    for name, (load, _) in SCREENS.items():
        study.measure(name, "", "", study.seeds[0], partial(_measure, load(study.data)))
    digits = {"Knockouts": 0, "With a prediction": 0, "ZeroDel": 2, "Correlation": 2}
    rows = [
        [name, *(spread(select(study.results(), setting=name), *own) for own in digits.items())] for name in SCREENS
    ]
    show("Correlation with the measured log fold changes", ["Screen", *digits], rows)
