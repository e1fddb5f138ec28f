"""A field of shrubs of 2,000 triangles each, as instances and flattened, and many objects.

    python -m benchmarks.instances [SCENE ...] [--pictures FOLDER]

The first picture is the whole of `proctex render`, with empty caches, ours and Mesa's. A frame has
one sample at 1280×720, from the field's edge at eye height.
"""

import argparse
import sys
import tempfile
from functools import partial
from pathlib import Path

import numpy as np

import proctex
from benchmarks.start_up import timed
from benchmarks.timing import least_times
from proctex.scene.summary import summarise
from tests.instanced_models import field, shrub, write_copies

SIZE = (1280, 720)
MOST_GROWTH = 1.5  # of the peak memory, from 5,000 copies to ten times as many


def surroundings(count: int) -> str:
    edge = float(field(count)[:, 2, 3].max())
    camera = f"eye = [1, 2.2, {edge + 1}]\ntarget = [0, 0, {edge - 13}]"
    return f'ground = "grass"\n[camera.edge]\n{camera}\n'


def shrubs(folder: Path, count: int, instanced: bool = True) -> str:
    model = write_copies(folder / f"{count}.glb", shrub(), field(count))
    looks = 'stem = "bark"\nleaves = { use = "plain", set = { color = "#4a7030", roughness = 1 } }'
    placed = f'model = "{model.name}"\ninstanced = {str(instanced).lower()}'
    return f"{surroundings(count)}[[object]]\n{placed}\n[materials]\n{looks}\n"


def balls(folder: Path, count: int) -> str:
    """Each has a seed and a colour of its own."""
    colors = np.random.default_rng(0).integers(1 << 24, size=count)
    return surroundings(count) + "".join(
        f'[[object]]\nshape = "sphere"\nsize = 0.7\nposition = [{x:.3f}, 0.35, {z:.3f}]\n'
        f'[object.material]\nuse = "plaster"\nseed = {seed}\nset.color = "#{colors[seed]:06x}"\n'
        for seed, (x, _, z) in enumerate(field(count)[:, :3, 3])
    )


SCENES = {
    "200-flattened": partial(shrubs, count=200, instanced=False),
    "200": partial(shrubs, count=200),
    "5000": partial(shrubs, count=5000),
    "50000": partial(shrubs, count=50_000),
    "objects": partial(balls, count=1000),
}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("scenes", nargs="*", default=list(SCENES), help=", ".join(SCENES))
    parser.add_argument("--pictures", type=Path, help="a folder to keep the first pictures in")
    options = parser.parse_args()
    if unknown := set(options.scenes) - set(SCENES):
        parser.error(f"there is no scene {unknown.pop()}")
    with tempfile.TemporaryDirectory() as scratch:
        folder, usages = Path(scratch), {}
        # A child's peak is never below this process's, so they all run before it draws.
        for name in options.scenes:
            (file := folder / f"{name}.toml").write_text(SCENES[name](folder))
            picture = (options.pictures or folder) / f"{name}.png"
            command = ["-m", "proctex", "render", str(file), "-o", str(picture)]
            usages[name] = timed(command, folder / name)
        print(f"{'':14}   triangles   first picture, s   peak MB   frame, ms")
        with proctex.Renderer(SIZE) as renderer:
            for name, (first, peak) in usages.items():
                scene = proctex.load_scene(folder / f"{name}.toml")
                (frame,) = least_times([partial(renderer.render, scene)], 4)
                triangles = summarise(scene)["triangles"]
                print(f"{name:14}{triangles:12,}{first:19.1f}{peak / 1e6:10.0f}{1e3 * frame:12.0f}")
    few, many = usages.get("5000"), usages.get("50000")
    return int(bool(few and many and many.peak_bytes > MOST_GROWTH * few.peak_bytes))


if __name__ == "__main__":
    sys.exit(main())
