"""The options of ``infer``, and their Java form."""

import math
import os
from collections.abc import Iterable
from datetime import timedelta
from numbers import Integral, Real
from typing import Any, TypedDict

import pandas as pd
from jpype import JClass, JProxy

from zerodel import _java, _priors
from zerodel._errors import InputError


class Options(TypedDict, total=False):
    """The flags of ``zerodel infer``. One that is absent or None has the command line's default."""

    model: str | None
    hidden: int | str | None
    method: str | None
    test: str | None
    deletion: str | None
    forecasts: str | None
    normalize: str | None
    untestable: str | None
    alpha: float | None
    penalty: float | None
    max_depth: int | None
    bound: bool | None
    genes_in: str | None
    genes: Iterable[str] | _java.PathLike | None
    top_genes: int | None
    min_cells: int | None
    layer: str | None
    regulators: Iterable[str] | _java.PathLike | None
    knowledge: _java.PathLike | None
    cell_table: pd.DataFrame | _java.PathLike | None
    covariates: Iterable[str] | None
    perturbed: str | None
    control: str | Iterable[str] | None
    hold_out: float | None
    pseudotime: Iterable[str] | pd.Series | pd.DataFrame | _java.PathLike | None
    max_lag: float | None
    time_bins: int | None
    delay: int | None
    exponentials: int | None
    bootstrap: int | None
    prior: pd.DataFrame | _java.PathLike | None
    prior_only: bool | None
    ranked: int | None
    sample_cells: int | None
    threads: int | None
    seed: int | None
    time_limit: float | timedelta | None


def given(options: Options) -> dict[str, Any]:
    """Those that are set, with ``covariates`` as a list."""
    known = Options.__annotations__
    for name in options.keys() - known.keys():
        raise TypeError(f"infer() has no option '{name}'. It has: group_by, client, sums, {', '.join(known)}.")
    chosen: dict[str, Any] = {name: value for name, value in options.items() if value is not None}
    return chosen | {"covariates": _java.names(chosen.get("covariates", ()))}


def to_java(options: dict[str, Any], monitor: Any) -> Any:
    """Java declares the options, so only those that take one of Python's own types are named here."""
    java = _java.zerodel("Options").DEFAULT.withPreparation(_lists(options, monitor))
    flags = _java.zerodel("option.Flags")
    for name, value in options.items():
        flag = flags.named(name)
        if name == "time_limit":
            seconds = value.total_seconds() if isinstance(value, timedelta) else _real(name, value)
            java = java.withTimeLimit(JClass("java.time.Duration").ofMillis(math.ceil(seconds * 1000)))
        elif name == "control":
            java = java.withControls(_java.strings(_java.names(value)))
        elif name == "prior":
            java = java.withPrior(_priors.to_java(value, monitor))
        elif name == "knowledge":
            java = java.withKnowledge(_knowledge_in(value))
        elif name != "covariates" and not flags.describesInput(flag):
            java = java.with_(name, _text(name, str(flag.range().kind()), value))
    return java


def _text(name: str, kind: str, value: object) -> str:
    if kind == "REAL":
        return repr(_real(name, value))
    if kind == "WHOLE":
        if isinstance(value, Integral) and abs(int(value)) < (2**63 if name == "seed" else 2**31):
            return str(int(value))
        raise InputError(f"{name} must be a whole number within Java's range, but is {value!r}.")
    return str(value)


def _real(name: str, value: object) -> float:
    if isinstance(value, Real) and math.isfinite(value):
        return float(value)
    raise InputError(f"{name} must be a number, but is {value!r}.")


def _lists(options: dict[str, Any], monitor: Any) -> Any:
    java = _java.zerodel("prepare.Preparation").DEFAULT.withCovariates(_java.strings(options["covariates"]))
    if "genes" in options:
        java = java.withGenes(_gene_list(options["genes"], "genes", monitor))
    if "regulators" in options:
        java = java.withRegulators(_gene_list(options["regulators"], "regulators", monitor))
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
