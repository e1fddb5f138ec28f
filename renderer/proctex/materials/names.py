"""Lets a material's author use any name, even one that GLSL or the engine has too."""

import re
from collections.abc import Sequence
from functools import lru_cache

from proctex.gl.source import Line, generated, join, library, without_comments
from proctex.materials.material import Material
from proctex.materials.scopes import macro_endings
from proctex.support.paths import SHADERS

# A name declared at the start of a line: a function, a constant or a struct.
_GLOBAL = re.compile(r"^(?:const +)?(?!uniform|in |out |flat |layout|#)\w+ +(\w+) *[({=]", re.M)
_CONSTANTS = re.compile(r"^const [^;]*", re.M)
_LATER_NAME = re.compile(r",\s*(\w+) *=(?!=)")  # in a declaration of several
_FUNCTION = re.compile(r"^\w+ +(\w+) *\(", re.M)
_CONSTANT = re.compile(r"^const\s+\w+\s+(\w+)\s*=", re.M)
# Those of GLSL's functions and reserved words that someone might call a number.
_TAKEN = re.findall(
    r"\w+",
    "abs all any ceil clamp cos cross degrees distance dot equal exp floor fract inverse length "
    "log max min mix mod normalize pow radians reflect refract round sign sin smoothstep sqrt step "
    "tan texture active common filter fixed flat half input long output partition patch sample "
    "short smooth",
)


@lru_cache(maxsize=64)
def aliases_of(material: Material) -> dict[str, str]:
    """Other names for the parameters and constants that would hide a function, such as `length`."""
    own = _own(material.lines)
    if not own:
        return {}
    shipped = (line for line in join(library("material.glsl"), material.lines) if line not in own)
    taken = {*_TAKEN, *_FUNCTION.findall(without_comments(shipped))}
    names = [each.name for each in material.parameters]
    names += sorted(_CONSTANT.findall(without_comments(own)))
    return {name: f"own_{name}" for name in names if name in taken}


def aliased(material: Material, lines: Sequence[Line]) -> Sequence[Line]:
    """The material's lines with its aliases put in. Calls and fields keep their names."""
    aliases = aliases_of(material)
    if not aliases:
        return lines
    use, own = re.compile(rf"(?<![.\w])({'|'.join(aliases)})\b(?!\s*\()"), _own(lines)
    return [
        line._replace(code=use.sub(lambda found: aliases[found[1]], line.code))
        if line in own
        else line
        for line in lines
    ]


def giving_way(material: Material, engine: Sequence[Line]) -> tuple[Line, ...]:
    """What goes before the engine's code: it ends the author's macros, and renames its own."""
    endings = macro_endings(material.code) if "define" in material.words else ()
    clashes = sorted(material.words & _renamable(without_comments(engine)))
    return generated("renames", [*endings, *(f"#define {name} proctex_{name}" for name in clashes)])


def _own(lines: Sequence[Line]) -> set[Line]:
    files = {path for path in {line.path for line in lines} if SHADERS not in path.parents}
    return {line for line in lines if line.path in files} if files else set()


@lru_cache(maxsize=64)
def _renamable(code: str) -> set[str]:
    later = _LATER_NAME.findall(";".join(_CONSTANTS.findall(code)))
    names = {*_GLOBAL.findall(code), *later} - {"main", *re.findall(r"\.(\w+)", code)}
    return {name for name in names if not name.startswith("proctex_")}
