"""Draws a few scenes and every material with this process's driver, into the .npz file named."""

import os
import sys
import tempfile
from pathlib import Path

import numpy as np
from PIL import Image

import proctex
from proctex.gl.capabilities import capabilities_of
from proctex.gl.context import temporary_context
from proctex.materials.material import load_material, material_names
from proctex.render.sheet import swatches
from tests.render.rig import thing
from tests.render.test_references import PICTURES
from tests.support.scenes import write

SWATCHED = material_names()[:: int(os.environ.get("PROCTEX_TEST_EVERY", "1"))]


def textured_cards():
    """A cut-out with a colour image and a height map, seen head-on, before a wall."""
    x, y = np.indices((256, 256)) / 256
    pixels = np.dstack([x, y, np.sin(40 * x) ** 2, np.hypot(x - 0.5, y - 0.5) < 0.4]) * 255
    corners = "".join(f"v {2 * u - 1} {2 * v - 1} 0\nvt {u} {v}\n" for u in (0, 1) for v in (0, 1))
    with tempfile.TemporaryDirectory() as folder:
        Image.fromarray(pixels.astype(np.uint8)).save(Path(folder, "a.png"))
        write(Path(folder, "a.mtl"), "newmtl a\nmap_Kd a.png\nbump a.png")
        write(Path(folder, "a.obj"), f"mtllib a.mtl\nusemtl a\n{corners}f 1/1 3/3 4/4 2/2\n")
        wall = thing("box", (6, 4, 1), (0, 0, -1))
        return proctex.load_scene(
            write(Path(folder, "a.toml"), f'[[object]]\nmodel = "a.obj"\n{wall}')
        )


def pictures():
    with proctex.Renderer((320, 180)) as renderer:
        for name, make in PICTURES.items():
            scene, camera = make()
            yield name, renderer.render(scene, camera)
            yield f"{name}, 4 samples", renderer.render(scene, camera, samples=4)
        # Above half size, every driver reads the history alike.
        *_, played = renderer.play(scene, 20 + np.arange(6) / 30, scale=0.75)
        yield "the tour, upscaled", played
        yield "textured", renderer.render(textured_cards(), proctex.Camera((0, 0, 3), (0, 0, 0)))
    yield from zip(SWATCHED, swatches([*map(load_material, SWATCHED)], (140, 120)), strict=True)
    for name in ("bark", "brick", "camouflage", "terrain"):
        yield f"{name}, baked", proctex.bake(name, size=64)["albedo"]
    noise = proctex.noise.grid("simplex", (64, 64), octaves=3)
    yield "noise", np.repeat(127 + 127 * noise[..., None], 3, axis=2).round().astype(np.uint8)


if __name__ == "__main__":
    with temporary_context() as gl:
        driver = capabilities_of(gl)
    facts = [driver.description, driver.version, f"quirks: {driver.quirks.names()}"]
    facts.append(f"depth only: {driver.depth_only_framebuffers}")
    np.savez(sys.argv[1], driver=np.array("; ".join(facts)), **dict(pictures()))
