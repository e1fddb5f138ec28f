"""The error of the radiance layer against the path tracer Mitsuba 3, on matt scenes.

    python -m benchmarks.light [NAME]... [--hard] [--scene FILE] [--pictures FOLDER]

Both pictures are averaged over blocks of 4×4 pixels. A block's error is the sum of the absolute
differences in red, green and blue, over the sum of the traced three, so a wrong hue counts too. A
block darker than a hundredth of the mean block is divided by that hundredth. Blocks that show any
sky are left out. "bias" is the median error with its sign, and "noise" is the traced picture's own
error, estimated from two independent halves.

The goal is for 64 samples: a median of at most 10 %, and a 90th percentile of at most 25 %. The
status is 1 if a scene misses it. Traced pictures are kept in the cache folder, under references/.
"""

import argparse
import sys
import tempfile
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

import proctex
from benchmarks.light.conversion import described
from benchmarks.light.error import BLOCK, Picture, block_errors, block_means, median_and_90th
from benchmarks.light.matt import made_matt
from benchmarks.light.reference import reference_of
from benchmarks.light.scenes import BUILDERS, HARD, USUAL, write_scene
from proctex.errors import choose
from proctex.output.images import write_image
from proctex.scene.scene import Scene
from proctex.support.srgb import encode_srgb

SIZE = (256, 144)
SAMPLES = 64
MOST_MEDIAN, MOST_90TH = 0.10, 0.25
_FULL_COLOUR = 0.5  # the error that is pure red or blue in a picture
_HEADING = """\
                    64 samples               1 sample       Mitsuba's noise
scene           median    90th    bias    median    90th    median    90th  samples"""


def measure(scene: Scene, options: argparse.Namespace) -> bool:
    """Prints the scene's row, and says whether it meets the goal."""
    scene = made_matt(scene.with_sky(options.hour))
    camera = scene.view(options.camera)
    with proctex.Renderer(SIZE) as renderer:
        is_sky = renderer.render(scene, camera, layer="material") < 0
        ours = [renderer.render(scene, camera, layer="radiance", samples=n) for n in (SAMPLES, 1)]
    counted = block_means(is_sky[..., None])[..., 0] == 0
    if not counted.any():
        raise proctex.ProctexError(f"{scene.name}: the camera sees only sky. Give --camera.")
    reference = reference_of(described(scene, camera, SIZE), counted, options.seconds)
    many, one = (block_errors(each, reference.picture, counted)[counted] for each in ours)
    median, ninetieth = median_and_90th(many)
    met = median <= MOST_MEDIAN and ninetieth <= MOST_90TH
    others = (median_and_90th(one), reference.noise(counted))
    print(
        f"{scene.name:14}{median:8.1%}{ninetieth:8.1%}{np.median(many):+8.1%}"
        + "".join("{:10.1%}{:8.1%}".format(*pair) for pair in others)
        + f"{reference.samples:9}{'' if met else '  missed'}",
        flush=True,
    )
    if options.pictures:
        rows = [side_by_side(each, reference.picture, counted) for each in ours]
        sheet = np.vstack(rows).repeat(2, axis=0).repeat(2, axis=1)
        write_image(options.pictures / f"{scene.name}.png", sheet)
    return met


def side_by_side(ours: Picture, traced: Picture, counted: NDArray[np.bool_]) -> NDArray[np.uint8]:
    """Ours, the traced picture, and the error: red is too bright, blue too dark, grey left out."""
    gain = 0.3 / max(float(np.percentile(block_means(traced)[counted], 70)), 1e-12)
    signed = np.clip(block_errors(ours, traced, counted) / _FULL_COLOUR, -1, 1)
    colors = np.stack([1 + np.minimum(signed, 0), 1 - np.abs(signed), 1 - np.maximum(signed, 0)], 2)
    error = np.where(counted[..., None], 255 * colors, 128).astype(np.uint8)
    shown = (encode_srgb(-np.expm1(-gain * np.nan_to_num(each))) for each in (ours, traced))
    return np.hstack([*shown, error.repeat(BLOCK, axis=0).repeat(BLOCK, axis=1)])


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        "python -m benchmarks.light",
        description=__doc__,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    add = parser.add_argument
    add("names", nargs="*", metavar="NAME", help=f"{', '.join(USUAL)}, which are the default")
    add("--hard", action="store_true", help=f"add {', '.join(each.__name__ for each in HARD)}")
    add("--scene", action="append", default=[], metavar="FILE", help="any scene; it is made matt")
    add("--camera", metavar="NAME", help="in place of the first")
    add("--hour", type=float, help="in place of the scene's")
    add("--seconds", type=float, default=60.0, help="the longest that a scene is traced for")
    add(
        "--pictures",
        type=Path,
        metavar="FOLDER",
        help="write each scene's file, and a PNG of ours, Mitsuba's and the error: "
        "at 64 samples above, and at 1 below",
    )
    return parser.parse_args()


def main() -> None:
    options = arguments()
    known = dict.fromkeys([*USUAL, *BUILDERS])
    names = [choose("scene", name, known) for name in options.names]
    names = names or ([] if options.scene else list(USUAL))
    names += [each.__name__ for each in HARD if options.hard and each.__name__ not in names]
    with tempfile.TemporaryDirectory() as scratch:
        folder = options.pictures or Path(scratch)
        sources = [write_scene(name, folder) if name in BUILDERS else name for name in names]
        scenes = [proctex.load_scene(each) for each in (*sources, *options.scene)]
    print(_HEADING)
    verdicts = [measure(scene, options) for scene in scenes]
    sys.exit(0 if all(verdicts) else 1)


if __name__ == "__main__":
    try:
        main()
    except proctex.ProctexError as error:
        sys.exit(f"error: {error}")
