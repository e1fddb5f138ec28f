"""Reaction-diffusion and midpoint displacement, against their definitions."""

import numpy as np
import pytest
from PIL import Image

from proctex import ProctexError, ProctexWarning, load_scene, noise
from proctex.generators.gray_scott import GrayScott
from proctex.gl.context import temporary_context
from tests.support.cli import refuse, succeed
from tests.support.scenes import write

SMALL = {"frequency": 5, "steps": 2000}


def grown(shape=(60, 60), **options):
    return noise.grid("reaction_diffusion", shape, **SMALL | options)


def reference_step(u, v, feed, kill, anisotropy):
    def around(grid, kernel):
        return sum(
            w * np.roll(grid, (y - 1, x - 1), (0, 1)) for (y, x), w in np.ndenumerate(kernel)
        )

    laplacian = np.array([[1, 4, 1], [4, -20, 4], [1, 4, 1]]) / 6
    stretched = laplacian + anisotropy * np.array([[0, 1, 0], [-1, 0, -1], [0, 1, 0]])
    return (
        u + 0.16 * around(u, laplacian) - u * v * v + feed * (1 - u),
        v + 0.08 * around(v, stretched) + u * v * v - (feed + kill) * v,
    )


def radial_power(values):
    """By whole waves across the picture."""
    waves = np.fft.fftfreq(len(values), 1 / len(values))
    rings = np.rint(np.hypot(waves, waves[:, None])).astype(int).ravel()
    power = np.abs(np.fft.fft2(values - values.mean())).ravel() ** 2
    return np.bincount(rings, power) / np.bincount(rings)


@pytest.mark.parametrize("rates", [(0.03, 0.06, 0.0), (0.05, 0.055, 0.3)])
def test_the_gpu_steps_as_the_equations_do(rates):
    state = np.random.default_rng(1).uniform((0.3, 0.1), (0.7, 0.4), (9, 14, 2)).astype(np.float32)
    with temporary_context() as gl, GrayScott(gl, state) as reactor:
        reactor.advance(25, *rates)
        found = reactor.state()
    u, v = state.astype(float).transpose(2, 0, 1)
    for _ in range(25):
        u, v = reference_step(u, v, *rates)
    assert found == pytest.approx(np.dstack([u, v]), abs=1e-5)


def euler_number(mask):
    """Pieces less holes, on a torus."""
    right, down = mask & np.roll(mask, 1, 1), mask & np.roll(mask, 1, 0)
    return mask.sum() - right.sum() - down.sum() + (right & np.roll(right, 1, 0)).sum()


def test_each_preset_is_what_its_name_says():
    spots, stripes, maze, coral = (
        grown(preset=name) for name in ("spots", "stripes", "maze", "coral")
    )
    assert euler_number(spots > 0.5) >= 15 > 5 >= euler_number(maze > 0.5)
    assert euler_number(coral > 0.5) <= 0
    assert np.diff(stripes, axis=1).std() > 2 * np.diff(stripes, axis=0).std()
    assert 4 <= radial_power(maze).argmax() <= 6
    assert np.array_equal(grown(preset="spots", feed=0.029, kill=0.057), maze)


def test_the_size_does_not_change_the_pattern():
    assert grown((180, 180))[1::3, 1::3] == pytest.approx(grown(), abs=0.03)
    coarse, fine = (noise.grid("midpoint", (side, side), seed=4) for side in (32, 128))
    assert np.corrcoef(coarse.ravel(), fine[::4, ::4].ravel())[0, 1] > 0.9999


@pytest.mark.parametrize(
    "make", [grown, lambda shape, seed: noise.grid("midpoint", shape, seed=seed)]
)
def test_they_wrap_and_follow_their_seed(make):
    values = make((75, 100), seed=-3)
    assert (values.shape, values.dtype, values.min(), values.max()) == ((75, 100), "f4", 0, 1)
    for axis in (0, 1):
        across, *inside = np.abs(values - np.roll(values, 1, axis)).mean(axis=1 - axis)
        assert across < 1.2 * max(inside)
    assert np.array_equal(make((75, 100), seed=-3), values)
    assert np.abs(make((75, 100), seed=3) - values).mean() > 0.1


@pytest.mark.parametrize("hurst", [0.2, 0.6, 1.0])
def test_the_spectrum_falls_as_the_roughness_exponent_says(hurst):
    power = radial_power(noise.grid("midpoint", (512, 512), hurst=hurst))
    waves = np.arange(4, 64)  # the two finest octaves also hold the aliases of finer ones
    slope = np.polyfit(np.log(waves), np.log(power[waves]), 1)[0]
    assert slope == pytest.approx(-2 * hurst - 2, abs=0.15)


def test_rates_at_which_nothing_grows_are_pointed_out():
    with pytest.warns(ProctexWarning, match="no pattern grows"):
        assert not grown(kill=0.08, steps=500).any()


def test_the_command_writes_what_python_gives(tmp_path):
    flags = "--size", 60, "--frequency", 5, "--steps", 300, "--seed", 2, "--preset", "maze"
    rates = "--feed", 0.031, "--kill", 0.058, "--anisotropy", 0.1
    succeed("noise", "reaction-diffusion", "-o", tmp_path / "a.npy", *flags, *rates)
    expected = grown(steps=300, seed=2, feed=0.031, kill=0.058, anisotropy=0.1)
    assert np.array_equal(np.load(tmp_path / "a.npy"), expected)
    flags = "--size", "40x24", "--hurst", 0.3, "--bits", 16, "--tile", "--dimensions", 2
    succeed("noise", "midpoint", "-o", tmp_path / "a.png", *flags)
    expected = noise.grid("midpoint", (24, 40), hurst=0.3)
    assert np.asarray(Image.open(tmp_path / "a.png")) / 65535 == pytest.approx(expected, abs=1e-4)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("midpoint --octaves 3", "unknown option 'octaves'"),
        ("midpoint --gradient", "unknown option 'gradient'"),
        ("midpoint --glsl", "no GLSL"),
        ("midpoint --size 8x8x8", "has 2 dimensions"),
        ("midpoint --dimensions 1", "has 2"),
        ("midpoint --hurst nan", "hurst is nan"),
        ("midpoint --size 9000", "to 8,192"),
        ("reaction_diffusion --size 2x2000", "so tall"),
        ("reaction_diffusion --frequency 3,4", "Give 2 to 128"),
        ("simplex --hurst 1", "That is for midpoint"),
        ("midpont", "Did you mean 'midpoint'"),
    ],
)
def test_what_they_cannot_do_is_refused(tmp_path, arguments, message):
    assert message in refuse("noise", *arguments.split(), "-o", tmp_path / "a.npy")


def terrain(tmp_path, height):
    text = f'[[object]]\nshape = "terrain"\nsize = [8, 1, 8]\nresolution = 60\nheight = {height}'
    mesh = load_scene(write(tmp_path / "s.toml", text)).parts[0].mesh
    return mesh.positions[:, 1].reshape(61, 61) + 0.5


def test_a_terrain_takes_its_heights_from_either(tmp_path):
    heights = terrain(tmp_path, '{ kind = "midpoint", hurst = 1, seed = 5 }')
    expected = noise.grid("midpoint", (60, 60), hurst=1, seed=5)
    assert heights == pytest.approx(np.pad(expected, (0, 1), "wrap"), abs=1e-6)
    options = 'kind = "reaction_diffusion", preset = "maze", frequency = 5, steps = 2000'
    heights = terrain(tmp_path, f"{{ {options} }}")
    assert heights[:-1, :-1] == pytest.approx(grown(preset="maze"), abs=1e-6)


@pytest.mark.parametrize("height", ['{ kind = "midpoint", ridged = true }', "{ hurst = 1 }"])
def test_a_terrain_refuses_another_kinds_key(tmp_path, height):
    with pytest.raises(ProctexError, match=r"ridged|hurst"):
        terrain(tmp_path, height)
