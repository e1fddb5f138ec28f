"""Hands a fragment shader its uniforms through the vertex shader.

llvmpipe in Mesa 22 reads each float of a uniform with a gather instruction, for every pixel, which
costs as much as twenty sums. A flat varying is read for almost nothing. Without this, a frame of
the courtyard takes 15 % longer.
"""

import re
from collections.abc import Sequence
from typing import NamedTuple

from proctex.gl.source import Line, generated

Shader = Sequence[Line]

_UNIFORM = re.compile(r"\s*uniform\s+(float|u?int|bool|[iu]?vec[234]|mat[234])\s+(\w+)\s*;\s*")
_MAIN = re.compile(r"\bvoid\s+main\b")
# More varyings than this cannot link, and twice as many crash the linker.
# The rest stay uniforms.
_MOST_COMPONENTS = 128


class Rewritten(NamedTuple):
    vertex: Shader
    fragment: Shader
    originals: dict[str, str]  # the name that each renamed uniform had


def as_varyings(vertex: Shader, fragment: Shader) -> Rewritten:
    """The two stages, to the same effect.

    Numbers take the place of names, so that materials with as many colours share a vertex stage,
    which the driver then compiles once.
    """
    types: dict[str, str] = {}
    varyings: dict[str, str] = {}
    receiving, components = [], 0
    for line in fragment:
        if "uniform" in line.code and (match := _UNIFORM.fullmatch(line.code)):
            kind, name = match.groups()
            more = 0 if name in types else _components(kind)
            if components + more > _MOST_COMPONENTS:
                receiving.append(line)
                continue
            types[name], components = kind, components + more
            varying = varyings.setdefault(name, f"varying_{len(varyings):03}")
            code = f"flat in {_carrier(kind)} {varying}; {kind} {name} = {kind}({varying});"
            line = line._replace(code=code)
        receiving.append(line)

    declarations = (line.code for line in vertex if "uniform" in line.code)
    declared = {match[2] for match in map(_UNIFORM.fullmatch, declarations) if match}
    added = {name: f"u_{varying}" for name, varying in varyings.items() if name not in declared}
    sending = [
        *(f"uniform {types[name]} {uniform};" for name, uniform in added.items()),
        *(f"flat out {_carrier(types[name])} {varying};" for name, varying in varyings.items()),
        "void main() {",
        *(
            f"{to} = {_carrier(types[name])}({added.get(name, name)});"
            for name, to in varyings.items()
        ),
        "own_main(); }",
    ]
    renamed = (
        line._replace(code=_MAIN.sub("void own_main", line.code)) if "main" in line.code else line
        for line in vertex
    )
    originals = {uniform: name for name, uniform in added.items()}
    return Rewritten((*renamed, *generated("varyings", sending)), receiving, originals)


def _components(kind: str) -> int:
    side = int(kind[-1]) if kind[-1].isdigit() else 1
    return side * side if kind.startswith("mat") else side


def _carrier(kind: str) -> str:
    return "int" if kind == "bool" else kind
