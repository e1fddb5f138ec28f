"""A camera's matrices, and the meshlets that are left after frustum and back-face culling."""

import math
from dataclasses import dataclass
from functools import partial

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
    depth_range: tuple[float, float]  # the near and the far plane
    focal: float  # the focal length, in pixels of the picture as it will be shown
    lod_error: float  # the angle by which the levels of detail may miss; 0 if there are none
    view_projection: Array
    to_ray: Array  # 3×3: from (x, y, 1) on the screen to a direction
    meshlets: Indices  # those that may show
    distances: NDArray[np.float32]  # to each of them
    averted: NDArray[np.bool_]  # those that show only the backs of faces
    is_mirrored: bool = False


def view_of(
    request: FrameRequest,
    geometry: PackedGeometry,
    offset: tuple[float, float],
    mirror: Array | None = None,
    thickness: float = 0.0,
    magnification: float = 1.0,
) -> View:
    """The request's view, moved by `offset` pixels.

    With the equation of a `mirror`, it is the view in that: of what lies more than `thickness` in
    front of it. Its left and right are swapped, so that triangles keep their winding.
    """
    camera = request.camera
    eye = np.subtract(camera.eye, geometry.origin)
    sight = np.subtract(camera.target, camera.eye)
    axes = axes_toward(sight)
    if mirror is not None:
        normal = mirror[:3]
        eye = eye - 2 * (normal @ eye + mirror[3]) * normal
        axes = (axes - 2 * np.outer(axes @ normal, normal)) * [[-1], [1], [1]]
    width, height = request.size
    left, bottom = request.viewport[0] + offset[0], request.viewport[1] + offset[1]
    right, top = left + request.viewport[2], bottom + request.viewport[3]
    if mirror is not None:
        left, right = width - right, width - left
    crop = window(left / width, bottom / height, right / width, top / height)
    lens = partial(perspective, eye, axes, camera.fov, width / height)
    tangent = math.tan(math.radians(camera.fov) / 2)
    focal = magnification * height / 2 / tangent
    lod_error = request.lod_error / focal if geometry.levels else 0.0
    meshlets, numbers = geometry.candidates(crop @ lens(1, 2), lod_error, eye)
    distances = meshlets.distances(eye)

    # The nearer the near plane, the coarser the depths: put it as far out as the scene allows.
    slant = math.hypot(1, tangent, tangent * width / height)
    closest = min(0.05, 3e-4 * geometry.region.size, 0.2 * math.hypot(*sight))
    nearest, farthest = float(distances.min()), float((distances + meshlets.span).max())
    if geometry.instances:
        first, last = geometry.instances.depth_range(eye)
        nearest, farthest = min(nearest, first), max(farthest, last)
    near = max(0.7 * nearest / slant, closest)
    far = 1.1 * farthest + 2 * near

    matrix = crop @ lens(near, far)
    toward = meshlets.facing_toward(eye, distances)
    kept = meshlets.within(matrix) & (toward | meshlets.two_sided)
    if mirror is not None:
        # The vertex stage's depth bias lifts the mirror's own back a little.
        cut = mirror - (0, 0, 0, thickness - 4e-4 * (mirror[:3] @ eye + mirror[3]))
        # An oblique near plane (Lengyel), and a far one at infinity.
        matrix[2] = 0.5 / slant * cut - matrix[3]
        kept &= cut[:3] @ meshlets.centre + abs(cut[:3]) @ meshlets.half + cut[3] > 0
    shown = kept.nonzero()[0]
    to_ray = np.asarray(np.linalg.inv(matrix[[0, 1, 3], :3]), np.float64)
    return View(
        eye,
        -axes[2],
        (near, far),
        focal,
        lod_error,
        matrix,
        to_ray,
        numbers[shown],
        distances[shown],
        ~toward[shown],
        mirror is not None,
    )
