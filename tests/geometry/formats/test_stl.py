import numpy as np
import pytest

from proctex.geometry.model import read_model
from tests.support.model_files import Sample, save, stl_binary, stl_text
from tests.support.model_measures import area

TEXT, BINARY = stl_text(Sample(material="vertex box")), stl_binary(Sample())


@pytest.mark.parametrize(
    ("data", "boxes"),
    [
        (TEXT.upper(), 1),
        (TEXT + b" first\n\n" + TEXT + b" second\n", 2),
        (TEXT.replace(b" 3\n", b" 3,000000e+000\n").replace(b"\n", b"\r"), 1),
        (TEXT.replace(b"normal 0 0 0", b"normal -1.#IND00 nan nan"), 1),
        (BINARY + b"padding", 1),
        (BINARY[:80] + bytes(4) + BINARY[84:], 1),
    ],
    ids=["capitals", "two solids", "commas", "no normals", "padded", "uncounted"],
)
def test_dialects(tmp_path, data, boxes):
    assert area(read_model(save(tmp_path / "m.stl", data))) == 22 * boxes


@pytest.mark.parametrize("write", [stl_text, stl_binary])
def test_a_file_of_megabytes_has_no_seam(tmp_path, write):
    side = 72 if write is stl_text else 112
    points = [(x, y, (x * x + y * y) / 256) for x in range(side) for y in range(side)]
    cells = (i for i in range(len(points) - side) if i % side < side - 1)
    sample = Sample(points, [(i, i + side, i + side + 1, i + 1) for i in cells])
    path = save(tmp_path / "m.stl", write(sample))
    assert path.stat().st_size > 2**20
    ((_, mesh),) = read_model(path).pieces
    assert np.array_equal(mesh.positions[mesh.triangles], np.array(points)[sample.triangles()])
    # The paraboloid's own normals. Those along a seam would lean to one side, as the rim's do.
    inner = ((mesh.positions[:, :2] > 0) & (mesh.positions[:, :2] < side - 1)).all(axis=1)
    slopes = mesh.normals[inner, :2] / mesh.normals[inner, 2:]
    assert np.allclose(slopes, -mesh.positions[inner, :2] / 128, atol=1.5e-3)
