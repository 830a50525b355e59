"""The search's speed, as ratios within one run. Use an otherwise idle machine.

python src/benchmark/python/speed.py genome|growth|stock|pseudotime|start|cliffs
python src/benchmark/python/speed.py blood --data FOLDER
"""

from __future__ import annotations

import argparse
import csv
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np

LAUNCHER = Path(__file__).resolve().parents[3] / "bin" / "zerodel"
COUNTS = "--regulator-list with --scenario"
SAMPLED_TARGETS = 100


def benchmark(flags: str) -> list[dict[str, str]]:
    """The rows that `zerodel benchmark` prints for the defaults, in a 6 GB heap."""
    arm = "default" if "--scenario" in flags else "deletion"
    command = [str(LAUNCHER), "benchmark", "--arms", arm, "--seed", "101", "--quiet", *flags.split()]
    environment = os.environ | {"ZERODEL_HEAP": "6g"}
    table = subprocess.run(command, env=environment, check=True, stdout=subprocess.PIPE, text=True).stdout
    print(f"# {flags}\n{table}", flush=True)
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
    for flags in (f"--dropout {dropout}", f"{COUNTS} all --cells 20000"):
        for row in benchmark(f"--genes {genes} {flags}"):
            print(f"{flags} over numpy: {seconds(row) / numpy:.2f}")


def growth(genes: int) -> None:
    for model in ("--dropout logistic", f"{COUNTS} all --cells 20000"):
        one, two = (seconds(benchmark(f"--genes {genes} {model} --threads {threads}")[0]) for threads in (1, 2))
        print(f"{model}: two threads are {one / two:.2f} times as fast as one")


def cliffs() -> None:
    """Either side of each number of cells at which something changes."""
    sizes = {
        "--genes 40 --dropout logistic": (60_000, 65_000, 260_000, 265_000, 390_000, 410_000),
        f"--genes 1000 {COUNTS} plain": (19_000, 21_000),
    }
    for flags, cells in sizes.items():
        times = {size: seconds(benchmark(f"{flags} --cells {size}")[0]) for size in cells}
        print(flags, ", ".join(f"{size} cells {time:.1f} s" for size, time in times.items()))


def timed(command: list[str | Path]) -> tuple[float, float]:
    """Seconds of wall time and of processor time."""
    before, start = os.times(), time.perf_counter()
    subprocess.run(command, check=True, capture_output=True)
    after = os.times()
    used = after.children_user + after.children_system - before.children_user - before.children_system
    return time.perf_counter() - start, used


def start_up() -> None:
    with tempfile.TemporaryDirectory() as folder:
        infer = [LAUNCHER, "infer", LAUNCHER.parents[1] / "sample-data" / "observed.csv", "-o", folder]
        java = [Path(os.environ["JAVA_HOME"], "bin", "java"), "-version"]
        ours, bare = np.median([[timed(command)[0] for command in (infer, java)] for _ in range(9)], axis=0)
    print(f"infer takes {ours:.2f} s, and java -version {bare:.3f} s: {ours / bare:.1f} times as long")


def blood(data: Path) -> None:
    """Needs the environment of the evidence scripts. GRNBoost2 is timed on a sample of its targets."""
    sys.path.insert(0, str(Path(__file__).with_name("evidence")))
    import pandas as pd
    import peers
    import scipy.io

    folder, listed = data / "pbmc3k" / "mtx", data / "tf-lists" / "hs_hgnc_tfs.txt"
    with tempfile.TemporaryDirectory() as out:
        print(f"all genes as regulators: {timed([LAUNCHER, 'infer', folder, '-o', out])[0]:.1f} s")
        wall, ours = timed([LAUNCHER, "infer", folder, "-o", out, "--regulators", listed])
    genes = pd.read_csv(folder / "features.tsv.gz", sep="\t", header=None)[1]
    counts = pd.DataFrame(scipy.io.mmread(folder / "matrix.mtx.gz").T.toarray(), columns=genes)
    depths = counts.sum(axis=1)
    logged = np.log1p(counts.loc[:, (counts > 0).sum() >= 10].div(depths / depths.median(), axis=0))
    regulators = sorted(set(listed.read_text().split()) & set(logged))
    targets = list(np.random.default_rng(0).choice(logged.columns, SAMPLED_TARGETS, replace=False))
    start = time.process_time()
    peers.grnboost2(logged, regulators, 0, targets)
    theirs = (time.process_time() - start) * logged.shape[1] / SAMPLED_TARGETS
    print(f"with the list: {wall:.1f} s, {ours:.1f} CPU s")
    print(f"GRNBoost2: about {theirs:.0f} CPU s, {theirs / ours:.0f} times as much")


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
    parser.add_argument("table", choices=["genome", "growth", "stock", "pseudotime", "start", "cliffs", "blood"])
    parser.add_argument("--data", type=Path, help="for blood: the folder of public data")
    parser.add_argument("--genes", type=int, help="default: 20,000 for genome, 5,000 for growth, otherwise 1,000")
    parser.add_argument("--dropout", default="truncation")
    arguments = parser.parse_args()
    if arguments.table == "genome":
        genome(arguments.genes or 20_000, arguments.dropout)
    elif arguments.table == "growth":
        growth(arguments.genes or 5000)
    elif arguments.table == "start":
        start_up()
    elif arguments.table == "cliffs":
        cliffs()
    elif arguments.table == "blood":
        blood(arguments.data or parser.error("blood needs --data"))
    elif arguments.table == "pseudotime":
        pseudotime(20, 5000, 20, ["leap", "sincerities", "scribe", "scode"])
        pseudotime(arguments.genes or 1000, 1000, 100, ["leap", "sincerities"])
    else:
        stock(arguments.genes or 1000, arguments.dropout)


if __name__ == "__main__":
    main()
