"""The tests use the jars of the last `mvn verify` or `mvn package`."""

import os
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path

import pandas as pd
import pytest

from zerodel import _locate

ROOT = Path(__file__).resolve().parents[3]
SAMPLE = ROOT / "sample-data" / "observed.csv"

# For the processes that tests start.
os.environ["ZERODEL_JAVA_HOME"] = str(_locate.java_home())
SOURCES = str(ROOT / "src" / "main" / "python")


@pytest.fixture
def sample() -> pd.DataFrame:
    return pd.read_csv(SAMPLE)


@pytest.fixture
def python() -> Callable[..., subprocess.CompletedProcess[str]]:
    """Runs Python in a process of its own, since a process can start Java only once."""

    def run(*arguments: object, cwd: Path = ROOT, path: str = "", **env: str) -> subprocess.CompletedProcess[str]:
        search_path = os.pathsep.join(filter(None, [SOURCES, path]))
        return subprocess.run(
            [sys.executable, *map(str, arguments)],
            cwd=cwd,
            env=os.environ | {"PYTHONPATH": search_path} | env,
            capture_output=True,
            text=True,
            timeout=600,
            check=False,
        )

    return run


@pytest.fixture
def command_line(
    python: Callable[..., subprocess.CompletedProcess[str]], tmp_path: Path
) -> Callable[..., pd.DataFrame]:
    """The edges that `zerodel infer` writes."""

    def infer(*flags: object, data: Path = SAMPLE) -> pd.DataFrame:
        run = python("-m", "zerodel", "infer", data, "-o", tmp_path / "command-line", *flags)
        assert run.returncode == 0, run.stderr
        assert "incubator" not in run.stderr
        return pd.read_csv(tmp_path / "command-line" / "edges.tsv", sep="\t")

    return infer
