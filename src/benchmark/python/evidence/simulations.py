"""The linear simulations of Dai et al. 2024, varied one factor at a time."""

from __future__ import annotations

from functools import partial
from typing import Any

import pandas as pd
import product
from arms import ARMS, DEFAULTS, DELETION, NONE, ORACLE, Case
from product import Flags
from study import Study
from tables import COLOURS, panels, save, select, show, spread

BASE: Flags = {"genes": "30", "degree": "3", "values": "gaussian", "dropout": "truncation", "rate": "0.3-0.7"}
GRID: dict[str, Flags] = {
    "Base": {},
    **{f"{genes} genes": {"genes": str(genes)} for genes in (10, 20, 100)},
    **{f"Degree {degree}": {"degree": str(degree)} for degree in (1, 2, 4, 5, 6)},
    "Hubs": {"graph": "hubs"},
    "Fixed": {"dropout": "fixed"},
    "Logistic": {"dropout": "paper-logistic"},
    "Probit": {"dropout": "probit"},
    "Michaelis-Menten": {"dropout": "michaelis-menten"},
    "Other gene": {"dropout": "other-gene"},
    "Lognormal": {"values": "lognormal"},
    "Lognormal, fixed": {"values": "lognormal", "dropout": "fixed"},
    "Lognormal, logistic": {"values": "lognormal", "dropout": "logistic"},
    "Poisson": {"values": "counts", "dropout": "none", "depth-spread": "0"},
    "Poisson, fixed": {"values": "counts", "dropout": "fixed", "depth-spread": "0"},
    "Poisson, uneven depth": {"values": "counts", "dropout": "none"},
}
RATES: dict[str, Flags] = {f"{rate}% dropout": {"rate": str(rate / 100)} for rate in (10, 30, 50, 70, 90)}

# The paper's table of PC by dropout rate: skeleton F1 and CPDAG SHD.
PRINTED = {
    "f1": {ORACLE: [0.99] * 5, NONE: [0.73, 0.69, 0.72, 0.70, 0.57], DELETION: [0.98, 0.93, 0.93, 0.75, 0.27]},
    "shd": {ORACLE: [19] * 5, NONE: [56, 62, 55, 61, 81], DELETION: [23, 28, 28, 28, 43]},
}
CAP_PER_GENE = 0.15
RUNS = [(method, arm) for arm in ARMS for method in ("PC", "GES")] + [
    ("local", NONE),
    ("local", DEFAULTS),
]


def _measure(study: Study, settings: dict[str, Flags]) -> pd.DataFrame:
    for seed in study.seeds:
        for setting, changes in settings.items():
            flags = BASE | changes
            case = Case(partial(product.simulate, flags, seed), seed)
            for method, arm in RUNS:
                cap = CAP_PER_GENE * int(flags["genes"])
                study.measure(setting, method, arm, seed, partial(case.run, method, arm, cap))
    return study.results()


def _row(results: pd.DataFrame, columns: list[tuple[str, str]], figure: str, digits: int = 2) -> list[str]:
    return [spread(select(results, method=method, arm=arm), figure, digits) for method, arm in columns]


def grid(study: Study) -> None:
    results = _measure(study, GRID)
    means = results.groupby(["method", "arm", "seed"], as_index=False).mean(numeric_only=True)
    for method, ours in [("PC", RUNS[-2:]), ("GES", [])]:
        columns = [(method, arm) for arm in ARMS] + ours
        rows = [[setting, *_row(select(results, setting=setting), columns, "f1")] for setting in GRID]
        rows.append(["**Mean F1**", *_row(means, columns, "f1")])
        rows.append(["**Mean SHD**", *_row(means, columns, "shd", 0)])
        header = ["Setting", *ARMS, *(f"{name}, {arm.lower()}" for name, arm in ours)]
        show(f"Skeleton F1 of {method}", header, rows)

    degrees = {degree: "Base" if degree == 3 else f"Degree {degree}" for degree in range(1, 7)}
    genes = {count: "Base" if count == 30 else f"{count} genes" for count in (10, 20, 30, 100)}
    axes = panels(2)
    _plot(axes[0], results, "Mean degree", degrees)
    _plot(axes[1], results, "Genes", genes)
    save(axes[0], study.plots / "evidence-grid.png")


def rates(study: Study) -> None:
    results = _measure(study, RATES)
    for figure, title, digits in [("f1", "Skeleton F1", 2), ("shd", "CPDAG SHD", 0)]:
        rows = []
        for method, arm in sorted(RUNS, key=lambda run: ["PC", "GES", "local"].index(run[0])):
            printed = PRINTED[figure].get(arm) if method == "PC" else None
            if figure == "f1" or printed or arm == DEFAULTS:
                runs = select(results, method=method, arm=arm)
                rows.append([method, arm, *(spread(select(runs, setting=rate), figure, digits) for rate in RATES)])
            if printed:
                rows.append(["", "*printed in the paper*", *(f"*{value:.{digits}f}*" for value in printed)])
        show(f"{title} by dropout rate", ["Search", "Arm", *RATES], rows)

    axes = panels(2)
    settings = {int(setting[:2]): setting for setting in RATES}
    _plot(axes[0], results, "Dropout (%)", settings)
    _plot(axes[1], results, "Dropout (%)", settings, "recall", "Skeleton recall")
    save(axes[0], study.plots / "evidence-rates.png")


def _plot(
    panel: Any,
    results: pd.DataFrame,
    axis: str,
    settings: dict[int, str],
    figure: str = "f1",
    label: str = "Skeleton F1",
) -> None:
    lines = [*(("PC", arm) for arm in ARMS), ("local", NONE), ("local", DEFAULTS)]
    for (method, arm), colour in zip(lines, COLOURS, strict=True):
        runs = [select(results, setting=setting, method=method, arm=arm)[figure] for setting in settings.values()]
        panel.errorbar(
            list(map(str, settings)),
            [values.mean() for values in runs],
            [values.std() for values in runs],
            label=f"{method}: {arm}",
            color=colour,
            marker="o",
            markersize=4,
            linewidth=2.5 if method == "local" else 1.2,
            elinewidth=0.7,
        )
    panel.set(xlabel=axis, ylabel=label, ylim=(0, 1.03))
