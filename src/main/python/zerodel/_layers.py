"""Chooses among an AnnData's matrices by the rules of the .h5ad reader."""

import re
from typing import Any

import numpy as np
import pandas as pd
import scipy.sparse as sp

from zerodel._errors import InputError

_COUNTS, _NORMALISED, _UNSUITABLE = range(3)
_SAMPLE = 1_000_000


def choose(adata: Any, wanted: str | None, monitor: Any) -> tuple[str, Any, pd.DataFrame]:
    """The matrix's name, its values, and its table of genes."""
    matrices = {"X": adata.X, "raw": None if adata.raw is None else adata.raw.X}
    matrices = {name: matrix for name, matrix in matrices.items() if matrix is not None}
    has_raw = "raw" in matrices
    for name in filter(None, adata.layers):
        matrices[f"layers/{name}" if name in matrices else name] = adata.layers[name]
    if not matrices:
        raise InputError("The AnnData holds no expression values: it has no X, no raw and no layers.")
    if wanted is not None and wanted not in matrices:
        raise InputError(f'The AnnData has no layer "{wanted}". Give layer one of: {", ".join(matrices)}.')
    name = wanted or _unscaled(matrices, monitor)
    return name, _in_memory(matrices[name]), adata.raw.var if has_raw and name == "raw" else adata.var


def _unscaled(matrices: dict[str, Any], monitor: Any) -> str:
    if "X" in matrices and (len(matrices) == 1 or (_sample(matrices["X"]) >= 0).all()):
        return "X"
    kinds = {name: _kind(name, matrix) for name, matrix in matrices.items()}
    best = min(kinds, key=lambda name: (kinds[name], _rank(name)))
    if "X" in matrices and (best == "X" or kinds[best] == _UNSUITABLE):
        return "X"
    state = "scaled (it has negative values)" if "X" in matrices else "absent"
    monitor.note(f"X is {state}, so {best} was read. layer= chooses among {', '.join(matrices)}.")
    return best


def _kind(name: str, matrix: Any) -> int:
    values = _sample(matrix)
    if (
        (values < 0).any()
        or np.isin(values, (0, 1)).all()
        or re.fullmatch("(?i)unspliced|ambiguous|spanning|nascent", name)
    ):
        return _UNSUITABLE
    return _COUNTS if (values == np.rint(values)).all() else _NORMALISED


def _rank(name: str) -> int:
    if name.lower() == "counts":
        return 0
    return {"raw": 2, "spliced": 3}.get(name, 1 if re.search("(?i)count|umi|raw", name) else 4)


def _sample(matrix: Any) -> Any:
    if sp.issparse(matrix):
        return matrix.data[:_SAMPLE]
    rows = matrix[: max(1, _SAMPLE // max(1, matrix.shape[1]))]
    return rows.data if sp.issparse(rows) else np.nan_to_num(np.asarray(rows))


def _in_memory(matrix: Any) -> Any:
    """A backed AnnData leaves its matrix on disk."""
    return matrix.to_memory() if hasattr(matrix, "to_memory") else matrix
