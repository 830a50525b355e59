"""A prior as Java takes it."""

import tempfile
from pathlib import Path
from typing import Any

import pandas as pd

from zerodel import _java


def to_java(prior: pd.DataFrame | _java.PathLike, monitor: Any) -> Any:
    """A DataFrame goes through a file, so that one reader decides what its columns mean."""
    files = _java.zerodel("prepare.PriorFiles")
    if not isinstance(prior, pd.DataFrame):
        return files.read(_java.path(prior), monitor)
    if {"peak_id", "gene_short_name"} <= set(prior.columns):
        # CellOracle's table has a hundred million fields, nearly all zero.
        by_gene = prior.drop(columns="peak_id").groupby("gene_short_name").max()
        pairs = by_gene.rename_axis(index="target", columns="source").stack().rename("weight")
        prior = pairs[pairs != 0].reset_index()
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "prior.tsv")
        prior.to_csv(file, sep="\t", index=False, header=not isinstance(prior.columns, pd.RangeIndex))
        read = files.read(_java.path(file), _java.zerodel("support.Monitor").SILENT)
    return _java.zerodel("prepare.PriorList")(read.pairs(), "the prior")
