"""Small conversions to Java values."""

import os
from collections.abc import Iterable
from typing import Any

from jpype import JArray, JByte, JClass, JString

PathLike = str | os.PathLike[str]


def zerodel(name: str) -> Any:
    return JClass(f"org.zerodel.{name}")


def strings(values: Iterable[object]) -> Any:
    return JClass("java.util.Arrays").asList(JArray(JString)([str(value) for value in values]))


def byte_arrays(pieces: Iterable[bytes]) -> Any:
    return JClass("java.util.ArrayList")([JArray(JByte)(piece) for piece in pieces])


def path(file: PathLike) -> Any:
    return JClass("java.io.File")(os.fspath(file)).toPath()


def names(values: Iterable[object]) -> list[str]:
    """A lone string is one name, not a sequence of letters."""
    return [values] if isinstance(values, str) else [str(value) for value in values]
