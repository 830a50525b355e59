"""The options of ``infer``, and their Java form."""

import math
import os
from collections.abc import Iterable
from datetime import timedelta
from numbers import Integral, Real
from typing import Any, TypedDict

import pandas as pd
from jpype import JClass, JProxy

from zerodel import _java
from zerodel._errors import InputError


class Options(TypedDict, total=False):
    """The flags of ``zerodel infer``. One that is absent or None has the command line's default."""

    method: str | None
    test: str | None
    deletion: str | None
    normalize: str | None
    untestable: str | None
    alpha: float | None
    penalty: float | None
    max_depth: int | None
    genes_in: str | None
    genes: Iterable[str] | _java.PathLike | None
    top_genes: int | None
    min_cells: int | None
    layer: str | None
    regulators: Iterable[str] | _java.PathLike | None
    knowledge: _java.PathLike | None
    cell_table: pd.DataFrame | _java.PathLike | None
    covariates: Iterable[str] | None
    bootstrap: int | None
    threads: int | None
    seed: int | None
    time_limit: float | timedelta | None


_CHOICES = {
    "method": ("withMethod", "Method"),
    "test": ("withTest", "TestKind"),
    "deletion": ("withDeletion", "independence.DeletionRule"),
    "untestable": ("withUntestable", "independence.Untestable"),
}
_NUMBERS = {
    "alpha": "withAlpha",
    "penalty": "withPenalty",
    "max_depth": "withMaxDepth",
    "bootstrap": "withBootstrap",
    "threads": "withThreads",
    "seed": "withSeed",
}


def given(options: Options) -> dict[str, Any]:
    """Those that are set, with ``covariates`` as a list."""
    known = Options.__annotations__
    for name in options.keys() - known.keys():
        raise TypeError(f"infer() has no option '{name}'. It has: group_by, {', '.join(known)}.")
    chosen: dict[str, Any] = {name: value for name, value in options.items() if value is not None}
    for name in chosen.keys() & {*_NUMBERS, "top_genes", "min_cells", "time_limit"}:
        chosen[name] = _number(name, chosen[name])
    return chosen | {"covariates": _java.names(chosen.get("covariates", ()))}


def _number(name: str, value: object) -> float:
    if name == "time_limit" and isinstance(value, timedelta):
        return value.total_seconds()
    if name in ("alpha", "penalty", "time_limit"):
        if isinstance(value, Real) and math.isfinite(value):
            return float(value)
        raise InputError(f"{name} must be a number, but is {value!r}.")
    if isinstance(value, Integral) and abs(int(value)) < (2**63 if name == "seed" else 2**31):
        return int(value)
    raise InputError(f"{name} must be a whole number within Java's range, but is {value!r}.")


def to_java(options: dict[str, Any], monitor: Any) -> Any:
    java = _java.zerodel("Options").DEFAULT.withPreparation(_preparation(options, monitor))
    for name, (setter, enum) in _CHOICES.items():
        if name in options:
            java = getattr(java, setter)(_java.choice(enum, name, options[name]))
    for name, setter in _NUMBERS.items():
        if name in options:
            java = getattr(java, setter)(options[name])
    if "time_limit" in options:
        java = java.withTimeLimit(JClass("java.time.Duration").ofMillis(math.ceil(options["time_limit"] * 1000)))
    if "knowledge" in options:
        java = java.withKnowledge(_knowledge_in(options["knowledge"]))
    return java


def _preparation(options: dict[str, Any], monitor: Any) -> Any:
    java = _java.zerodel("prepare.Preparation").DEFAULT.withCovariates(_java.strings(options["covariates"]))
    if "normalize" in options:
        java = java.withNormalization(_java.choice("prepare.Normalization", "normalize", options["normalize"]))
    if "genes" in options:
        java = java.withGenes(_gene_list(options["genes"], "genes", monitor))
    if "regulators" in options:
        java = java.withRegulators(_gene_list(options["regulators"], "regulators", monitor))
    if "top_genes" in options:
        java = java.withTopGenes(options["top_genes"])
    if "min_cells" in options:
        java = java.withMinCells(options["min_cells"])
    return java


def _gene_list(genes: Iterable[str] | _java.PathLike, what: str, monitor: Any) -> Any:
    gene_list = _java.zerodel("prepare.GeneList")
    if isinstance(genes, str | os.PathLike):
        return gene_list(_java.zerodel("io.GeneLists").read(_java.path(genes), monitor), f"{what} in {genes}")
    names = _java.names(genes)
    if not names:
        raise InputError(f"The list of {what} is empty. Name some, or leave it out.")
    return gene_list(_java.strings(names), what)


def _knowledge_in(file: _java.PathLike) -> Any:
    def about(genes: Any, monitor: Any) -> Any:
        return _java.zerodel("tetrad.KnowledgeFiles").read(_java.path(file), genes, monitor)

    return JProxy("org.zerodel.Options$Knowledge", dict={"about": about})
