"""zerodel.infer, against the command line."""

import json
import signal
import threading
import time
import tracemalloc
from collections.abc import Callable
from pathlib import Path
from typing import Any

import anndata
import numpy as np
import pandas as pd
import pytest
import scipy.sparse as sp

import zerodel
from conftest import SAMPLE
from zerodel import _java
from zerodel._options import Options

pytestmark = pytest.mark.filterwarnings("ignore::zerodel.ZeroDelWarning")
Edges = Callable[..., pd.DataFrame]


def assert_same(found: pd.DataFrame, expected: pd.DataFrame) -> None:
    assert len(expected) > 0
    pd.testing.assert_frame_equal(found, expected, check_dtype=False, rtol=1e-3, atol=1e-300)


def annotated(frame: pd.DataFrame, matrix: Any = None) -> anndata.AnnData:
    obs = pd.DataFrame({"batch": pd.Categorical(np.arange(len(frame)) % 2)}, index=[f"c{i}" for i in frame.index])
    return anndata.AnnData(frame.to_numpy() if matrix is None else matrix, obs, pd.DataFrame(index=frame.columns))


def test_every_kind_of_input_gives_the_command_lines_edges(sample: pd.DataFrame, command_line: Edges) -> None:
    expected = command_line()
    for data in (
        sample,
        sample[sample.columns[::-1]],
        sample.astype(pd.SparseDtype(float, 0)),
        sample.astype("Float64"),
        annotated(sample),
        annotated(sample, sp.csr_matrix(sample)),
        annotated(sample, sp.csc_array(sample)),
        SAMPLE,
    ):
        assert_same(zerodel.infer(data).edges, expected)
    assert_same(zerodel.infer(sample.T, genes_in="rows").edges, expected)


def test_options_mean_what_the_flags_mean(sample: pd.DataFrame, command_line: Edges, tmp_path: Path) -> None:
    regulators = list(sample.columns[:6])
    (tmp_path / "tfs.txt").write_text("\n".join(regulators))
    (tmp_path / "rules.txt").write_text("requiredirect\nG1 G12\n")
    expected = command_line(
        *("--method=pc", "--test=fisher-z", "--deletion=all", "--alpha=0.2", "--max-depth=1", "--bootstrap=3"),
        *("--seed=4", "--regulators", tmp_path / "tfs.txt", "--knowledge", tmp_path / "rules.txt"),
    )
    found = zerodel.infer(
        sample,
        method="pc",
        test="fisher-z",
        deletion="all",
        alpha=0.2,
        max_depth=1,
        bootstrap=3,
        seed=np.int64(4),
        regulators=pd.Index(regulators),
        knowledge=tmp_path / "rules.txt",
        time_limit=600,
    )
    assert_same(found.edges, expected)
    assert set(found.edges.source) <= set(regulators)


def test_a_scaled_anndata_is_read_as_its_file_is(sample: pd.DataFrame, command_line: Edges, tmp_path: Path) -> None:
    counts = np.where(sample == 0, 0, np.rint(3 * (sample - sample.min() + 1))).astype(np.int64)
    adata = annotated(sample, (counts - counts.mean(0)) / counts.std(0))
    adata.layers["logs"] = np.log1p(counts)
    adata.layers["counts"] = sp.csr_matrix(counts)
    adata.write_h5ad(tmp_path / "data.h5ad")
    expected = command_line("--covariates=batch", data=tmp_path / "data.h5ad")
    result = zerodel.infer(adata, covariates="batch")
    assert_same(result.edges, expected)
    assert any("X is scaled" in note for note in result.notes)
    assert_same(
        zerodel.infer(anndata.read_h5ad(tmp_path / "data.h5ad", backed="r"), covariates="batch").edges, expected
    )


def test_annotations_come_from_columns_obs_or_a_table(sample: pd.DataFrame) -> None:
    kinds = pd.Series(np.where(sample.index % 2, "B cell", "T cell"), name="kind")
    expected = zerodel.infer(sample[kinds == "B cell"]).edges
    for groups in (
        zerodel.infer(sample.assign(kind=kinds), group_by="kind"),
        zerodel.infer(sample, group_by="kind", cell_table=kinds.to_frame()[::-1]),
    ):
        assert list(groups) == ["B cell", "T cell"]
        assert_same(groups["B cell"].edges, expected)
    assert_same(zerodel.infer(annotated(sample), group_by="batch")["1"].edges, expected)


def test_a_sparse_matrix_is_never_made_dense() -> None:
    cells, genes = 50_000, 1_000
    matrix = sp.random(
        cells, genes, density=0.005, format="csr", dtype=np.float32, random_state=np.random.default_rng(1)
    )
    adata = anndata.AnnData(matrix)
    tracemalloc.start()
    result = zerodel.infer(adata, top_genes=10, normalize="none")
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert result.cells == cells
    assert peak < cells * genes * 4 / 5


def test_the_graph_has_every_gene_and_undirected_edges_both_ways(sample: pd.DataFrame) -> None:
    result = zerodel.infer(sample)
    graph = result.to_networkx()
    assert set(graph) == set(sample.columns)
    assert graph.number_of_edges() == len(result.edges) + (~result.edges.directed).sum()
    for edge in result.edges.itertuples():
        assert graph.edges[edge.source, edge.target]["weight"] == edge.weight
        assert graph.has_edge(edge.target, edge.source) != edge.directed


def test_a_result_writes_the_command_lines_files(sample: pd.DataFrame, tmp_path: Path) -> None:
    result = zerodel.infer(sample)
    result.write(tmp_path / "out")
    assert_same(pd.read_csv(tmp_path / "out" / "edges.tsv", sep="\t"), result.edges)
    assert json.loads((tmp_path / "out" / "run.json").read_text())["kernel"] == "vector"
    assert (tmp_path / "out" / "report.html").is_file()


def test_an_empty_network_keeps_its_columns_and_warns() -> None:
    noise = pd.DataFrame(np.random.default_rng(0).normal(size=(200, 3)), columns=["a", "a", "b"])
    with pytest.warns(zerodel.ZeroDelWarning, match="repeated gene name"):
        result = zerodel.infer(noise, alpha=1e-6)
    assert result.genes == ["a", "a-1", "b"]
    assert result.edges.empty
    assert result.edges.dtypes["directed"] == np.dtype(bool)
    assert result.to_networkx().number_of_nodes() == 3


@pytest.mark.parametrize("wrap", [lambda f: f, lambda f: annotated(f, sp.csr_matrix(f))], ids=["dense", "sparse"])
def test_a_missing_value_is_refused_with_its_place(sample: pd.DataFrame, wrap: Callable[[Any], Any]) -> None:
    sample.iloc[4, 2] = np.nan
    with pytest.raises(zerodel.InputError, match="Gene G3 has the value NaN in cell 5"):
        zerodel.infer(wrap(sample))


@pytest.mark.parametrize(
    ("options", "error", "message"),
    [
        ({"method": "ges"}, zerodel.InputError, "'ges' is not one of local, pc"),
        ({"regulators": ["SOX2"]}, zerodel.InputError, "SOX2"),
        ({"regulators": []}, zerodel.InputError, "empty"),
        ({"knowledge": "absent.txt"}, zerodel.InputError, "absent.txt"),
        ({"covariates": ["batch"]}, zerodel.InputError, "names batch"),
        ({"alpha": "high"}, zerodel.InputError, "alpha must be a number"),
        ({"top_genes": 2.5}, zerodel.InputError, "top_genes must be a whole number"),
        ({"regulator": ["G1"]}, TypeError, "no option 'regulator'"),
    ],
)
def test_bad_options_are_python_errors(
    sample: pd.DataFrame, options: dict[str, Any], error: type[Exception], message: str
) -> None:
    with pytest.raises(error, match=message):
        zerodel.infer(sample, **options)


def test_an_error_has_the_command_lines_words(sample: pd.DataFrame, python: Callable[..., Any], tmp_path: Path) -> None:
    run = python("-m", "zerodel", "infer", SAMPLE, "-o", tmp_path, "--alpha=2")
    with pytest.raises(zerodel.InputError) as refusal:
        zerodel.infer(sample, alpha=2)
    assert (run.returncode, run.stderr.strip()) == (2, f"Error: {refusal.value}")


def test_text_in_a_frame_is_refused_with_the_fix(sample: pd.DataFrame) -> None:
    with pytest.raises(zerodel.InputError, match="The column cell holds .* make it the index"):
        zerodel.infer(sample.assign(cell="AAAC"))


def test_ctrl_c_ends_a_run_that_would_take_days(sample: pd.DataFrame) -> None:
    zerodel.start_jvm()
    # A shell starts its background jobs with Ctrl-C ignored.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Timer(2, signal.pthread_kill, (threading.get_ident(), signal.SIGINT)).start()
    backstop = 180
    start = time.monotonic()
    with pytest.raises(KeyboardInterrupt):
        zerodel.infer(sample, bootstrap=1_000_000, time_limit=backstop)
    assert time.monotonic() - start < backstop


def test_the_typed_keywords_are_the_declared_options() -> None:
    zerodel.start_jvm()
    types = {"WHOLE": "int", "REAL": "float", "SWITCH": "bool", "NAMES": "Iterable[str]", "FILE": "PathLike"}
    declared = {str(flag.key()): str(flag.range().kind()) for flag in _java.zerodel("option.Flags").all()}
    typed = {name: str(hint) for name, hint in (Options.__annotations__ | {"group_by": str}).items()}
    assert typed.keys() == declared.keys()
    assert [name for name, kind in declared.items() if types.get(kind, "") not in typed[name]] == []


def test_saving_with_lzf_after_java_has_started_does_not_crash(python: Callable[..., Any], tmp_path: Path) -> None:
    script = (
        "import sys, h5py, zerodel; zerodel.start_jvm();"
        " h5py.File(sys.argv[1], 'w').create_dataset('x', data=range(1000), compression='lzf').file.close()"
    )
    assert python("-c", script, tmp_path / "small.h5").returncode == 0


def test_the_ranking_and_the_adjacencies_are_those_of_the_files(sample: pd.DataFrame, tmp_path: Path) -> None:
    result = zerodel.infer(sample, ranked=100)
    result.write(tmp_path)
    assert len(result.ranking) == 100
    for table, name in [(result.ranking, "rankedEdges.csv"), (result.adjacencies, "adjacencies.tsv")]:
        pd.testing.assert_frame_equal(table, pd.read_csv(tmp_path / name, sep="\t").set_axis(table.columns, axis=1))
