"""ZeroDel in one long-lived JVM, on one thread: simulating, inferring and scoring."""

from __future__ import annotations

import os
import subprocess
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

import jpype
import numpy as np
import pandas as pd

ROOT = Path(__file__).resolve().parents[4]
LAUNCHER = os.environ.get("ZERODEL_LAUNCHER", str(ROOT / "bin" / "zerodel"))

Flags = dict[str, str]
Figures = dict[str, float]
Links = list[tuple[str, str]]
Ranking = list[tuple[str, str, float]]

NO_DELETION: Flags = {"test": "fisher-z", "deletion": "none", "normalize": "none", "untestable": "remove"}
PAPER: Flags = NO_DELETION | {"deletion": "conditioning"}


@dataclass(frozen=True)
class Simulated:
    observed: pd.DataFrame
    oracle: pd.DataFrame
    truth: Links
    drivers: dict[str, str]


@cache
def java(name: str) -> Any:
    """The class org.zerodel.NAME."""
    if not jpype.isJVMStarted():
        path = subprocess.run([LAUNCHER, "classpath"], check=True, stdout=subprocess.PIPE, text=True).stdout.strip()
        options = ["--add-modules=jdk.incubator.vector", "--enable-native-access=ALL-UNNAMED", "-XX:+UseSerialGC"]
        jpype.startJVM(*options, classpath=path.split(os.pathsep), convertStrings=True)
    return jpype.JClass(f"org.zerodel.{name}")


def command(flags: Flags) -> list[str]:
    return [word for name, value in flags.items() for word in (f"--{name}", value)]


def _constant(enum: str, value: str) -> Any:
    return java(enum).valueOf(value.upper().replace("-", "_"))


def _list(items: list[Any]) -> Any:
    return jpype.JClass("java.util.ArrayList")(items)


def to_matrix(data: pd.DataFrame) -> Any:
    matrix = java("matrix.ExpressionMatrix")
    return matrix.of(_list(list(data.columns)), jpype.JArray.of(np.ascontiguousarray(data.to_numpy(float).T)))


def _to_frame(matrix: Any) -> pd.DataFrame:
    return pd.DataFrame({gene: np.array(matrix.column(i).values(), float) for i, gene in enumerate(matrix.genes())})


def _spec(flags: Flags, seed: int) -> Any:
    spec = java("simulate.SimulationSpec").DEFAULT.withSeed(seed)
    steps = {
        "genes": lambda spec, text: spec.withGenes(int(text)),
        "cells": lambda spec, text: spec.withCells(int(text)),
        "degree": lambda spec, text: spec.withDegree(float(text)),
        "driven-genes": lambda spec, text: spec.withDrivenGenes(int(text)),
        "depth-spread": lambda spec, text: spec.withDepthSpread(float(text)),
        "rate": lambda spec, text: spec.withRate(*map(float, text.split("-"))),
        "graph": lambda spec, text: spec.withGraph(_constant("simulate.GraphKind", text)),
        "values": lambda spec, text: spec.withValues(_constant("simulate.Values", text)),
        "dropout": lambda spec, text: spec.withDropout(_constant("simulate.Mechanism", text)),
    }
    for name, text in flags.items():
        spec = steps[name](spec, text)
    return spec


def simulate(flags: Flags, seed: int) -> Simulated:
    """The data of `zerodel simulate` with these flags."""
    data = java("simulate.Simulator").run(_spec(flags, seed), java("support.Workers")(1))
    genes = list(data.observed().genes())
    return Simulated(
        _to_frame(data.observed()),
        _to_frame(data.oracle()),
        [(genes[arc.from_()], genes[arc.to()]) for arc in data.dag()],
        {gene: genes[data.dropoutDriver(i)] for i, gene in enumerate(genes) if data.dropoutDriver(i) != i},
    )


def add_dropout(data: pd.DataFrame, flags: Flags, seed: int) -> pd.DataFrame:
    simulator = java("simulate.Simulator")
    return _to_frame(simulator.addDropout(to_matrix(data), _spec(flags, seed), java("support.Workers")(1)))


@contextmanager
def _cut_off(cpu_seconds: float, tetrads: bool) -> Iterator[Any]:
    """A monitor that counts processor time, so that a busy machine does not change where a search is cut off."""
    deadline = time.process_time() + cpu_seconds
    if not tetrads:
        methods: dict[str, Any] = dict.fromkeys(["note", "warn", "stage", "advance"], lambda *_: None)
        methods["stopRequested"] = lambda: time.process_time() > deadline
        yield jpype.JProxy(java("support.Monitor"), dict=methods)
        return

    # Tetrad's PC would call into Python at every test, which costs more than the test. It stops when interrupted.
    threads = jpype.JClass("java.lang.Thread")
    caller, finished = threads.currentThread(), threading.Event()

    def watch() -> None:
        while not finished.wait(0.1):
            if time.process_time() > deadline:
                caller.interrupt()
                break
        threads.detach()

    watcher = threading.Thread(target=watch)
    watcher.start()
    try:
        yield java("support.Monitor").SILENT
    finally:
        finished.set()
        watcher.join()
        threads.interrupted()


@cache
def _warm_up() -> None:
    """Keeps Java's compiler out of the first capped run's time."""
    data = simulate({"genes": "15"}, 0).observed
    for method in ("pc", "fges"):
        for flags in (NO_DELETION, PAPER, {}):
            infer(data, flags | {"method": method})


def read(file: Path) -> pd.DataFrame:
    """Cells by genes, from any file that `zerodel infer` reads."""
    options, silent = java("io.ReadOptions").DEFAULT, java("support.Monitor").SILENT
    path = jpype.JClass("java.io.File")(str(file)).toPath()
    return _to_frame(java("io.MatrixReader").read(path, options, silent).dataset().matrix())


def _cell_table(cells: pd.DataFrame) -> Any:
    columns = jpype.JClass("java.util.LinkedHashMap")()
    for name, column in cells.items():
        columns.put(name, _list(list(column.astype(str).where(column.notna(), ""))))
    return java("matrix.CellTable")(columns, jpype.JClass("java.util.HashSet")())


def infer(data: pd.DataFrame, flags: Flags, cap: float | None = None, cells: pd.DataFrame | None = None) -> Any:
    """The network of `zerodel infer` with these flags and cell table; partial if it passed `cap` processor seconds."""
    return result(data, flags | {"ranked": "0"}, cap, cells).network()


def result(data: pd.DataFrame, flags: Flags, cap: float | None = None, cells: pd.DataFrame | None = None) -> Any:
    options = java("Options").DEFAULT.withThreads(1)
    for name, text in flags.items():
        options = options.withPseudotime(_list(text.split(","))) if name == "pseudotime" else options.with_(name, text)
    dataset = java("matrix.Dataset").of(to_matrix(data))
    if cells is not None:
        dataset = dataset.withCellTable(_cell_table(cells))
    if cap is None:
        return java("ZeroDel").infer(dataset, options, java("support.Monitor").SILENT)
    _warm_up()
    with _cut_off(cap, flags.get("method") == "pc") as monitor:
        return java("ZeroDel").infer(dataset, options, monitor)


def _arcs(edges: Any, bonus: float) -> Ranking:
    arcs = [(edge.source(), edge.target(), bonus + edge.weight(), edge.directed()) for edge in edges]
    return [(a, b, weight) for a, b, weight, _ in arcs] + [(b, a, weight) for a, b, weight, way in arcs if not way]


def score_network(network: Any, genes: list[str], truth: Links) -> Figures:
    """Ranks by the method's own weights, with every edge above every near miss."""
    edges = _arcs(network.edges(), 1e6)
    figures = score(edges + _arcs(network.nearMisses(), 0), genes, truth, edges)
    return figures | {"capped": float(network.partial())}


def score_result(found: Any, truth: Links) -> Figures:
    """As above, with the ranking of all pairs that rankedEdges.csv holds."""
    ranking = [(pair.source(), pair.target(), pair.score()) for pair in found.ranking()]
    return score(ranking, list(found.network().genes()), truth, _arcs(found.network().edges(), 0))


def score(
    ranking: Ranking, genes: list[str], truth: Links, edges: Ranking | None = None, candidates: str = "all"
) -> Figures:
    """The figures of `zerodel evaluate`."""
    pair, link = java("evaluate.Prediction$Pair"), java("io.ReferenceNetworks$Link")
    found = None if edges is None else _list([pair(*edge) for edge in edges])
    prediction = java("evaluate.Prediction")(
        _list(genes),
        _list([]),
        jpype.JClass("java.util.Optional").ofNullable(found),
        _list([pair(*arc) for arc in ranking]),
    )
    evaluation = java("evaluate.Evaluation").of(
        prediction,
        _list([link(*edge) for edge in truth]),
        _constant("evaluate.Candidates", candidates),
        java("support.Monitor").SILENT,
    )
    figures = {
        "true_edges": evaluation.trueEdges(),
        "auprc_ratio": evaluation.ranking().auprcRatio(),
        "epr": evaluation.ranking().earlyPrecisionRatio(),
        "best_f1": evaluation.skeletonRanking().bestF1(),
    }
    if edges is not None:
        network = evaluation.network().get()
        figures |= {"f1": network.f1(), "precision": network.precision(), "recall": network.recall()}
        figures["shd"] = network.shd()
    return {name: float(value) for name, value in figures.items()}
