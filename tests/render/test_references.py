"""Small pictures that must not change by accident. `pytest --update-references` redraws them."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from numpy.lib.stride_tricks import sliding_window_view
from PIL import Image

import proctex
from tests.render.rig import paint, scene_of, still_life, thing

FOLDER = Path(__file__).with_name("references")
SIZE = (192, 108)
# In levels of 255. Drivers differ in rounding, and in which face gets a pixel on an edge.
MOST_OVERALL, MOST_IN_A_PATCH = 0.6, 6.0
PATCH = 6  # pixels a side
AMPLIFICATION = 10


def shapes():
    metal = thing("box", (0.5, 1.4, 0.5), (0.2, 0.7, -1.2), paint("#e0b060", 0.3, metallic=1), 40)
    return scene_of(metal, still_life()), proctex.Camera((0.2, 1.7, 3.4), (0.3, 0.4, 0), 45)


def materials():
    names = ("brick", "wood", "marble", "roof_tiles", "steel_grating")
    slabs = [
        thing("box", (0.9, 1.5, 0.1), (index - 2, 0.75, 0), f'"{name}"')
        for index, name in enumerate(names)
    ]
    floor = thing("plane", 40, material='"paving_setts"')
    return scene_of(floor, *slabs), proctex.Camera((0.4, 1.3, 3.1), (0, 0.6, 0))


PICTURES = {
    "shapes": shapes,
    "materials": materials,
    "courtyard_fountain": lambda: (proctex.load_scene("courtyard"), "fountain"),
}


@pytest.fixture(scope="module")
def renderer():
    with proctex.Renderer(SIZE) as opened:
        yield opened


def changes(picture, reference):
    """The mean difference over the picture, and over its worst patch."""
    error = np.abs(picture.astype(float) - reference).max(axis=2)
    return error.mean(), sliding_window_view(error, (PATCH, PATCH)).mean(axis=(2, 3)).max()


def agree(picture, reference):
    overall, in_a_patch = changes(picture, reference)
    return overall <= MOST_OVERALL and in_a_patch <= MOST_IN_A_PATCH


@pytest.mark.parametrize(
    "name",
    [pytest.param(it, marks=pytest.mark.slow if "courtyard" in it else ()) for it in PICTURES],
)
def test_the_picture_is_as_it_was(renderer, request, tmp_path, name):
    picture, path = renderer.render(*PICTURES[name]()), FOLDER / f"{name}.png"
    if request.config.getoption("--update-references"):
        Image.fromarray(picture).save(path, optimize=True)
    reference = np.asarray(Image.open(path))
    if not agree(picture, reference):
        error = (AMPLIFICATION * np.abs(picture.astype(int) - reference)).clip(0, 255)
        report = tmp_path / f"{name}.png"
        Image.fromarray(np.hstack([reference, picture, error.astype(np.uint8)])).save(report)
        overall, in_a_patch = changes(picture, reference)
        pytest.fail(
            f"{name} differs by {overall:.2f} levels overall and {in_a_patch:.1f} in one patch. "
            f"{report} shows it before, now, and the difference ×{AMPLIFICATION}. "
            "If the change is meant, run pytest tests/render --update-references.",
            pytrace=False,
        )


def test_the_tolerance_catches_small_real_changes(renderer):
    scene, camera = materials()
    usual = renderer.render(scene, camera)
    first, wall, *others = scene.materials
    reseeded = replace(wall, instance=replace(wall.instance, seed=1))
    changed = {
        "other bricks": renderer.render(
            replace(scene, materials=(first, reseeded, *others)), camera
        ),
        "a zoom of 0.5 %": renderer.render(scene, replace(camera, fov=camera.fov * 1.005)),
        "1 % darker": (usual * 0.99).round(),
    }
    assert [name for name, picture in changed.items() if agree(picture, usual)] == []
