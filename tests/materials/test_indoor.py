"""The materials for rooms and bare metal have the sizes and reliefs that their parameters say."""

import numpy as np
import pytest

import proctex
from tests.support.noise import shade
from tests.support.scenes import write


def test_corrugations_have_their_pitch_and_depth():
    maps = proctex.bake("corrugated_metal", 256, parameters={"pitch": 0.1, "depth": 0.03})
    metres = maps["height"][100].ravel() / 65535 * np.ptp(maps.height_range)
    amplitudes = 2 * abs(np.fft.rfft(metres - metres.mean())) / len(metres)
    assert amplitudes.argmax() == 20
    assert amplitudes.max() == pytest.approx(0.015, rel=0.05)


def test_new_paint_is_its_colour_all_over_and_worn_paint_is_chipped():
    def red(wear):
        parameters = {"color": "#204060", "undercoat": "#ffffff", "wear": wear}
        return proctex.bake("paint", 128, extent=0.5, parameters=parameters)["albedo"][..., 0]

    assert abs(red(0).astype(int) - 0x20).max() <= 4
    assert (red(1) > 100).mean() > 0.05


def test_chips_and_scratches_fade_to_the_cover_that_they_have_up_close():
    statement = """
        vec2 place = mat2(1.2345, 0.3719, -0.3719, 1.2345) * pixel;
        Domain2 d = Domain2(place, vec2(0), vec2(width, 0), vec2(0, width), lattice(7u, vec2(0)));
        Chip c = chips(d, 1.0);
        result = vec4(mix(CHIP_COVER, c.cover, c.kept), scratches(d, 1.0, 0.05), 0.0, 0.0);
    """
    includes = ["pattern/chips.glsl", "pattern/scratches.glsl"]
    draws = [{"width": 1e-3}, {"width": 50.0}]
    near, far = shade(includes, statement, (256, 256), "uniform float width;", draws)
    assert far.mean(axis=(0, 1)) == pytest.approx(near.mean(axis=(0, 1)), rel=0.06)


def test_a_rounded_edge_turns_the_normal_evenly_up_to_its_last_pixel(tmp_path):
    source = """#include "pattern/round_edges.glsl"
        void material(Point p, inout Surface s) { round_edges(s, p, 0.2); }"""
    write(tmp_path / "round.glsl", source)
    box = '[[object]]\nshape = "box"\nposition = [0, 0.5, 0]\nmaterial = "round.glsl"\n'
    scene = proctex.load_scene(write(tmp_path / "box.toml", box))
    camera = proctex.Camera((0, 0.5, 5.5), (0, 0.5, 0), float(np.degrees(2 * np.arctan(0.1))))
    with proctex.Renderer((65, 65)) as renderer:
        normals = renderer.render(scene, camera, layer="normal")[32]
    x = (np.arange(65) + 0.5) / 65 - 0.5
    slope = np.sign(x) * np.maximum(1 - (0.5 - abs(x)) / 0.2, 0)
    assert normals[:, 0] / normals[:, 2] == pytest.approx(slope, abs=0.1)
