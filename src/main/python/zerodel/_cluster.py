"""Takes Java's jobs to the workers of a Dask client, and brings their outputs back in order."""

import threading
import uuid
from collections import deque
from collections.abc import Generator, Iterator
from concurrent.futures import CancelledError
from contextlib import ExitStack, closing, contextmanager, suppress
from dataclasses import dataclass
from typing import Any

from jpype import JProxy

from zerodel import _java, _worker
from zerodel._errors import InputError

# More bytes than this are scattered. Fewer go with the task, where the scheduler keeps them safe from a worker's death.
_LARGEST_INLINE = 4 << 20
_RETRIES = 3
# How often a wait looks whether the run should stop.
_POLL_SECONDS = 0.2


def check(client: Any) -> None:
    try:
        from distributed import Client
    except ImportError:
        raise ImportError(
            "client needs Dask, which is not installed. Install ZeroDel with its extra: pip install 'zerodel[dask]'."
        ) from None
    if not isinstance(client, Client):
        raise TypeError(
            f"client must be a dask.distributed.Client, but is a {type(client).__name__}."
            " For a cluster or a scheduler's address, pass Client(cluster)."
        )
    if client.asynchronous or client.status != "running":
        raise InputError("The Dask client is closed or asynchronous. Pass a new Client, without asynchronous=True.")


@contextmanager
def runner(client: Any, threads: int) -> Iterator[Any]:
    """Java's ``RemoteJobs``, with ``threads`` for each task. Nothing is left on the cluster afterwards."""
    with ExitStack() as runs:
        carrier = JProxy("org.zerodel.python.RemoteJobs$Carrier", inst=_Carrier(client, threads, runs))
        yield _java.zerodel("python.RemoteJobs")(carrier)


@dataclass(frozen=True)
class _Carrier:
    """The methods of ``RemoteJobs.Carrier``."""

    client: Any
    threads: int
    runs: ExitStack

    def width(self) -> int:
        return _width(self.client)

    def carry(self, job: Any, inputs: Any, monitor: Any) -> Any:
        terms = _worker.Terms(uuid.uuid4().hex, str(_java.zerodel("support.Version").current()), self.threads)
        run = _Run(self.client, terms, [bytes(piece) for piece in job], monitor)
        tasks = ([bytes(piece) for piece in task] for task in iter(inputs.next, None))
        outputs = self.runs.enter_context(closing(run.outputs(tasks)))

        def next_output() -> Any:
            output = next(outputs, None)
            if isinstance(output, InputError):
                # As if it had been raised here, where a group that is refused is only left out.
                raise _java.zerodel("support.InputException")(str(output))
            return None if output is None else _java.byte_arrays(output)

        return JProxy("org.zerodel.python.RemoteJobs$Queue", dict={"next": next_output})


def _width(client: Any) -> int:
    return max(1, sum(client.nthreads().values()))


@dataclass
class _Task:
    """Its bytes are kept, since Dask cannot bring back scattered data that died with a worker."""

    pieces: list[bytes]
    future: Any = None
    losses: int = 0


class _Run:
    """One job on many inputs."""

    def __init__(self, client: Any, terms: _worker.Terms, job: list[bytes], monitor: Any) -> None:
        self._client = client
        self._terms = terms
        self._job = job
        self._monitor = monitor
        self._placed_job: Any = None
        self._due: deque[_Task] = deque()
        self._changed = threading.Event()

    def outputs(self, inputs: Iterator[list[bytes]]) -> Generator[list[bytes] | InputError, None, None]:
        """Keeps each of the cluster's threads busy, with at most two outputs for each waiting their turn."""
        try:
            while not self._monitor.stopRequested():
                self._changed.clear()
                if self._has_room() and (pieces := next(inputs, None)) is not None:
                    self._due.append(_Task(pieces))
                elif not self._due:
                    return
                elif (output := self._first_output()) is not None:
                    yield output
                    continue
                else:
                    self._changed.wait(_POLL_SECONDS)
                for task in self._due:
                    if task.future is None or task.future.cancelled():
                        self._submit(task)
        finally:
            self._end()

    def _has_room(self) -> bool:
        width = _width(self._client)
        running = sum(task.future is None or not task.future.done() for task in self._due)
        return running < width and len(self._due) < 2 * width

    def _first_output(self) -> list[bytes] | InputError | None:
        future = self._due[0].future
        if future is None or not future.done():
            return None
        try:
            output: list[bytes] | InputError = future.result()
        except CancelledError:
            return None
        self._due.popleft()
        return output

    def _submit(self, task: _Task) -> None:
        """Leaves the task without a future if it cannot be sent yet."""
        if task.future is not None:
            task.future = None
            self._count_loss(task)
        if (_is_large(self._job) or _is_large(task.pieces)) and not self._client.nthreads():
            return
        try:
            if self._placed_job is None or getattr(self._placed_job, "status", "finished") != "finished":
                self._placed_job = self._place(self._job, broadcast=True)
            task.future = self._client.submit(
                _worker.run,
                self._terms,
                self._placed_job,
                self._place(task.pieces, broadcast=False),
                key=f"zerodel-{uuid.uuid4().hex}",
                retries=_RETRIES,
            )
        except (OSError, CancelledError):
            # A worker died while it was being sent to.
            self._count_loss(task)
        else:
            task.future.add_done_callback(lambda _: self._changed.set())

    def _place(self, pieces: list[bytes], broadcast: bool) -> Any:
        return self._client.scatter([pieces], broadcast=broadcast, hash=False)[0] if _is_large(pieces) else pieces

    def _count_loss(self, task: _Task) -> None:
        task.losses += 1
        if task.losses > _RETRIES:
            raise RuntimeError(
                f"The Dask cluster lost or cancelled a task {task.losses} times. Workers that keep dying are usually"
                " short of memory; their logs will say."
            )

    def _end(self) -> None:
        futures = [task.future for task in self._due if task.future is not None]
        self._due.clear()
        self._placed_job = None
        if self._client.status == "running":
            # The failure that ended the run matters more than one in tidying up.
            with suppress(OSError):
                self._client.cancel(futures)
                self._client.run(_worker.end, self._terms.token, on_error="ignore")


def _is_large(pieces: list[bytes]) -> bool:
    return sum(map(len, pieces)) > _LARGEST_INLINE
