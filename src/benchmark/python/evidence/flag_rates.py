"""How often `check-dropout` raises a flag, with one gene's dropout driven by another and with none."""

from __future__ import annotations

from functools import partial

import product
from product import Figures, Flags, java
from study import Study
from tables import select, show

BASE: Flags = {"genes": "15", "degree": "2", "rate": "0.3-0.7"}
DRIVEN: Flags = {"dropout": "other-gene", "driven-genes": "1"}
DATA: dict[str, Flags] = {
    "Gaussian, 5,000 cells": {"cells": "5000"},
    "Gaussian, 2,000 cells": {"cells": "2000"},
    "Gaussian, 1,000 cells": {"cells": "1000"},
    "Lognormal, 5,000 cells": {"cells": "5000", "values": "lognormal"},
    "Counts, 5,000 cells": {"cells": "5000", "values": "counts"},
}
MECHANISMS: dict[str, Flags] = {"driven": DRIVEN} | {
    name: {"dropout": name} for name in ("fixed", "truncation", "logistic")
}


def _check(flags: Flags, seed: int) -> Figures:
    data = product.simulate(flags, seed)
    workers, silent = java("support.Workers")(1), java("support.Monitor").SILENT
    dataset = java("matrix.Dataset").of(product.to_matrix(data.observed))
    prepared = java("prepare.Preparation").DEFAULT.run(dataset, workers, silent)
    check = java("check.DropoutCheck")
    result = check.run(prepared.matrix(), prepared.covariates(), check.ALPHA, check.MAX_DEPTH, workers, silent)
    flagged = list(result.pairs(java("check.PairFinding$Status").FLAGGED))
    named = {(pair.driven().orElse(""), pair.driver().orElse("")) for pair in flagged}
    return {
        "any": float(bool(flagged)),
        "gene": float(any(gene in data.drivers for gene, _ in named)),
        "driver": float(bool(named & set(data.drivers.items()))),
    }


def run(study: Study) -> None:
    for seed in study.seeds:
        for setting, flags in DATA.items():
            for name, mechanism in MECHANISMS.items():
                study.measure(setting, "check", name, seed, partial(_check, BASE | flags | mechanism, seed))
    columns = [("driven", "gene"), ("driven", "driver"), *((name, "any") for name in list(MECHANISMS)[1:])]
    rows = []
    for setting in DATA:
        runs = [select(study.results(), setting=setting, arm=name)[figure] for name, figure in columns]
        rows.append([setting, *(f"{values.sum():.0f} of {len(values)}" for values in runs)])
    header = ["Data", "Driven gene named", "With its driver", *(f"Any flag, {name}" for name, _ in columns[2:])]
    show("Runs with a flag", header, rows)
