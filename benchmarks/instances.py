"""A field of shrubs of 2,000 triangles each, as instances and flattened, and many objects.

    python -m benchmarks.instances [--pictures FOLDER]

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
_FIELDS = ((500, False), (500, True), (5000, True), (50_000, True))
_OBJECTS = 1000


def surroundings(count: int) -> str:
    edge = float(field(count)[:, 2, 3].max())
    camera = f"eye = [1, 2.2, {edge + 1}]\ntarget = [0, 0, {edge - 13}]"
    return f'ground = "grass"\n[camera.edge]\n{camera}\n'


def shrubs(folder: Path, count: int, instanced: bool) -> str:
    model = write_copies(folder / f"{count}.glb", shrub(), field(count))
    looks = 'stem = "bark"\nleaves = { use = "plain", set = { color = "#4a7030", roughness = 1 } }'
    placed = f'model = "{model.name}"\ninstanced = {str(instanced).lower()}'
    return f"{surroundings(count)}[[object]]\n{placed}\n[materials]\n{looks}\n"


def balls(count: int) -> str:
    """Each has a seed and a colour of its own."""
    colors = np.random.default_rng(0).integers(1 << 24, size=count)
    return surroundings(count) + "".join(
        f'[[object]]\nshape = "sphere"\nsize = 0.7\nposition = [{x:.3f}, 0.35, {z:.3f}]\n'
        f'[object.material]\nuse = "plaster"\nseed = {seed}\nset.color = "#{colors[seed]:06x}"\n'
        for seed, (x, _, z) in enumerate(field(count)[:, :3, 3])
    )


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--pictures", type=Path, help="a folder to keep the first pictures in")
    pictures = parser.parse_args().pictures
    with tempfile.TemporaryDirectory() as scratch:
        folder, peaks, rows = Path(scratch), [], []
        texts = {
            f"{count} shrubs, {'instanced' if instanced else 'flattened'}": shrubs(
                folder, count, instanced
            )
            for count, instanced in _FIELDS
        }
        texts[f"{_OBJECTS} objects"] = balls(_OBJECTS)
        # A child's peak is never below this process's, so they all run before it draws.
        for label, text in texts.items():
            (file := folder / f"{label}.toml").write_text(text)
            picture = (pictures or folder) / f"{label}.png"
            usage = timed(
                ["-m", "proctex", "render", str(file), "-o", str(picture)], folder / label
            )
            peaks.append(usage.peak_bytes / 1e6)
            rows.append((label, file, usage.seconds, peaks[-1]))
        print(f"{'':26}   triangles   first picture, s   peak MB   frame, ms")
        with proctex.Renderer(SIZE) as renderer:
            for label, file, first, peak in rows:
                scene = proctex.load_scene(file)
                (frame,) = least_times([partial(renderer.render, scene)], 4)
                triangles = summarise(scene)["triangles"]
                print(f"{label:26}{triangles:12,}{first:19.1f}{peak:10.0f}{1000 * frame:12.0f}")
    return int(peaks[3] > MOST_GROWTH * peaks[2])


if __name__ == "__main__":
    sys.exit(main())
