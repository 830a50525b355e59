"""Starts Java with Tetrad and the plugin."""

import os
import signal
import subprocess
import threading
import warnings
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import jpype

from zerodel import _locate
from zerodel._errors import JvmError, ZeroDelWarning

_starting = threading.RLock()


def start_jvm(
    tetrad: str | os.PathLike[str] | None = None,
    *,
    heap: str | None = None,
    java_home: str | os.PathLike[str] | None = None,
    options: Sequence[str] = (),
) -> None:
    """Starts Java with Tetrad, the plugin and the Vector API. Call it before importing py-tetrad.

    Args:
        tetrad: A Tetrad jar, or ``"bundled"`` for ZeroDel's own. By default py-tetrad's if that is installed.
            One that ZeroDel does not know is first tried, which takes a few seconds.
        heap: The largest heap, such as ``"8g"``. By default three quarters of the memory.
        java_home: A Java 21 or later. By default one is looked for.
        options: Further options for Java.

    Raises:
        JvmError: If there is no such Java, the Tetrad is unsupported, or Java is already running without the plugin.
    """
    with _starting:
        if jpype.isJVMStarted():
            _require_plugin()
            _require_running_tetrad(tetrad)
            if heap or java_home or options:
                warnings.warn("Java is already running, so its settings stay as they are.", ZeroDelWarning, 2)
            return
        home = _locate.java_home(java_home)
        on_termination = signal.getsignal(signal.SIGTERM)
        jpype.startJVM(
            # Java cuts the stack of Python's main thread to its own size. With 1 MB, h5py's LZF filter crashes.
            "-Xss8m",
            *_locate.java_options(heap),
            *options,
            jvmpath=str(_locate.jvm_library(home)),
            classpath=_class_path(home, tetrad or _locate.py_tetrads_jar()),
            # Ctrl-C belongs to Python.
            interrupt=False,
        )
        restore_termination(on_termination)


def restore_termination(handler: Any) -> None:
    """JPype takes SIGTERM over and then drops it, which leaves a process that ``kill`` cannot end."""
    if handler is not None and threading.current_thread() is threading.main_thread():
        signal.signal(signal.SIGTERM, handler)


def ensure_jvm() -> None:
    """For work that needs no py-tetrad, and so need not fail over an unsupported one."""
    with _starting:
        try:
            start_jvm()
        except UnsupportedTetradError as refusal:
            said = f"Using the bundled Tetrad instead of py-tetrad's, so py-tetrad may fail in this process. {refusal}"
            warnings.warn(said, ZeroDelWarning, 3)
            start_jvm("bundled")


class UnsupportedTetradError(JvmError):
    pass


def _class_path(home: Path, tetrad: str | os.PathLike[str] | None) -> list[str]:
    jar = str(_locate.standalone_jar())
    if tetrad is None or tetrad == "bundled":
        return [jar]
    # Asks the command line, so that one piece of code knows which Tetrad needs which plugin jar.
    answer = subprocess.run(
        [str(home / "bin" / "java"), "-jar", jar, "classpath", f"--tetrad={os.fspath(tetrad)}"],
        capture_output=True,
        encoding="utf-8",
        errors="replace",
        check=False,
    )
    said = answer.stderr.strip()
    if answer.returncode != 0:
        raise UnsupportedTetradError(said.removeprefix("Error: "))
    for line in said.splitlines():
        if line.startswith("Warning: "):
            warnings.warn(line.removeprefix("Warning: "), ZeroDelWarning, 3)
    return answer.stdout.strip().split(os.pathsep)


def _require_plugin() -> None:
    try:
        jpype.JClass("org.zerodel.ZeroDel")
    except TypeError:
        raise JvmError(
            "Java is already running without ZeroDel, and cannot be started twice. Importing py-tetrad starts it, so"
            " move 'import pytetrad.tools.TetradSearch' (and any jpype.startJVM call) below zerodel.start_jvm(),"
            " then restart Python."
        ) from None


def _require_running_tetrad(tetrad: str | os.PathLike[str] | None) -> None:
    if tetrad is None:
        return
    wanted = _locate.standalone_jar() if tetrad == "bundled" else Path(tetrad)
    source = jpype.JClass("edu.cmu.tetrad.graph.Graph").class_.getProtectionDomain().getCodeSource()
    running = Path(str(jpype.JClass("java.nio.file.Paths").get(source.getLocation().toURI())))
    if running.resolve() != wanted.resolve():
        raise JvmError(f"Java is already running with the Tetrad in {running}. Restart Python to use {wanted}.")
