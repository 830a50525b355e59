"""A network as pandas and networkx see it."""

import math
from collections.abc import Callable
from functools import cached_property
from typing import Any

import networkx as nx
import numpy as np
import pandas as pd
from jpype import JClass

from zerodel import _annotate, _java
from zerodel._datasets import Origin
from zerodel._errors import python_errors

_EDGE_COLUMNS = {
    "source": object,
    "target": object,
    "directed": bool,
    "weight": float,
    "sign": int,
    "p_value": float,
    "cells": int,
}
_EFFECT_COLUMNS = {
    "perturbed": object,
    "gene": object,
    "log_fold_change": float,
    "se": float,
    "p_value": float,
    "q_value": float,
    "direct": bool,
}
_DIFFERENCE_COLUMNS = {"source": object, "target": object} | dict.fromkeys(
    ["effect_a", "effect_b", "difference", "p_value", "q_value"], float
)
_REGULON_COLUMNS = {"source": object, "target": object, "weight": float, "evidence": object}
_RESPONSE_COLUMNS = {
    "gene": object,
    "log_fold_change": float,
    "low": float,
    "high": float,
    "path": object,
    "rests_on": object,
}
_DRIVER_COLUMNS = {"programme": object, "gene": object, "correlation": float, "se": float}


class Result:
    """What ``infer`` found.

    Attributes:
        edges: The columns of ``edges.tsv``, strongest first.
        genes: Every gene analysed, with or without edges.
        symbols: Each gene's symbol, if the genes are named by IDs and the input has symbols too; otherwise empty.
        cells: How many cells were analysed.
        model: ``counts`` or ``dropout``, whichever was used.
        partial: Whether the time ran out before the end.
        notes: What was found and decided on the way.
        warnings: What may change how the result should be read.
    """

    def __init__(self, java: Any, origin: Origin) -> None:
        self._java = java
        self._origin = origin
        edges = list(java.network().edges())
        self.edges: pd.DataFrame = _table(edges)
        self.edges["q_value"] = pd.Series([java.qValue(edge) for edge in edges], dtype=float)
        if java.options().bootstrap() > 0:
            self.edges["frequency"] = pd.Series([java.frequency(e).orElse(math.nan) for e in edges], dtype=float)
        if java.effects().isPresent():
            self.edges["knockout"] = pd.Series([java.restsOnKnockout(edge) for edge in edges], dtype=bool)
        sizes = [java.effect(edge) for edge in edges]
        self.edges["effect"] = pd.Series([size.value() for size in sizes], dtype=float)
        self.edges["effect_se"] = pd.Series([size.standardError() for size in sizes], dtype=float)
        self.genes: list[str] = [str(gene) for gene in java.network().genes()]
        self.symbols: dict[str, str] = dict(zip(self.genes, map(str, java.geneSymbols()), strict=False))
        if self.symbols:
            for end in ("source", "target"):
                self.edges[f"{end}_symbol"] = self.edges[end].map(self.symbols).astype(object)
        self.cells: int = int(java.cells())
        self.model: str = str(java.model().name()).lower()
        self.partial: bool = bool(java.partial())
        self.notes: list[str] = [str(note) for note in java.notes()]
        self.warnings: list[str] = [str(warning) for warning in java.warnings()]

    @cached_property
    def near_misses(self) -> pd.DataFrame:
        """The pairs that are not edges but came closest, strongest first."""
        return _table(list(self._java.network().nearMisses()))

    @cached_property
    def ranking(self) -> pd.DataFrame:
        """The likeliest candidate pairs, edges or not, best first: the rows of ``rankedEdges.csv``."""
        return self._pairs(self._java.ranking(), ["source", "target", "score"])

    @cached_property
    def adjacencies(self) -> pd.DataFrame:
        """The table that pySCENIC's ``modules_from_adjacencies`` takes: the rows of ``adjacencies.tsv``."""
        return self._pairs(self._java.adjacencies(), ["TF", "target", "importance"])

    @cached_property
    def programmes(self) -> pd.DataFrame:
        """Genes by hidden programmes: the correlation of each gene's true expression with each programme."""
        return self._by_programme(pd.Index(self.genes, name="gene"), lambda programme: programme.loadings())

    @cached_property
    def cell_scores(self) -> pd.DataFrame:
        """Analysed cells by hidden programmes. Cells without names are numbered by their row, from 1."""
        cells = pd.Index([str(cell) for cell in self._java.cellNames()], name="cell")
        return self._by_programme(cells, lambda programme: programme.scores())

    @cached_property
    def drivers(self) -> pd.DataFrame:
        """The regulators that may drive a programme, or may only mark it: the columns of ``drivers.tsv``."""
        rows = [
            (str(programme.name()), str(driver.gene()), driver.correlation(), driver.standardError())
            for programme in self._java.programmes()
            for driver in programme.drivers()
        ]
        return _frame(rows, _DRIVER_COLUMNS)

    @cached_property
    def held_out(self) -> list[str]:
        """The cells that ``hold_out`` kept from the search."""
        return [str(cell) for cell in self._java.heldOut()]

    @cached_property
    def effects(self) -> pd.DataFrame:
        """What each knockout does to each gene: the rows of ``effects.tsv``. Empty without ``perturbed``."""
        effects = self._java.effects().orElse(None)
        targets = [] if effects is None else [str(target) for target in effects.targets()]
        columns = list(_EFFECT_COLUMNS)[1:]
        blocks = [
            np.array(_java.zerodel("python.EffectColumns").of(self._java, effects, at)).reshape(-1, len(columns))
            for at in range(len(targets))
        ]
        table = pd.DataFrame(np.vstack([np.empty((0, len(columns))), *blocks]), columns=columns)
        table["gene"] = np.array(self.genes, dtype=object)[table["gene"].to_numpy(dtype=int)]
        table.insert(0, "perturbed", np.repeat(np.array(targets, dtype=object), [len(block) for block in blocks]))
        return table.astype(_EFFECT_COLUMNS)

    @cached_property
    def differences(self) -> pd.DataFrame:
        """The rows of ``differences.tsv``. Empty unless the result is that of ``compare``."""
        comparison = self._java.comparison().orElse(None)
        rows = [
            (str(d.source()), str(d.target()), d.effectA(), d.effectB(), d.difference(), d.pValue(), d.qValue())
            for d in ([] if comparison is None else comparison.differences())
        ]
        return _frame(rows, _DIFFERENCE_COLUMNS)

    @property
    def prior_odds_ratios(self) -> list[float]:
        """What the data make of the prior, from its weakest pairs to its strongest; 1 is chance. Empty without one."""
        fit = self._java.prior().orElse(None)
        return [] if fit is None else [float(ratio) for ratio in fit.oddsRatios()]

    def regulons(self) -> pd.DataFrame:
        """The rows of ``regulons.tsv``, which decoupler takes as its ``net``."""
        rows = [(str(m.source()), str(m.target()), m.weight(), str(m.evidence())) for m in self._java.regulons()]
        return _frame(rows, _REGULON_COLUMNS)

    def knockout(self, gene: str, remaining: float | None = None) -> pd.DataFrame:
        """What ``zerodel knockout`` prints, if this share of the gene's expression remains; by default a fifth."""
        share = _java.zerodel("response.Response").USUAL_REMAINING if remaining is None else float(remaining)
        with python_errors():
            responses = self._java.responses().knockout(gene, self._java.geneIds(), share)
        rows = [
            (str(r.gene()), r.logFoldChange(), r.low(), r.high(), str(r.path()), str(r.restsOn())) for r in responses
        ]
        return _frame(rows, _RESPONSE_COLUMNS)

    def annotate(self, adata: Any, key: str = "zerodel", min_targets: int = 5) -> None:
        """Stores the network, the programmes and each regulator's activity, by decoupler, in an AnnData.

        ``obs`` gets columns such as ``zerodel_P1`` and ``SPI1_activity``, for ``color=`` in Scanpy's plots. A regulator
        needs ``min_targets`` among the AnnData's genes to get an activity.
        """
        _annotate.annotate(self, adata, key, min_targets)

    def _pairs(self, pairs: Any, names: list[str]) -> pd.DataFrame:
        columns = _java.zerodel("python.PairColumns").of(pairs)
        genes = np.array([str(name) for name in columns.names()], dtype=object)
        sources, targets = (genes[np.array(ends, dtype=int)] for ends in (columns.sources(), columns.targets()))
        return pd.DataFrame(dict(zip(names, (sources, targets, np.array(columns.scores(), dtype=float)), strict=True)))

    def _by_programme(self, index: pd.Index, values: Callable[[Any], Any]) -> pd.DataFrame:
        return pd.DataFrame({str(p.name()): np.array(values(p), dtype=float) for p in self._java.programmes()}, index)

    def to_networkx(self) -> nx.DiGraph:
        """Every gene and edge. An undirected edge is two arcs, both with ``directed=False``."""
        graph = nx.DiGraph()
        graph.add_nodes_from(self.genes)
        for edge in self.edges.to_dict("records"):
            source, target = edge.pop("source"), edge.pop("target")
            graph.add_edge(source, target, **edge)
            if not edge["directed"]:
                graph.add_edge(target, source, **edge)
        return graph

    def write(self, folder: _java.PathLike) -> None:
        """Writes the files of ``zerodel infer``, the report among them."""
        origin = self._origin
        source = _java.zerodel("output.Source")(
            origin.name, origin.format, origin.sha256, origin.genes_in, origin.layer, JClass("java.util.HashMap")()
        )
        with python_errors():
            _java.zerodel("output.AtomicFiles").checkFolder(_java.path(folder))
            _java.zerodel("output.ResultFolder").write(_java.path(folder), self._java, source)

    def __repr__(self) -> str:
        partial = ", partial" if self.partial else ""
        return f"<zerodel.Result: {len(self.edges)} edges among {len(self.genes)} genes in {self.cells} cells{partial}>"


def _table(edges: list[Any]) -> pd.DataFrame:
    rows = [
        (str(e.source()), str(e.target()), e.directed(), e.weight(), e.sign(), e.pValue(), e.cells()) for e in edges
    ]
    return _frame(rows, _EDGE_COLUMNS)


def _frame(rows: list[Any], columns: dict[str, Any]) -> pd.DataFrame:
    return pd.DataFrame(rows, columns=list(columns)).astype(columns)
