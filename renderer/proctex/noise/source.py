"""The GLSL of a field: the library's own text, cut down to what is used.

In shaders/passes/noise, `Vec` and `Lattice` stand for the types of the chosen dimension.
"""

import re
from collections.abc import Iterable, Iterator, Mapping
from functools import cache
from itertools import groupby
from pathlib import Path
from typing import Any, NamedTuple

from proctex.gl.source import Line, join, library
from proctex.noise.field import Field

_UNIFORM = re.compile(r"uniform (\w+) (\w+);")
_DEFINED = re.compile(r"^(?:(?:const|uniform) )?\w+ (\w+)", re.MULTILINE)
_GENERIC = re.compile(r"\b(?:Vec|Lattice)\b")


class _Paragraph(NamedTuple):
    lines: tuple[Line, ...]
    defines: set[str]
    uses: set[str]


def uniforms_of(field: Field) -> dict[str, Any]:
    """The values of the uniforms in shaders/passes/noise. A word is the name of a constant."""
    values: dict[str, Any] = {
        name: f"{name}_{value}".upper() if isinstance(value, str) else value
        for name, value in field.options.items()
    }
    for name in ("frequency", "offset", "period"):
        axes = getattr(field, name)
        values[name] = axes if len(axes) > 1 else axes[0]
    for name in ("seed", "variant", "dimensions", "is_distance"):
        values[name] = getattr(field, name)
    return {f"noise_{name}": value for name, value in values.items()}


def specialised(lines: Iterable[Line], dimensions: int, constants: Mapping[str, Any]) -> list[Line]:
    """The lines for one dimension, with constants in place of some uniforms."""
    types = {
        "Vec": f"vec{dimensions}" if dimensions > 1 else "float",
        "Lattice": f"Lattice{dimensions}",
    }

    def freeze(uniform: re.Match[str]) -> str:
        kind, name = uniform.groups()
        if name not in constants:
            return uniform[0]
        return f"const {kind} {name} = {_literal(kind, constants[name])};"

    def rewrite(text: str) -> str:
        return _UNIFORM.sub(freeze, _GENERIC.sub(lambda word: types[word[0]], text))

    return [line._replace(text=rewrite(line.text), code=rewrite(line.code)) for line in lines]


@cache
def field_source(kind: str, wanted: frozenset[str], basis: str = "") -> tuple[Line, ...]:
    """The declarations named in `wanted`, and those that they need. None takes a domain.

    `basis` is a file to use in place of the kind's own.
    """
    basis = basis or f"passes/noise/kinds/{kind}.glsl"
    lines = join(library(basis), library("passes/noise/field.glsl"))
    files = [list(_paragraphs(file)) for file in _by_file(lines)]
    paragraphs = [each for file in files for each in file]
    needed = set(wanted)
    while more := {word for p in paragraphs if p.defines & needed for word in p.uses} - needed:
        needed |= more
    kept: list[Line] = []
    for file in files:
        if any(each.defines & needed for each in file):
            for each in file:
                if each.defines & needed or not each.defines:
                    kept += [*each.lines, each.lines[0]._replace(text="", code="")]
    return tuple(kept)


def _by_file(lines: Iterable[Line]) -> Iterable[list[Line]]:
    """Each file whole, after those that it includes."""
    files: dict[Path, list[Line]] = {}
    for line in lines:
        files[line.path] = files.pop(line.path, [])
        files[line.path].append(line)
    return files.values()


def _paragraphs(lines: list[Line]) -> Iterator[_Paragraph]:
    """Runs of declarations or comments, between the blank lines that lie outside any braces."""
    depth = 0

    def divides(line: Line) -> bool:
        nonlocal depth
        depth += line.code.count("{") - line.code.count("}")
        return not depth and not line.text.strip()

    for blank, run in groupby(lines, divides):
        paragraph = tuple(run)
        code = "\n".join(line.code for line in paragraph)
        if not blank and "Domain" not in code:
            yield _Paragraph(paragraph, set(_DEFINED.findall(code)), set(re.findall(r"\w+", code)))


def _literal(kind: str, value: Any) -> str:
    if isinstance(value, tuple):
        return f"{kind}({', '.join(_literal('float', each) for each in value)})"
    if kind == "bool":
        return str(value).lower()
    return repr(float(value)) if kind == "float" else f"{value}{'u' * (kind == 'uint')}"
