"""Finds Java and the jars."""

import os
import re
import shutil
from collections.abc import Iterator
from glob import glob
from importlib.util import find_spec
from pathlib import Path

from zerodel._errors import JvmError

OLDEST_JAVA = 21

_USUAL_HOMES = (
    "/usr/lib/jvm/*",
    "/usr/lib64/jvm/*",
    "/usr/java/*",
    "/opt/java/*",
    "/opt/*jdk*",
    "/Library/Java/JavaVirtualMachines/*/Contents/Home",
    "~/Library/Java/JavaVirtualMachines/*/Contents/Home",
    "/opt/homebrew/opt/openjdk*/libexec/openjdk.jdk/Contents/Home",
    "/usr/local/opt/openjdk*/libexec/openjdk.jdk/Contents/Home",
    "~/.sdkman/candidates/java/*",
    "~/.jdks/*",
    "$CONDA_PREFIX/lib/jvm",
    "%ProgramFiles%/*/*jdk*",
)


def java_home(named: str | os.PathLike[str] | None = None) -> Path:
    """The home of a Java that is new enough: the one named, or else the first found."""
    named = named or os.environ.get("ZERODEL_JAVA_HOME")
    if named:
        if not _is_usable(Path(named)):
            raise JvmError(f"{named} is not the home of Java {OLDEST_JAVA} or later. Name another, or none.")
        return Path(named)
    for home in _candidates():
        if _is_usable(home):
            return home
    raise JvmError(
        f"ZeroDel needs Java {OLDEST_JAVA} or later, and none was found."
        " Install one (https://adoptium.net), or set JAVA_HOME to one."
    )


def _candidates() -> Iterator[Path]:
    if home := os.environ.get("JAVA_HOME"):
        yield Path(home)
    if on_path := shutil.which("java"):
        yield Path(on_path).resolve().parent.parent
    for pattern in _USUAL_HOMES:
        yield from map(Path, sorted(glob(os.path.expandvars(os.path.expanduser(pattern)))))


def _is_usable(home: Path) -> bool:
    try:
        version = re.search(r'^JAVA_VERSION="(\d+)', (home / "release").read_text(errors="replace"), re.MULTILINE)
    except OSError:
        return False
    return version is not None and int(version[1]) >= OLDEST_JAVA and (home / "bin").is_dir()


def jvm_library(home: Path) -> Path:
    for name in ("lib/server/libjvm.so", "lib/server/libjvm.dylib", "bin/server/jvm.dll"):
        if (home / name).is_file():
            return home / name
    raise JvmError(f"The Java in {home} has no server JVM library. Set JAVA_HOME to another.")


def java_options(heap: str | None = None) -> list[str]:
    heap = heap or os.environ.get("ZERODEL_HEAP")
    if heap and not re.fullmatch(r"[1-9][0-9]*[mMgG]", heap):
        raise JvmError(f"The heap is given as {heap}. Write it as 8g or 512m.")
    return [
        "--add-modules=jdk.incubator.vector",
        # Or Java 24 and later warn of the library that unpacks zstd.
        "-Dsun.misc.unsafe.memory.access=allow",
        "--enable-native-access=ALL-UNNAMED",
        f"-Xmx{heap}" if heap else "-XX:MaxRAMPercentage=75",
        *os.environ.get("ZERODEL_JAVA_OPTS", "").split(),
    ]


def standalone_jar() -> Path:
    """In a wheel the jars are in the package; in a checkout they are where Maven puts them."""
    package = Path(__file__).resolve().parent
    for folder in (package / "jars", package.parent.parent.parent.parent / "target"):
        if (jar := folder / "zerodel-standalone.jar").is_file():
            return jar
    raise JvmError("ZeroDel's jars are missing. Install the package again; in a checkout, run 'mvn package'.")


def py_tetrads_jar() -> Path | None:
    """Found without importing py-tetrad, which would start Java."""
    spec = find_spec("pytetrad")
    folders = spec.submodule_search_locations if spec else None
    jars = (Path(folder, "resources", "tetrad-current.jar") for folder in folders or ())
    return next((jar for jar in jars if jar.is_file()), None)
