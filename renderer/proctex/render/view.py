"""A camera's matrices, and the meshlets that are left after frustum and back-face culling."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from proctex.geometry.meshlets import Indices
from proctex.render.frame_request import FrameRequest
from proctex.render.projection import Array, axes_toward, perspective, window
from proctex.render.resources.packed_geometry import PackedGeometry


@dataclass(frozen=True, eq=False)
class View:
    eye: Array  # in the packed geometry's coordinates
    forward: Array
    focal: float  # the focal length in pixels
    view_projection: Array
    to_ray: Array  # 3×3: from (x, y, 1) on the screen to a direction
    meshlets: Indices  # those that may show
    distances: Array  # to each of them
    averted: NDArray[np.bool_]  # those that show only the backs of faces


def view_of(request: FrameRequest, geometry: PackedGeometry, offset: tuple[float, float]) -> View:
    """The request's view, moved by `offset` pixels."""
    camera, meshlets = request.camera, geometry.meshlets
    eye = np.subtract(camera.eye, geometry.origin)
    sight = np.subtract(camera.target, camera.eye)
    axes = axes_toward(sight)
    width, height = request.size
    distances = meshlets.distances(eye)

    # The nearer the near plane, the coarser the depths: put it as far out as the scene allows.
    tangent = math.tan(math.radians(camera.fov) / 2)
    slant = math.hypot(1, tangent, tangent * width / height)
    closest = min(0.05, 3e-4 * geometry.region.size, 0.2 * math.hypot(*sight))
    near = max(0.7 * float(distances.min()) / slant, closest)
    far = 1.1 * float((distances + 2 * meshlets.half.sum(axis=0)).max()) + 2 * near

    left, bottom = request.viewport[0] + offset[0], request.viewport[1] + offset[1]
    right, top = left + request.viewport[2], bottom + request.viewport[3]
    matrix = window(left / width, bottom / height, right / width, top / height) @ perspective(
        eye, axes, camera.fov, width / height, near, far
    )
    toward = meshlets.facing_toward(eye, distances)
    shown = np.flatnonzero(meshlets.within(matrix) & (toward | meshlets.two_sided))
    to_ray = np.asarray(np.linalg.inv(matrix[[0, 1, 3], :3]), np.float64)
    return View(
        eye,
        -axes[2],
        height / 2 / tangent,
        matrix,
        to_ray,
        shown,
        distances[shown].astype(np.float64),
        ~toward[shown],
    )
