"""Reads a material: one GLSL file, whose commented uniforms are its parameters."""

import hashlib
import os
import re
import string
from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import NamedTuple, cast

from proctex.errors import ProctexError, choose, unknown
from proctex.gl.pasted_code import SIGNATURE, first_sign, is_foreign, porting_advice
from proctex.gl.source import Line, expand, join, library, without_comments
from proctex.materials.imports import is_import, parse_import
from proctex.materials.parameter import Kind, Parameter, Value, parse_value
from proctex.materials.scopes import TIME_OF_DAY, function_name, scoped
from proctex.materials.table import MOST_TABLES, Table, table_files
from proctex.support.lookup import resolve
from proctex.support.paths import SCENES, SHADERS

WEATHERING = ("shelter", "above_ground", "to_edge")  # the fields of Point that need a scene

_LIBRARY = SHADERS / "materials"
_MIX_SURFACES = SHADERS / "pattern" / "mix_surfaces.glsl"
_UNIFORM = re.compile(r"\s*uniform\s+(?:(?:high|medium|low)p\s+)?(\w+)\s+(\w+)\s*;\s*")
_DECLARATION = re.compile(
    r"//\s*=\s*(?P<constructor>vec[234])?"
    r"(?P<default>\([^)]*\)|\[[^]]*\]|[^\s,\[]+(?:\s*,\s*[-+.\d][^\s,\[]*)*)"
    r"[\s,]*(?:\[(?P<limits>[^]]*)(?P<closed>\])?)?\s*(?P<description>.*)"
)
_TABLE_DECLARATION = re.compile(
    r"""//\s*=\s*(?P<default>"[^"]*"|'[^']*'|[\w-]+\s*\([^)]*\)(?!\S*\.\w)|[^\s\[]+)"""
    r"\s*(?:\[(?P<use>[^]]*)\])?\s*(?P<description>.*)"
)
_CSS_COLOR = re.compile(r"""["'A-Za-z]""")
_FLOAT_SUFFIX = re.compile(r"(?<=[\d.])[fF]\b")
_COMMENT_MARKS = re.compile(r"^(?://+|/?\*+(?!/))|\*+/$")
_EXAMPLE = "uniform float pitch;  // = 0.25 [0.01, 2]  What it does"
_TABLE_EXAMPLE = 'uniform sampler2D relief;  // = "relief.png" [data]  What it holds'
_VOLUME = re.compile(r"#\s*pragma\s+volume\b")
_ARGUMENTS = re.compile(r"[\w\s]*\bPoint\b[\w\s]*,\s*inout\s+Surface\b[\w\s]*")
_SPACED = str.maketrans(dict.fromkeys(string.punctuation.replace("_", ""), " "))
_TYPES = ("float", "int", "bool", "vec2", "vec3", "vec4", "sampler2D", "sampler3D")


class LayerSlot(NamedTuple):
    """A layer within a layered material."""

    scope: str  # the prefix of its parameters
    material: "Material"
    where: str


@dataclass(frozen=True)
class Material:
    """A material as it was when read, with every file that it includes."""

    name: str
    path: Path
    description: str
    parameters: tuple[Parameter, ...]
    lines: tuple[Line, ...]
    layers: tuple[LayerSlot, ...] = ()  # see layering.py
    under: "Material | None" = None  # what those lie on

    def __hash__(self) -> int:
        return hash((self.path, len(self.lines)))

    @property
    def files(self) -> tuple[Path, ...]:
        tables = table_files(each.default for each in self.parameters)
        return tuple(dict.fromkeys([*(line.path for line in self.lines), *tables]))

    @property
    def is_shipped(self) -> bool:
        paths = (self.path, *(each.material.path for each in self.layers))
        return all(path.parent in (_LIBRARY, SCENES) for path in paths)

    @property
    def base(self) -> "Material":
        """Without its layers."""
        return self.under or self

    @cached_property
    def code(self) -> str:
        """Without comments, and without the definitions that every material is given."""
        prelude = library("material.glsl")
        return without_comments(join(prelude, self.lines)[len(prelude) :])

    @cached_property
    def digest(self) -> str:
        """Of its code."""
        return hashlib.sha256(self.code.encode()).hexdigest()

    @cached_property
    def displaces(self) -> bool:
        return "displace" in self.words and bool(re.search(r"\bvec3\s+displace\s*\(", self.code))

    @cached_property
    def is_transmissive(self) -> bool:
        """Whether it is a pane of glass: see shaders/light/transmission.glsl."""
        return bool(re.search(r"#\s*pragma\s+transmissive\b", self.code))

    @cached_property
    def is_volume(self) -> bool:
        """Whether it fills its shape with a density: see shaders/passes/volume/march.frag."""
        own = (line.code for line in self.lines if not line.scope)  # not one that it calls
        return "volume" in self.words and any(map(_VOLUME.search, own))

    @cached_property
    def has_loops(self) -> bool:
        return not self.words.isdisjoint(("for", "while"))

    @cached_property
    def words(self) -> frozenset[str]:
        """Every name, keyword and number in its code."""
        return frozenset(self.code.translate(_SPACED).split())

    @property
    def is_animated(self) -> bool:
        return self.displaces or self.uses("time")

    def uses(self, *fields: str) -> bool:
        """Whether its code may touch any of these fields of Point or Surface."""
        return not self._fields.isdisjoint(fields)

    @cached_property
    def _fields(self) -> set[str]:
        code = self.code
        if "mix_surfaces" in code:  # which only passes on what others have set
            lines = (line for line in self.lines if line.path != _MIX_SURFACES)
            code = replace(self, lines=tuple(lines)).code
        is_built_whole = re.search(r"Surface(?<!\wSurface)\s*\(", code)
        return {
            *re.findall(r"\.\s*(\w+)", code),
            *(("opacity", "emission") if is_built_whole else ()),
        }

    def check(self, given: Mapping[str, object], folder: Path = Path()) -> dict[str, Value]:
        """The given values, checked against what the file declares. Paths start from `folder`."""
        declared = {parameter.name: parameter for parameter in self.parameters}
        checked = {}
        try:
            for written, value in _flattened(given, declared):
                if written == "seed" and written not in declared:
                    raise ProctexError("the seed is not a parameter. Give it by itself, as `seed`.")
                name = choose("parameter", written, declared)
                checked[name] = declared[name].check(value, folder)
        except ProctexError as error:
            raise ProctexError(f"material {self.name}: {error}") from None
        return checked


def material_names() -> list[str]:
    """The materials that ship with proctex."""
    return sorted(path.stem for path in _LIBRARY.glob("*.glsl"))


def load_material(name: str | os.PathLike[str], folder: Path = Path()) -> Material:
    """A shipped material by its name, or a .glsl file by its path from `folder`."""
    return _read(_find(name, folder))


def _find(name: str | os.PathLike[str], folder: Path) -> Path:
    written = os.fspath(name).strip()
    if written.casefold().endswith(".glsl"):
        return resolve(os.path.expanduser(written), folder)  # noqa: PTH111 (never raises)
    if written.casefold() not in material_names():
        if os.path.lexists(resolve(f"{written}.glsl", folder)):
            raise ProctexError(f"unknown material {written!r}. Did you mean '{written}.glsl'?")
        raise ProctexError(unknown("material", written, material_names()))
    return _LIBRARY / f"{written.casefold()}.glsl"


def _flattened(
    given: Mapping[str, object], declared: Collection[str], prefix: str = ""
) -> Iterator[tuple[str, object]]:
    """TOML reads `brick.color = ...` as a table within the table."""
    for key, value in given.items():
        name = f"{prefix}{key}"
        if isinstance(value, Mapping) and any(it.startswith(f"{name}.") for it in declared):
            yield from _flattened(value, declared, f"{name}.")
        else:
            yield name, value


def declared_uniform(line: Line) -> tuple[str, str] | None:
    """The type and name of the parameter that a line declares."""
    match = "uniform" in line.code and _UNIFORM.fullmatch(line.code)
    return (match[1], match[2]) if match else None


def _read(path: Path, callers: tuple[Path, ...] = ()) -> Material:
    lines = expand(path)
    if path.parent != _LIBRARY:  # the tests check those, which saves time at every start
        _check_functions(path, lines)
        lines = tuple(map(_with_whole_points, lines))
    parameters: dict[str, Parameter] = {}
    for line in lines:
        if "uniform" not in line.code or not re.search(r"\buniform\b", line.code):
            continue
        if line.path == TIME_OF_DAY:
            continue
        try:
            parameter = _parameter(line)
            if parameter.name in parameters:
                raise ProctexError(f"{parameter.name} is declared twice. Rename one of them.")
        except ProctexError as error:
            raise ProctexError(f"{line.place}: {error}") from None
        parameters[parameter.name] = parameter
    description = _description(line for line in lines if line.path == path)
    if imports := [line for line in lines if is_import(line)]:
        called: dict[str, tuple[Line, ...]] = {}
        for line in imports:
            name, called[name], theirs = _imported(line, (*callers, path.resolve()), called)
            parameters |= {each.name: each for each in theirs}
        # They come first, so that the caller's macros do not reach them.
        own = (_calling(line, called) for line in lines if line not in imports)
        lines = join(*called.values(), own)
    if sum(isinstance(each.default, Table) for each in parameters.values()) > MOST_TABLES:
        raise ProctexError(f"{path}: a material has at most {MOST_TABLES} tables. Pack channels.")
    return Material(path.stem, path, description, tuple(parameters.values()), lines)


def _imported(
    line: Line, callers: tuple[Path, ...], taken: Collection[str]
) -> tuple[str, tuple[Line, ...], list[Parameter]]:
    """The name, the code and the parameters that an #import brings."""
    try:
        use, name, given = parse_import(line)
        if name in taken:
            raise ProctexError(f"{name} is imported twice. Name one otherwise, with `as NAME`.")
        path = _find(use, line.path.parent)
        if path.resolve() in callers:
            raise ProctexError(f"{path.name} would call itself, which GLSL does not allow.")
        material = _read(path, callers)
        defaults = material.check(given, line.path.parent)
    except ProctexError as error:
        raise ProctexError(f"{line.place}: {error}") from None
    parameters = [
        replace(it, name=f"{name}.{it.name}", default=defaults.get(it.name, it.default))
        for it in material.parameters
    ]
    return name, scoped(material.lines, name), parameters


def _with_whole_points(line: Line) -> Line:
    """A macro named Point would do, but that Mesa loses its place after `f(Point)`."""
    if "Point" not in line.code or line.path == SHADERS / "material.glsl":
        return line
    return line._replace(code=re.sub(r"\bPoint(?=\s*\()", "proctex_point", line.code))


def _calling(line: Line, imported: Collection[str]) -> Line:
    """Only calls are renamed, which leaves an import's name free for variables."""
    if line.path.is_relative_to(SHADERS) and line.path.parent != _LIBRARY:
        return line
    call = rf"(?<![\w.])({'|'.join(imported)})(?=\s*\()"
    return line._replace(code=re.sub(call, lambda it: function_name(it[1], "material"), line.code))


def _check_functions(path: Path, lines: tuple[Line, ...]) -> None:
    code = without_comments(lines)

    def place(found: re.Match[str]) -> str:
        return lines[code.count("\n", 0, found.start())].place

    definitions = list(re.finditer(r"\bvoid\s+material\s*\(([^)]*)", code))
    if not definitions:
        if pasted := first_sign(lines):
            raise ProctexError(f"{pasted.place}: no material in it. {porting_advice(code)}")
        raise ProctexError(f"{path}: no material in it. Define `{SIGNATURE}`.")
    # Without `inout` it would compile, and then change nothing or lose the defaults.
    if not any(_ARGUMENTS.fullmatch(each[1]) for each in definitions):
        raise ProctexError(f"{place(definitions[0])}: declare it as `{SIGNATURE}`.")
    if (volume := _VOLUME.search(code)) and not re.search(r"\bfloat\s+density\s*\(", code):
        raise ProctexError(f"{place(volume)}: a volume must define `float density(Point p)`.")
    if engines := re.search(r"\bvoid\s+main\s*\(|\bgl_FragColor\b", code):
        raise ProctexError(
            f"{place(engines)}: main() and its output are the engine's. "
            f"Set s.albedo in material() instead. {porting_advice(code)}"
        )
    for found in re.finditer(r"\buniform\s[\w\s]*?(\w+)\s*[;,]", code):
        line = lines[code.count("\n", 0, found.start())]
        if is_foreign(found[1]) and (found[1].startswith("u_") or "=" not in line.text):
            fault = f"nothing sets {found[1]}"
            if found[1].startswith("u_"):
                fault = f"names that start with u_ are the engine's, and {fault}"
            raise ProctexError(f"{line.place}: {fault}. {porting_advice(code)}")


def _description(lines: Iterable[Line]) -> str:
    """The first paragraph of the comment that opens the file."""
    words: list[str] = []
    for line in lines:
        text = _COMMENT_MARKS.sub("", line.text.strip())
        if line.code.strip() or (words and not text):
            break
        words += text.split()
    return " ".join(words)


def _parameter(line: Line) -> Parameter:
    uniform, comment = declared_uniform(line), _DECLARATION.search(line.text)
    is_table = bool(re.search(r"\b[iu]?sampler[123C]", line.code))
    if is_table:
        comment = _TABLE_DECLARATION.search(line.text)
    if not uniform or not comment:
        example = _TABLE_EXAMPLE if is_table else _EXAMPLE
        raise ProctexError(f"declare one parameter a line, with its default: `{example}`.")
    glsl_type, name = uniform
    if glsl_type not in _TYPES:
        raise ProctexError(unknown("parameter type", glsl_type, _TYPES))
    if name.startswith("u_"):
        raise ProctexError(f"names that start with u_ are the engine's. Rename {name}.")
    kind, default = cast(Kind, glsl_type), comment["default"]
    if is_table:
        use = choose("use of a table", comment["use"] or "color", ("color", "data"))
        table = Parameter(name, kind, 0, None, comment["description"].strip(), use == "data")
        return replace(table, default=table.check(default, line.path.parent))
    if default.startswith("#") or (glsl_type == "vec3" and _CSS_COLOR.match(default)):
        if glsl_type != "vec3":
            raise ProctexError(f"{name} is a {glsl_type}. Declare a colour as a vec3.")
        kind = "color"
    else:
        default = _FLOAT_SUFFIX.sub("", default)
    if comment["constructor"] and "," not in default:
        default = ", ".join([default.strip("()")] * int(comment["constructor"][-1]))
    parameter = Parameter(name, kind, 0, _limits(name, comment), comment["description"].strip())
    parameter = replace(parameter, default=parameter.check(default))
    parameter.warn_if_meant_as_color()
    return parameter


def _limits(name: str, comment: re.Match[str]) -> tuple[float, float] | None:
    if comment["limits"] is None:
        return None
    subject, written = f"the range of {name}", _FLOAT_SUFFIX.sub("", comment["limits"])
    if not comment["closed"]:
        raise ProctexError(f"{subject} has no closing bracket. Write it as [0.01, 2].")
    try:
        low, high = cast(tuple[float, float], parse_value(subject, "vec2", written))
    except ProctexError:
        raise ProctexError(f"{subject} is [{written}]. Write it as [0.01, 2].") from None
    if low > high:
        raise ProctexError(f"{subject} is [{written}]. Give the lower limit first.")
    return low, high
