import struct

import numpy as np
import pytest

from proctex import load_scene
from proctex.geometry.model import read_model
from tests.support.model_files import Sample, chunk, max3ds, save
from tests.support.model_measures import bounds, volume


def node(number, x):
    header = chunk(0xB010, b"box0\0", struct.pack("<HHh", 0, 0, -1))
    track = chunk(0xB020, bytes(10), struct.pack("<IIH3f", 1, 0, 0, x, 0, 0))
    return chunk(0xB002, chunk(0xB030, struct.pack("<H", number)), header, track)


def test_z_is_up_and_the_colour_carries_over(tmp_path):
    scene = load_scene(save(tmp_path / "m.3ds", max3ds(Sample(material="01 - Default"))))
    assert scene.bounds().tolist() == [[0, 0, -2], [1, 3, 0]]
    assert scene.materials[0].instance.values()["color"] == "#ff8000"


def test_the_keyframer_makes_instances(tmp_path):
    keyframer = chunk(0xB000, node(0, 0), node(1, 10))
    model = read_model(save(tmp_path / "m.3ds", max3ds(Sample(), keyframer)))
    assert bounds(model) == pytest.approx(np.array([(0, 0, 0), (11, 2, 3)]))
    assert volume(model) == pytest.approx(12)
