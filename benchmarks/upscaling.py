"""The error of upscaled frames along the courtyard's tour, by NVIDIA's FLIP, over a full frame's.

    python -m benchmarks.upscaling [--moments N] [--scale SHARE]... [--no-detail]

Each frame of `Renderer.play` is taken a second into a run at 30 frames a second. There are two
references. 16 samples have a final gather, which no frame of one sample has; 15 samples have the
same lightmap as the frames, so that more of the error is the upscaling's own.
"""

import argparse
import sys
from collections import deque

import numpy as np
from numpy.typing import NDArray
from PIL import Image

import proctex
from benchmarks.peers import python_module

SIZE = (1280, 720)
REFERENCES = (16, 15)  # samples
MOST_RATIO = 1.4


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--moments", type=int, default=8)
    parser.add_argument("--scale", type=float, action="append", default=[])
    parser.add_argument("--no-detail", action="store_true", help="in every still, as in motion")
    arguments = parser.parse_args()
    flip = python_module("flip_evaluator", "flip-evaluator==1.7")

    def error(truth: NDArray[np.uint8], picture: NDArray[np.uint8]) -> float:
        pair = (np.asarray(each / 255, np.float32) for each in (truth, picture))
        return float(flip.evaluate(*pair, "LDR")[1])

    scene = proctex.load_scene("courtyard")
    moments = (np.arange(arguments.moments) + 0.5) / arguments.moments * scene.tour.seconds
    plays: dict[str, dict[str, float]] = {"play": {}}
    plays |= {f"play at {each}": {"scale": each} for each in arguments.scale}
    errors, detail = [], not arguments.no_detail
    with proctex.Renderer(SIZE) as full, proctex.Renderer((SIZE[0] // 2, SIZE[1] // 2)) as half:
        for moment in moments:
            small = Image.fromarray(half.render(scene, at=moment, detail=detail))
            pictures = [full.render(scene, at=moment, detail=detail)]
            pictures.append(np.asarray(small.resize(SIZE, Image.Resampling.BILINEAR)))
            for settings in plays.values():
                times = moment + np.arange(-30, 1) / 30
                pictures += deque(full.play(scene, times, **settings), maxlen=1)
            truths = (
                full.render(scene, at=moment, samples=count, detail=detail) for count in REFERENCES
            )
            errors.append([[error(truth, each) for each in pictures] for truth in truths])

    means = np.mean(errors, axis=0)
    print(" " * 22 + "".join(f"{count:12} samples" for count in REFERENCES))
    for name, row in zip(("render", "half size, stretched", *plays), means.T, strict=True):
        cells = zip(row, row / means[:, 0], strict=True)
        print(f"{name:22}" + "".join(f"{flip:13.4f}{ratio:7.2f}" for flip, ratio in cells))
    return 0 if means[0, 2] <= MOST_RATIO * means[0, 0] else 1


if __name__ == "__main__":
    sys.exit(main())
