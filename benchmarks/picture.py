"""What the shortcuts taken for speed cost the picture, by NVIDIA's FLIP: 0 is alike, 1 unlike.

    python -m benchmarks.picture

Frames of the courtyard's tour at one sample are compared with 64 samples drawn with no shortcuts.
The shortcuts are mean colours on thin faces, and less specular code on rough materials.
"""

import numpy as np
from numpy.typing import NDArray

import proctex
from benchmarks.peers import python_module
from proctex.gl.context import temporary_context
from proctex.gl.target import Target
from proctex.render.frame_request import FrameRequest
from proctex.render.pipeline import Pipeline
from proctex.render.sampling import Sample

SIZE = (1280, 720)
MOMENTS = 8
SAMPLES = 64


def unit_floats(target: Target) -> NDArray[np.float32]:
    return np.asarray(target.read(3) / 255, np.float32)


def main() -> None:
    flip = python_module("flip_evaluator", "flip-evaluator==1.7")
    scene = proctex.load_scene("courtyard")
    print("second   with shortcuts   without   one to the other")
    rows = []
    with temporary_context() as gl, Pipeline(gl) as fast, Pipeline(gl) as plain:
        # Materials that are being edited get no shortcuts.
        plain.resources.programs.live = {each.instance.material.name for each in scene.materials}
        for moment in (np.arange(MOMENTS) + 0.5) / MOMENTS * scene.tour.seconds:
            request = FrameRequest(scene.tour.camera(moment), SIZE, moment)
            quick, full = (unit_floats(each.draw(scene, request)) for each in (fast, plain))
            for index in range(SAMPLES):
                target = plain.draw(scene, request, Sample(index, SAMPLES))
            truth = unit_floats(target)
            pairs = (truth, quick), (truth, full), (full, quick)
            rows.append([flip.evaluate(*pair, "LDR")[1] for pair in pairs])
            print("{:6.1f}{:17.4f}{:10.4f}{:19.4f}".format(moment, *rows[-1]), flush=True)
    print("  mean{:17.4f}{:10.4f}{:19.4f}".format(*np.mean(rows, axis=0)))


if __name__ == "__main__":
    main()
