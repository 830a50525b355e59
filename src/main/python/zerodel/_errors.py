"""What ZeroDel raises, and the translation of Java's exceptions."""

from collections.abc import Iterator
from contextlib import contextmanager

import jpype


class InputError(ValueError):
    """Bad data or options. The message is the one that the command line gives."""


class JvmError(RuntimeError):
    """Java cannot be started with ZeroDel."""


class ZeroDelWarning(UserWarning):
    """Something that may change how a result should be read."""


@contextmanager
def python_errors() -> Iterator[None]:
    """Turns the Java exceptions that a user can act on into Python's."""
    try:
        yield
    except jpype.JException as failure:
        cause = failure
        while cause is not None:
            if isinstance(cause, jpype.JClass("org.zerodel.support.InputException")):
                raise InputError(str(cause.getMessage())) from None
            if isinstance(cause, jpype.JClass("java.lang.OutOfMemoryError")):
                raise MemoryError(
                    'Java ran out of memory. Start again with more, as in zerodel.start_jvm(heap="16g"),'
                    " or analyse fewer genes."
                ) from None
            if isinstance(cause, jpype.JClass("java.io.UncheckedIOException")):
                raise OSError(str(cause.getMessage())) from None
            cause = cause.getCause()
        raise
