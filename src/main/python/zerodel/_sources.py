"""Opens what ``infer`` is given as Java's ``CellSource``, so that files need not be read whole."""

import os
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing, contextmanager
from dataclasses import dataclass
from typing import Any

from jpype import JClass

from zerodel import _datasets, _java
from zerodel._datasets import Origin


@dataclass(frozen=True)
class Opened:
    """``origin`` is known once cells have been read. ``file_column`` names each cell's file, if there are several."""

    source: Any
    origin: Callable[[], Origin]
    file_column: str | None = None


def paths(data: Any) -> list[_java.PathLike] | None:
    """None for data that is in memory."""
    listed = list(data) if isinstance(data, list | tuple) else [data]
    return listed if all(isinstance(path, str | os.PathLike) for path in listed) else None


@contextmanager
def opened(
    data: Any, annotations: Sequence[str], layer: str | None, genes_in: str | None, monitor: Any, run: Any
) -> Iterator[Opened]:
    """The arguments are those of ``_datasets.load``."""
    files = paths(data)
    if files is None:
        dataset, known = _datasets.load(data, annotations, layer, genes_in, monitor, run)
        yield Opened(_java.zerodel("matrix.CellSource").of(dataset), lambda: known)
        return
    listed = JClass("java.util.ArrayList")([_java.path(file) for file in files])
    options = _datasets.read_options(layer, genes_in, run)
    with closing(_java.zerodel("io.MatrixReader").open(listed, options, monitor)) as source:

        def origin() -> Origin:
            return _datasets.origin_of(", ".join(os.fspath(file) for file in files), source, source.sha256(monitor))

        column = source.fileColumn().orElse(None)
        yield Opened(source, origin, None if column is None else str(column))
