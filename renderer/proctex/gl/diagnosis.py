"""Turns a compiler's log into a message at the line that the author wrote, with a remedy."""

import re
from collections.abc import Sequence
from functools import cache
from pathlib import Path

from proctex.errors import unknown
from proctex.gl.pasted_code import is_foreign, porting_advice
from proctex.gl.source import Line, library, without_comments
from proctex.support.paths import SHADERS

# "0:12(5): error" from Mesa, "0(12) : error" from NVIDIA, "ERROR: 0:12:" from the rest.
_LOG_LINE = re.compile(r"(?:ERROR: )?\d+[:(](\d+)\)?(?:\(\d+\))?\s*:\s*(?:error:)?\s*(.*)")
_QUOTED = re.compile(r"""[`'"](\w+)""")
_CANDIDATE = re.compile(r"\w+ \w+\([\w, ]*\)")
_DEFINED = re.compile(r"^(?:#define +|(?:const +)?\w+ +(?=\w+ *[({=\[]))(\w+)", re.M)
_VARIABLE = re.compile(r"\b(?!return|else)\w+ +(\w+) *(?=[=;,)\[])|, *(\w+) *=(?!=)")
_LIBRARY_FOLDERS = ("noise", "pattern", "color", "domain")
_MOST_ERRORS_SHOWN = 3


def explain(log: str, source: Sequence[Line]) -> str:
    own_files = {path for path in {line.path for line in source} if _is_own(path)}
    own = [line for line in source if line.path in own_files]
    complaints = _complaints(log, source)
    if not complaints:
        return (f"{own[-1].path}: " if own else "") + " ".join(log.replace("=", "").split())
    first, complaint = next(iter(complaints.items()))
    if "syntax" in complaint and (opened := _unclosed_brace(own)):
        return f"{opened.place}: a {{ from here on is never closed.\n    {opened.text.strip()}"
    if own and first not in own:
        # A clashing name shows only in the engine's code that follows.
        return f"{own[-1].path}: {complaint} (noticed after it, at {first.place})"
    shown = list(complaints.items())[:_MOST_ERRORS_SHOWN]
    message = "\n".join(
        f"{line.place}: {complaint}\n    {line.text.strip()}{_remedy(complaint, line, source)}"
        for line, complaint in shown
    )
    if any(is_foreign(name) for line, _ in shown for name in _undeclared(line, source)):
        message += f"\n{porting_advice(without_comments(own))}"
    return message


def _is_own(path: Path) -> bool:
    return path.is_file() and SHADERS not in path.parents


def _complaints(log: str, source: Sequence[Line]) -> dict[Line, str]:
    """The first at each line: the rest follow from it."""
    found: dict[Line, str] = {}
    for entry in log.splitlines():
        match = _LOG_LINE.match(entry.strip())
        if not match or "warning" in entry.lower():
            continue
        line = source[min(max(int(match[1]), 1), len(source)) - 1]
        if line not in found:
            found[line] = match[2]
        elif "candidates" in found[line] and _CANDIDATE.fullmatch(match[2]):
            found[line] += f"\n      {match[2]}"
    return found


def _unclosed_brace(lines: Sequence[Line]) -> Line | None:
    opened: list[Line] = []
    for line in lines:
        for brace in re.findall(r"[{}]", line.code):
            opened = [*opened, line] if brace == "{" else opened[:-1]
    return opened[0] if opened else None


def _remedy(complaint: str, line: Line, source: Sequence[Line]) -> str:
    for name in _QUOTED.findall(complaint)[:1]:
        for variable, struct in (("p", "Point"), ("s", "Surface")):
            if re.search(rf"\b{variable}\.{name}\b", line.code) and name not in _fields(struct):
                choices = unknown("field", name, _fields(struct)).partition(". ")[2]
                return f"\n{struct} has no such field. {choices}"
    # For an unknown type, compilers report a syntax error, or name the variable that follows.
    homes = {name: home for name in _undeclared(line, source) if (home := _home_of(name))}
    if homes:
        return "".join(
            f'\n{name} is in the library. Add #include "{home}".'
            for home, name in {home: name for name, home in reversed(homes.items())}.items()
        )
    if "syntax" in complaint:
        before = [each for each in source[: source.index(line)] if each.code.strip()][-1]
        code = before.code.strip()
        if before.path == line.path and re.search(r"=.*[\w.)\]]$|^\w+\(.*\)$", code):
            return f"\nIs a semicolon missing at the end of line {before.number}?"
    return ""


def _undeclared(line: Line, source: Sequence[Line]) -> list[str]:
    """The names in a line that nothing declares up to there. GLSL's own are among them."""
    before = source[: source.index(line) + 1]
    variables = _VARIABLE.findall(without_comments(it for it in before if it.path == line.path))
    declared = {*_DEFINED.findall(without_comments(before)), *map("".join, variables)}
    names = re.findall(r"(?<![.\w])[A-Za-z_]\w*", line.code)
    return [name for name in dict.fromkeys(names) if name not in declared]


def _fields(struct: str) -> list[str]:
    body = without_comments(library("material.glsl")).partition(f"struct {struct} {{")[2]
    return re.findall(r"(\w+);", body.partition("}")[0])


@cache
def _library_names() -> dict[Path, set[str]]:
    files = sorted(path for each in _LIBRARY_FOLDERS for path in (SHADERS / each).glob("*.glsl"))
    return {path: set(_DEFINED.findall(path.read_text("utf-8"))) for path in files}


def _home_of(name: str) -> str | None:
    """The library file that defines a name: the one named after it, if there are several."""
    homes = [path for path, names in _library_names().items() if name in names]
    homes.sort(key=lambda path: path.stem != name)
    return homes[0].relative_to(SHADERS).as_posix() if homes else None
