"""A million simulated cells in a 4 GB heap, beside their first tenth. Use an otherwise idle machine.

python src/benchmark/python/atlas.py FOLDER

The folder gets about 4 GB of input, which is kept for later runs.
"""

from __future__ import annotations

import argparse
import json
import os
import shutil
import subprocess
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import anndata
import h5py
import numpy as np
import pandas as pd
import scipy.sparse as sp
from numpy.typing import NDArray

LAUNCHER = Path(__file__).resolve().parents[3] / "bin" / "zerodel"
BLOCK = 5000
# Above this rate, inverting the Poisson law takes more steps than numpy's own method.
HIGH_RATE = 8


def zerodel(*words: object) -> str:
    command = [LAUNCHER, *map(str, words), "--quiet"]
    environment = os.environ | {"ZERODEL_HEAP": "4g"}
    return subprocess.run(command, env=environment, check=True, stdout=subprocess.PIPE, text=True).stdout


class Recipe:
    """The scenario `shallow`, block by block. `simulate` holds all its cells at once, so it gives only the model."""

    def __init__(self, folder: Path, genes: int, seed: int) -> None:
        size = ["--genes", genes, "--cells", BLOCK, "--seed", seed]
        zerodel("simulate", "-o", folder, "--scenario", "shallow", "--no-oracle", *size)
        small = pd.read_csv(folder / "observed.csv")
        truth = pd.read_csv(folder / "truth.tsv", sep="\t")
        self.seed = seed
        self.genes = small.columns
        self.levels = small.mean().to_numpy("f4")[:, None]
        self.depths = (small.sum(axis=1) / self.levels.sum()).to_numpy("f4")
        self.spreads = np.random.default_rng(seed).uniform(0.4, 1, (genes, 1)).astype("f4")
        ends = (self.genes.get_indexer(truth.target), self.genes.get_indexer(truth.source))
        weights = sp.csr_matrix((truth.weight, ends), (genes, genes))
        # Each gene's standardised expression as a sum of noises. It settles in as many steps as the longest path.
        self.mixing = sp.identity(genes, format="csr")
        for _ in range(genes):
            summed = sp.identity(genes) + weights @ self.mixing
            before, self.mixing = self.mixing, sp.diags(1 / sp.linalg.norm(summed, axis=1)) @ summed
            if abs(self.mixing - before).max() < 1e-12:
                break

    def block(self, number: int) -> sp.csr_matrix:
        random = np.random.default_rng([self.seed, number])
        z = self.mixing.astype("f4") @ random.standard_normal((len(self.genes), BLOCK), "f4")
        rates = np.exp(self.spreads * z - self.spreads**2 / 2) * self.levels * random.choice(self.depths, BLOCK)
        return sp.csc_matrix(poisson(rates.ravel(), random).reshape(rates.shape)).T


def poisson(rates: NDArray[np.float32], random: np.random.Generator) -> NDArray[np.uint16]:
    counts = np.zeros(len(rates), "u2")
    high = np.flatnonzero(rates > HIGH_RATE)
    chance = np.exp(-rates)
    left = random.random(len(rates), "f4") - chance
    left[high] = 0
    at = np.flatnonzero(left > 0)
    left, chance = left[at], chance[at]
    for count in range(1, 5 * HIGH_RATE):
        counts[at] = count
        chance = chance * rates[at] / count
        left -= chance
        # Rounding can leave a sliver that no count accounts for.
        more = (left > 0) & (chance > 1e-7)
        at, left, chance = at[more], left[more], chance[more]
    counts[high] = np.minimum(random.poisson(rates[high]), np.iinfo("u2").max)
    return counts


def write(recipe: Recipe, cells: int, path: Path) -> None:
    draft = path.with_suffix(".tmp")
    names = pd.DataFrame(index=[f"cell{cell}" for cell in range(cells)])
    anndata.AnnData(obs=names, var=pd.DataFrame(index=recipe.genes)).write_h5ad(draft)
    with h5py.File(draft, "r+") as file, ThreadPoolExecutor(2) as threads:
        x = file.create_group("X")
        x.attrs.update(
            {"encoding-type": "csr_matrix", "encoding-version": "0.1.0", "shape": (cells, len(recipe.genes))}
        )
        for name in ("data", "indices"):
            x.create_dataset(name, (0,), "u2", maxshape=(None,), chunks=(1 << 16,))
        sizes = [np.zeros(1, "i8")]
        for block in threads.map(recipe.block, range(cells // BLOCK)):
            for name in ("data", "indices"):
                x[name].resize((len(x[name]) + block.nnz,))
                x[name][-block.nnz :] = getattr(block, name).astype("u2")
            sizes.append(np.diff(block.indptr))
        x["indptr"] = np.cumsum(np.concatenate(sizes))
    draft.rename(path)


def run(path: Path, *flags: object) -> float:
    folder, result = path.parent, path.with_suffix("")
    start = time.perf_counter()
    zerodel("infer", path, "--regulators", folder / "regulators.txt", "-o", result, *flags)
    seconds = time.perf_counter() - start
    scores = json.loads(zerodel("evaluate", result, "--truth", folder / "truth.tsv", "--json"))
    print(f"{path.stem} cells {' '.join(map(str, flags))}: {seconds:.1f} s, {scores}", flush=True)
    return seconds


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--cells", type=int, default=1_000_000, help=f"a multiple of {10 * BLOCK}")
    parser.add_argument("--genes", type=int, default=5000)
    parser.add_argument("--seed", type=int, default=101)
    arguments = parser.parse_args()
    folder = arguments.folder / f"{arguments.genes}-genes-seed-{arguments.seed}"
    recipe = Recipe(folder, arguments.genes, arguments.seed)
    paths = {cells: folder / f"{cells}.h5ad" for cells in (arguments.cells // 10, arguments.cells)}
    for cells, path in paths.items():
        shutil.rmtree(path.with_suffix(""), ignore_errors=True)
        if not path.exists():
            write(recipe, cells, path)
    few, many = map(run, paths.values())
    print(f"ten times the cells: {many / few:.2f} times the time")
    print(f"again from the sums: {run(paths[arguments.cells], '--alpha', 0.01) / many:.2f} of the time")


if __name__ == "__main__":
    main()
