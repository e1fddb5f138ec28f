"""The process that gl/quirks/shader_prewarm.py starts. It draws materials, to have them cached.

Their code depends on the targets, textures and blending, so this goes through the real pipeline.
It takes each list from the far end, so that the two processes meet in the middle.
"""

import os
import pickle
import sys
from collections.abc import Sequence

import numpy as np

from proctex.geometry.mesh import Mesh
from proctex.gl.context import temporary_context
from proctex.materials.instance import MaterialInstance
from proctex.render.frame_request import FrameRequest
from proctex.render.pipeline import Pipeline
from proctex.render.sampling import Sample
from proctex.scene.camera import Camera
from proctex.scene.scene import Assignment, Part, Scene
from proctex.scene.sky import Sky
from proctex.scene.tour import Tour

_APART = 10.0
_CORNERS = np.array([(-1.0, 0.0, 1.0), (1.0, 0.0, 1.0), (0.0, 0.0, -1.0)])


def row_of_triangles(instances: Sequence[MaterialInstance]) -> Scene:
    """One on the ground for each material instance, with a camera that sees it alone."""
    normals, uvs = np.array([(0, 1, 0)] * 3, np.float32), _CORNERS[:, ::2].astype(np.float32)
    triangle = np.array([(0, 1, 2)], np.int32)
    parts, cameras = [], {}
    for index in range(len(instances)):
        x = _APART * index
        parts.append(Part(Mesh(np.add(_CORNERS, (x, 0, 0)), normals, triangle, uvs), index))
        cameras[str(index)] = Camera((x, 2, 0.1), (x, 0, 0), 20)
    materials = tuple(Assignment(None, instance) for instance in instances)
    return Scene("row", tuple(parts), materials, Sky(), cameras, Tour(()))


def main() -> None:
    os.nice(10)  # it is to use the time that the picture leaves idle
    with os.fdopen(int(sys.argv[1]), "rb") as file:
        instances = pickle.load(file)
    with temporary_context() as gl, Pipeline(gl) as pipeline:
        pipeline.resources.averages.of_all(instances[::-1])
        if shown := [instances[int(part)] for part in sys.stdin.read().split()]:
            scene = row_of_triangles(shown[::-1])
            for camera in scene.cameras.values():
                pipeline.draw(scene, FrameRequest(camera, (4, 4), relight=False), Sample(0, 2))


if __name__ == "__main__":
    main()
