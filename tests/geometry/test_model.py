"""What holds in every format."""

import re
import subprocess
import sys

import numpy as np
import pytest

from proctex import ProctexError, ProctexWarning
from proctex.geometry.model import read_model
from tests.support.model_files import WRITERS, Sample, fbx_text, save
from tests.support.model_measures import area, bounds, names, triangle_count, volume

pytestmark = pytest.mark.filterwarnings("error")

NAMED = [name for name in WRITERS if not name.endswith((".ply", ".stl"))]
WITH_POLYGONS = ["model.dae", "text.fbx", "binary.fbx", "model.obj", "text.ply", "binary.ply"]
IN_DOUBLES = [*WITH_POLYGONS, "text.stl"]
# A square of 4 with a hole of 2, joined to it by a slit: one polygon of area 12.
RING = [(0, 0), (4, 0), (4, 4), (0, 4), (0, 0), (1, 1), (1, 3), (3, 3), (3, 1), (1, 1)]
COMB = [(0, 0), (5, 0), (5, 3), (4, 3), (4, 1), (3, 1), (3, 3), (2, 3), (2, 1), (0, 1)]
DART = [(0, 0), (2, 1), (4, 0), (2, 3)]


@pytest.fixture
def read(tmp_path):
    return lambda name, **sample: read_model(save(tmp_path / name, WRITERS[name](Sample(**sample))))


@pytest.mark.parametrize("name", WRITERS)
def test_a_box_under_an_awkward_path(tmp_path, name):
    model = read_model(save(tmp_path / "Můj dům (2)" / name.upper(), WRITERS[name](Sample())))
    assert (triangle_count(model), area(model), volume(model)) == pytest.approx((12, 22, 6))
    assert bounds(model).tolist() == [[0, 0, 0], [1, 2, 3]]
    assert names(model) == ["Wall" if name in NAMED else None]
    ((_, mesh),) = model.pieces
    facing = mesh.area_vectors() / np.linalg.norm(mesh.area_vectors(), axis=1, keepdims=True)
    assert np.allclose(mesh.normals[mesh.triangles], facing[:, None], atol=1e-6)


@pytest.mark.parametrize("name", NAMED)
@pytest.mark.parametrize(
    ("material", "encoding"),
    [('a "b" [c] \\d <e> & 木', "utf-8"), ("Střecha šedá", "cp1250"), ("Tür weiß", "cp1252")],
)
def test_names_survive(read, name, material, encoding):
    assert names(read(name, material=material, encoding=encoding)) == [material]


@pytest.mark.parametrize("name", ["model.dae", "text.fbx", "model.gltf", "model.obj", "text.stl"])
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be"])
def test_text_formats_as_windows_saves_them(tmp_path, name, encoding):
    text = WRITERS[name](Sample()).decode().replace("\n", "\r\n")
    assert volume(read_model(save(tmp_path / name, text.encode(encoding)))) == pytest.approx(6)


@pytest.mark.parametrize("name", WITH_POLYGONS)
def test_concave_polygons_keep_their_area_and_side(read, name):
    points, faces = [], []
    for outline in (RING, COMB, DART):
        faces.append(range(len(points), len(points) + len(outline)))
        points += [(x, 0.6 * y, 0.8 * y) for x, y in outline]
    model = read(name, points=points, faces=faces)
    assert (triangle_count(model), area(model)) == pytest.approx((18, 12 + 9 + 4))
    assert model.pieces[0][1].area_vectors().sum(axis=0) == pytest.approx((0, -20, 15))


@pytest.mark.parametrize("name", IN_DOUBLES)
def test_survey_coordinates_keep_their_millimetres(read, name):
    corner = np.array([-598_123.001, 251.002, 1_160_456.003])
    model = read(name, points=(Sample.points + corner).tolist())
    assert np.abs(bounds(model)[0] - corner).max() < 1e-6


def test_made_normals_are_smooth_round_a_column_and_sharp_at_its_ends(read):
    angles = np.linspace(0, 2 * np.pi, 24, endpoint=False)
    points = [(np.sin(a).item(), y, np.cos(a).item()) for y in (0, 5) for a in angles]
    sides = [(i, (i + 1) % 24, 24 + (i + 1) % 24, 24 + i) for i in range(24)]
    ((_, mesh),) = read("binary.stl", points=points, faces=[*sides, range(24, 48)]).pieces
    on_top = mesh.normals[:, 1] > 0.999
    assert (on_top.sum(), (~on_top).sum()) == (24, 48)
    assert np.allclose(mesh.normals[~on_top], mesh.positions[~on_top] * (1, 0, 1), atol=1e-3)


@pytest.mark.parametrize("name", WRITERS)
def test_damage_is_named(tmp_path, name):
    def refusal(data):
        with pytest.raises(ProctexError, match=re.escape(name)) as caught:
            read_model(save(tmp_path / name, data))
        return str(caught.value)

    write = WRITERS[name]
    whole = write(Sample())
    assert "empty" in refusal(b"")
    assert re.search("cut short|out of range", refusal(whole[: len(whole) * 7 // 8]))
    assert "NaN" in refusal(write(Sample(points=[(float("nan"), 0, 0), *Sample.points[1:]])))
    if not name.endswith(".stl"):
        assert "out of range" in refusal(write(Sample(faces=[(0, 1, 8)])))


@pytest.mark.parametrize(
    ("start", "words"),
    [
        (b"version https://git-lfs.github.com/spec/v1\n", "git lfs pull"),
        (b"\n\n<!DOCTYPE html>", "web page"),
        (b"PK\3\4", "Unpack"),
    ],
)
def test_what_is_no_model_at_all(tmp_path, start, words):
    with pytest.raises(ProctexError, match=words):
        read_model(save(tmp_path / "house.obj", start))


def test_a_crash_of_the_native_reader_is_a_message(read, tmp_path, monkeypatch):
    save(tmp_path / "broken" / "assimp_py" / "__init__.py", b"import os\nos.abort()\n")
    monkeypatch.syspath_prepend(tmp_path / "broken")
    with pytest.raises(ProctexError, match=r"model\.3ds: .*reader crashed"):
        read("model.3ds")


def test_a_script_with_no_main_guard_runs_once(tmp_path):
    save(tmp_path / "m.3ds", WRITERS["model.3ds"](Sample()))
    code = b"import proctex\nprint('start')\nprint(proctex.load_scene('m.3ds').name)\n"
    command = [sys.executable, save(tmp_path / "script.py", code)]
    assert subprocess.check_output(command, cwd=tmp_path).split() == [b"start", b"m"]


def test_the_lines_of_an_fbx_get_a_warning(tmp_path):
    line = 'Geometry: 4, "Geometry::wire", "Line" {\nPoints: *6 {\na: 0,0,0,1,1,1\n}\n}'
    data = fbx_text(Sample(), objects=line, links='C: "OO",4,1')
    with pytest.warns(ProctexWarning, match="points and lines"):
        assert volume(read_model(save(tmp_path / "m.fbx", data))) == pytest.approx(6)
