"""The real data sets, each with its regulators and references."""

from __future__ import annotations

import gzip
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd
import scipy.io
from product import Links

PBMC_GENES = 400
KNOCKOUT_LEVEL = 0.05


@dataclass(frozen=True)
class RealSet:
    """ZeroDel reads `source` as it is, limited to the genes of `logged`, which is what the peers read."""

    source: Path
    logged: pd.DataFrame
    regulators: list[str]
    references: dict[str, Links]


def _links(file: Path, separator: str = ",", header: int | None = 0) -> Links:
    return list(pd.read_csv(file, sep=separator, header=header).iloc[:, :2].itertuples(index=False, name=None))


def _trrust(data: Path, species: str) -> Links:
    return _links(data / "trrust" / f"trrust_rawdata.{species}.tsv", "\t", None)


def _beeline(name: str, data: Path) -> RealSet:
    """The regulators are the sources of all three references."""
    folder = data / name
    (matrix,) = folder.glob("ExpressionData.csv*")
    logged = pd.read_csv(matrix, index_col=0).T
    references = {kind: _links(folder / f"network-{kind}.csv") for kind in ["STRING", "Non-Specific", "Specific"]}
    sources = {source for links in references.values() for source, _ in links}
    return RealSet(matrix, logged, sorted(sources & set(logged)), references)


def _hesc(data: Path) -> RealSet:
    folder = data / "hESC-49"
    logged = pd.read_csv(folder / "ExpressionData.csv", index_col=0).T
    references = {"BEELINE": _links(folder / "refNetwork.csv"), "STRING": _links(folder / "refNetwork-string-700.csv")}
    return RealSet(folder / "ExpressionData.csv", logged, list(logged), references)


def _dixit(data: Path) -> RealSet:
    folder = data / "dixit-bmdc"
    logged = np.log1p(pd.read_csv(folder / "counts_all.csv", index_col=0))
    effects = pd.read_csv(folder / "knockout_signed_logp.csv", index_col=0).abs().stack()
    responses = effects[effects > -np.log10(KNOCKOUT_LEVEL)].index
    knockouts = [(knocked, gene) for gene, knocked in responses if knocked in logged]
    references = {"Knockouts": knockouts, "TRRUST": _trrust(data, "mouse")}
    return RealSet(folder / "counts_all.csv", logged, list(logged), references)


def _pbmc(data: Path) -> RealSet:
    """The most variable of the genes that TRRUST names and that 5% of cells express."""
    folder = data / "pbmc3k" / "mtx"
    with gzip.open(folder / "matrix.mtx.gz") as file:
        counts = scipy.io.mmread(file).tocsr()
    genes = pd.read_csv(folder / "features.tsv.gz", sep="\t", header=None)[1]
    trrust = _trrust(data, "human")
    usable = genes.isin({gene for link in trrust for gene in link}) & (counts.getnnz(axis=1) >= 0.05 * counts.shape[1])
    depth = np.asarray(counts.sum(axis=0))
    scaled = pd.DataFrame((counts[usable.to_numpy()].toarray() / depth * np.median(depth)).T, columns=genes[usable])
    chosen = sorted((scaled.var() / scaled.mean()).nlargest(PBMC_GENES).index)
    regulators = sorted({source for source, _ in trrust} & set(chosen))
    return RealSet(folder, np.log1p(scaled[chosen]), regulators, {"TRRUST": trrust})


BEELINE = ["mDC-500", "hHep-500", "mHSC-GM-500"]
SETS: dict[str, Callable[[Path], RealSet]] = {name: partial(_beeline, name) for name in BEELINE}
SETS |= {"hESC-49": _hesc, "dixit-bmdc": _dixit, "pbmc3k": _pbmc}
