"""Draws a few scenes and every material with this process's driver, into the .npz file named."""

import sys

import numpy as np

import proctex
from proctex.gl.capabilities import capabilities_of
from proctex.gl.context import temporary_context
from proctex.materials.material import load_material, material_names
from proctex.render.sheet import swatches
from tests.render.test_references import PICTURES


def pictures():
    with proctex.Renderer((320, 180)) as renderer:
        for name, make in PICTURES.items():
            scene, camera = make()
            yield name, renderer.render(scene, camera)
            yield f"{name}, 4 samples", renderer.render(scene, camera, samples=4)
    names = material_names()
    yield from zip(names, swatches([*map(load_material, names)], (140, 120)), strict=True)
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
