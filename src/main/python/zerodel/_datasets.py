"""Turns an AnnData, a DataFrame or a file into ZeroDel's Java ``Dataset``."""

import os
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd
import scipy.sparse as sp
from jpype import JClass

from zerodel import _java, _layers
from zerodel._errors import InputError
from zerodel._matrix import gene_columns


@dataclass(frozen=True)
class Origin:
    """What ``run.json`` says about the input."""

    name: str
    format: str
    sha256: str = ""
    genes_in: str = "columns"
    layer: str | None = None


def load(
    data: Any,
    annotations: Sequence[str],
    layer: str | None,
    genes_in: str | None,
    monitor: Any,
    run: Any = None,
) -> tuple[Any, Origin]:
    """``annotations`` are the names of the cell annotations that the run needs, and ``run`` its Java options."""
    seeks_counts, threads = (False, 1) if run is None else (run.seeksCounts(), run.threads())
    options = read_options(layer, genes_in, run)
    if isinstance(data, str | os.PathLike):
        file = _java.zerodel("io.MatrixReader").read(_java.path(data), options, monitor)
        return file.dataset(), origin_of(os.fspath(data), file, file.sha256())
    in_rows = options.genesIn().orElse(None) == _java.zerodel("io.GenesIn").ROWS
    if isinstance(data, pd.DataFrame):
        if layer is not None:
            raise InputError("A DataFrame holds one matrix and no layers. Leave out layer.")
        origin = Origin("DataFrame", "pandas")
        dataset = _from_frame(data.T if in_rows else data, annotations, monitor)
        return dataset, replace(origin, genes_in="rows") if in_rows else origin
    if all(hasattr(data, part) for part in ("obs", "var", "layers", "raw")):
        if in_rows:
            raise InputError("An AnnData has its genes in columns. Leave out genes_in, or pass adata.T.")
        needed = data.obs[list(annotations)] if set(annotations) <= set(data.obs.columns) else data.obs
        layers = _layers.of(
            data, _genes, lambda matrix, genes, told: _assemble("The AnnData", matrix, genes, needed, told)
        )
        chosen = layers.read(_java.zerodel("io.layers.Layers").Request(layer, seeks_counts, threads), monitor)
        return chosen.dataset(), Origin("AnnData", "anndata", layer=str(chosen.name()))
    raise TypeError(
        f"Expected an AnnData, a DataFrame or a path, but got {type(data).__name__}."
        " Genes need names: wrap an array as pandas.DataFrame(array, columns=genes)."
    )


def read_options(layer: str | None, genes_in: str | None, run: Any) -> Any:
    word = None if genes_in is None else _java.zerodel("option.Flags").GENES_IN.parse(str(genes_in))
    orientation = None if word is None else _java.zerodel("io.GenesIn").valueOf(str(word).upper())
    options = _java.zerodel("io.ReadOptions").DEFAULT.withGenesIn(orientation).withLayer(layer)
    return options if run is None else options.withCountsSought(run.seeksCounts()).withThreads(run.threads())


def origin_of(name: str, file: Any, sha256: Any) -> Origin:
    """``file`` is a ``MatrixFile`` or a ``MatrixSource``."""
    layer = str(file.layer().get()) if file.layer().isPresent() else None
    return Origin(name, str(file.format()), str(sha256), str(_java.zerodel("support.Words").of(file.genesIn())), layer)


def annotate(dataset: Any, table: pd.DataFrame | _java.PathLike, monitor: Any) -> Any:
    """Adds a cell table's columns to those that the data came with."""
    if isinstance(table, pd.DataFrame):
        added = _cell_table(_aligned(table, [str(cell) for cell in dataset.cellNames()]))
    else:
        added = _java.zerodel("io.CellTables").read(_java.path(table), dataset, monitor)
    columns = JClass("java.util.LinkedHashMap")(dataset.cellTable().columns())
    columns.putAll(added.columns())
    categorical = JClass("java.util.HashSet")(dataset.cellTable().categorical())
    categorical.removeAll(added.columns().keySet())
    categorical.addAll(added.categorical())
    return dataset.withCellTable(_java.zerodel("matrix.CellTable")(columns, categorical))


def _aligned(table: pd.DataFrame, cells: list[str]) -> pd.DataFrame:
    table = table.set_axis([str(cell) for cell in table.index])
    if list(table.index) == cells:
        return table
    missing = [cell for cell in cells if cell not in table.index]
    if not cells or missing or not table.index.is_unique:
        example = f", such as {missing[0]}" if missing else ""
        raise InputError(f"The index of cell_table must name each of the matrix's cells once{example}.")
    return table.loc[cells]


def _from_frame(frame: pd.DataFrame, annotations: Sequence[str], monitor: Any) -> Any:
    headings = frame.columns.astype(str)
    in_other_case = [name.lower() for name in annotations if name not in headings]
    is_annotation = headings.isin(annotations) | headings.str.lower().isin(in_other_case)
    genes = frame.loc[:, ~is_annotation] if is_annotation.any() else frame
    for name, dtype in genes.dtypes.items():
        if not pd.api.types.is_numeric_dtype(dtype) or pd.api.types.is_complex_dtype(dtype):
            raise InputError(
                f"The column {name} holds {dtype} values, not expression. Name it in covariates, group_by or"
                " perturbed, make it the index, or drop it."
            )
    if genes.shape[1] and all(isinstance(t, pd.SparseDtype) and t.fill_value == 0 for t in genes.dtypes):
        matrix = genes.sparse.to_coo()
    elif all(isinstance(dtype, np.dtype) and dtype.kind != "b" for dtype in genes.dtypes):
        matrix = genes.to_numpy()
    else:
        matrix = genes.to_numpy(dtype=np.float64, na_value=np.nan)
    return _assemble(
        "The DataFrame", matrix, _genes(pd.DataFrame(index=genes.columns)), frame.loc[:, is_annotation], monitor
    )


def _genes(var: pd.DataFrame) -> Any:
    columns = {str(heading): column for heading, column in var.items()}
    return _java.zerodel("io.assembly.GeneTable").genes(
        _java.strings(var.index), _java.strings(columns), lambda heading: _java.strings(_labels(columns[str(heading)]))
    )


def _assemble(source: str, matrix: Any, genes: Any, obs: pd.DataFrame, monitor: Any) -> Any:
    names = [str(name) for name in genes.names()]
    values = matrix if sp.issparse(matrix) else np.asarray(matrix)
    return genes.dataset(source, gene_columns(values, names), _java.strings(obs.index), _cell_table(obs), monitor)


def _cell_table(obs: pd.DataFrame) -> Any:
    columns = JClass("java.util.LinkedHashMap")()
    categorical = JClass("java.util.HashSet")()
    for name, column in obs.items():
        columns.put(str(name), _java.strings(_labels(column)))
        if isinstance(column.dtype, pd.CategoricalDtype):
            categorical.add(str(name))
    return _java.zerodel("matrix.CellTable")(columns, categorical)


def _labels(column: pd.Series) -> list[str]:
    return ["" if missing else str(value) for value, missing in zip(column, column.isna(), strict=True)]
