"""The mappings that are linear on each triangle. Those that wrap are in shaders/mapping/."""

import numpy as np
from numpy.typing import NDArray

from proctex.geometry.charts import Charts, facing_axis, find_charts, plane_axes
from proctex.geometry.mesh import Mesh
from proctex.geometry.unrolling import unroll

_AXES = np.array([(1, 0, 0), (-1, 0, 0), (0, 1, 0), (0, -1, 0), (0, 0, 1), (0, 0, -1)], float)


def project(
    mesh: Mesh, mapping: str, is_rough: bool = False, charts: Charts | None = None
) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    """Coordinates in metres for each corner of each triangle, and their gradients, which are 0
    where they are not a projection. Both are (triangles, 3, 2). `is_rough` is for `find_charts`,
    unless the `charts` are known."""
    corners = mesh.positions.take(mesh.triangles, axis=0)
    if mapping == "uv" and mesh.uvs is not None:
        return mesh.uvs[mesh.triangles].astype(np.float64), np.zeros((len(corners), 3, 2))
    if mapping == "box":
        axes = plane_axes(_AXES)[facing_axis(mesh.area_vectors())]
        return corners @ axes, axes
    if mapping == "planar":
        # Along the axis that shows most; of equals, from the front.
        shown = np.abs(mesh.area_vectors()).sum(axis=0)
        axes = plane_axes(_AXES)[2 * np.argmax(shown * (1.0, 1.01, 1.02))]
        return corners @ axes, np.broadcast_to(axes, (len(corners), 3, 2))
    charts = charts or find_charts(mesh, is_rough=is_rough)
    axes = plane_axes(charts.normals).take(charts.of_triangle, axis=0)
    flat = corners @ axes
    if mapping != "face":
        unrolled, uv = unroll(mesh, charts.curved[charts.of_triangle])
        flat[unrolled], axes[unrolled] = uv, 0
        return flat, axes
    low, high = chart_extents(flat, charts.of_triangle)
    size = np.maximum(high - low, 1e-30)[charts.of_triangle, None]
    return (flat - low[charts.of_triangle, None]) / size, axes / size


def chart_extents(
    flat: NDArray[np.float64], of_triangle: NDArray[np.intp]
) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    """The least and greatest (u, v) of each chart."""
    low = np.full((2, of_triangle.max() + 1), np.inf)
    high = -low
    for axis in range(2):
        a, b, c = flat[..., axis].T
        np.minimum.at(low[axis], of_triangle, np.minimum(np.minimum(a, b), c))
        np.maximum.at(high[axis], of_triangle, np.maximum(np.maximum(a, b), c))
    return low.T, high.T
