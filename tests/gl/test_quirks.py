"""Which driver gets which workaround, and that none changes what is drawn."""

import re
from pathlib import Path

import numpy as np
import pytest

import proctex
from proctex.gl.capabilities import capabilities_of
from proctex.gl.context import temporary_context
from proctex.gl.program import FullscreenPass
from proctex.gl.quirks.switches import Quirks, quirks_for
from proctex.gl.source import generated, library
from proctex.gl.target import Target
from proctex.materials.instance import MaterialInstance
from proctex.materials.material import load_material
from proctex.render.resources.average import Gloss
from proctex.render.resources.program_cache import ProgramCache
from tests.render.rig import SIZE, difference, scene_of, still_life

PACKAGE = Path(proctex.__file__).parent


@pytest.mark.parametrize(
    ("renderer", "version", "expected"),
    [
        ("NVIDIA GeForce RTX 3060/PCIe/SSE2", "3.3.0 NVIDIA 551.23", []),
        ("Apple M2", "4.1 Metal - 88", []),
        ("AMD Radeon RX 6600 (radeonsi, LLVM 15.0.7)", "4.6 (Core) Mesa 22.3.6", ["one_call"]),
    ],
)
def test_a_gpu_gets_none_of_llvmpipes(renderer, version, expected):
    assert quirks_for(renderer, version).names() == expected


def test_each_has_a_module_and_a_variable(monkeypatch):
    for name in Quirks.__annotations__:
        assert (PACKAGE / "gl" / "quirks" / f"{name}.py").exists()
        with monkeypatch.context() as patch:
            patch.setenv(f"PROCTEX_{name.upper()}", "1")
            assert quirks_for("A GPU", "3.3").names() == [name]
            patch.setenv(f"PROCTEX_{name.upper()}", "0")
            assert name not in quirks_for("llvmpipe", "4.5 Mesa 22.3").names()


def test_a_variable_that_is_no_switch_is_refused(monkeypatch):
    monkeypatch.setenv("PROCTEX_ONE_CALL", "maybe")
    with pytest.raises(proctex.ProctexError, match="PROCTEX_ONE_CALL is 'maybe'"):
        proctex.Renderer((1, 1))


def test_nothing_else_looks_at_the_drivers_name():
    looks = re.compile(r"""GL_(RENDERER|VENDOR|VERSION)|["'](llvmpipe|softpipe|Mesa)""")
    found = {path for path in PACKAGE.rglob("*.py") if looks.search(path.read_text("utf-8"))}
    assert {path for path in found if path.parent.name != "quirks"} == {
        PACKAGE / "gl" / "capabilities.py"
    }


def drawn_with(monkeypatch, tmp_path, name, value):
    monkeypatch.setenv(f"PROCTEX_{name.upper()}", value)
    monkeypatch.setenv("PROCTEX_CACHE", str(tmp_path / value))  # so that the lightmap is baked too
    with proctex.Renderer(SIZE) as renderer:
        return renderer.render(scene_of(still_life()))


@pytest.mark.parametrize("name", ["uniforms_as_varyings", "fused_tone_map"])
def test_forced_on_and_forced_off_give_the_same_picture(monkeypatch, tmp_path, name):
    on, off = (drawn_with(monkeypatch, tmp_path, name, value) for value in "10")
    assert on.std() > 10 and difference(on, off).max() <= 1


@pytest.mark.parametrize("forced", ["0", "1"])
def test_uniforms_of_every_type_arrive_as_varyings_only_when_asked(monkeypatch, forced):
    monkeypatch.setenv("PROCTEX_UNIFORMS_AS_VARYINGS", forced)
    values = {"float a": 0.5, "int b": -3, "uint c": 7, "bool d": True, "vec2 e": (2, 9)}
    values["mat3 f"] = np.arange(9.0).reshape(3, 3)
    source = [f"uniform {each};" for each in values]
    source.append(
        "out vec4 o; void main() { o = vec4(a + float(b), d ? float(c) : 0.0, mat2(f) * e); }"
    )
    with temporary_context() as gl, Target(gl, (1, 1), ("4f4",)) as target:
        program = FullscreenPass(gl, generated("test", source))
        target.use()
        program.draw({name[-1]: value for name, value in values.items()})
        assert target.read().ravel().tolist() == [-2.5, 7, 9, 42]
        assert ("a" in list(program.handle)) == (forced == "0")


def test_the_surface_shader_gets_its_light_as_varyings_however_many_uniforms_follow(monkeypatch):
    monkeypatch.setenv("PROCTEX_UNIFORMS_AS_VARYINGS", "1")
    with temporary_context() as gl:
        brick = MaterialInstance(load_material("brick"))
        program = ProgramCache(gl).surface(brick, "radiance", False, Gloss.MIRROR)
        assert program.uses("u_sun") and "u_sun" not in list(program.handle)


SHADOW = """out float o_lit;
void main() { o_lit = softly_sunlit_at(vec3(gl_FragCoord.xy / 8.0, 0.5), 1.0); }"""


@pytest.mark.parametrize("sharing", [0, 1])
def test_shadow_edges_are_four_bilinear_lookups_whatever_derivatives_a_gpu_gives(sharing):
    lit = np.random.default_rng(1).integers(2, size=(8, 8)).astype(np.float32)
    with temporary_context() as gl, Target(gl, (64, 64), ("1f4",)) as target:
        if sharing and not capabilities_of(gl).quirks.quad_sharing:
            pytest.skip("only llvmpipe shares lookups")
        # Without the sharing it must need no derivative at all.
        before = () if sharing else library("passes/surface/no_derivatives.glsl")
        source = (*before, *library("light/shadow.glsl"), *generated("test", SHADOW.split("\n")))
        program = FullscreenPass(gl, source, {"PROCTEX_QUAD_SHARING": sharing})
        target.use()
        program.draw({"u_shadow_texel": (1 / 8, 1 / 8)}, u_shadow_map=gl.depth_texture((8, 8), lit))
        found = target.read()[8:-8, 8:-8, 0]
    places = (np.arange(8, 56) + 0.5) / 8
    tents = [1 - abs(places[:, None] + shift - np.arange(0.5, 8)) for shift in (-0.5, 0.5)]
    weights = np.maximum(tents, 0).mean(axis=0)
    # A quad shares the lookups of its four pixels, which lie an eighth of a texel apart.
    assert abs(found - weights @ lit @ weights.T).max() < (0.125 if sharing else 0.01)
