"""What runs in a Dask worker: one Java for the process, and the jobs that it has been sent."""

import os
import signal
import threading
import weakref
from dataclasses import dataclass
from typing import Any

import jpype

from zerodel import _java, _jvm
from zerodel._errors import InputError, JvmError, python_errors

# Dask pauses a worker at 80% of its memory, and Java seldom gives back what it took.
_HEAP_SHARE = 0.6
# A client that dies never says that its jobs have ended.
_MOST_JOBS = 4


@dataclass(frozen=True)
class Terms:
    """What the tasks of one job share. ``token`` names the job, and ``threads`` are Java's for one task."""

    token: str
    version: str
    threads: int


class _OpenJob:
    """Unpacked once and kept between tasks, with any input that it has opened."""

    def __init__(self, job: list[bytes]) -> None:
        self.java = _java.zerodel("python.ReceivedJob")(_java.byte_arrays(job))
        self.monitor = _java.zerodel("python.Messages")()
        # Not before the last task that uses it has returned.
        weakref.finalize(self, self.java.close).atexit = False


_lock = threading.Lock()
_jobs: dict[str, _OpenJob] = {}
_ended: set[str] = set()


def run(terms: Terms, job: list[bytes], task: list[bytes]) -> list[bytes] | InputError:
    """Bad input is returned and not raised, since Dask would try it again."""
    from distributed import get_worker

    worker = get_worker()
    _start_java(worker, terms.version)
    try:
        with python_errors():
            opened = _open(terms.token, job)
            return [bytes(piece) for piece in opened.java.run(_java.byte_arrays(task), terms.threads, opened.monitor)]
    except InputError as refusal:
        return refusal
    except MemoryError:
        raise MemoryError(
            f"Java ran out of memory on the Dask worker {worker.address}, which runs up to {worker.state.nthreads}"
            " tasks at once. Give the workers more memory or fewer threads, or analyse fewer genes."
        ) from None
    except OSError as failure:
        raise OSError(f"On the Dask worker {worker.address}: {failure}") from None
    except jpype.JException as failure:
        # Java's exceptions cannot be pickled.
        raise RuntimeError(f"On the Dask worker {worker.address}: {failure.stacktrace()}") from None


def end(token: str) -> None:
    """Lets go of a job. Dask cannot stop a task that is running, so Java is asked to."""
    _ended.add(token)
    if opened := _jobs.pop(token, None):
        opened.monitor.requestStop()


def _open(token: str, job: list[bytes]) -> _OpenJob:
    with _lock:
        opened = _jobs[token] = _jobs.get(token) or _OpenJob(job)
        for old in list(_jobs)[:-_MOST_JOBS]:
            _jobs.pop(old, None)
    # ``end`` runs on the worker's event loop, so it must not wait for the lock, and may have come meanwhile.
    if token in _ended:
        end(token)
        opened.monitor.requestStop()
    return opened


def _start_java(worker: Any, version: str) -> None:
    with _lock:
        try:
            if not jpype.isJVMStarted():
                _start_within(worker)
            _jvm.start_jvm()
        except JvmError as failure:
            raise JvmError(f"On the Dask worker {worker.address}: {failure}") from None
    own = str(_java.zerodel("support.Version").current())
    if own != version:
        raise JvmError(
            f"The Dask worker {worker.address} has ZeroDel {own}, and the client has {version}."
            " Install the same one on every machine."
        )


def _start_within(worker: Any) -> None:
    limit = worker.memory_manager.memory_limit
    heap = None if "ZERODEL_HEAP" in os.environ or not limit else f"{int(_HEAP_SHARE * limit) >> 20}m"
    on_termination = signal.getsignal(signal.SIGTERM)
    _jvm.start_jvm("bundled", heap=heap)
    # Java would wait for this thread when the process ends.
    jpype.JClass("java.lang.Thread").detach()
    worker.loop.add_callback(_jvm.restore_termination, on_termination)
