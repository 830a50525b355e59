"""Runs every snippet on the pages about Tetrad and Python, and each way of installing.

ZERODEL_TETRAD_JAR names a Tetrad launch jar for the GUI's snippets. py-tetrad is used if it can be imported.
"""

import os
import re
import shutil
import signal
import subprocess
import sys
import time
import xml.etree.ElementTree as ElementTree
from collections.abc import Callable
from pathlib import Path
from typing import Any

import pytest

from conftest import ROOT, SAMPLE
from zerodel import _locate

TETRAD_JAR = os.environ.get("ZERODEL_TETRAD_JAR", "")
JAR_IN_DOCS = "tetrad-gui-7.6.10-launch.jar"
JAVA_HOME = os.environ["ZERODEL_JAVA_HOME"]

# The part of py-tetrad that the snippet calls, for machines without it.
STAND_IN = """
import jpype, zerodel

class TetradSearch:
    def __init__(self, frame):
        self.data = zerodel.to_tetrad(frame)
        self.params = jpype.JClass("edu.cmu.tetrad.util.Parameters")()
    def run_pc(self):
        self._run("Pc", self.TEST)
    def run_fges(self):
        self._run("Fges", self.SCORE)
    def _run(self, name, wrapper):
        search = jpype.JClass("edu.cmu.tetrad.algcomparison.algorithm.oracle.cpdag." + name)(wrapper)
        self.java = search.search(self.data, self.params)
    def get_string(self):
        return str(self.java)
"""


def snippets(page: str, language: str) -> list[str]:
    return re.findall(rf"^```{language}\n(.*?)^```", (ROOT / "docs" / page).read_text(), re.MULTILINE | re.DOTALL)


def environment(*programs: object) -> dict[str, str]:
    path = os.pathsep.join([*map(str, programs), f"{JAVA_HOME}/bin", os.environ["PATH"]])
    return {name: value for name, value in os.environ.items() if name != "PYTHONPATH"} | {"PATH": path}


def shell(script: str, cwd: Path, *programs: object, expect: int = 0) -> str:
    run = subprocess.run(
        ["bash", "-ec", script],
        cwd=cwd,
        env=environment(*programs),
        capture_output=True,
        text=True,
        timeout=1200,
        check=False,
    )
    assert run.returncode == expect, run.stdout + run.stderr
    return run.stdout + run.stderr


@pytest.fixture
def checkout(tmp_path: Path) -> Path:
    """Looks like the checkout, but takes the snippets' output."""
    for name in ("bin", "src", "sample-data"):
        (tmp_path / name).symlink_to(ROOT / name)
    return tmp_path


def test_no_snippet_is_left_out_of_these_tests() -> None:
    found = {
        page: re.findall(r"^```(\w+)", (ROOT / "docs" / f"{page}.md").read_text(), re.MULTILINE)
        for page in ("gui", "harness", "python")
    }
    assert found == {"gui": ["sh"] * 3, "harness": ["sh", "java", "xml"], "python": ["sh", *["python"] * 3]}


@pytest.mark.parametrize(("index", "prints"), [(0, "q_value"), (1, "'b': <zerodel.Result"), (2, "-->")])
def test_the_python_snippets_run(python: Callable[..., Any], checkout: Path, index: int, prints: str) -> None:
    if _locate.py_tetrads_jar() is None:
        (checkout / "pytetrad" / "tools").mkdir(parents=True)
        (checkout / "pytetrad" / "tools" / "TetradSearch.py").write_text(STAND_IN)
    run = python("-c", snippets("python.md", "python")[index], cwd=checkout, path=os.environ.get("PYTHONPATH", ""))
    assert run.returncode == 0, run.stderr
    assert prints in run.stdout


def test_the_harness_snippet_prints_tetrads_table(checkout: Path) -> None:
    table = shell(snippets("harness.md", "sh")[0], checkout).split("AVERAGE VALUE")[-1]
    assert len(re.findall(r"^\s+1\s+[1-4](\s+[\d.]+){3}\s*$", table, re.MULTILINE)) == 4


@pytest.mark.parametrize("index", [0, 1])
def test_the_gui_snippets_lack_nothing_but_the_jar(checkout: Path, index: int) -> None:
    assert f"{JAR_IN_DOCS} is not a file" in shell(snippets("gui.md", "sh")[index], checkout, expect=2)


@pytest.mark.skipif(not (TETRAD_JAR and shutil.which("xvfb-run")), reason="needs ZERODEL_TETRAD_JAR and xvfb-run")
@pytest.mark.parametrize(("index", "logs"), [(0, "quit handler"), (1, "ZeroDel: The values are")])
def test_the_gui_snippets_start_tetrad(checkout: Path, index: int, logs: str) -> None:
    (checkout / JAR_IN_DOCS).symlink_to(Path(TETRAD_JAR).resolve())
    log = checkout / "gui.log"
    command = ["xvfb-run", "-a", "bash", "-c", snippets("gui.md", "sh")[index]]
    env = environment() | {"ZERODEL_JAVA_OPTS": f"-Djava.util.prefs.userRoot={checkout}"}
    with log.open("w") as out:
        gui = subprocess.Popen(command, cwd=checkout, env=env, stdout=out, stderr=out, start_new_session=True)
    deadline = time.monotonic() + 300
    while logs not in log.read_text() and gui.poll() is None and time.monotonic() < deadline:
        time.sleep(0.5)
    if gui.poll() is None:
        os.killpg(gui.pid, signal.SIGTERM)
    gui.wait()
    assert logs in log.read_text()


@pytest.mark.skipif(not TETRAD_JAR, reason="needs ZERODEL_TETRAD_JAR")
def test_the_compatibility_snippet_skips_nothing() -> None:
    script = snippets("gui.md", "sh")[2].replace(JAR_IN_DOCS, f"'{Path(TETRAD_JAR).resolve()}'")
    assert re.search(r"Skipped: 0.*CompatibilityIT", shell(script, ROOT))


def test_a_maven_project_runs_the_java_snippet_on_the_installed_artifact(checkout: Path) -> None:
    # A local repository that borrows the user's downloads, so that nothing is installed into theirs.
    repository, users = checkout / "repository", Path.home() / ".m2" / "repository"
    (repository / "org").mkdir(parents=True)
    for folder in [*users.glob("*"), *users.glob("org/*")]:
        if folder.name not in ("org", "zerodel"):
            (repository / folder.relative_to(users)).symlink_to(folder)
    dependency = snippets("harness.md", "xml")[0]
    jar = ROOT / "target" / f"zerodel-{ElementTree.fromstring(dependency).findtext('version')}.jar"
    (checkout / "Example.java").write_text(snippets("harness.md", "java")[0])
    (checkout / "pom.xml").write_text(
        "<project><modelVersion>4.0.0</modelVersion><groupId>example</groupId><artifactId>example</artifactId>"
        f"<version>1</version><dependencies>{dependency}</dependencies></project>"
    )
    maven = f"mvn -B -q -Dmaven.repo.local='{repository}' org.apache.maven.plugins:maven"
    printed = shell(
        f"""{maven}-install-plugin:3.1.4:install-file -Dfile='{jar}' -DpomFile='{ROOT}/pom.xml'
        {maven}-dependency-plugin:3.8.1:build-classpath -Dmdep.outputFile=classpath
        java -cp "$(cat classpath)" Example.java""",
        checkout,
    )
    assert "Edge[source=" in printed
    assert printed.count("Graph Edges:") == 2


@pytest.fixture(scope="module")
def clean_environment(tmp_path_factory: pytest.TempPathFactory) -> Path:
    folder = tmp_path_factory.mktemp("environment")
    subprocess.run([sys.executable, "-m", "venv", folder], check=True)
    return folder / "bin"


@pytest.mark.parametrize("source", ["wheel", "git", "checkout"])
def test_an_installed_package_runs_the_main_job(clean_environment: Path, tmp_path: Path, source: str) -> None:
    shell("pip uninstall --yes zerodel", tmp_path, clean_environment)
    if source == "wheel":
        shell(f"'{sys.executable}' -m build --wheel --no-isolation --outdir . '{ROOT}'", tmp_path)
        shell("pip install ./*.whl", tmp_path, clean_environment)
    elif source == "git":
        if not (ROOT / ".git").exists():
            pytest.skip("needs a git checkout")
        shell(f"pip install 'git+{ROOT.as_uri()}'", tmp_path, clean_environment)
    else:
        shell(snippets("python.md", "sh")[0], ROOT, clean_environment)
    printed = shell(
        f"""unset ZERODEL_JAVA_HOME
        zerodel infer '{SAMPLE}' -o out
        python -c "import zerodel; print(zerodel.__file__, zerodel.infer('{SAMPLE}'))"
        ls "$(dirname "$(zerodel classpath)")" """,
        tmp_path,
        clean_environment,
    )
    edges = len((tmp_path / "out" / "edges.tsv").read_text().splitlines()) - 1
    assert edges > 5
    assert f"site-packages/zerodel/__init__.py <zerodel.Result: {edges} edges" in printed
    assert "zerodel-plugin-7.6.9.jar" in printed
    assert "zerodel-plugin-7.6.11.jar" in printed
