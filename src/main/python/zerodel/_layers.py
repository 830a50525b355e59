"""Shows an AnnData's matrices to Java, which chooses among them as it does for an .h5ad file."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
import scipy.sparse as sp
from jpype import JArray, JFloat, JProxy

from zerodel import _java

_SAMPLE = 1_000_000


@dataclass(frozen=True)
class _Layer:
    """The methods of ``org.zerodel.io.layers.Layer``."""

    matrix: Any
    genes: Callable[[], Any]
    assemble: Callable[[Any, Any, Any], Any]

    def sample(self) -> Any:
        rows = self.matrix
        if getattr(rows, "format", None) not in ("csr", "csc") or not sp.issparse(rows):
            rows = rows[: max(1, _SAMPLE // max(1, rows.shape[1]))]
        values = rows.data[:_SAMPLE] if sp.issparse(rows) else np.asarray(rows).ravel()
        with np.errstate(over="ignore"):
            return JArray(JFloat)(np.ascontiguousarray(values, dtype=np.float32))

    def read(self, monitor: Any) -> Any:
        # A backed AnnData leaves its matrix on disk.
        matrix = self.matrix.to_memory() if hasattr(self.matrix, "to_memory") else self.matrix
        return self.assemble(matrix, self.genes(), monitor)


def of(adata: Any, genes: Callable[[Any], Any], assemble: Callable[[Any, Any, Any], Any]) -> Any:
    """Java's ``Layers``. ``genes`` converts a ``var``; ``assemble`` takes a matrix, its genes and a monitor."""

    def layer(matrix: Any, var: Any) -> Any:
        return JProxy("org.zerodel.io.layers.Layer", inst=_Layer(matrix, lambda: genes(var), assemble))

    layers = _java.zerodel("io.layers.Layers")("The AnnData", "X")
    if adata.X is not None:
        layers.addMain(layer(adata.X, adata.var))
    if adata.raw is not None and adata.raw.X is not None:
        layers.addRaw(layer(adata.raw.X, adata.raw.var))
    # Sorted, as they are in a file.
    for name in sorted(filter(None, adata.layers)):
        layers.add(name, layer(adata.layers[name], adata.var))
    return layers
