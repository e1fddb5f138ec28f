"""Tells a mesh that encloses a volume from a sheet."""

import numpy as np
from numpy.typing import NDArray

from proctex.geometry.charts import components
from proctex.geometry.mesh import Mesh
from proctex.geometry.welding import weld


def is_thin_solid(mesh: Mesh, thickest: float) -> bool:
    """Whether it is watertight, and made of slabs no thicker than this on average."""
    volumes = _volumes(mesh)
    # A slab's volume is its thickness times half of its area.
    return volumes is not None and bool(2 * abs(volumes.sum()) <= thickest * mesh.area())


def hides_its_backs(mesh: Mesh) -> bool:
    """Whether it is watertight, and each of its shells faces outward."""
    volumes = _volumes(mesh)
    return volumes is not None and bool(volumes.min() >= 0)


def _volumes(mesh: Mesh) -> NDArray[np.float64] | None:
    """Of each shell, by the divergence theorem, among zeros. None unless it is watertight."""
    bounds = mesh.bounds()
    positions = mesh.positions - bounds[0]
    grid = max(float(np.ptp(bounds, axis=0).max()), 1e-30) * 1e-7
    points, point_of = weld(np.rint(positions / grid).astype(np.int32))
    starts = point_of.take(mesh.triangles)
    ends, count = np.roll(starts, 1, axis=1), np.int64(len(points))
    if not np.array_equal(
        np.sort(starts * count + ends, None), np.sort(ends * count + starts, None)
    ):
        return None
    shell = components(starts[:, 1:].ravel(), ends[:, 1:].ravel(), len(points))[starts[:, 0]]
    cones = np.einsum("tk,tk->t", positions[mesh.triangles[:, 0]], mesh.area_vectors()) / 3
    return np.asarray(np.bincount(shell, cones), np.float64)
