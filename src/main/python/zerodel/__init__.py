"""Gene regulatory networks from single-cell RNA-seq, by test-wise deletion of zeros."""

from zerodel._errors import InputError, JvmError, ZeroDelWarning
from zerodel._infer import compare, infer
from zerodel._jvm import start_jvm
from zerodel._result import Result
from zerodel._tetrad import to_tetrad, use_score, use_test

__all__ = [
    "InputError",
    "JvmError",
    "Result",
    "ZeroDelWarning",
    "compare",
    "infer",
    "start_jvm",
    "to_tetrad",
    "use_score",
    "use_test",
]
