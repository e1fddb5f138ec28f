"""The first picture of a large textured model, with empty caches, as a whole command.

    python -m benchmarks.textured_model

The model is as large as Sponza: 300,000 triangles and 25 images of 2048², as colour, normal and
roughness maps and cut-outs. The same triangles with no images are timed beside it.
"""

import sys
import tempfile
from pathlib import Path

import numpy as np
from PIL import Image

from benchmarks.start_up import timed

MOST_SECONDS, MOST_MEGABYTES = 20.0, 1500
SIDE, GRID = 2048, 123  # of an image; of each of the ten walls, in quads
_SLOTS = {"map_Kd": 10, "norm": 8, "map_Pr": 5, "map_d": 2}  # how many walls have each


def write_model(folder: Path) -> None:
    rng = np.random.default_rng(0)
    u, v = np.indices((GRID + 1, GRID + 1)).reshape(2, -1) / GRID
    corner = (np.arange(GRID)[:, None] * (GRID + 1) + np.arange(GRID)).reshape(-1, 1)
    quads = corner + np.array([1, GRID + 2, GRID + 3, 2])
    with (folder / "model.obj").open("w") as obj, (folder / "model.mtl").open("w") as mtl:
        print("mtllib model.mtl", file=obj)
        for wall in range(10):
            depth = 2.0 * wall + 0.2 * np.sin(30 * u) * np.cos(20 * v)
            np.savetxt(obj, np.column_stack([20 * u, (3 + 0.6 * wall) * v, -depth]), "v %g %g %g")
            np.savetxt(obj, np.column_stack([4 * u, v]), "vt %g %g")
            print(f"usemtl m{wall}", file=obj)
            np.savetxt(obj, np.repeat(quads + wall * len(u), 2, axis=1), "f" + " %d/%d" * 4)
            print(f"newmtl m{wall}", file=mtl)
            for slot in (slot for slot, walls in _SLOTS.items() if wall < walls):
                coarse = Image.fromarray(rng.integers(248, size=(32, 32, 3), dtype=np.uint8))
                pixels = np.array(coarse.resize((SIDE, SIDE), Image.Resampling.BILINEAR))
                pixels += rng.integers(8, size=pixels.shape, dtype=np.uint8)
                if slot == "norm":
                    pixels = pixels // 4 + np.array([96, 96, 192], np.uint8)
                elif slot == "map_d":
                    pixels = np.uint8(255) * (pixels[..., 0] > 110)
                Image.fromarray(pixels).save(folder / f"{slot}{wall}.png", compress_level=1)
                print(f"{slot} {slot}{wall}.png", file=mtl)


def main() -> int:
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        write_model(folder)
        command = ["-m", "proctex", "render", f"{folder}/model.obj", "-o", f"{folder}/first.png"]
        textured = timed(command, folder / "textured")
        (folder / "model.mtl").write_text("".join(f"newmtl m{wall}\n" for wall in range(10)))
        bare = timed(command, folder / "bare")
    print("                seconds   peak MB")
    for label, usage in (("with images", textured), ("with none", bare)):
        print(f"{label:14}{usage.seconds:9.1f}{usage.peak_bytes / 1e6:10.0f}")
    met = textured.seconds <= MOST_SECONDS and textured.peak_bytes <= 1e6 * MOST_MEGABYTES
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main())
