"""Khronos's reference compiler accepts every shader as GLSL 330. Mesa alone is more lenient."""

import re
import subprocess
from functools import cache
from itertools import cycle

import pytest

from proctex.gl.source import generated, header, join, library, without_comments
from proctex.materials.instance import MaterialInstance
from proctex.materials.layering import MOST_LAYERS, PLACES, layer_from, layered
from proctex.materials.material import load_material, material_names
from proctex.materials.shader import assemble, constants_of
from proctex.noise.kinds import KINDS
from proctex.noise.source import field_source, specialised
from proctex.render.layers import CHANNELS, LAYERS, shader_output
from proctex.render.resources.overlay import ROLES
from proctex.support.paths import SCENES, SHADERS
from tests.support.machine import require

AFTER_A_MATERIAL = (
    "passes/surface/surface.frag",
    "passes/surface/average.frag",
    "passes/bake/maps.frag",
    "passes/bake/relief.frag",
)
AFTER_A_VOLUME = ("passes/volume/grid.frag", "passes/volume/march.frag")
FOR_NOISE = "passes/noise/evaluate.frag"
# The first value of each is the one that keeps the most code.
SWITCHES = {
    "PROCTEX_GLOSS": (2, 1, 0),
    "PROCTEX_FLAT_LOD": (0, 1),
    "PROCTEX_PARALLAX": (1, 0),
    "PROCTEX_WEATHERING": (1, 0),
    "PROCTEX_LAYERED": (0, 1),
    "PROCTEX_ANISOTROPIC": (1, 0),
    "PROCTEX_DETAIL": (1, 0),
    "PROCTEX_WITH_ALBEDO": (1, 0),
    "PROCTEX_MAPPING": (0, 1, 2, 3),
    "PROCTEX_TRANSPARENT": (1, 0),
    "PROCTEX_TRANSMISSIVE": (1, 0),
    "PROCTEX_DISPLACED": (0,),  # and 1 for the materials that displace
    "PROCTEX_SHARED_LOOKUP": (0,),  # and 1 for the one basis that has it
    "PROCTEX_INSTANCED": (0, 1),
    "PROCTEX_OVERLAY": (1, 0),
    "PROCTEX_ALPHA_MODE": (1, 0, 2),
    **{f"PROCTEX_{name}": (1, 0) for name in ("RECOLOR", "VERTEX_COLORS", "UNLIT", "ANY_MAP")},
    **{f"PROCTEX_{role.upper()}_MAP": (63, 0) for role in ROLES},
    "PROCTEX_NIGHT": (1, 0),
    "PROCTEX_ONE_CALL": (0, 1),
    "PROCTEX_QUAD_SHARING": (0, 1),
    "PROCTEX_FUSED_TONE_MAP": (0, 1),
}
USUAL = {name: values[0] for name, values in SWITCHES.items()}
LAYER_MACROS = {f"LAYER_{shader_output(each).upper()}" for each in (*LAYERS, *CHANNELS, "shadow")}
MAIN = generated("main", ["void main() {}"])


def name_of(path):
    return path.relative_to(SHADERS).as_posix()


def shader(lines, layer="LAYER_RADIANCE", **switches):
    return (*header(USUAL | {layer: 1} | switches), *lines)


def each_way(label, lines):
    """The shader under each value of each switch that it mentions."""
    text = without_comments(lines)
    yield label, shader(lines)
    for switch, values in SWITCHES.items():
        for value in values[1:] if switch in text else ():
            yield f"{switch}={value} {label}", shader(lines, **{switch: value})
    for layer in LAYER_MACROS if "LAYER_" in text else ():
        yield f"{layer} {label}", shader(lines, layer)


def materials():
    for source in (*material_names(), *SCENES.glob("*.glsl"), SHADERS / "lab" / "template.glsl"):
        material = load_material(source)
        constants = constants_of(MaterialInstance(material))
        for entry in AFTER_A_MATERIAL:
            # A bake keeps its parameters as uniforms.
            lines = assemble(material, entry, () if "bake" in entry else constants)
            yield f"{material.name} in {entry}", shader(lines)
        if material.is_volume:
            for entry in AFTER_A_VOLUME:
                yield f"{material.name} in {entry}", shader(assemble(material, entry, constants))
        if material.displaces:
            moved = assemble(material, "passes/surface/surface.vert", constants)
            lines = (*library("passes/surface/no_derivatives.glsl"), *moved)
            yield (
                f"{material.name} in passes/surface/surface.vert",
                shader(lines, PROCTEX_DISPLACED=1),
            )


def layers():
    """Every material as a layer, where it shares a shader with others' copies of the library."""
    names = material_names()
    for first in range(0, len(names), MOST_LAYERS):
        chosen = zip(names[first : first + MOST_LAYERS], cycle(PLACES))
        laid = layered(MaterialInstance(load_material("brick")), [*map(layer_from, chosen)])
        lines = assemble(laid.material, AFTER_A_MATERIAL[0], constants_of(laid))
        yield f"layers from {names[first]} in surface.frag", shader(lines, PROCTEX_LAYERED=1)


def passes():
    for name in map(name_of, sorted([*SHADERS.rglob("*.vert"), *SHADERS.rglob("*.frag")])):
        if name in AFTER_A_MATERIAL:
            yield from each_way(name, assemble(load_material("plain"), name))
        elif name in AFTER_A_VOLUME:
            yield from each_way(name, assemble(load_material(SCENES / "cumulus.glsl"), name))
        elif name != FOR_NOISE:
            yield from each_way(name, library(name))
    mean = map(
        library, ("material.glsl", "passes/surface/flat_lod.glsl", "passes/surface/surface.frag")
    )
    yield from each_way("the mean in passes/surface/surface.frag", join(*mean))


def noises():
    for name, kind in KINDS.items():
        lines = (*field_source(name, frozenset({"noise_at", "noise_curl"})), *library(FOR_NOISE))
        for count in kind.dimensions:
            yield f"{name} {count}D in {FOR_NOISE}", shader(specialised(lines, count, {}))
    block = "passes/noise/simplex_block.glsl"
    lines = (
        *field_source("simplex", frozenset({"noise_at", "noise_curl"}), block),
        *library(FOR_NOISE),
    )
    yield f"{block} in {FOR_NOISE}", shader(specialised(lines, 2, {}), PROCTEX_SHARED_LOOKUP=1)


def library_files():
    """Each with nothing but its own includes."""
    own_use = ("materials", "passes", "lab")
    for name in map(name_of, sorted(SHADERS.rglob("*.glsl"))):
        if not name.startswith(own_use) or name == "passes/noise/preface.glsl":
            yield f"{name}.frag", shader((*library(name), *MAIN))


GROUPS = (materials, layers, passes, noises, library_files)


@cache
def shaders_of(group):
    return dict(group())


@pytest.fixture
def faults(tmp_path):
    """What the compiler has to say against some shaders, at the places where they were written."""
    require("glslangValidator")

    def check(shaders):
        files = {f"{number}{label[-5:]}": label for number, label in enumerate(shaders)}
        for file, label in files.items():
            (tmp_path / file).write_text(without_comments(shaders[label]))
        command = ["glslangValidator", *files]
        done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
        found, label = [], None
        for line in done.stdout.splitlines():
            label = files.get(line, label)
            if match := re.match(r"(?:ERROR|WARNING): 0:(\d+): (.*)", line):
                found.append(f"{shaders[label][int(match[1]) - 1].place}: {match[2]} ({label})")
        assert found or done.returncode == 0, done.stdout + done.stderr
        return found

    return check


@pytest.mark.parametrize(
    "group", [pytest.param(it, marks=pytest.mark.slow if it is materials else ()) for it in GROUPS]
)
def test_they_are_glsl_330(faults, group):
    found = faults(shaders_of(group))
    assert not found, "\n".join(found)


def test_what_a_later_glsl_allows_is_caught(faults):
    later = generated("later", ["void main() {", "float a = fma(1.0, 2.0, 3.0);", "}"])
    assert faults({"good.frag": shader(MAIN), "bad.frag": shader(later)})[0].startswith("<later>:2")


def test_no_file_escapes():
    checked = {
        line.path for each in GROUPS for lines in shaders_of(each).values() for line in lines
    }
    files = {path for path in SHADERS.rglob("*") if path.is_file()}
    assert not files - checked


def test_no_switch_escapes():
    text = "\n".join(path.read_text("utf-8") for path in SHADERS.rglob("*.*"))
    conditions = " ".join(re.findall(r"^ *# *(?:if|elif|ifdef|ifndef) (.*)", text, re.MULTILINE))
    set_in_glsl = {"PROCTEX_VERTEX_STAGE", "UNDER_LAYERS", "GL_ES"}
    assert set(re.findall(r"[A-Z_]{2,}", conditions)) <= {*SWITCHES, *LAYER_MACROS, *set_in_glsl}
