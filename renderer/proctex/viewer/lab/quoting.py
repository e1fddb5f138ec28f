"""Commands for pasting: into a POSIX shell, or on Windows into cmd.exe and PowerShell alike."""

import ntpath
import re
import shlex
import sys
from collections.abc import Iterable

from proctex.errors import ProctexError

_PLAIN = re.compile(r"[A-Za-z0-9_./:=+-]+")
# PowerShell acts on the first four inside double quotes, and no Windows path holds the rest.
_UNQUOTABLE = re.compile(r'[`“”„"\x00-\x1f]')


def path_argument(path: str) -> str:
    """A path with forward slashes, made to start like no option, number or home folder."""
    return path if re.match(r"[A-Za-z/]|\.\.?/", path) else f"./{path}"


def join_command(words: Iterable[str], windows: bool = sys.platform == "win32") -> str:
    """Paths must have been through `path_argument`."""
    return " ".join(map(_windows_word, words)) if windows else shlex.join(words)


def _windows_word(word: str) -> str:
    if _PLAIN.fullmatch(word):
        return word
    if found := _UNQUOTABLE.search(word):
        raise ProctexError(
            f"{word}: no quoting of {found[0]!r} suits both cmd.exe and PowerShell. "
            "Use a name without it."
        )
    # On Windows, typer expands variables once more, outside apostrophes; doubling prevents it.
    if ntpath.expandvars(word) != word:
        word = re.sub(r"('[^']*'?)|[%$]", lambda match: match[1] or 2 * match[0], word)
    if not re.search("[%$]", word):
        return f'"{word}"'
    # Both shells expand variables inside quotes, but a quote after % or $ spoils the name.
    # PowerShell joins quoted pieces only in a word that starts unquoted.
    start = match[0] if (match := _PLAIN.match(word)) else ""
    pieces = re.split("([%$])", word.removeprefix(start))
    return start + "".join(each if each in ("%", "$") else f'"{each}"' for each in pieces)
