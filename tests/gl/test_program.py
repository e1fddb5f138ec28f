"""Compiling: where errors are said to be, and that uniforms arrive as they were set."""

import numpy as np
import pytest

from proctex import ProctexError
from proctex.gl.context import Context
from proctex.gl.diagnosis import explain
from proctex.gl.program import FullscreenPass, Program
from proctex.gl.source import expand, header, library
from proctex.gl.target import Target
from proctex.materials.material import load_material
from proctex.materials.shader import assemble
from tests.support.scenes import write

MATERIAL = "void material(Point p, inout Surface s) {\n    s.albedo = vec3(0.5);\n}\n"
# Eleven lines that the compiler sees fewer or more of.
PREAMBLE = """#version 330
/* A comment
   of three lines, with #include "nothing.glsl" in it
*/
#include "noise/simplex.glsl"  // and its own includes

#include "noise/simplex.glsl"
#if 0
not GLSL
#endif
// příliš žluťoučký
"""


@pytest.fixture(scope="module")
def context():
    shared = Context()
    yield shared
    shared.release()


@pytest.fixture
def gl(context):
    with context.current() as current:
        yield current


def complaint(gl, path):
    with pytest.raises(ProctexError) as refused:
        FullscreenPass(gl, assemble(load_material(path), "passes/surface/average.frag"))
    return str(refused.value)


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"], ids=["LF", "CRLF", "CR"])
@pytest.mark.parametrize("included", [False, True], ids=["own", "included"])
@pytest.mark.parametrize("fault", ["float a = absent;", "float a = 1.0 +;", "#error absent"])
def test_an_error_is_at_the_line_that_was_written(gl, tmp_path, fault, included, newline):
    faulty = tmp_path / "file.glsl"
    faulty.write_text(
        f"{PREAMBLE}{fault}\n{'' if included else MATERIAL}", "utf-8", newline=newline
    )
    outer = write(tmp_path / "outer.glsl", f'\n#include "file.glsl"\n{MATERIAL}')
    message = complaint(gl, outer if included else faulty)
    assert message.startswith(f"{faulty}:12: ")
    assert fault in message


def test_an_error_after_an_include_is_in_the_including_file(gl, tmp_path):
    write(tmp_path / "part.glsl", PREAMBLE)
    path = write(tmp_path / "file.glsl", f'#include "part.glsl"\nfloat a = absent;\n{MATERIAL}')
    assert complaint(gl, path).startswith(f"{path}:2: ")


@pytest.mark.parametrize(
    "text",
    [MATERIAL.replace("}", ""), "#if 1\n" + MATERIAL, "/* open\n" + MATERIAL, MATERIAL + "}"],
    ids=["brace", "if", "comment", "extra brace"],
)
def test_something_left_open_is_blamed_on_the_author_and_not_the_engine(gl, tmp_path, text):
    path = write(tmp_path / "file.glsl", text)
    assert complaint(gl, path).startswith(f"{path}:")


@pytest.mark.parametrize(
    ("statement", "line", "remedy"),
    [
        ("s.albdo = vec3(1);", 3, "Did you mean 'albedo'?"),
        ("s.height = p.pos.x;", 3, "Choose from: uv, position, normal"),
        ("s.height = perlin(p.surface);", 3, 'Add #include "noise/perlin.glsl".'),
        ("Stones laid;", 3, 'Add #include "pattern/stones.glsl".'),
        ("float a = 1.0;\nCell c = cellular(p.surface);", 4, 'Add #include "noise/cellular.glsl".'),
        ("int kind = METRIC_MANHATTAN;", 3, 'Add #include "noise/worley.glsl".'),
        ("s.height = iTime;", 3, "iTime: use p.time"),
        ("s.albedo.rg = fragCoord / iResolution.xy;", 3, "fragCoord and iResolution: use p.uv"),
        ("s.height = fbm(p.uv);", 3, "float fbm(Domain3, int, float)"),
        ("s.height = 0.1\n\ns.metallic = 1.0;", 5, "missing at the end of line 3?"),
        ("if (p.time > 0.0) {", 2, "is never closed"),
        ("/* aside", 3, "End it with */."),
        ("gl_FragColor = vec4(1);", 3, "Set s.albedo"),
    ],
)
def test_a_common_mistake_gets_one_message_with_its_remedy(gl, tmp_path, statement, line, remedy):
    text = '#include "noise/fractal.glsl"\n' + MATERIAL.replace("s.albedo = vec3(0.5);", statement)
    path = write(tmp_path / "file.glsl", text)
    message = complaint(gl, path)
    assert message.startswith(f"{path}:{line}: ") and remedy in message
    assert message.count(".glsl:") == 1 and "error:" not in message


def test_a_function_with_no_body_is_named(gl, tmp_path):
    text = "float tone();\n" + MATERIAL.replace("0.5", "tone()")
    message = complaint(gl, write(tmp_path / "file.glsl", text))
    assert "file.glsl" in message and "tone" in message


def test_an_error_in_the_vertex_stage_is_found_there(gl, tmp_path):
    vertex = write(tmp_path / "a.vert", "\n\nvoid main() { gl_Position = absent; }")
    with pytest.raises(ProctexError, match=r"a\.vert:3: .*absent"):
        Program(gl, expand(vertex), library("passes/shadow/depth.frag"))


def test_a_flood_of_errors_is_cut_short(gl, tmp_path):
    faults = "".join(f"float a{number} = absent{number};\n" for number in range(50))
    message = complaint(gl, write(tmp_path / "file.glsl", faults + MATERIAL))
    assert "absent0" in message and len(message.splitlines()) < 10


@pytest.mark.parametrize(
    "entry",
    ["0:3(7): error: no such name", "0(3) : error C1008: no such name", "ERROR: 0:3: no such name"],
    ids=["Mesa", "NVIDIA", "Apple, AMD and Intel"],
)
def test_each_vendors_log_is_understood(tmp_path, entry):
    path = write(tmp_path / "file.glsl", "first\nsecond\nthird\n")
    log = f"GLSL Compiler failed\n\nfragment_shader\n===============\n{entry}\n"
    message = explain(log, (*header({}), *expand(path)))
    assert message.startswith(f"{path}:2: ") and "no such name" in message


@pytest.mark.parametrize(
    "entry",
    [
        '0(2) : error C0000: syntax error, unexpected identifier, expecting "::" at token "laid"',
        "ERROR: 0:2: 'Stones' : undeclared identifier\nERROR: 0:2: 'laid' : syntax error",
        "ERROR: 0:2: '' :  syntax error, unexpected IDENTIFIER, expecting COMMA or SEMICOLON",
    ],
    ids=["NVIDIA", "AMD and Intel", "glslang"],
)
def test_a_missing_include_is_found_whatever_the_log_quotes(tmp_path, entry):
    path = write(tmp_path / "file.glsl", "Stones laid;\n")
    assert 'Add #include "pattern/stones.glsl".' in explain(entry, (*header({}), *expand(path)))


def test_the_authors_own_names_are_not_taken_for_the_librarys(gl, tmp_path):
    body = "float perlin = 1.0, iTime = 2.0;\ns.albedo = perlin * iTime * absent *"
    message = complaint(gl, write(tmp_path / "a.glsl", MATERIAL.replace("s.albedo =", body)))
    assert "absent" in message and "#include" not in message and "Shadertoy" not in message


UNIFORMS = """
uniform float a;
uniform int b;
uniform uint c;
uniform bool d;
uniform vec3 e;  // a remark
uniform ivec2 f;
uniform mat3 g;
uniform vec2 h[2];
out vec4 o_color;
void main() {
    vec3 turned = g * e;
    vec4 whole = vec4(float(b), float(c & 255u), float(c >> 24), float(f.x * f.y));
    o_color = gl_FragCoord.x < 1.0 ? vec4(turned, d ? a : h[1].x) : whole;
}
"""
MATRIX = np.arange(9.0).reshape(3, 3)
VALUES = {"a": 0.1, "b": -7, "c": 0xFE000003, "d": True, "e": (1, 2, 4), "f": (3, -5), "g": MATRIX}
EXPECTED = [[[*MATRIX @ (1, 2, 4), 0.1], [-7, 3, 254, -15]]]


def test_uniforms_of_every_type_arrive_and_can_change(gl, tmp_path):
    with (
        FullscreenPass(gl, expand(write(tmp_path / "a.frag", UNIFORMS))) as screen,
        Target(gl, (2, 1), ("4f4",)) as target,
    ):
        target.use()
        screen.draw(VALUES | {"unused": 1})
        assert target.read() == pytest.approx(np.array(EXPECTED))
        screen.draw({"d": False, "h": np.array([(1, 2), (3, 4)])})
        assert target.read()[0, 0, 3] == 3


@pytest.mark.parametrize("count", [31, 32, 33, 80])
def test_more_uniforms_than_can_be_relayed_still_arrive(gl, tmp_path, count):
    names = [f"u{number}" for number in range(count)]
    text = "".join(f"uniform vec4 {name};\n" for name in names)
    text += "in vec2 v_screen;\nout vec4 o_color;\n"
    text += f"void main() {{ o_color = v_screen.xyxy + {' + '.join(names)}; }}"
    with (
        FullscreenPass(gl, expand(write(tmp_path / "a.frag", text))) as screen,
        Target(gl, (1, 1), ("4f4",)) as target,
    ):
        target.use()
        screen.draw(dict.fromkeys(names, (1, 2, 3, 4)))
        assert target.read()[0, 0] == pytest.approx(count * np.array([1, 2, 3, 4]))
