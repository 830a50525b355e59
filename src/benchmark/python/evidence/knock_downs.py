"""What --perturbed adds on simulated knock-downs, for the edges out of the targeted genes."""

from __future__ import annotations

import subprocess
import tempfile
from functools import partial
from pathlib import Path

import pandas as pd
import product
from product import Figures
from study import Study
from tables import select, show, spread

SIMULATION = ["--scenario", "all", "--cells", "20000", "--knock-downs", "--targeted", "0.5", "--no-oracle"]
FIGURES = ["F1", "Arrows right", "Arrows on true links right", "F1, all edges"]


def _score(edges: pd.DataFrame, truth: set[tuple[str, str]], targeted: set[str]) -> Figures:
    """A false edge counts against the targeted genes if it may start at one."""
    found = list(zip(edges.source, edges.target, edges.directed, strict=True))
    true = {arc for a, b, _ in found for arc in ((a, b), (b, a)) if arc in truth}
    false = [(a, b, way) for a, b, way in found if not {(a, b), (b, a)} & truth]
    hits = sum(a in targeted for a, _ in true)
    misses = sum(a in targeted or (b in targeted and not way) for a, b, way in false)
    arrows = [(a, b) for a, b, way in found if way and a in targeted]
    right = sum(arrow in truth for arrow in arrows)
    values = [
        2 * hits / (hits + misses + sum(a in targeted for a, _ in truth)),
        right / len(arrows),
        right / (right + sum((b, a) in truth for a, b in arrows)),
        2 * len(true) / (len(found) + len(truth)),
    ]
    return dict(zip(FIGURES, values, strict=True))


def _run(seed: int) -> Figures:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        common = ["-o", name, "--quiet", "--threads", "1"]
        subprocess.run([product.LAUNCHER, "simulate", *SIMULATION, "--seed", str(seed), *common], check=True)
        truth = pd.read_csv(folder / "truth.tsv", sep="\t")
        targeted = set(pd.read_csv(folder / "cells.tsv", sep="\t").knock_down)
        figures: Figures = {}
        for arm, flags in [
            ("Without", []),
            ("With", ["--cell-table", f"{name}/cells.tsv", "--perturbed", "knock_down"]),
        ]:
            subprocess.run([product.LAUNCHER, "infer", f"{name}/observed.csv", *flags, *common], check=True)
            edges = pd.read_csv(folder / "edges.tsv", sep="\t")
            scores = _score(edges, set(zip(truth.source, truth.target, strict=True)), targeted)
            figures |= {f"{arm}/{figure}": value for figure, value in scores.items()}
    return figures


def run(study: Study) -> None:
    for seed in study.seeds:
        study.measure("all", "", "", seed, partial(_run, seed))
    runs = select(study.results(), setting="all")
    rows = [[arm, *(spread(runs, f"{arm}/{figure}", 2) for figure in FIGURES)] for arm in ("Without", "With")]
    show("Edges out of the targeted genes", ["`--perturbed`", *FIGURES], rows)
