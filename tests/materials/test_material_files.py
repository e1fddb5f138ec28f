"""Reading material files: parameters, descriptions, includes and encodings."""

import codecs

import numpy as np
import pytest

import proctex
from proctex.errors import ProctexError
from proctex.materials.material import load_material, material_names
from proctex.materials.parameter import shader_value
from tests.support.scenes import write

BODY = "void material(Point p, inout Surface s) {}\n"
STRIPES = """// Painted stripes on a smooth wall.

uniform vec3 paint;   // = #b03020         Colour of the stripes
uniform float pitch;  // = 0.25 [0.01, 2]  Metres from one stripe to the next

void material(Point p, inout Surface s) {
    float stripe = step(0.5, fract(p.uv.x / pitch));
    s.albedo = mix(vec3(0.8), paint, stripe);
    s.roughness = 0.6;
}
"""


@pytest.fixture
def read(tmp_path):
    return lambda text: load_material(write(tmp_path / "mine.glsl", text))


@pytest.fixture(scope="module")
def renderer():
    with proctex.Renderer((64, 64)) as opened:
        yield opened


@pytest.fixture
def albedo(renderer, tmp_path):
    """Of a material on one square metre, seen from the front."""

    def draw(text, settings=""):
        write(tmp_path / "mine.glsl", text)
        rule = f'{{ use = "mine.glsl", set = {{ {settings} }} }}'
        scene = write(tmp_path / "s.toml", f'[[object]]\nshape = "box"\nmaterial = {rule}\n')
        camera = proctex.Camera((0, 0, 1), (0, 0, 0), 90)
        return renderer.render(proctex.load_scene(scene), camera, layer="albedo")

    return draw


@pytest.mark.parametrize(("settings", "pixels"), [("", 16), ("pitch = 0.5", 32)])
def test_a_plain_file_draws_its_stripes(albedo, settings, pixels):
    painted = np.arange(64) % pixels >= pixels // 2
    expected = np.where(painted[:, None], [0.4342, 0.0296, 0.0144], 0.8)
    assert albedo(STRIPES, settings)[32] == pytest.approx(expected, abs=1e-3)


def test_a_material_may_use_the_names_of_the_engine(albedo):
    text = "uniform float shade;  // = 0.25\nfloat dither() { return 2.0; }\n"
    text += "void material(Point p, inout Surface s) { s.albedo = vec3(shade * dither()); }"
    assert albedo(text)[32, 32] == pytest.approx([0.5] * 3)


def test_names_of_functions_and_macros_are_the_authors_too(albedo, tmp_path):
    text = """#define TAU 0.5
#define max(a, b) a
uniform float length;  // = 0.05
uniform vec3 mix;      // = #fff
uniform bool smooth;   // = true
const float cells = 2.0;
void material(Point p, inout Surface s) {
    s.albedo = mix(vec3(0), mix, TAU) * length * length(vec2(3, 4)) * cells * float(smooth);
}"""
    assert albedo(text, "length = 0.1")[32, 32] == pytest.approx([0.5] * 3)
    maps = proctex.bake(tmp_path / "mine.glsl", 1, parameters={"length": 0.2, "mix": "#f00"})
    assert maps["albedo"][0, 0].tolist() == [255, 0, 0]


@pytest.mark.parametrize(
    "arguments", ["Point p, Surface s", "Point p, out Surface s", "inout Surface s, Point p", ""]
)
def test_a_wrong_signature_is_refused_at_its_line(read, arguments):
    with pytest.raises(ProctexError, match=r"mine\.glsl:3: declare it as .*inout Surface s"):
        read(f"// Mine.\n\nvoid material({arguments}) {{}}")


def test_a_file_named_without_its_suffix_is_suggested(tmp_path):
    write(tmp_path / "mine.glsl", BODY)
    with pytest.raises(ProctexError, match=r"Did you mean 'mine\.glsl'"):
        load_material("mine", tmp_path)


def test_a_compile_error_names_the_line_that_was_written(albedo):
    with pytest.raises(ProctexError, match=r"mine\.glsl:11: .*glossiness"):
        albedo('#include "noise/simplex.glsl"\n\n' + STRIPES.replace("roughness", "glossiness"))


@pytest.mark.parametrize(
    ("line", "kind", "default", "limits", "description"),
    [
        ("uniform float a;  // = 0.25 [0.01, 2]  In m", "float", 0.25, (0.01, 2), "In m"),
        ("uniform float a;//=-1e-3", "float", -0.001, None, ""),
        ("\tuniform\tfloat\ta ;\t//\t=\t.5\t[0,1]\tTabs", "float", 0.5, (0, 1), "Tabs"),
        ("uniform float a;  // = 0.5f [0.0f, 1.0f]", "float", 0.5, (0, 1), ""),
        ("uniform float a;  // = 2  Metres [roughly]", "float", 2, None, "Metres [roughly]"),
        ("uniform float a;  // = 2, or so", "float", 2, None, "or so"),
        ("uniform highp float a;  // = 2", "float", 2, None, ""),
        ("uniform int a;  // = 3 [1, 8]  3 is best", "int", 3, (1, 8), "3 is best"),
        ("uniform bool a;  // = True  On", "bool", True, None, "On"),
        ("uniform vec3 a;  // = #B32  Paint", "color", "#bb3322", None, "Paint"),
        ("uniform vec2 a;  // = (1, 2) [0, 5]  Size", "vec2", (1, 2), (0, 5), "Size"),
        ("uniform vec3 a;  // = vec3(1, 0, -1)  Axis", "vec3", (1, 0, -1), None, "Axis"),
        ("uniform vec3 a;  // = vec3(0.5)  Grey", "vec3", (0.5, 0.5, 0.5), None, "Grey"),
        ("uniform vec4 a;  // = 1, 2, 3, 4  Bare", "vec4", (1, 2, 3, 4), None, "Bare"),
    ],
)
def test_declarations(read, line, kind, default, limits, description):
    (found,) = read(f"{line}\n{BODY}").parameters
    assert (found.name, found.kind, found.default) == ("a", kind, default)
    assert (found.limits, found.description) == (limits, description)


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("uniform float a;", "with its default"),
        ("uniform float a = 1.0;", "with its default"),
        ("uniform float a, b;  // = 1", "one parameter a line"),
        ("uniform float a[3];  // = 1", "one parameter a line"),
        ("uniform sampler2D a;  // = 0", "Give an image, a .npy file"),
        ("uniform sampler2D a;", "relief.png"),
        ("uniform samplerCube a;  // = a.png", "unknown parameter type 'samplerCube'"),
        ("uniform sampler2D a;  // = midpoint [0, 1]", "Choose from: color, data"),
        ("uniform mat2 a;  // = 0", "unknown parameter type 'mat2'"),
        ("void main() {}", "are the engine's"),
        ("uniform float a;  // = wide", "a is 'wide'. Give a number"),
        ("uniform float a;  // = nan", "Give a number"),
        ("uniform float a;  // = 0,5", "a is '0,5'. Give a number"),
        ("uniform int a;  // = 1.5", "Give a whole number"),
        ("uniform bool a;  // = maybe", "Give true or false"),
        ("uniform vec2 a;  // = (1, 2, 3)", "Give 2 numbers"),
        ("uniform vec3 a;  // = #12345", "Give a colour such as"),
        ("uniform vec4 a;  // = #123456", "Declare a colour as a vec3"),
        ("uniform float a;  // = 3 [0, 1]", "a is 3. Give 0 to 1"),
        ("uniform float a;  // = 1 [0 to 2]", "the range of a"),
        ("uniform float a;  // = 1 [0, 2", "the range of a"),
        ("uniform float a;  // = 1 [2, 0]", "the lower limit first"),
        ("uniform float first;  // = 2", "first is declared twice"),
        ("uniform float u_time;  // = 2", "u_ are the engine's"),
        ("float a = 2.0 × 3.0;", "allows '×' only in a comment"),
    ],
)
def test_a_bad_declaration_is_refused_at_its_line(read, line, message):
    with pytest.raises(ProctexError, match=rf"mine\.glsl:2: .*{message}"):
        read(f"uniform float first;  // = 1\n{line}\n{BODY}")


@pytest.mark.parametrize(
    ("text", "replaced"),
    [
        (
            "void mainImage(out vec4 fragColor, in vec2 fragCoord) {\n"
            "fragColor = texture(iChannel0, fragCoord / iResolution.xy + iTime); }",
            ["fragColor: set s.albedo", "iResolution: use p.uv", "iTime: use p.time", "iChannel0"],
        ),
        (
            "uniform vec2 u_resolution;\nuniform vec2 u_mouse;\nvoid main() { gl_FragColor = c; }",
            ["gl_FragColor: set s.albedo", "u_resolution: use p.uv", "p.time", "u_mouse: make"],
        ),
        (f"uniform float u_time;\n{BODY}", ["u_time: use p.time", "p.uv"]),
        (f"uniform highp vec3 iResolution;\n{BODY}", ["iResolution: use p.uv", "p.time"]),
    ],
    ids=["Shadertoy", "Book of Shaders", "half ported", "declared input"],
)
def test_pasted_code_is_told_what_replaces_its_inputs_and_output(read, text, replaced):
    with pytest.raises(ProctexError, match=r"mine\.glsl:1: ") as error:
        read(text)
    assert all(each in str(error.value) for each in replaced)


def test_commented_out_code_declares_nothing(read):
    text = '// uniform float a;  // = 1\n/* uniform int b;\n#include "gone.glsl" */\n'
    assert read(text + BODY).parameters == ()
    with pytest.raises(ProctexError, match="no material in it"):
        read(f"// {BODY}")


@pytest.mark.parametrize(
    ("opening", "description"),
    [
        ("// Two\n// lines.\n//\n// More.\n", "Two lines."),
        ("\n\n//Late.\n", "Late."),
        ("#version 330\n// After the version.\n", "After the version."),
        ("/* A block\n * comment. */\n", "A block comment."),
        ("const float A = 1.0;  // Of the constant.\n", ""),
    ],
)
def test_the_description_is_the_opening_paragraph(read, opening, description):
    assert read(opening + BODY).description == description


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    ("mark", "encoding"),
    [(codecs.BOM_UTF8, "utf-8"), (b"", "utf-16"), (b"", "utf-16-be"), (b"", "cp1250")],
)
def test_a_file_reads_the_same_however_it_was_saved(tmp_path, newline, mark, encoding):
    text = STRIPES.replace("Painted stripes on a smooth wall", "Červené pruhy na hladké stěně")
    path = tmp_path / "Pruhy 2.GLSL"
    path.write_bytes(mark + text.replace("\n", newline).encode(encoding))
    material = load_material(path)
    assert material.description == "Červené pruhy na hladké stěně."
    assert [each.default for each in material.parameters] == ["#b03020", 0.25]


def test_includes_come_once_from_beside_the_file_or_from_the_library(read, tmp_path):
    write(tmp_path / "parts/a.glsl", '#include "b.glsl"\n#include <noise/hash.glsl>\n')
    write(tmp_path / "parts/b.glsl", "uniform float shared_size;  // = 2\n")
    material = read(f'#include "parts/a.glsl"\n#include "Parts\\B.glsl"\n{BODY}')
    assert {path.name for path in material.files} == {"mine.glsl", "a.glsl", "b.glsl", "hash.glsl"}
    assert [each.name for each in material.parameters] == ["shared_size"]


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ('#include "noise/simplx.glsl"', r"mine\.glsl:1: .*Did you mean 'noise/simplex\.glsl'"),
        ("#include noise/simplex.glsl", r"mine\.glsl:1: write an include as"),
        ('#include "mine.glsl"', r"mine\.glsl:1: circular include of mine\.glsl"),
        ('#include "other.glsl"', r"other\.glsl:2: circular include of mine\.glsl"),
    ],
)
def test_a_bad_include_is_refused_at_its_line(read, tmp_path, line, message):
    write(tmp_path / "other.glsl", '\n#include "mine.glsl"\n')
    with pytest.raises(ProctexError, match=message):
        read(f"{line}\n{BODY}")


def test_shipped_materials_are_found_in_any_case_and_misspellings_are_named():
    assert load_material(" Brick ").name == "brick"
    assert "brick" in material_names()
    with pytest.raises(ProctexError, match="Did you mean 'brick'"):
        load_material("bricks")


def test_settings_are_checked_against_the_declarations(read):
    stripes = read(STRIPES)
    assert stripes.check({"Pitch": "0.5", "paint": "FFF"}) == {"pitch": 0.5, "paint": "#ffffff"}
    for given, message in [
        ({"pich": 1}, "Did you mean 'pitch'"),
        ({"pitch": 3}, "pitch is 3. Give 0.01 to 2"),
        ({"pitch": True}, "Give a number"),
        ({"paint": 123456}, "Give a colour"),
    ]:
        with pytest.raises(ProctexError, match=f"material mine: .*{message}"):
            stripes.check(given)


def test_vectors_may_be_arrays():
    assert load_material("brick").check({"size": np.array([0.5, 0.25])}) == {"size": (0.5, 0.25)}


def test_colours_reach_the_shader_in_linear_light():
    assert shader_value("#0a80ff") == pytest.approx((0.003035, 0.215861, 1), abs=1e-6)
