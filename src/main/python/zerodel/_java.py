"""Small conversions to Java values."""

import os
from collections.abc import Iterable
from typing import Any

from jpype import JArray, JClass, JString

from zerodel._errors import InputError

PathLike = str | os.PathLike[str]


def zerodel(name: str) -> Any:
    return JClass(f"org.zerodel.{name}")


def strings(values: Iterable[object]) -> Any:
    return JClass("java.util.Arrays").asList(JArray(JString)([str(value) for value in values]))


def path(file: PathLike) -> Any:
    return JClass("java.io.File")(os.fspath(file)).toPath()


def choice(enum: str, option: str, text: str) -> Any:
    """The constant of one of our enums, from its spelling on the command line."""
    values = {str(zerodel("support.Words").of(value)): value for value in zerodel(enum).values()}
    value = values.get(str(text).lower().replace("_", "-"))
    if value is None:
        raise InputError(f"{option}: '{text}' is not one of {', '.join(values)}.")
    return value


def names(values: str | Iterable[str]) -> list[str]:
    """A lone string is one name, not a sequence of letters."""
    return [values] if isinstance(values, str) else [str(value) for value in values]
