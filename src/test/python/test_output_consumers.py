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
    graph = nx.relabel_nodes(graph, dict(graph.nodes(data="name")))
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


def test_a_reader_that_has_had_enough_is_no_error_but_a_full_disk_is() -> None:
    reading, writing = os.pipe()
    os.close(reading)
    run = subprocess.run([ZERODEL, "--help"], stdout=writing, stderr=subprocess.PIPE, check=False)
    os.close(writing)
    assert (run.returncode, run.stderr) == (0, b"")
    if os.path.exists("/dev/full"):
        with open("/dev/full", "w") as full:
            assert subprocess.run([ZERODEL, "--help"], stdout=full, stderr=subprocess.PIPE, check=False).returncode == 1


@pytest.mark.skipif("PYSCENIC_PYTHON" not in os.environ, reason="set PYSCENIC_PYTHON to a Python that has pySCENIC")
def test_pyscenic_makes_modules_though_the_matrix_repeats_a_name(results: Path, tmp_path: Path) -> None:
    """pySCENIC needs a numpy older than ours, so it runs in an environment of its own."""
    chain = pd.read_csv(results / "chain.csv").set_axis(["A", "TBCE", "B", "TBCE", "C"], axis=1)
    chain.set_axis([f"cell{cell}" for cell in chain.index]).to_csv(tmp_path / "m.csv")
    subprocess.run([ZERODEL, "infer", tmp_path / "m.csv", "-o", tmp_path, "--alpha", "0.001", "--quiet"], check=True)
    script = """
import sys
from pyscenic.cli.utils import load_adjacencies, load_exp_matrix
from pyscenic.utils import modules_from_adjacencies

table = load_adjacencies(sys.argv[1])
print(list(table.columns), table.importance.dtype, table.TF.nunique())
modules = modules_from_adjacencies(load_adjacencies(sys.argv[2]), load_exp_matrix(sys.argv[3]), min_genes=4)
print({(module.transcription_factor, *sorted(module.genes)) for module in modules})
"""
    files = [results / "adjacencies.tsv", tmp_path / "adjacencies.tsv", tmp_path / "m.csv"]
    # Compiling pySCENIC's kernels would take longer than all the rest.
    environment = os.environ | {"NUMBA_DISABLE_JIT": "1"}
    printed = subprocess.check_output([os.environ["PYSCENIC_PYTHON"], "-c", script, *files], env=environment, text=True)
    assert printed.splitlines() == ["['TF', 'target', 'importance'] float64 5", "{('TBCE', 'A', 'B', 'C', 'TBCE')}"]
