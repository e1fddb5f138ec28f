"""OBJ and MTL, as exporters write them."""

import numpy as np
import pytest

from proctex import ProctexError, ProctexWarning
from proctex.geometry.formats import numbers
from proctex.geometry.model import read_model
from tests.support.model_measures import area, names, triangle_count
from tests.support.scenes import write

pytestmark = pytest.mark.filterwarnings("error")

SQUARE = "v 0 0 0\nv 2 0 0\nv 2 2 0\nv 0 2 0\n"
FACE = "f 1 2 3 4\n"


@pytest.fixture
def read(tmp_path):
    return lambda text: read_model(write(tmp_path / "m.obj", text))


@pytest.mark.parametrize(
    "text",
    [
        SQUARE + "f -4 -3 -2 -1",
        SQUARE + "vt 0 0 0\nvn 0 0 1\nf 1/1/1 2/1/1 3/1/1 4/1/1\n",
        SQUARE + "vt 0.5\nvn 0 0 3\nf 1//1 2//1 3//1\nf 1/1 3/1 4/1\n",
        SQUARE + "f 1/1/1 2/2/2 3/3/3 4/4/4\n",
        SQUARE + "f 1// 2// 3// 4//\n",
        SQUARE + "vn 0 0 0\nvn -1.#IND00 -nan(ind) nan\nf 1//1 2//1 3//2 4//2\n",
        SQUARE + "f 1 2 \\\n 3 4 # a face\n",
        SQUARE + "o a\ng b c\ns off\nvp 0.5\nusemtl\n" + FACE,
        SQUARE + "v nan 0 0\nv 1e9 0 0\n" + FACE,
        "# C:\\models\\\n" + SQUARE + FACE,
        FACE + SQUARE,
        SQUARE.replace("\n", " 1.0\n") + FACE,
        SQUARE.replace("\n", " 0.5 0.2 0.1\n") + FACE,
        SQUARE.replace("2", "2,000") + FACE,
        SQUARE.replace("2", "+.2E+001") + FACE,
        ("\n" + SQUARE + FACE).replace(" ", " \t ").replace("\n", " \n\n  "),
    ],
)
def test_spellings_of_a_square(read, text):
    model = read(text)
    assert (triangle_count(model), area(model), names(model)) == (2, 4, [None])
    assert np.allclose(model.pieces[0][1].normals, (0, 0, 1))


def test_the_files_normals_and_uvs_are_kept(read):
    text = SQUARE + "vt 0 0\nvt 3 1\nvn 0 3 4\nf 1/1/1 2/2/1 3/2/1\n"
    ((_, mesh),) = read(text).pieces
    assert np.allclose(mesh.normals, (0, 0.6, 0.8))
    assert mesh.uvs[mesh.triangles[0]].tolist() == [[0, 0], [3, 1], [3, 1]]


def test_sketchup_declares_its_unit(read):
    assert (
        read("# Exported from SketchUp\n# File units = inches\n" + SQUARE + FACE).metres_per_unit
        == 0.0254
    )
    assert read(SQUARE + FACE).metres_per_unit is None


@pytest.mark.parametrize(
    ("statement", "library"),
    [
        ("my house.mtl", "my house.mtl"),
        ('"my house.mtl"', "my house.mtl"),
        ("absent.mtl b.mtl", "b.mtl"),
        (".\\Barvy\\DŮM.MTL", "barvy/dům.mtl"),
        ("C:\\Users\\Me\\b.mtl", "b.mtl"),
        ("before_renaming.mtl", "m.mtl"),
    ],
)
def test_the_library_is_found(read, tmp_path, statement, library):
    file = write(tmp_path / library, "newmtl old_paint\n\tKd 1 0 0\n\tillum 2\n\tKd 1 .5 0")
    model = read(f"mtllib {statement}\nusemtl Old paint \n{SQUARE}{FACE}")
    assert names(model) == ["Old paint"]
    assert model.pieces[0][0].color == pytest.approx((1, 0.214, 0), abs=1e-3)
    assert model.files[1].samefile(file)


def test_a_model_of_no_size_is_refused(read):
    with pytest.raises(ProctexError, match=r"m\.obj: all its faces lie in one point"):
        read("v 1 2 3\n" * 4 + FACE)


def test_an_empty_library_gets_a_warning(read, tmp_path):
    write(tmp_path / "m.mtl", "")
    with pytest.warns(ProctexWarning, match=r"m\.mtl: it has no `newmtl`"):
        assert names(read(f"mtllib m.mtl\nusemtl a\n{SQUARE}{FACE}")) == ["a"]


def test_a_name_may_end_as_a_c_string_does(read, tmp_path):
    write(tmp_path / "m.mtl", "newmtl a\0\r\nd 0.25\0")
    ((material, _),) = read(f"mtllib m.mtl\nusemtl a\0\n{SQUARE}{FACE}\0").pieces
    assert (material.name, material.opacity) == ("a", 0.25)


def test_names_outlive_a_missing_library(read):
    with pytest.warns(ProctexWarning, match=r"'gone\.mtl' is missing"):
        model = read(f"mtllib gone.mtl\n{SQUARE}{FACE}usemtl a\n{FACE}usemtl b\nusemtl a\n{FACE}")
    assert (names(model), triangle_count(model)) == ([None, "a"], 6)


@pytest.mark.parametrize(
    ("text", "field", "value"),
    [
        ("newmtl a\nd 0.25", "opacity", 0.25),
        ("newmtl a\nTr 0.25", "opacity", 0.75),
        ("newmtl a\nd 1\nTr 1", "opacity", 1),
        ("newmtl a\nTr 1", "opacity", None),
        ("newmtl a\nKs 1 1 1\nNs 30", "roughness", 0.5),
        ("newmtl a\nKs 0 0 0\nNs 30", "roughness", None),
        ("# Blender 4.2 MTL File\nnewmtl a\nNs 360", "roughness", 0.4),
        ("# Blender 4.2 MTL File\nnewmtl a\nKd 0.5 0.5 0.5", "color", (0.5, 0.5, 0.5)),
    ],
)
def test_looks(read, tmp_path, text, field, value):
    write(tmp_path / "m.mtl", text)
    material = read(f"mtllib m.mtl\nusemtl a\n{SQUARE}{FACE}").pieces[0][0]
    assert getattr(material, field) == pytest.approx(value)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (SQUARE + "f 1 2 \\\n3\nf 1 2 5\n", "line 7: index 5 is out of range"),
        (SQUARE + "f 0 1 2\n", "line 5: index 0"),
        (SQUARE + "v 1 2\n" + FACE, "line 5: 'v' needs 3"),
        (SQUARE + "v 1 2 x\n" + FACE, "line 5: 'x' is not a number"),
        (SQUARE + "l 1 2\n", "no faces"),
        (SQUARE + FACE + "f 1 2", "cut short"),
    ],
)
def test_faults_are_placed(read, text, words):
    with pytest.raises(ProctexError, match=f"m.obj: .*{words}"):
        read(text)


@pytest.mark.parametrize("form", ["{:.6f}", "{:g}", "{:+.8E}", "{!r}", "{:.0f}.", "{:.20f}"])
def test_numbers_in_bulk_are_what_python_reads(form):
    random = np.random.default_rng(1)
    values = random.normal(size=3000) * 10.0 ** random.integers(-7, 7, 3000)
    words = [form.format(value) for value in values.tolist()]
    assert np.allclose(numbers.parse(" ".join(words).encode()), list(map(float, words)), 1e-15, 0)


@pytest.mark.parametrize(
    ("line", "what"),
    [("l 1 2", "lines"), ("p 3", "points"), ("f 1 2", "lines"), ("cstype bspline", "free-form")],
)
def test_what_is_not_a_face_is_left_out_with_a_warning(read, line, what):
    with pytest.warns(ProctexWarning, match=f"not drawn: .*{what}"):
        assert area(read(f"{SQUARE}{line}\n{FACE}")) == 4
