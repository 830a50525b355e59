"""Tetrad's own searches through JPype, and the start of Java."""

import os
import shutil
import signal
from collections.abc import Callable
from pathlib import Path
from types import SimpleNamespace
from typing import Any

import numpy as np
import pandas as pd
import pytest
from jpype import JClass

import zerodel
from conftest import ROOT

ALGORITHMS = "edu.cmu.tetrad.algcomparison.algorithm.oracle.cpdag"


def search_on(data: Any) -> SimpleNamespace:
    """The attributes of py-tetrad's TetradSearch that ZeroDel uses."""
    params = JClass("edu.cmu.tetrad.util.Parameters")()
    for name in ("verbose", "stableFAS", "faithfulnessAssumed"):
        params.set(name, False)
    return SimpleNamespace(data=data, params=params)


def edges_of(graph: Any) -> set[tuple[Any, ...]]:
    return {
        (str(e.getNode1()), str(e.getNode2()))
        if e.isDirected()
        else (frozenset(map(str, (e.getNode1(), e.getNode2()))),)
        for e in graph.getEdges()
    }


def rows_of(table: pd.DataFrame) -> set[tuple[Any, ...]]:
    assert len(table) > 0
    return {(e.source, e.target) if e.directed else (frozenset((e.source, e.target)),) for e in table.itertuples()}


@pytest.mark.parametrize("test", ["calibrated", "fisher-z"])
@pytest.mark.parametrize(("algorithm", "method"), [("Pc", "pc"), ("Fges", "tetrad-fges")])
def test_tetrads_searches_get_the_command_lines_edges(
    sample: pd.DataFrame, command_line: Callable[..., pd.DataFrame], algorithm: str, method: str, test: str
) -> None:
    search = search_on(zerodel.to_tetrad(sample))
    zerodel.use_test(search, test)
    zerodel.use_score(search, test)
    wrapper = search.TEST if algorithm == "Pc" else search.SCORE
    graph = JClass(f"{ALGORITHMS}.{algorithm}")(wrapper).search(search.data, search.params)
    assert edges_of(graph) == rows_of(command_line("--method", method, "--test", test))


def test_boss_finds_a_chain_in_counts() -> None:
    random = np.random.default_rng(1)
    z = random.normal(size=(4000, 120))
    for gene in range(1, 4):
        z[:, gene] = 0.8 * z[:, gene - 1] + 0.6 * z[:, gene]
    genes = [*"ABCD", *(f"G{gene}" for gene in range(116))]
    search = search_on(zerodel.to_tetrad(pd.DataFrame(random.poisson(3 * np.exp(z)), columns=genes)))
    zerodel.use_test(search, "counts", alpha=1e-6, hidden=0)
    zerodel.use_score(search, "counts", hidden="none")
    chain = {(frozenset(pair),) for pair in ("AB", "BC", "CD")}
    for algorithm, wrapper in (("Boss", search.SCORE), ("Pc", search.TEST)):
        assert edges_of(JClass(f"{ALGORITHMS}.{algorithm}")(wrapper).search(search.data, search.params)) == chain


@pytest.mark.parametrize(("test", "option"), [("counts", {"deletion": "all"}), ("calibrated", {"hidden": 2})])
def test_an_option_of_the_other_model_is_refused(sample: pd.DataFrame, test: str, option: dict[str, Any]) -> None:
    with pytest.raises(zerodel.InputError, match=f"has no meaning for the test '{test}'"):
        zerodel.use_score(search_on(zerodel.to_tetrad(sample)), test, **option)


def discrete(columns: dict[str, list[Any]]) -> Any:
    """As py-tetrad converts integers and text: categories in order of appearance."""
    zerodel.start_jvm()
    variables = JClass("java.util.ArrayList")()
    box = JClass("edu.cmu.tetrad.data.IntDataBox")(len(next(iter(columns.values()))), len(columns))
    for column, (name, values) in enumerate(columns.items()):
        codes, categories = pd.factorize(np.array(values))
        labels = JClass("java.util.ArrayList")([str(category) for category in categories])
        variables.add(JClass("edu.cmu.tetrad.data.DiscreteVariable")(name, labels))
        for row, code in enumerate(codes):
            box.set(row, column, JClass("java.lang.Integer")(int(code)))
    return JClass("edu.cmu.tetrad.data.BoxDataSet")(box, variables)


def test_counts_in_integer_columns_stay_numbers() -> None:
    search = search_on(discrete({"A": [7, 0, 3, 7], "B": [1, 12, 0, 0], "batch": ["x", "y", "x", "y"]}))
    zerodel.use_test(search, covariates=["batch"])
    assert [[search.data.getDouble(row, column) for row in range(4)] for column in (0, 1)] == [
        [7, 0, 3, 7],
        [1, 12, 0, 0],
    ]
    assert [str(search.data.getObject(row, 2)) for row in range(4)] == ["x", "y", "x", "y"]


def test_a_text_column_that_is_no_covariate_is_refused() -> None:
    with pytest.raises(zerodel.InputError, match="The column batch is discrete"):
        zerodel.use_score(search_on(discrete({"A": [7, 0], "batch": ["x", "y"]})))


def test_java_started_too_early_names_the_import_to_move(python: Callable[..., Any]) -> None:
    run = python(
        "-c",
        "import jpype, zerodel; from zerodel import _locate as l;"
        "jpype.startJVM(str(l.jvm_library(l.java_home()))); zerodel.start_jvm()",
    )
    assert "move 'import pytetrad.tools.TetradSearch'" in run.stderr.splitlines()[-1]


def test_python_can_still_be_terminated_once_java_runs(python: Callable[..., Any]) -> None:
    run = python("-c", "import os, time, zerodel; zerodel.start_jvm(); os.kill(os.getpid(), 15); time.sleep(20)")
    assert run.returncode == -signal.SIGTERM


@pytest.fixture
def py_tetrads_jar(tmp_path: Path) -> Path:
    """Where the jar would be, in a package that fails if it is imported."""
    (tmp_path / "pytetrad" / "resources").mkdir(parents=True)
    (tmp_path / "pytetrad" / "__init__.py").write_text("raise ImportError")
    return tmp_path / "pytetrad" / "resources" / "tetrad-current.jar"


def test_py_tetrads_tetrad_is_used_when_installed(
    python: Callable[..., Any], py_tetrads_jar: Path, tmp_path: Path
) -> None:
    shutil.copy(ROOT / "target" / "zerodel-standalone.jar", py_tetrads_jar)
    script = "import jpype, zerodel; zerodel.start_jvm();"
    script += "print(jpype.JClass('java.lang.System').getProperty('java.class.path'))"
    entries = python("-c", script, path=str(tmp_path)).stdout.strip().split(os.pathsep)
    assert [Path(entry).name for entry in entries[:2]] == ["tetrad-current.jar", "zerodel-plugin-7.6.6.jar"]


def test_an_unusable_tetrad_gets_a_sentence_and_infer_goes_on_without_it(
    python: Callable[..., Any], py_tetrads_jar: Path, tmp_path: Path
) -> None:
    py_tetrads_jar.write_text("cut off")
    refused = python("-c", "import zerodel; zerodel.start_jvm()", path=str(tmp_path))
    assert "tetrad-current.jar cannot be read as a jar" in refused.stderr.splitlines()[-1]
    run = python("-c", "import zerodel; print(zerodel.infer('sample-data/observed.csv'))", path=str(tmp_path))
    assert "edges among 12 genes" in run.stdout
    assert "Using the bundled Tetrad instead" in run.stderr


def test_without_a_new_enough_java_the_command_says_so(python: Callable[..., Any], tmp_path: Path) -> None:
    run = python("-m", "zerodel", "--version", ZERODEL_JAVA_HOME=str(tmp_path))
    assert run.returncode == 2
    assert run.stderr.splitlines() == [f"Error: {tmp_path} is not the home of Java 21 or later. Name another, or none."]
