"""What the commands print. Names from files pass through here, so that they stay plain text."""

import codecs
import io
import json
import os
import sys
import warnings
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager

from proctex.errors import ProctexError, ProctexWarning
from proctex.support.lookup import as_text

_SPELL_OUT = "proctex.spell_out"  # the name of an error handler
_PLAINLY = str.maketrans({"×": "x", "²": "2", "°": " deg", "–": "-", "−": "-"})


def say(text: str) -> None:
    """Prints a result."""
    print(_lines(text))


def note(text: str) -> None:
    """Prints a remark, to standard error."""
    print(_lines(text), file=sys.stderr)


def say_json(value: object) -> None:
    print(json.dumps(value, indent=2))


def say_table(rows: Iterable[Sequence[str]]) -> None:
    cells = [[printable(cell) for cell in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    for row in cells:
        print("  ".join(map(str.ljust, row, widths)).rstrip())


def printable(text: str) -> str:
    """The text with every character that a terminal would act on written as an escape."""
    return "".join(char if char.isprintable() else ascii(char)[1:-1] for char in as_text(text))


@contextmanager
def reporting_problems() -> Iterator[None]:
    """Turns an error into one message and status 1, and a warning into one line."""
    _prepare_streams()
    with warnings.catch_warnings():
        warnings.simplefilter("always", ProctexWarning)
        warnings.showwarning = lambda message, *_, **__: note(f"warning: {message}")
        try:
            yield
            sys.stdout.flush()
        except ProctexError as error:
            note(f"error: {error}")
            sys.exit(1)
        except MemoryError:
            note("error: out of memory. Try a smaller size or a simpler model.")
            sys.exit(1)
        except OSError as error:  # such as a full disk behind standard output
            if not isinstance(error, BrokenPipeError):
                note(f"error: {error.filename or 'input or output'}: {error.strerror or error}.")
            sys.stdout = io.StringIO()  # or Python would try to flush it again as it exits
            sys.exit(1)


def _prepare_streams() -> None:
    """Makes both able to take any text, even if closed or in an ASCII locale."""
    sys.stdout, sys.stderr = sys.stdout or io.StringIO(), sys.stderr or io.StringIO()
    codecs.register_error(_SPELL_OUT, _spell_out)
    # An ASCII locale is one that was never set, and a printed path must keep its bytes.
    unset = sys.getfilesystemencoding() == "ascii" and "PYTHONIOENCODING" not in os.environ
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8" if unset else None, errors=_SPELL_OUT)


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    text = error.object[error.start : error.end].translate(_PLAINLY)
    return text.encode("ascii", "backslashreplace").decode(), error.end


def _lines(text: str) -> str:
    return "\n".join(map(printable, text.expandtabs().split("\n")))
