"""Reads a scene file against the schema, and says where in it a fault lies."""

import re
import tomllib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import date, time
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from proctex.errors import ProctexError, warn
from proctex.scene.schema import SMALLEST, VERSION, SceneTable
from proctex.scene.writing import toml_key
from proctex.support.checks import comma_hint
from proctex.support.text import read_text

Key = str | int

_LARGEST_FILE = 16 * 2**20
_MOST_PARSES = 200  # spent on looking for one key's line
_LONGEST_SHOWN = 60
_TABLE = "Give a table of keys"
_REMEDIES = {
    "float_type": "Give a number, without quotes",
    "finite_number": "Give a finite number",
    "int_type": "Give a whole number",
    "bool_type": "Give true or false",
    "string_type": "Give text in quotes",
    "list_type": "Give a list in square brackets",
    "dict_type": _TABLE,
    "model_type": _TABLE,
    "greater_than": "Give more than {gt:g}",
    "greater_than_equal": "Give at least {ge:g}",
    "less_than": "Give less than {lt:g}",
    "less_than_equal": "Give at most {le:g}",
}
# What people write from habits of other languages.
_SLIPS = (
    (r"^(?:```|~~~)", "Delete the lines of this Markdown code fence."),
    (
        r"""^[^="'\[#]*(?:[^\w\s.="'-]|[^\0-~]|\w\s+\w)[^="']*=""",
        'Put a name with spaces, accents or * in quotes, as "Wall *" = "plaster".',
    ),
    (r"=\s*#", 'Put a colour in quotes, as "#b03020".'),
    (r"=\s*(?:True|False)\b", "Write true and false in lower case."),
    (r"=\s*\(", "Write a list in square brackets."),
    (r"[=\[,]\s*-?\.\d|\d\.\s*(?:[,\]}]|$)", "Write a digit on both sides of a decimal point."),
    (r"=\s*\d\d?:\d\d(?!:)", 'Put the time in quotes, as "15:30".'),
    (
        # Outside a list; or in one, with a leading zero, or with semicolons or spaces between.
        r"=\s*[-+]?\d+,\d|\d,0\d|\d,\d+\s*;|;\s*-?\d+,\d|\d,\d+ +-?\d|\d +-?\d+,\d",
        "Write a decimal point, not a decimal comma: 1.5, not 1,5. Commas divide a list.",
    ),
    (r"\{[^}]*$", "Keep a { table } on one line."),
)
_MIXED_COMMAS = re.compile(
    r"(?m)^[^#\n]*?\bsize *= *(\[ *(?:\d+,\d+, +[\d.]+|[\d.]+, +\d+,\d+) *\])"
)


@dataclass(frozen=True)
class Document:
    """The text of a scene file."""

    path: Path
    text: str = ""

    def place(self, *keys: Key) -> str:
        """Such as `house.toml:12: object[2].size`. Lists count from one."""
        line = _line_of(self.text.split("\n"), keys)
        named = "".join(f"[{k + 1}]" if isinstance(k, int) else f".{toml_key(k)}" for k in keys)
        where = f"{self.path}:{line}" if line else str(self.path)
        return f"{where}: {named[1:]}" if keys else where

    @contextmanager
    def at(self, *keys: Key) -> Iterator[None]:
        """Puts the place of these keys before the message of any error in the block."""
        try:
            yield
        except ProctexError as error:
            if not self.text:
                raise
            raise ProctexError(f"{self.place(*keys)}: {error}") from None

    def parse(self) -> SceneTable:
        try:
            data = tomllib.loads(self.text)
        except (ValueError, RecursionError) as error:
            raise ProctexError(self._syntax_message(error)) from None
        version = data.get("version")
        if isinstance(version, int | float) and version > VERSION:
            raise ProctexError(
                f"{self.place('version')}: it is {version}, but this proctex reads version "
                f"{VERSION}. Upgrade proctex."
            )
        self._doubt_commas()
        try:
            return SceneTable.model_validate(data)
        except ValidationError as error:
            raise ProctexError(self._schema_message(error.errors()[0], data)) from None

    def _doubt_commas(self) -> None:
        """Only a size has a valid length both ways: [1,5, 2] may be three numbers, or two."""
        for found in _MIXED_COMMAS.finditer(self.text):
            line = self.text.count("\n", 0, found.start()) + 1
            warn(f"{self.path}:{line}: {found[1]} is read as three numbers.{comma_hint(found[1])}")

    def _syntax_message(self, error: Exception) -> str:
        lines = self.text.rstrip().split("\n")
        found = re.fullmatch(r"(.*) \(at (?:line (\d+), column \d+|end of document)\)", str(error))
        if not found:
            return f"{self.path}: not valid TOML: a value is too long or too deep. Simplify it."
        number = min(int(found[2] or len(lines)), len(lines))
        line = lines[number - 1].strip()
        slips = (advice for slip, advice in _SLIPS if re.search(slip, line))
        remedy = next(slips, "Check its quotes, commas and brackets.")
        if "\\" in line:
            remedy = "Write paths with /, or put them in single quotes."
        elif re.search("[\xa0\u2000-\u200b\u202f\u3000“”„‘’]", line):
            remedy = "Type its spaces and quotes again, as plain ones."
        elif re.search("[\u2212\u2013]\\d|[\uff01-\uff5e]", line):
            remedy = "Type its minus signs, digits and punctuation again, as plain ASCII."
        elif "overwrite" in found[1] or "twice" in found[1]:
            remedy = "Give each key and each [table] once."
        return f"{self.path}:{number}: not valid TOML: {found[1]}, in {_shown(line)}. {remedy}"

    def _schema_message(self, error: Mapping[str, Any], data: dict[str, Any]) -> str:
        context = error.get("ctx", {})
        wanted = (*error["loc"], *([context["key"]] if context.get("key") is not None else []))
        keys = wanted[: _depth(data, wanted)]
        if error["type"] == "refused":
            return f"{self.place(*keys)}: {context['message']}"
        if error["type"] == "missing":
            return f"{self.place(*keys)}: {wanted[-1]} is missing. Add it."
        remedy = _REMEDIES.get(error["type"], "").format(**context) or error["msg"]
        if error["type"] == "float_type" and not isinstance(error["input"], str):
            remedy = "Give a number"
        elif error["type"] in ("int_type", "bool_type") and isinstance(error["input"], str):
            remedy += ", without quotes"
        elif error["type"] == "float_type" and comma_hint(error["input"]):
            remedy += ", and with a decimal point, not a decimal comma"
        if context.get("ge") == SMALLEST and error["input"] <= 0:
            remedy = "Give more than 0"
        if keys in (("object",), ("light",), ("tour", "segment")):
            remedy = f"Start each one with [[{'.'.join(keys)}]], in double brackets"
        elif len(keys) in (1, 2) and keys[0] == "camera":
            remedy = "Start each camera with its name, as [camera.door]"
        return f"{self.place(*keys)}: it is {_shown(error['input'])}. {remedy}."


def read_document(path: Path) -> Document:
    if path.stat().st_size > _LARGEST_FILE:
        raise ProctexError(
            f"{path}: a scene file is at most {_LARGEST_FILE >> 20} MB. Keep geometry in models."
        )
    return Document(path, read_text(path))


def _shown(value: object) -> str:
    text = str(value).lower() if isinstance(value, bool | date | time) else repr(value)
    return text if len(text) <= _LONGEST_SHOWN else text[:_LONGEST_SHOWN] + "…"


def _depth(data: Any, keys: tuple[Key, ...]) -> int:
    """How many of the keys lead somewhere."""
    for depth, key in enumerate(keys):
        in_list = isinstance(data, list) and isinstance(key, int) and key < len(data)
        if not in_list and not (isinstance(data, dict) and key in data):
            return depth
        data = data[key]
    return len(keys)


def _line_of(lines: list[str], keys: tuple[Key, ...]) -> int | None:
    """The line on which the keys get their value.

    tomllib keeps no positions, so this bisects for the first statement that brings them in.
    """
    low, high, parses = 0, len(lines), 0
    while keys and low < high:
        end = middle = (low + high) // 2
        while (data := _parsed(lines[: end + 1])) is None:
            end, parses = end + 1, parses + 1
            if parses > _MOST_PARSES or end >= len(lines):
                return None
        low, high = (low, middle) if _depth(data, keys) == len(keys) else (end + 1, high)
    return low + 1 if keys and low < len(lines) else None


def _parsed(lines: list[str]) -> dict[str, Any] | None:
    try:
        return tomllib.loads("\n".join(lines))
    except tomllib.TOMLDecodeError:
        return None
