"""Accuracy, time and memory on real data. Each run is a whole process on one thread, its start and reading included."""

from __future__ import annotations

import json
import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path

import pandas as pd
import peers
import product
from product import Figures
from real_sets import BEELINE, SETS, RealSet
from scipy.stats import gmean
from study import Study
from tables import select, show, spread

OURS = "ZeroDel"
METHODS = [*peers.RANKERS, OURS]
RANDOM = ["GRNBoost2", "RegDiffusion"]

# A child inherits its parent's peak memory, so a small process in between starts the run and takes its figures.
METER = """
import json, resource, subprocess, sys
subprocess.run(sys.argv[1:], check=True, stdout=subprocess.DEVNULL)
used = resource.getrusage(resource.RUSAGE_CHILDREN)
print(json.dumps({"cpu": used.ru_utime + used.ru_stime, "megabytes": used.ru_maxrss / 1024}))
"""


def _run(data: RealSet, method: str, seed: int) -> Figures:
    genes = list(data.logged)
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        listed, regulators, ranked = folder / "genes.txt", folder / "regulators.txt", folder / "rankedEdges.csv"
        listed.write_text("\n".join(genes))
        regulators.write_text("\n".join(data.regulators))
        if method == OURS:
            flags = {"genes": str(listed), "regulators": str(regulators), "threads": "1"}
            command = [product.LAUNCHER, "infer", data.source, "-o", folder, "--quiet", *product.command(flags)]
        else:
            data.logged.to_csv(folder / "matrix.csv", index=False)
            command = [sys.executable, peers.__file__, method, folder / "matrix.csv", regulators, str(seed), ranked]
        meter = subprocess.run([sys.executable, "-c", METER, *command], capture_output=True, text=True)
        if meter.returncode != 0:
            sys.exit(f"{method} failed:\n{meter.stderr}")
        ranking = list(pd.read_csv(ranked, sep="\t").itertuples(index=False))
    figures: Figures = json.loads(meter.stdout)
    for reference, truth in data.references.items():
        scores = product.score(ranking, genes, truth, candidates="reference")
        figures |= {f"{reference}/{figure}": value for figure, value in scores.items()}
    return figures


def run(study: Study) -> None:
    sets = {name: load(study.data) for name, load in SETS.items()}
    for seed in study.seeds:
        for name, data in sets.items():
            for method in METHODS if seed == study.seeds[0] else RANDOM:
                study.measure(name, method, "", seed, partial(_run, data, method, seed))
    results = study.results()
    cases = [(name, reference) for name, data in sets.items() for reference in data.references]

    def across(name: str, figure: str, digits: int) -> list[str]:
        return [spread(select(results, setting=name, method=method), figure, digits) for method in METHODS]

    def over_pearson(figure: str) -> list[str]:
        columns = [f"{reference}/{figure}" for reference in ("STRING", "Non-Specific")]
        means = results[results.setting.isin(BEELINE)].groupby(["setting", "method"])[columns].mean()
        overall = means.stack().unstack("method").reindex(columns=METHODS).apply(gmean)
        return [f"**{overall[method] / overall['Pearson']:.2f}**" for method in METHODS]

    for figure, title in [("epr", "Early precision ratio"), ("auprc_ratio", "AUPRC ratio")]:
        rows = []
        for name, reference in cases:
            edges = spread(select(results, setting=name).head(1), f"{reference}/true_edges", 0)
            rows.append([name, f"{reference} ({edges})", *across(name, f"{reference}/{figure}", 2)])
        rows.append(["**Over Pearson**", "The first three sets, STRING and Non-Specific", *over_pearson(figure)])
        show(title, ["Data", "Reference (edges)", *METHODS], rows)
    costs = [("cpu", "CPU s", 1), ("megabytes", "Peak MB", 0)]
    rows = [[name, label, *across(name, figure, digits)] for name in sets for figure, label, digits in costs]
    show("Time and memory", ["Data", "", *METHODS], rows)
