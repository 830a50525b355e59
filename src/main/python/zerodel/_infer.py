"""The main job, through the entry point that the command line uses."""

import warnings
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from typing import Any, Unpack, overload

from jpype import JClass

from zerodel import _cluster, _datasets, _java, _options, _pseudotime, _sources
from zerodel._errors import InputError, ZeroDelWarning, python_errors
from zerodel._java import PathLike
from zerodel._jvm import ensure_jvm
from zerodel._options import Options
from zerodel._result import Result


@overload
def infer(
    data: Any, *, group_by: None = None, client: Any = None, sums: PathLike | None = None, **options: Unpack[Options]
) -> Result: ...
@overload
def infer(
    data: Any, *, group_by: str, client: Any = None, sums: PathLike | None = None, **options: Unpack[Options]
) -> dict[str, Result]: ...
def infer(
    data: Any,
    *,
    group_by: str | None = None,
    client: Any = None,
    sums: PathLike | None = None,
    **options: Unpack[Options],
) -> Result | dict[str, Result]:
    """Infers a gene regulatory network, as ``zerodel infer`` does.

    Args:
        data: An AnnData, a DataFrame of cells by genes, or the path of any input that the command line reads. A list
            of paths is one data set, with the file as a covariate.
        group_by: A cell annotation. The answer is then one result for each of its values.
        client: A ``dask.distributed.Client``, whose workers then share the work. The result is the same.
        sums: A folder in which the sums over a large file's cells are kept, and from which a later call resumes.
        options: The command line's flags with ``_`` for ``-``, such as ``method``, ``top_genes`` and ``covariates``.
            ``genes`` and ``regulators`` take a list of names or the path of one; ``time_limit`` takes seconds.
            ``pseudotime`` takes the names of annotations, a file, or a Series or DataFrame indexed by cell.

    Raises:
        InputError: If the data or the options cannot give a network.
    """
    chosen = _options.given(options)
    if client is not None:
        _cluster.check(client)
    if sums is not None and _sources.paths(data) is None:
        raise InputError("Only the sums of files can be kept, since only a file has a checksum. Pass its path.")
    ensure_jvm()
    messages = _java.zerodel("python.Messages")()
    monitor = _java.zerodel("Journal")(messages)
    with python_errors(), ExitStack() as stack:
        run = _options.to_java(chosen, monitor)
        named = [*chosen["covariates"], group_by, chosen.get("perturbed")]
        annotations = list(dict.fromkeys(str(name) for name in named if name is not None))
        times = _pseudotime.resolve(chosen.get("pseudotime"), data)
        annotations += [name for name in times if name not in annotations] if isinstance(times, list) else []
        opened = stack.enter_context(
            _sources.opened(data, annotations, chosen.get("layer"), chosen.get("genes_in"), monitor, run)
        )
        cells = opened.source.cells()
        if "cell_table" in chosen:
            cells = _datasets.annotate(cells, chosen["cell_table"], monitor)
        cells, trajectories = _pseudotime.attach(times, cells, monitor)
        source = opened.source.describedAs(cells)
        run = run.withPseudotime(trajectories)
        run = run if opened.file_column is None else run.withCovariate(opened.file_column)
        streaming = _java.zerodel("stream.Streaming").DEFAULT
        if sums is not None:
            streaming = streaming.keptIn(_java.path(sums))
        if client is not None:
            runner = stack.enter_context(_cluster.runner(client, int(chosen.get("threads", 1))))
            streaming = streaming.withRunner(runner)
        entry = _java.zerodel("ZeroDel")
        answer: Result | dict[str, Result]
        if group_by is None:
            jobs = streaming.runner(run.threads())
            found = _interruptibly(lambda: entry.prepare(source, run, streaming, monitor).infer(jobs), messages)
            answer = Result(found, opened.origin())
        else:
            groups = _interruptibly(lambda: entry.inferByGroup(source, group_by, run, streaming, monitor), messages)
            answer = {str(label): Result(result, opened.origin()) for label, result in groups.items()}
    for message in messages.warnings():
        warnings.warn(str(message), ZeroDelWarning, 2)
    return answer


def compare(
    data: Any,
    by: str,
    *,
    groups: Sequence[object] = (),
    samples: str | None = None,
    **options: Unpack[Options],
) -> Result:
    """Tests each edge for a different strength in two groups of cells, as ``zerodel compare`` does.

    Args:
        data: As for ``infer``.
        by: The cell annotation that holds the groups.
        groups: The two of its values to compare. By default the only two, in alphabetical order.
        samples: The annotation with each cell's donor or replicate, which are then the unit of evidence.
        options: Those of ``infer``, for the network of both groups together.

    Returns:
        That network, with its ``differences``.
    """
    chosen = _options.given(options)
    if "pseudotime" in chosen:
        raise InputError("A comparison takes no pseudotime.")
    ensure_jvm()
    messages = _java.zerodel("python.Messages")()
    monitor = _java.zerodel("Journal")(messages)
    annotations = list(dict.fromkeys(str(name) for name in (*chosen["covariates"], by, samples) if name is not None))
    with python_errors():
        run = _options.to_java(chosen, monitor)
        with _sources.opened(data, annotations, chosen.get("layer"), chosen.get("genes_in"), monitor, run) as opened:
            cells = opened.source.readAll(monitor)
            origin = opened.origin()
        if "cell_table" in chosen:
            cells = _datasets.annotate(cells, chosen["cell_table"], monitor)
        run = run if opened.file_column is None else run.withCovariate(opened.file_column)
        contrast = _java.zerodel("prepare.Contrast")(by, _java.strings(_java.names(groups)), samples)
        found = _interruptibly(lambda: _java.zerodel("ZeroDel").compare(cells, contrast, run, monitor), messages)
    for message in messages.warnings():
        warnings.warn(str(message), ZeroDelWarning, 2)
    return Result(found, origin)


def _interruptibly(work: Callable[[], Any], messages: Any) -> Any:
    """Python cannot hear Ctrl-C during a call into Java, so the call runs on another thread."""

    def attached() -> Any:
        try:
            return work()
        finally:
            JClass("java.lang.Thread").detach()

    with ThreadPoolExecutor(1) as executor:
        try:
            return executor.submit(attached).result()
        except KeyboardInterrupt:
            messages.requestStop()
            raise
