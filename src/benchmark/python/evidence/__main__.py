"""Prints one of the tables of docs/evidence.md, docs/paper.md or docs/dropout-check.md, and draws its plot.

Finished runs are cached, so a stopped command goes on where it was. After changing ZeroDel, pass --again.
"""

from __future__ import annotations

import argparse
import importlib
import os
import warnings
from pathlib import Path

# The module, its function, and how many seeds.
TABLES = {
    "grid": ("simulations", "grid", 3),
    "rates": ("simulations", "rates", 5),
    "parts": ("parts", "run", 5),
    "beeline": ("beeline", "run", 1),
    "pseudotime": ("pseudotime", "run", 3),
    "subgraphs": ("subgraphs", "run", 1),
    "real": ("real", "run", 3),
    "screens": ("screens", "run", 3),
    "umi-ranking": ("umi_ranking", "run", 2),
    "knock-downs": ("knock_downs", "run", 3),
    "questions": ("questions", "run", 3),
    "held-out-knockouts": ("held_out_knockouts", "run", 1),
    "pc-time": ("pc_time", "run", 3),
    "flag-rates": ("flag_rates", "run", 40),
}


def main() -> None:
    # Before any numerical library is imported, since each reads its number of threads once.
    for name in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "NUMBA_NUM_THREADS"):
        os.environ[name] = "1"
    os.environ["LOKY_MAX_CPU_COUNT"] = "1"
    warnings.simplefilter("ignore")
    from product import ROOT
    from study import Study

    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("table", choices=TABLES)
    parser.add_argument("--data", type=Path, default=ROOT.parent / "shared" / "data", help="the public data sets")
    parser.add_argument("--cache", type=Path, default=Path.home() / ".cache" / "zerodel-evidence")
    parser.add_argument("--plots", type=Path, default=ROOT / "docs" / "images")
    parser.add_argument("--matrix", type=Path, help="for subgraphs: human cells to use instead of the public ones")
    parser.add_argument("--seeds", type=int, help="how many")
    parser.add_argument("--first-seed", type=int, default=101, help="tune on seeds below 100")
    parser.add_argument("--only", default="", help="run only where this pattern is in SETTING/METHOD/ARM/SEED")
    parser.add_argument("--again", action="store_true", help="repeat runs that are cached")
    args = parser.parse_args()
    module, function, seeds = TABLES[args.table]
    chosen = range(args.first_seed, args.first_seed + (args.seeds or seeds))
    study = Study(args.table, args.cache, args.data, args.plots, chosen, args.only, args.again)
    if args.matrix and args.table != "subgraphs":
        parser.error("--matrix applies only to subgraphs")
    getattr(importlib.import_module(module), function)(study, *([args.matrix] if args.matrix else []))


main()
