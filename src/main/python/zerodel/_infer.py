"""The main job, through the entry point that the command line uses."""

import warnings
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import Any, Unpack, overload

from jpype import JClass

from zerodel import _datasets, _java, _options, _pseudotime
from zerodel._errors import ZeroDelWarning, python_errors
from zerodel._jvm import ensure_jvm
from zerodel._options import Options
from zerodel._result import Result


@overload
def infer(data: Any, *, group_by: None = None, **options: Unpack[Options]) -> Result: ...
@overload
def infer(data: Any, *, group_by: str, **options: Unpack[Options]) -> dict[str, Result]: ...
def infer(data: Any, *, group_by: str | None = None, **options: Unpack[Options]) -> Result | dict[str, Result]:
    """Infers a gene regulatory network, as ``zerodel infer`` does.

    Args:
        data: An AnnData, a DataFrame of cells by genes, or the path of any file that the command line reads.
        group_by: A cell annotation. The answer is then one result for each of its values.
        options: The command line's flags with ``_`` for ``-``, such as ``method``, ``top_genes`` and ``covariates``.
            ``genes`` and ``regulators`` take a list of names or the path of one; ``time_limit`` takes seconds.
            ``pseudotime`` takes the names of annotations, a file, or a Series or DataFrame indexed by cell.

    Raises:
        InputError: If the data or the options cannot give a network.
    """
    chosen = _options.given(options)
    ensure_jvm()
    messages = _java.zerodel("python.Messages")()
    monitor = _java.zerodel("Journal")(messages)
    with python_errors():
        java_options = _options.to_java(chosen, monitor)
        named = [*chosen["covariates"], group_by, chosen.get("perturbed")]
        annotations = list(dict.fromkeys(str(name) for name in named if name is not None))
        times = _pseudotime.resolve(chosen.get("pseudotime"), data)
        annotations += [name for name in times if name not in annotations] if isinstance(times, list) else []
        dataset, origin = _datasets.load(
            data, annotations, chosen.get("layer"), chosen.get("genes_in"), monitor, java_options
        )
        if "cell_table" in chosen:
            dataset = _datasets.annotate(dataset, chosen["cell_table"], monitor)
        dataset, trajectories = _pseudotime.attach(times, dataset, monitor)
        java_options = java_options.withPseudotime(trajectories)
        entry = _java.zerodel("ZeroDel")
        answer: Result | dict[str, Result]
        if group_by is None:
            answer = Result(_interruptibly(lambda: entry.infer(dataset, java_options, monitor), messages), origin)
        else:
            groups = _interruptibly(lambda: entry.inferByGroup(dataset, group_by, java_options, monitor), messages)
            answer = {str(label): Result(result, origin) for label, result in groups.items()}
    for message in messages.warnings():
        warnings.warn(str(message), ZeroDelWarning, 2)
    return answer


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
