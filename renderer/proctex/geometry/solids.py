"""Tells a mesh that encloses a volume from a sheet."""

import numpy as np

from proctex.geometry.charts import distinct_rows
from proctex.geometry.mesh import Mesh


def is_thin_solid(mesh: Mesh, thickest: float) -> bool:
    """Whether it is watertight, and made of slabs no thicker than this on average."""
    bounds = mesh.bounds()
    positions = mesh.positions - bounds[0]
    grid = max(float(np.ptp(bounds, axis=0).max()), 1e-30) * 1e-7
    starts = distinct_rows(np.rint(positions / grid).astype(np.int32))[1][mesh.triangles]
    ends, count = np.roll(starts, 1, axis=1), len(positions)
    if not np.array_equal(
        np.sort(starts * count + ends, None), np.sort(ends * count + starts, None)
    ):
        return False
    # By the divergence theorem. A slab's volume is its thickness times half of its area.
    volume = abs(np.vdot(positions[mesh.triangles[:, 0]], mesh.area_vectors())) / 3
    return bool(2 * volume <= thickest * mesh.area())
