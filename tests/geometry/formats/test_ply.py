import pytest

from proctex import ProctexError, ProctexWarning
from proctex.geometry.model import read_model
from tests.support.model_files import Sample, ply_binary, save
from tests.support.model_measures import volume

SCAN = """ply
format ascii 1.0
comment Created in Blender
obj_info anything
element vertex 4
property float32 y
property float32 x
property float32 z
property float confidence
{vertex}element edge 1
property int vertex1
property int vertex2
element {faces}
end_header
0 0 0 1{color}
0 1 0 1{color}
1 0 0 1{color}
1 1 0 1{color}
0 1
{rows}
"""
RGB = "".join(f"property uchar {name}\n" for name in ("red", "green", "blue"))
LIST = "property list uchar int vertex_index"


@pytest.mark.parametrize(
    ("vertex", "color", "faces", "rows"),
    [
        (RGB, " 255 0 0", f"face 1\n{LIST}", "4 0 1 3 2"),
        (RGB, " 255 0 0", f"tristrips 1\n{LIST}", "5 0 1 2 3 -1"),
        ("", "", f"face 2\n{RGB}{LIST}", "255 0 0 4 0 1 3 2\n255 0 0 2 0 1"),
    ],
)
def test_a_red_square_among_other_things(tmp_path, vertex, color, faces, rows):
    text = SCAN.format(vertex=vertex, color=color, faces=faces, rows=rows).replace("\n", "\r\n")
    with pytest.warns(ProctexWarning, match="points and lines"):
        model = read_model(save(tmp_path / "m.ply", text.encode()))
    ((material, mesh),) = model.pieces
    assert mesh.area_vectors().tolist() == [[0, 0, 0.5]] * 2
    assert (material.color, model.up) == ((1, 0, 0), "z")


def test_big_endian_with_faces_of_several_sizes(tmp_path):
    faces = [(0, 1, 3), (0, 3, 2), *Sample.faces[1:]]
    model = read_model(save(tmp_path / "m.ply", ply_binary(Sample(faces=faces), ">")))
    assert volume(model) == pytest.approx(6)


def test_a_garbled_property_is_not_passed_over(tmp_path):
    data = ply_binary(Sample()).replace(b"property double z", b"\x1b[1mproperty double z")
    with pytest.raises(ProctexError, match="line 7: cannot make sense"):
        read_model(save(tmp_path / "m.ply", data))
