"""Runs the Java readers in a JVM of their own and hands back everything that they read."""

from __future__ import annotations

import base64
import json
import os
import select
import subprocess
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import scipy.sparse as sp
from numpy.typing import NDArray

ROOT = Path(__file__).resolve().parents[3]
SECONDS_TO_ANSWER = 60


class RefusedError(Exception):
    """The reader's message for the user."""


@dataclass(frozen=True)
class Read:
    layer: str
    genes: list[str]
    ids: list[str]
    cells: list[str]
    table: dict[str, list[str]]
    categorical: list[str]
    values: NDArray[np.float32]
    said: str


def java_command(main_class: str) -> list[str]:
    """The heap is small, so that a reader which believes a false size fails."""
    home = os.environ.get("ZERODEL_JAVA_HOME") or os.environ.get("JAVA_HOME")
    built = [ROOT / "target" / "test-classes", ROOT / "target" / "zerodel-standalone.jar"]
    classpath = os.environ.get("ZERODEL_TEST_CLASSPATH") or os.pathsep.join(map(str, built))
    java = str(Path(home, "bin", "java")) if home else "java"
    return [java, "-Xmx256m", "-cp", classpath, main_class]


@cache
def _jvm() -> subprocess.Popen[str]:
    """It ends with its input, when the tests do."""
    return subprocess.Popen(
        java_command("org.zerodel.io.ReaderProbe"),
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        encoding="utf-8",
    )


def read(path: Path, layer: str | None = None) -> Read:
    jvm = _jvm()
    assert jvm.stdin is not None
    assert jvm.stdout is not None
    print(path if layer is None else f"{path}\t{layer}", file=jvm.stdin, flush=True)
    if not select.select([jvm.stdout], [], [], SECONDS_TO_ANSWER)[0]:
        jvm.kill()
        _jvm.cache_clear()
        raise AssertionError(f"Reading {path} hangs")
    line = jvm.stdout.readline()
    assert line, "The JVM ended. Run mvn package first, and set JAVA_HOME to a JDK 21 or later."
    answer = json.loads(line)
    assert "crashed" not in answer, answer["crashed"]
    if "refused" in answer:
        raise RefusedError(answer["refused"])
    values = np.frombuffer(base64.b64decode(answer.pop("values")), "<f4")
    return Read(values=values.reshape(len(answer["genes"]), -1).T, **answer)


def assert_values(found: Read, cells_by_genes: Any) -> None:
    dense = cells_by_genes.toarray() if sp.issparse(cells_by_genes) else np.asarray(cells_by_genes)
    np.testing.assert_array_equal(found.values, dense.astype(np.float32), strict=True)


def assert_same(found: Read, adata: Any) -> None:
    """Values, gene names and cell names, against an AnnData."""
    adata.var_names_make_unique()
    assert_values(found, adata.X)
    assert found.genes == list(adata.var_names)
    assert found.cells == list(adata.obs_names)


def assert_table(found: Read, obs: pd.DataFrame) -> None:
    assert list(found.table) == list(obs.columns)
    assert set(found.categorical) == set(obs.select_dtypes("category").columns)
    for name, texts in found.table.items():
        for text, value in zip(texts, obs[name], strict=True):
            if pd.isna(value):
                assert text == "", name
            elif isinstance(value, float | np.floating):
                assert np.float32(text) == np.float32(value), name
            else:
                assert text == str(value), name
