"""The process that precompiler.py starts. It draws finishes, for the driver to cache their code.

That code depends on the targets, textures and blending, so this goes through the real pipeline.
"""

import os
import pickle
import sys
from collections.abc import Sequence

import numpy as np

from proctex.geometry.mesh import Mesh
from proctex.gl.context import temporary_context
from proctex.materials.finish import Finish
from proctex.render.pipeline import Pipeline
from proctex.render.shot import Shot
from proctex.scene.camera import Camera
from proctex.scene.scene import Assignment, Part, Scene
from proctex.scene.sky import Sky
from proctex.scene.tour import Tour

_APART = 10.0
_CORNERS = np.array([(-1.0, 0.0, 1.0), (1.0, 0.0, 1.0), (0.0, 0.0, -1.0)])


def row_of_triangles(finishes: Sequence[Finish]) -> Scene:
    """One on the ground for each finish, with a camera that sees it alone."""
    normals, uvs = np.array([(0, 1, 0)] * 3, np.float32), _CORNERS[:, ::2].astype(np.float32)
    triangle = np.array([(0, 1, 2)], np.int32)
    parts, cameras = [], {}
    for index in range(len(finishes)):
        x = _APART * index
        parts.append(Part(Mesh(np.add(_CORNERS, (x, 0, 0)), normals, triangle, uvs), index))
        cameras[str(index)] = Camera((x, 2, 0.1), (x, 0, 0), 20)
    materials = tuple(Assignment(None, finish) for finish in finishes)
    return Scene("row", tuple(parts), materials, Sky(), cameras, Tour(()))


def main() -> None:
    os.nice(10)  # it is to use the time that the picture leaves idle
    with os.fdopen(int(sys.argv[1]), "rb") as file:
        finishes = pickle.load(file)
    with temporary_context() as gl, Pipeline(gl, precompile=False) as pipeline:
        pipeline.wardrobe.averages(finishes[::-1])
        if shown := [finishes[int(part)] for part in sys.stdin.read().split()]:
            scene = row_of_triangles(shown[::-1])
            for camera in scene.cameras.values():
                pipeline.refine(scene, Shot(camera, (4, 4)), 0)


if __name__ == "__main__":
    main()
