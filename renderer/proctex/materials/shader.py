"""Puts a material and one of the engine's passes together as GLSL source."""

from collections.abc import Mapping, Sequence
from typing import Any

from proctex.gl.source import Line, join, library
from proctex.materials.instance import MaterialInstance
from proctex.materials.material import Material, declared_uniform
from proctex.materials.names import aliased, aliases_of, giving_way
from proctex.materials.parameter import Value, shader_value
from proctex.materials.scopes import glsl_name
from proctex.materials.table import Table

Constants = tuple[tuple[str, Value], ...]


def constants_of(instance: MaterialInstance) -> Constants:
    """The parameters worth compiling in. Colours stay uniforms, so tints share a program."""
    return tuple(it for it in instance.values().items() if not isinstance(it[1], str | Table))


def uniforms_of(instance: MaterialInstance) -> dict[str, Any]:
    """Every parameter and the seed. A program ignores those that it has as constants."""
    aliases, given = aliases_of(instance.material), instance.values().items()
    values = {glsl_name(aliases.get(name, name)): shader_value(value) for name, value in given}
    return values | {"u_seed": spread_seed(instance.seed)}


def assemble(material: Material, entry: str, constants: Constants = ()) -> tuple[Line, ...]:
    """The material followed by a shipped file such as "passes/surface/surface.frag"."""
    own = aliased(
        material, _specialised(material.lines, {glsl_name(name): it for name, it in constants})
    )
    head = join(library("material.glsl"), own)
    engine = join(head, library(entry))[len(head) :]
    return (*head, *giving_way(material, engine), *engine)


def _specialised(lines: Sequence[Line], constants: Mapping[str, Value]) -> list[Line]:
    specialised = []
    for line in lines:
        uniform = declared_uniform(line)
        if uniform and uniform[1] in constants:
            glsl_type, name = uniform
            value = shader_value(constants[name])
            parts = ", ".join(map(repr, value if isinstance(value, tuple) else [value])).lower()
            line = line._replace(code=f"const {glsl_type} {name} = {glsl_type}({parts});")
        specialised.append(line)
    return specialised


def spread_seed(seed: int) -> int:
    """Neighbouring seeds far apart in 32 bits."""
    return (seed * 0x9E3779B97F4A7C15 >> 32) & 0xFFFFFFFF
