"""Gives a material's code a namespace of its own, so that several can share one shader.

Every name that it declares at file scope gets a prefix, in the library files that it includes too.
"""

import re
from collections.abc import Iterator, Sequence
from functools import cache

from proctex.gl.source import Line, library, without_comments
from proctex.support.paths import SHADERS

TIME_OF_DAY = SHADERS / "light" / "time_of_day.glsl"  # the engine sets its uniform

_TOKEN = re.compile(r"[A-Za-z_]\w*|\d[\w.]*|\S")
_DIRECTIVE = re.compile(r"^\s*#.*", re.M)
_MACRO = re.compile(r"^\s*#\s*define\s+(?!PROCTEX_)(\w+)", re.M)  # those are the engine's
_PRECISION = re.compile(r"\bprecision\b[^;]*")
_ENGINE_UNIFORM = re.compile(r"\buniform\s+\w+\s+(u_\w+)")
_STRUCT_BODY = re.compile(r"\bstruct\b[^{]*\{[^}]*")
_BEFORE_A_TYPE = ("const", "uniform", "highp", "mediump", "lowp", "}")
_NAME = re.compile(r"(?<![\w.])([A-Za-z_]\w*)(?=\s*(\S)|\s*$)")


def glsl_name(parameter: str) -> str:
    """Of a parameter such as `brick.color`, which belongs to a material within a material."""
    return parameter.replace(".", "_0_").replace(":", "_1_")


def function_name(scope: str, name: str) -> str:
    return f"{scope}_f_{name}"


def macro_endings(code: str) -> list[str]:
    """The directives that keep a material's macros from the code that follows it."""
    return [f"#undef {name}" for name in _MACRO.findall(code)]


def scoped(lines: Sequence[Line], scope: str) -> tuple[Line, ...]:
    """The lines with their names prefixed, but for those that all materials share."""
    prelude = {line.path for line in library("material.glsl")}
    own = [line for line in lines if line.path not in prelude and line.path != TIME_OF_DAY]
    code = without_comments(own)
    kinds = [*_declared(code), *(("type", name) for name in _MACRO.findall(code))]
    functions, variables, types = (
        {name for each, name in kinds if each == kind} for kind in ("function", "variable", "type")
    )
    variables -= {*_ENGINE_UNIFORM.findall(code)}
    functions -= _shared_functions()  # an overload must keep the name of what it overloads
    functions.discard("proctex_overlay_base")  # layers.glsl declares it, and the engine defines it
    members = [range(*found.span()) for found in _STRUCT_BODY.finditer(code)]

    def renamed(found: re.Match[str]) -> str:
        name, following = found.groups()
        if following == "(" and name in functions:
            return function_name(scope, name)
        if name in types:
            return glsl_name(f"{scope}.{name}")
        if following == "(" or (name not in variables and name not in functions):
            return name
        if following in (";", ",", "[") and any(found.start() in it for it in members):
            return name
        # A function's bare name may be the argument of a macro, such as LAY_TILES.
        return glsl_name(f"{scope}.{name}") if name in variables else function_name(scope, name)

    codes = _NAME.sub(renamed, code).split("\n")
    within = (
        line._replace(code=each, scope=f"{scope}.{line.scope}")
        for line, each in zip(own, codes, strict=False)
    )
    return (*(line for line in lines if line.path == TIME_OF_DAY), *within)


def _declared(code: str) -> Iterator[tuple[str, str]]:
    """The kind and the name of all that is declared outside any brackets."""
    tokens = ["", *_TOKEN.findall(_PRECISION.sub("", _DIRECTIVE.sub("", code))), ""]
    depth, in_initialiser = 0, False
    for before, token, after in zip(tokens, tokens[1:], tokens[2:], strict=False):
        depth += (token in "([{") - (token in ")]}")
        if depth:
            continue
        if token in "=,;":
            in_initialiser = token == "="
        elif in_initialiser or not token.isidentifier():
            continue
        elif before == "struct":
            yield "type", token
        elif before.isidentifier() or before in ("]", ",", "}"):
            if after == "(":
                yield "function", token
            elif after in ("=", ";", ",") or (after == "[" and before not in _BEFORE_A_TYPE):
                yield "variable", token


@cache
def _shared_functions() -> set[str]:
    declared = _declared(without_comments(library("material.glsl")))
    return {name for kind, name in declared if kind == "function"}
