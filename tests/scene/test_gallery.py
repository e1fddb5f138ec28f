import numpy as np
import pytest

import proctex
from proctex.materials.material import material_names


@pytest.mark.slow
def test_every_material_is_in_view_of_the_first_camera():
    scene = proctex.load_scene("gallery")
    with proctex.Renderer((320, 180)) as renderer:
        indices = renderer.render(scene, layer="material")
    shown = {scene.materials[index].instance.material.name for index in np.unique(indices)[1:]}
    assert sorted(shown) == material_names()


def test_the_tour_keeps_clear_of_the_exhibits():
    scene = proctex.load_scene("gallery")
    eyes = np.array([scene.tour.camera(at).eye for at in np.arange(0, scene.tour.seconds, 0.1)])
    for part in scene.parts:
        low, high = part.mesh.bounds()
        assert np.linalg.norm(eyes - eyes.clip(low, high), axis=1).min() > 0.3
