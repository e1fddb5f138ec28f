"""The parts of benchmarks.light that need no Mitsuba."""

import numpy as np
import pytest

from benchmarks.light.error import block_errors
from benchmarks.light.scenes import BUILDERS, write_scene
from proctex import load_scene


def test_the_error_counts_hue_and_not_detail_within_a_block():
    truth, picture = np.ones((4, 16, 3)), np.ones((4, 16, 3))
    picture[::2, :4], picture[1::2, :4] = 0, 2
    picture[:, 4:8] = 0.8
    picture[:, 8:12] = 1.4, 0.8, 1
    picture[0, 12] = np.nan
    *errors, broken = block_errors(picture, truth, np.ones((1, 4), bool))[0]
    assert errors == pytest.approx([0, -0.2, 0.2]) and abs(broken) > 100


@pytest.mark.filterwarnings("error")
def test_walls_of_no_thickness_close_the_room_but_for_its_window(tmp_path):
    scenes = {name: load_scene(write_scene(name, tmp_path)) for name in BUILDERS}
    walls = [part.mesh for part in scenes["planes"].parts[1:-5]]
    assert sum(mesh.area() for mesh in walls) == pytest.approx(6 * 5 + 22 * 3 - 2 * 1.4)
    assert all((np.abs(mesh.bounds() - (0, 1.5, 0)) <= (3, 1.5, 2.5)).all() for mesh in walls)
