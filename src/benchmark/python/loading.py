"""Times ZeroDel's readers against anndata and pandas on simulated counts, and shows what fits in a heap.

    python src/benchmark/python/loading.py FOLDER [CASE ...]

FOLDER keeps the files between runs. ZeroDel's time is that of a whole `zerodel inspect`, Java's start included.
The peer's is that of its reading call alone, after its imports. The two take turns, and each one's best run counts.
"""

from __future__ import annotations

import argparse
import json
import os
import subprocess
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import anndata as ad
import numpy as np
import pandas as pd
import scipy.sparse as sp
from numpy.typing import NDArray

LAUNCHER = Path(__file__).resolve().parents[3] / "bin" / "zerodel"
BLOCK = 1000


def counts(cells: int, genes: int, share: float, seed: int) -> NDArray[np.float32]:
    """Genes differ widely in how often they are seen, as real ones do."""
    seen = np.minimum(1, np.random.default_rng(0).gamma(0.5, share / 0.5, genes)).astype("f4")
    rng = np.random.default_rng(seed)
    present = rng.random((cells, genes), "f4") < seen
    values = np.zeros((cells, genes), "f4")
    values[present] = rng.geometric(0.5, int(present.sum()))
    return values


def names(kind: str, count: int) -> list[str]:
    return [f"{kind}{number}" for number in range(count)]


def save(path: Path, x: object, shape: tuple[int, int], compression: str | None = None) -> None:
    obs, var = pd.DataFrame(index=names("cell", shape[0])), pd.DataFrame(index=names("gene", shape[1]))
    ad.AnnData(x, obs, var).write_h5ad(path, compression=compression)


def write_sparse(path: Path, compression: str | None = None) -> None:
    x = sp.vstack([sp.csr_matrix(counts(BLOCK, 20_000, 0.06, seed + 1)) for seed in range(100)])
    save(path, x, x.shape, compression)


def write_dense(path: Path, cells: int) -> None:
    x = np.random.default_rng(1).random((cells, 20_000), "f4")
    x += 1
    save(path, x, (cells, 20_000))


def write_csv(path: Path, logged: bool, transposed: bool) -> None:
    x = counts(20_000, 2_000, 0.4 if logged else 0.1, 1)
    values = np.log1p(x * np.random.default_rng(2).uniform(0.5, 2, (len(x), 1))).round(6) if logged else x.astype(int)
    table = pd.DataFrame(values, names("cell", 20_000), names("gene", 2_000))
    (table.T if transposed else table).to_csv(path)


def in_anndata(path: Path) -> tuple[float, int]:
    start = time.perf_counter()
    x = ad.read_h5ad(path).X
    return time.perf_counter() - start, int(x.nnz if sp.issparse(x) else np.count_nonzero(x))


def in_pandas(path: Path) -> tuple[float, int]:
    start = time.perf_counter()
    table = pd.read_csv(path, index_col=0)
    return time.perf_counter() - start, int(np.count_nonzero(table.to_numpy()))


def in_zerodel(path: Path, heap: str) -> tuple[float, int]:
    start = time.perf_counter()
    printed = subprocess.check_output(
        [LAUNCHER, "inspect", path, "--json", "--quiet"], env=os.environ | {"ZERODEL_HEAP": heap}
    )
    return time.perf_counter() - start, json.loads(printed)["non_zeros"]


@dataclass(frozen=True)
class Case:
    write: Callable[[Path], None]
    peer: Callable[[Path], tuple[float, int]]
    largest_ratio: float | None


CASES = {
    "sparse.h5ad": Case(write_sparse, in_anndata, 3),
    "sparse-gzip.h5ad": Case(partial(write_sparse, compression="gzip"), in_anndata, 3),
    "counts.csv": Case(partial(write_csv, logged=False, transposed=False), in_pandas, 1.5),
    "logged.csv": Case(partial(write_csv, logged=True, transposed=False), in_pandas, 1.5),
    "genes-in-rows.csv": Case(partial(write_csv, logged=False, transposed=True), in_pandas, 1.5),
    "dense.h5ad": Case(partial(write_dense, cells=20_000), in_anndata, None),
    "over-2-gib.h5ad": Case(partial(write_dense, cells=28_000), in_anndata, None),
}


def measure(path: Path, case: Case, heap: str, repeats: int) -> bool:
    if not path.exists():
        draft = path.with_name(f"draft-{path.name}")
        case.write(draft)
        draft.rename(path)
    runs = [(in_zerodel(path, heap), case.peer(path)) for _ in range(repeats)]
    (ours, our_count), (theirs, their_count) = (min(side) for side in zip(*runs, strict=True))
    if our_count != their_count:
        sys.exit(f"{path}: ZeroDel read {our_count} non-zero values, and its peer {their_count}.")
    megabytes = path.stat().st_size / 1e6
    target = case.largest_ratio or ""
    print(
        f"| {path.name} | {megabytes:,.0f} | {ours:.2f} | {theirs:.2f} | {ours / theirs:.2f} | {target} |", flush=True
    )
    return case.largest_ratio is None or ours <= case.largest_ratio * theirs


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("folder", type=Path, help="needs 6 GB for all the cases")
    parser.add_argument("cases", nargs="*", help=f"some of {', '.join(CASES)}; default: all")
    parser.add_argument("--heap", default="6g")
    parser.add_argument("--repeats", type=int, default=3)
    options = parser.parse_args()
    if unknown := set(options.cases) - set(CASES):
        parser.error(f"no such case: {', '.join(unknown)}")
    options.folder.mkdir(parents=True, exist_ok=True)
    subprocess.run([LAUNCHER, "--version"], check=True)
    print("| File | MB | ZeroDel, s | Peer, s | Ratio | Target |\n|---|---|---|---|---|---|")
    met = [
        measure(options.folder / name, CASES[name], options.heap, options.repeats) for name in options.cases or CASES
    ]
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
