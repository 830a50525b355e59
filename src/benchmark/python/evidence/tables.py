"""Results as Markdown tables and as plots."""

from __future__ import annotations

from pathlib import Path
from typing import Any

import pandas as pd

# Okabe and Ito's colours, which stay apart under colour blindness.
COLOURS = ["#000000", "#999999", "#e69f00", "#cc79a7", "#009e73", "#d55e00", "#56b4e9", "#0072b2"]


def spread(runs: pd.DataFrame, figure: str, digits: int = 2) -> str:
    """The mean and the standard deviation over seeds. A dagger marks a cell in which a search was cut off."""
    values = runs[figure].dropna() if figure in runs else pd.Series(dtype=float)
    if values.empty:
        return "–"
    text = f"{values.mean():.{digits}f}" + (f" ±{values.std():.{digits}f}" if len(values) > 1 else "")
    return text.replace("±0.", "±.") + ("†" if "capped" in runs and runs["capped"].any() else "")


def select(results: pd.DataFrame, **wanted: str) -> pd.DataFrame:
    return results[(results[list(wanted)] == pd.Series(wanted)).all(axis=1)]


def show(title: str, header: list[str], rows: list[list[str]]) -> None:
    print(f"\n**{title}**\n")
    for fields in [header, ["---"] * len(header), *rows]:
        print("| " + " | ".join(fields) + " |")


def panels(count: int, height: float = 3.4) -> list[Any]:
    import matplotlib

    matplotlib.use("agg")
    from matplotlib import pyplot

    figure, axes = pyplot.subplots(1, count, figsize=(10, height), layout="constrained", squeeze=False)
    for panel in axes[0]:
        panel.spines[["top", "right"]].set_visible(False)
    return list(axes[0])


def save(panel: Any, file: Path) -> None:
    """Writes the figure that holds the panel, with the panel's legend beneath."""
    handles, labels = panel.get_legend_handles_labels()
    panel.figure.legend(handles, labels, loc="outside lower center", ncols=4, frameon=False)
    file.parent.mkdir(parents=True, exist_ok=True)
    panel.figure.savefig(file, dpi=110)
