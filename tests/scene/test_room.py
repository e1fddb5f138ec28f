import numpy as np
import pytest

import proctex
from tests.support.triangles import clearances


@pytest.mark.filterwarnings("error")
def test_the_tour_walks_in_from_outside_and_touches_nothing():
    scene = proctex.load_scene("room")
    eyes = np.array([scene.tour.camera(at).eye for at in np.arange(0, scene.tour.seconds, 0.2)])
    least, greatest = scene.parts[0].mesh.bounds()[:, ::2]  # the floor
    indoors = ((least < eyes[:, ::2]) & (eyes[:, ::2] < greatest)).all(axis=1)
    assert not indoors[0] and indoors[-1]
    corners = np.concatenate([part.mesh.positions[part.mesh.triangles] for part in scene.parts])
    assert clearances(eyes, corners, 1).min() > 0.3
