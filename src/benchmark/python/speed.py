"""The search's speed, as ratios within one run. Use an otherwise idle machine.

python src/benchmark/python/speed.py genome|growth|stock|pseudotime
"""

from __future__ import annotations

import argparse
import csv
import os
import subprocess
import tempfile
import time
from pathlib import Path

import numpy as np

LAUNCHER = Path(__file__).resolve().parents[3] / "bin" / "zerodel"


def benchmark(flags: str, java: str = "") -> list[dict[str, str]]:
    """The rows that `zerodel benchmark` prints for the arm with deletion, in a 6 GB heap."""
    command = [str(LAUNCHER), "benchmark", "--arms", "deletion", "--seed", "101", "--quiet", *flags.split()]
    environment = os.environ | {"ZERODEL_HEAP": "6g", "ZERODEL_JAVA_OPTS": java}
    table = subprocess.run(command, env=environment, check=True, stdout=subprocess.PIPE, text=True).stdout
    print(f"# {flags} {java}\n{table}", flush=True)
    return list(csv.DictReader(table.splitlines(), delimiter="\t"))


def seconds(row: dict[str, str]) -> float:
    return float(row["search_seconds"])


def genome(genes: int, dropout: str) -> None:
    x = np.random.default_rng(0).random((genes, 20_000), "f4")
    start = time.perf_counter()
    x @ x.T
    numpy = time.perf_counter() - start
    del x
    print(f"numpy's float32 product: {numpy:.1f} s", flush=True)
    for row in benchmark(f"--genes {genes} --dropout {dropout} --method local,fges"):
        screen = float(row["screen_seconds"])
        print(
            f"{row['dropout']} {row['method']} over numpy: screen {screen / numpy:.2f}, all {seconds(row) / numpy:.2f}"
        )


def growth(genes: int) -> None:
    def warm(flags: str, java: str = "") -> float:
        # The first of two runs pays for the compiler, which has nothing to do with size or threads.
        return seconds(benchmark(f"--genes {genes} --dropout logistic,logistic {flags}", java)[-1])

    usual = warm("--threads 2")
    print(f"ten times the cells: {usual / warm('--threads 2 --cells 2000'):.2f} times the time")
    print(f"two threads: {warm('--threads 1') / usual:.2f} times as fast as one")
    print(f"plain kernel: {warm('--threads 2', '-Dzerodel.kernel=plain') / usual:.2f} times the time")


def stock(genes: int, dropout: str) -> None:
    # A depth that is never reached turns off the guard that tetrad-fges has against hubs.
    flags = "--test fisher-z --max-depth 1000 --method tetrad-fges,fges"
    theirs, ours = benchmark(f"--genes {genes} --dropout {dropout} {flags}")
    print(f"fges is {seconds(theirs) / seconds(ours):.1f} times as fast; F1 {ours['f1']} against {theirs['f1']}")


def pseudotime(genes: int, cells: int, regulators: int, methods: list[str]) -> None:
    """Whole runs of `infer`, with a tenth of the values dropped so that list-wise deletion leaves cells."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        size = ["--genes", str(genes), "--cells", str(cells), "--dropout", "fixed", "--rate", "0.1"]
        subprocess.run([LAUNCHER, "simulate", "-o", folder, "--quiet", *size], check=True)
        (folder / "times.csv").write_text("\n".join(["time", *map(str, range(cells))]))
        (folder / "regulators.txt").write_text("\n".join(f"G{gene + 1}" for gene in range(regulators)))
        infer = [LAUNCHER, "infer", "observed.csv", "-o", "out", "--quiet", "--regulators", "regulators.txt"]
        for method in methods:
            for deletion in ("none", "auto"):
                flags = ["--pseudotime", "times.csv", "--method", method, "--deletion", deletion]
                before = os.times()
                subprocess.run([*infer, *flags], cwd=folder, check=True)
                _, _, user, system, wall = (end - start for start, end in zip(before, os.times(), strict=True))
                print(f"{genes} genes, {method}, deletion {deletion}: {user + system:.1f} CPU s, {wall:.1f} s wall")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("table", choices=["genome", "growth", "stock", "pseudotime"])
    parser.add_argument("--genes", type=int, help="default: 20,000 for genome, otherwise 1,000")
    parser.add_argument("--dropout", help="default: fixed,truncation,logistic for genome, and truncation for stock")
    arguments = parser.parse_args()
    if arguments.table == "genome":
        genome(arguments.genes or 20_000, arguments.dropout or "fixed,truncation,logistic")
    elif arguments.table == "growth":
        growth(arguments.genes or 1000)
    elif arguments.table == "pseudotime":
        pseudotime(20, 5000, 20, ["leap", "sincerities", "scribe", "scode"])
        pseudotime(arguments.genes or 1000, 1000, 100, ["leap", "sincerities"])
    else:
        stock(arguments.genes or 1000, arguments.dropout or "truncation")


if __name__ == "__main__":
    main()
