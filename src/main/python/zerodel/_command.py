"""The ``zerodel`` command: the standalone jar, on a suitable Java."""

import os
import signal
import subprocess
import sys

from zerodel import _locate
from zerodel._errors import JvmError

_BAD_USAGE = 2
_SIGNALLED = 128


def main() -> int:
    try:
        command = [str(_locate.java_home() / "bin" / "java"), *_locate.java_options()]
        if sys.stderr.isatty() and os.environ.get("TERM") != "dumb":
            command.append(f"-Dzerodel.columns={os.get_terminal_size(sys.stderr.fileno()).columns or 80}")
        command += ["-jar", str(_locate.standalone_jar()), *sys.argv[1:]]
    except JvmError as error:
        print(f"Error: {error}", file=sys.stderr)
        return _BAD_USAGE
    with subprocess.Popen(command, stderr=subprocess.PIPE, bufsize=0) as java:
        # Java writes the network so far when it is told to stop, so stay to pass on what it says.
        for stop in (signal.SIGINT, signal.SIGTERM):
            signal.signal(stop, signal.SIG_IGN if os.name == "nt" else lambda number, _: java.send_signal(number))
        assert java.stderr is not None
        first = java.stderr.readline()
        # No flag turns off Java's line about the Vector API.
        _relay(b"" if first.startswith(b"WARNING: Using incubator modules") else first)
        while chunk := java.stderr.read(4096):
            _relay(chunk)
    return java.returncode if java.returncode >= 0 else _SIGNALLED - java.returncode


def _relay(said: bytes) -> None:
    sys.stderr.buffer.write(said)
    sys.stderr.buffer.flush()
