"""The mappings that are linear on each triangle. Those that wrap are in shaders/mapping/."""

import numpy as np
from numpy.typing import NDArray

from proctex.geometry.charts import facing_axis, find_charts, plane_axes
from proctex.geometry.mesh import Mesh
from proctex.geometry.unrolling import unroll

_AXES = np.array([(1, 0, 0), (-1, 0, 0), (0, 1, 0), (0, -1, 0), (0, 0, 1), (0, 0, -1)], float)


def corner_uvs(mesh: Mesh, mapping: str) -> NDArray[np.float64]:
    """Coordinates in metres for each corner of each triangle: (triangles, 3, 2)."""
    return project(mesh, mapping)[0]


def project(mesh: Mesh, mapping: str) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    """The `corner_uvs`, and the unit vector that each triangle is projected along, or 0 if none."""
    corners, none = mesh.positions[mesh.triangles], np.zeros((len(mesh.triangles), 3))
    if mapping == "uv" and mesh.uvs is not None:
        return mesh.uvs[mesh.triangles].astype(np.float64), none
    if mapping == "box":
        axis = facing_axis(mesh.area_vectors())
        return corners @ plane_axes(_AXES)[axis], _AXES[axis]
    if mapping == "planar":
        # Along the axis that shows most; of equals, from the front.
        most = 2 * np.argmax(np.abs(mesh.area_vectors()).sum(axis=0) * (1.0, 1.01, 1.02))
        return corners @ plane_axes(_AXES)[most], none + _AXES[most]
    charts = find_charts(mesh)
    flat, along = charts.flatten(corners), charts.normals[charts.of_triangle]
    if mapping != "face":
        unrolled, uv = unroll(mesh, charts.curved[charts.of_triangle])
        flat[unrolled], along[unrolled] = uv, 0
        return flat, along
    low, high = chart_extents(flat, charts.of_triangle)
    size = np.maximum(high - low, 1e-30)
    return (flat - low[charts.of_triangle, None]) / size[charts.of_triangle, None], along


def chart_extents(
    flat: NDArray[np.float64], of_triangle: NDArray[np.intp]
) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    """The least and greatest (u, v) of each chart."""
    low = np.full((2, of_triangle.max() + 1), np.inf)
    high = -low
    for axis in range(2):
        for corner in range(3):
            np.minimum.at(low[axis], of_triangle, flat[:, corner, axis])
            np.maximum.at(high[axis], of_triangle, flat[:, corner, axis])
    return low.T, high.T
