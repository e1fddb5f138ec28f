"""The fields of Point that tell of shelter, ground and edges, against the scene's geometry."""

import numpy as np
import pytest

import proctex
from proctex.gl.context import temporary_context
from proctex.render.frame_request import FrameRequest
from proctex.render.pipeline import Pipeline
from tests.render.rig import scene_of, thing
from tests.support.desktop import wait_for

SIZE = (100, 100)
GAUGE = """void material(Point p, inout Surface s) {
    s.albedo = vec3(p.shelter, p.above_ground / 10.0, p.to_edge / 0.25);
}"""
USE = '"gauge.glsl"'
# Exactly a wall 2 m square, whose foot is at y = 3.
FRONT = proctex.Camera((0, 4, 80), (0, 4, 0), np.degrees(2 * np.arctan(1 / 80)))
WALL = thing("box", (2, 2, 0.4), (0, 4, -0.2), USE)
PODIUM = thing("box", (6, 3, 6), (0, 1.5, 0)) + thing("plane", 30)
Y, X = np.mgrid[1.99:0:-0.02, 0.01:2:0.02]


@pytest.fixture(scope="module")
def fields():
    with proctex.Renderer(SIZE) as renderer:

        def of(*things, camera=FRONT):
            picture = renderer.render(scene_of(*things, gauge=GAUGE), camera, layer="albedo")
            return np.moveaxis(picture * (1, 10, 0.25), 2, 0)

        yield of


def test_a_wall_knows_its_floor_and_its_three_free_edges(fields):
    shelter, above_ground, to_edge = fields(WALL, PODIUM)
    assert shelter[:-6].max() < 0.01
    assert above_ground == pytest.approx(Y, abs=0.01)
    assert to_edge == pytest.approx(np.min([X, 2 - X, 2 - Y, 0.25 + 0 * X], axis=0), abs=0.003)


def test_a_roof_is_as_high_as_the_ground_is_below_it(fields):
    above = proctex.Camera((0, 9, -0.19), (0, 5, -0.2), 4)
    assert fields(WALL, PODIUM, camera=above)[1] == pytest.approx(5, abs=0.01)


def test_shelter_falls_off_below_a_sill_and_is_whole_indoors(fields):
    sill = thing("box", (1, 0.05, 0.6), (-0.5, 4.8, -0.22))
    under, beside = fields(WALL, PODIUM, sill)[0][:, (25, 90)].T
    assert under[16] > 0.5 > under[45] > 0.1 > under[85] and beside[:-6].max() < 0.1
    hall = thing("box", (9, 0.2, 9), (0, 5.3, 0))
    assert fields(WALL, PODIUM, hall)[0].min() > 0.99


def test_a_smooth_surface_has_no_edges(fields):
    drum = thing("cylinder", (2.2, 4), (0, 5, -1.1), USE)
    assert fields(drum, PODIUM)[2].min() > 0.249


def test_an_instance_has_the_edges_of_its_box(fields):
    other = thing("box", (2, 2, 0.4), (5, 4, -0.2), USE)
    copies = (f"{each}instanced = true\n" for each in (WALL, other))
    _, above_ground, to_edge = fields(*copies, thing("plane", 30, (0, 3, 0)))
    assert above_ground == pytest.approx(Y, abs=0.01)
    assert to_edge == pytest.approx(np.min([X, 2 - X, Y, 2 - Y, 0.25 + 0 * X], axis=0), abs=0.003)


def test_a_bake_is_in_the_open_and_far_from_ground_and_edges(tmp_path):
    (tmp_path / "gauge.glsl").write_text(GAUGE)
    assert (proctex.bake(tmp_path / "gauge.glsl", 4)["albedo"] == (0, 255, 255)).all()


def test_the_window_gets_the_same_values_from_another_thread(fields):
    scene = scene_of(WALL, PODIUM, gauge=GAUGE)
    request = FrameRequest(FRONT, SIZE, layer="albedo", background_light=True)
    with temporary_context() as gl, Pipeline(gl) as pipeline:
        wait_for(lambda: pipeline.draw(scene, request) and not pipeline.progress)
        picture = pipeline.draw(scene, request).read(3)[::-1]
    assert 10 * picture[..., 1] == pytest.approx(Y, abs=0.01)


def test_the_window_stops_waiting_for_maps_that_no_material_reads_any_more():
    request = FrameRequest(FRONT, SIZE, layer="albedo", background_light=True)
    with temporary_context() as gl, Pipeline(gl) as pipeline:
        pipeline.draw(scene_of(WALL, PODIUM, gauge=GAUGE), request)
        pipeline.draw(scene_of(PODIUM), request)
        assert pipeline.progress is None and not pipeline.has_news


def test_plaster_is_darker_under_a_sill_and_at_its_foot_and_stone_paler_at_its_corners():
    def wall(material, *more):
        scene = scene_of(thing("box", (2, 2, 0.4), (0, 4, -0.2), material), *more)
        return renderer.render(scene, FRONT, layer="albedo")[..., 1]

    sill, wider = (
        thing("box", (1, 0.05, 0.6), (-0.5, 4.8, -0.22)),
        thing("box", (3, 3, 0.4), (0, 4, -0.2002)),
    )
    with proctex.Renderer(SIZE) as renderer:
        change = wall('"plaster"', PODIUM, sill) / wall('"plaster"', thing("plane", 30))
        stone, ground = '"fountain_stone"', thing("plane", 30)
        wear = wall(stone, ground) / wall(stone, ground, wider)
    assert change[15:35, 5:45].mean() < 0.9 and change[-8:].mean() < 0.85
    assert change[15:60, 80:] == pytest.approx(1, abs=0.02)
    assert wear[:, 0].mean() > 1.05 and wear[8:-8, 8:-8] == pytest.approx(1, abs=1e-3)
