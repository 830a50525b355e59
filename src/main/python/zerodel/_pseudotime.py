"""The ``pseudotime`` option: annotations by name, a file, or a pandas object."""

import os
from pathlib import Path
from typing import Any, TypeAlias

import pandas as pd

from zerodel import _datasets, _java
from zerodel._errors import InputError

Times: TypeAlias = list[str] | pd.DataFrame | Path | str


def resolve(given: Any, data: Any) -> Times:
    """A list holds names of annotations. A string stays one if only reading the data can tell what it names."""
    if given is None:
        return []
    if isinstance(given, pd.Series):
        return given.to_frame("pseudotime" if given.name is None else str(given.name))
    if isinstance(given, pd.DataFrame):
        return given.rename(columns=str)
    if isinstance(given, os.PathLike):
        return Path(given)
    if isinstance(given, str):
        table = data if isinstance(data, pd.DataFrame) else getattr(data, "obs", None)
        is_column = table is not None and given in table.columns
        return [given] if is_column or (table is not None and not os.path.exists(given)) else given
    names = list(given)
    if not all(isinstance(name, str) for name in names):
        raise InputError(
            "pseudotime takes names, a path, a Series or a DataFrame. Index the times by cell in a Series."
        )
    return names


def attach(times: Times, dataset: Any, monitor: Any) -> tuple[Any, Any]:
    """The data with the times in its cell table, and the names of their columns."""
    if isinstance(times, list):
        return dataset, _java.strings(times)
    if isinstance(times, pd.DataFrame):
        return _datasets.annotate(dataset, _by_cell(times, dataset), monitor), _java.strings(times.columns)
    reader = _java.zerodel("io.TimedCells")
    timed = (
        reader.of(times, dataset, monitor)
        if isinstance(times, str)
        else reader.read(_java.path(times), dataset, monitor)
    )
    return timed.data(), timed.columns()


def _by_cell(times: pd.DataFrame, dataset: Any) -> pd.DataFrame:
    """A cell that the table lacks is off every trajectory."""
    cells = [str(cell) for cell in dataset.cellNames()]
    named = times.set_axis([str(cell) for cell in times.index])
    if list(named.index) == cells:
        return named
    if not named.index.is_unique or not named.index.isin(cells).any():
        raise InputError("The index of pseudotime must name the matrix's cells, each at most once.")
    return named.reindex(cells)
