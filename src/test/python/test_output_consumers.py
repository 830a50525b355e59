"""The programs that the result files are meant for read them, awkward gene names included."""

import os
import subprocess
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
import pytest

ZERODEL = Path(__file__).parents[3] / "bin" / "zerodel"
GENES = ["<script>", "=1+1", "HLA A,1", 'say "β"', "NA"]


@pytest.fixture(scope="module")
def results(tmp_path_factory: pytest.TempPathFactory) -> Path:
    """The results for a chain of the genes, in their order."""
    folder = tmp_path_factory.mktemp("consumers")
    rng = np.random.default_rng(3)
    values = rng.normal(size=(2000, len(GENES))).cumsum(axis=1) * (rng.random((2000, len(GENES))) > 0.3)
    pd.DataFrame(values, columns=GENES).to_csv(folder / "chain.csv", index=False)
    flags = ["--genes-in", "columns", "--alpha", "0.001", "--quiet"]
    subprocess.run([ZERODEL, "infer", folder / "chain.csv", "-o", folder, *flags], check=True)
    return folder


def test_networkx_reads_the_chain_with_typed_attributes(results: Path) -> None:
    graph = nx.read_graphml(results / "network.graphml")
    assert nx.utils.edges_equal(graph.to_undirected().edges, nx.path_graph(GENES).edges)
    assert graph.graph["partial"] is False
    for _, _, edge in graph.edges(data=True):
        assert (edge["directed"], edge["sign"]) == (False, 1)
        assert edge["weight"] > 5


def test_the_ranking_is_as_beeline_wants_it(results: Path) -> None:
    ranking = pd.read_csv(results / "rankedEdges.csv", sep="\t", keep_default_na=False)
    assert list(ranking.columns) == ["Gene1", "Gene2", "EdgeWeight"]
    assert ranking.EdgeWeight.is_monotonic_decreasing
    assert ranking.EdgeWeight.min() > 1e-6
    pairs = list(zip(ranking.Gene1.str.removeprefix("'"), ranking.Gene2.str.removeprefix("'"), strict=True))
    assert set(pairs[:8]) == set(nx.path_graph(GENES).to_directed().edges)
    assert len(pairs) == len(set(pairs)) > 8


@pytest.mark.skipif("PYSCENIC_PYTHON" not in os.environ, reason="set PYSCENIC_PYTHON to a Python that has pySCENIC")
def test_pyscenic_loads_the_adjacencies(results: Path) -> None:
    """pySCENIC needs a numpy older than ours, so it runs in an environment of its own."""
    script = (
        "import sys; from pyscenic.cli.utils import load_adjacencies; table = load_adjacencies(sys.argv[1]);"
        "print(list(table.columns), table.importance.dtype, table.TF.nunique())"
    )
    printed = subprocess.check_output([os.environ["PYSCENIC_PYTHON"], "-c", script, results / "adjacencies.tsv"])
    assert printed.decode().strip() == "['TF', 'target', 'importance'] float64 5"
