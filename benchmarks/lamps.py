"""A frame of the courtyard at night with a hundred lamps, over one with five.

python -m benchmarks.lamps
"""

import statistics
import sys
import time
from dataclasses import replace

import numpy as np

import proctex
from proctex.scene.light import Light
from proctex.scene.scene import Scene

MOST_RATIO = 1.05  # the same, within the machine's noise


def main() -> None:
    night = proctex.load_scene("courtyard").with_sky(hour=23)
    places = np.random.default_rng(0).uniform((5, 3, 3), (55, 5, 36), (100, 3)).tolist()
    scenes = [
        replace(night, lights=tuple(Light((x, y, z), lumens=9000 / n) for x, y, z in places[:n]))
        for n in (5, 100)
    ]
    with proctex.Renderer() as few, proctex.Renderer() as many:

        def seconds(renderer: proctex.Renderer, scene: Scene, at: float) -> float:
            start = time.perf_counter()
            renderer.render(scene, at=at)
            return time.perf_counter() - start

        ratios = [
            seconds(many, scenes[1], at) / seconds(few, scenes[0], at)
            for at in np.linspace(20, 50, 60).tolist()
        ]
    ratio = statistics.median(ratios)
    print(f"100 lamps over 5: {ratio:.2f}")
    sys.exit(ratio > MOST_RATIO)


if __name__ == "__main__":
    main()
