"""ZeroDel's tests and scores inside py-tetrad."""

from collections.abc import Iterable
from typing import Any

import pandas as pd
from jpype import JClass, JDouble, JInt, JObject

from zerodel import _datasets, _java
from zerodel._errors import InputError, python_errors
from zerodel._jvm import start_jvm

_WRAPPERS = "edu.cmu.tetrad.algcomparison"
_TESTS = {
    "calibrated": "ZeroDelCalibrated",
    "fisher-z": "ZeroDelFisherZ",
    "kci": "ZeroDelKci",
    "counts": "ZeroDelCounts",
}
_SCORES = {"calibrated": "ZeroDelCalibratedScore", "fisher-z": "ZeroDelFisherZScore", "counts": "ZeroDelCountsScore"}
_DEFAULTS = {"deletion": "auto", "untestable": "keep", "normalize": "auto", "hidden": "auto"}


def use_test(
    search: Any,
    test: str = "calibrated",
    *,
    alpha: float = 0.05,
    deletion: str = "auto",
    untestable: str = "keep",
    normalize: str = "auto",
    covariates: Iterable[str] = (),
    seed: int = 0,
    hidden: str | int = "auto",
) -> None:
    """Sets the test of a py-tetrad ``TetradSearch``, for ``run_pc``, ``run_fci`` and the like.

    The options are those of ``zerodel infer``; ``covariates`` names columns of the search's data. Columns of whole
    numbers, which py-tetrad makes discrete, become numbers again. The test ``"counts"`` is the count model's: it alone
    takes ``hidden``, and it takes neither ``deletion``, ``untestable`` nor ``normalize``.
    """
    wrapper = _wrapper("independence", _TESTS, test)
    if not 0 < alpha < 1:
        raise InputError(f"alpha must lie between 0 and 1, but is {alpha}.")
    options = _model_options(test, deletion, untestable, normalize, hidden)
    _configure(search, options, covariates, alpha=JDouble(alpha), zeroDelSeed=JInt(seed))
    search.TEST = wrapper


def use_score(
    search: Any,
    test: str = "calibrated",
    *,
    penalty: float = 2.0,
    deletion: str = "auto",
    untestable: str = "keep",
    normalize: str = "auto",
    covariates: Iterable[str] = (),
    hidden: str | int = "auto",
) -> None:
    """Sets the score made from ``test`` on a ``TetradSearch``, for ``run_fges``. Otherwise as :func:`use_test`.

    Only ``"counts"`` is a true total, as ``run_boss`` and ``run_grasp`` need; on another they print a warning.
    """
    wrapper = _wrapper("score", _SCORES, test)
    if not penalty > 0:
        raise InputError(f"penalty must be above 0, but is {penalty}.")
    options = _model_options(test, deletion, untestable, normalize, hidden)
    _configure(search, options, covariates, penaltyDiscount=JDouble(penalty))
    search.SCORE = wrapper


def to_tetrad(frame: pd.DataFrame) -> Any:
    """A Tetrad ``DataSet`` of continuous variables from a DataFrame of cells by genes, copied in bulk."""
    start_jvm()
    with python_errors():
        dataset, _ = _datasets.load(frame, (), None, None, _java.zerodel("support.Monitor").SILENT)
        return _java.zerodel("tetrad.DataSets").toTetrad(dataset.matrix())


def _wrapper(kind: str, classes: dict[str, str], test: str) -> Any:
    start_jvm()
    name = classes.get(test.lower().replace("_", "-"))
    if name is None:
        raise InputError(f"test: '{test}' is not one of {', '.join(classes)}.")
    return JClass(f"{_WRAPPERS}.{kind}.zerodel.{name}")()


def _model_options(test: str, deletion: str, untestable: str, normalize: str, hidden: str | int) -> dict[str, str]:
    """The options of the test's own model. One of the other model's is refused, since it would do nothing."""
    of_dropout = {"deletion": deletion, "untestable": untestable, "normalize": normalize}
    of_counts = {"hidden": str(hidden)}
    own, others = (of_counts, of_dropout) if test.lower() == "counts" else (of_dropout, of_counts)
    for option, text in others.items():
        if str(text).lower() != _DEFAULTS[option]:
            raise InputError(f"{option}='{text}' has no meaning for the test '{test}'. Leave it out.")
    return own


def _configure(search: Any, options: dict[str, str], covariates: Iterable[str], **numbers: Any) -> None:
    names = _java.names(covariates)
    texts: dict[str, str] = {}
    with python_errors():
        for option, text in (options | {"covariates": ",".join(names)}).items():
            flag = _java.zerodel("option.Flags").named(option)
            flag.parse(str(text))
            texts[str(flag.inTetrad().name())] = text
        search.data = _java.zerodel("tetrad.DataSets").withCountsAsNumbers(search.data, _java.strings(names))
    for name, value in (texts | numbers).items():
        search.params.set(name, JObject(value, JClass("java.lang.Object")))
