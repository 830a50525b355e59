"""Moves a numpy or scipy matrix of cells by genes into Java, in bulk and without making it dense."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import scipy.sparse as sp
from jpype import JArray, JClass, JDouble, JFloat, JInt
from numpy.typing import NDArray

from zerodel import _java

# About how many values are copied at once.
_BLOCK = 1 << 22


def gene_columns(matrix: Any, genes: Sequence[str]) -> Any:
    """A Java list with one ``GeneColumn`` for each gene."""
    columns = JClass("java.util.ArrayList")(len(genes))
    add = _add_sparse if sp.issparse(matrix) else _add_dense
    add(matrix, genes, columns)
    return columns


def _add_dense(matrix: Any, genes: Sequence[str], columns: Any) -> None:
    column = _java.zerodel("matrix.GeneColumn")
    step = max(1, _BLOCK // max(1, matrix.shape[0]))
    for start in range(0, len(genes), step):
        block = np.asarray(matrix[:, start : start + step]).T
        for offset, values in enumerate(_narrow(block)):
            if not np.isfinite(values).all():
                _refuse(genes[start + offset], block[offset])
            columns.add(column.of(JArray(JFloat)(values)))


def _add_sparse(matrix: Any, genes: Sequence[str], columns: Any) -> None:
    column = _java.zerodel("matrix.GeneColumn")
    csc = sp.csc_matrix(matrix)
    step = max(1, _BLOCK * len(genes) // max(1, csc.nnz))
    for start in range(0, len(genes), step):
        bounds = csc.indptr[start : start + step + 1]
        values = _narrow(csc.data[bounds[0] : bounds[-1]])
        if not np.isfinite(values).all():
            gene = start + int(np.searchsorted(bounds - bounds[0], np.argmin(np.isfinite(values)), "right")) - 1
            _refuse(genes[gene], csc[:, [gene]].toarray().ravel())
        java_cells = JArray(JInt)(csc.indices[bounds[0] : bounds[-1]].astype(np.int32))
        java_values = JArray(JFloat)(values)
        offsets = (bounds - bounds[0]).tolist()
        for first, end in zip(offsets, offsets[1:], strict=False):
            columns.add(column.ofEntries(csc.shape[0], java_cells, java_values, first, end))


def _narrow(values: NDArray[Any]) -> NDArray[np.float32]:
    """As ``GeneColumn.narrow``: a tiny value must not become a zero, which would count as a dropout."""
    with np.errstate(over="ignore"):
        narrow = values.astype(np.float32, order="C")
    lost = (narrow == 0) & (values != 0)
    narrow[lost] = np.copysign(np.finfo(np.float32).smallest_subnormal, narrow[lost])
    return narrow


def _refuse(gene: str, values: NDArray[Any]) -> None:
    """Has Java word the complaint about a value that is not finite."""
    wide = np.ascontiguousarray(values, dtype=np.float64).reshape(1, -1)
    _java.zerodel("matrix.ExpressionMatrix").of(_java.strings([gene]), JArray.of(wide, JDouble))
