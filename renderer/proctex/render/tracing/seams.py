"""Stitches the lightmap where two tiles meet on one smooth surface."""

import numpy as np
from numpy.typing import NDArray

from proctex.geometry.charts import distinct_rows
from proctex.geometry.welding import compact
from proctex.render.tracing.hits import Floats
from proctex.render.tracing.texels import Texels, runs
from proctex.render.tracing.traced_scene import TracedScene


class Seams:
    """Points along the shared edges, each with the four texels that it blends on either side."""

    def __init__(self, scene: TracedScene, texels: Texels, left_out: NDArray[np.bool_]) -> None:
        geometry, (width, height) = scene.geometry, scene.geometry.atlas_size
        ends = _shared_edges(scene)
        rows = height * geometry.sides
        places = geometry.vertices[:, 8:10][ends] * np.array([width, rows], np.float32) - 0.5
        along = places[:, :, 1] - places[:, :, 0]
        counts = 1 + (2 * np.abs(along).max(axis=(0, 2), initial=0)).astype(np.intp)
        edge, step = runs(counts)
        points = places[:, edge, 0] + ((step + 0.5) / counts[edge])[:, None] * along[:, edge]
        if geometry.sides == 2:
            points = np.concatenate([points, np.add(points, (0, height))], axis=1)
        corner = np.floor(points + 1e-3)
        x, y = np.moveaxis(np.clip(points - corner, 0, 1).round(2), 2, 0)
        weights = np.stack([(1 - x) * (1 - y), x * (1 - y), (1 - x) * y, x * y], axis=2)
        first = corner.astype(np.intp) @ (1, width)
        used = texels.owner.take(first[..., None] + (0, 1, width, width + 1), mode="clip")
        spoilt = ((used < 0) | left_out[used]) & (weights > 0)
        kept = ~spoilt.any(axis=(0, 2))
        self._texels, self._weights = used[:, kept], weights[:, kept].astype(np.float32)

        pulled = np.flatnonzero(self._weights)
        pulled = pulled[np.argsort(self._texels.ravel()[pulled], kind="stable")]
        self._moved, self._starts = np.unique(self._texels.ravel()[pulled], return_index=True)
        self._point, points_a_side = pulled // 4, int(kept.sum())
        self._pull = self._weights.ravel()[pulled] * np.where(self._point < points_a_side, 1, -1)
        self._pull = self._pull.astype(np.float32)[:, None]
        self._point %= max(points_a_side, 1)

    def stitch(self, values: Floats) -> None:
        """Moves both sides of every seam most of the way to their mean, in place."""
        if len(self._moved):
            sides = (self._weights[:, :, None] @ values.take(self._texels, axis=0))[:, :, 0]
            pulls = self._pull * (sides[1] - sides[0]).take(self._point, axis=0)
            total = np.add.reduceat(np.abs(self._pull), self._starts)
            values[self._moved] += 0.5 * np.add.reduceat(pulls, self._starts) / np.maximum(total, 1)


def _shared_edges(scene: TracedScene) -> NDArray[np.intp]:
    """Vertices, as (2 sides, edges, 2 ends)."""
    # The faces in a shared tile are separate, or meet at creases.
    used, corners = compact(
        scene.corners[~scene.geometry.is_shared[scene.tile]], len(scene.positions)
    )
    positions, normals, tile = scene.positions[used], scene.normals[used], scene.geometry.tile[used]
    keys = np.hstack([positions + np.float32(0), np.floor(normals * 40.3 + 0.5) + 0])
    chosen, welded = distinct_rows(keys)
    on_seam = np.bincount(welded, tile != tile[chosen][welded])[welded] > 0
    edges = np.stack([corners, corners[:, [1, 2, 0]]], axis=2).reshape(-1, 2)
    edges = edges[on_seam[edges[:, 0]] & on_seam[edges[:, 1]]]
    edges = np.where(welded[edges[:, :1]] < welded[edges[:, 1:]], edges, edges[:, ::-1])
    key = welded[edges] @ (len(chosen), 1)
    order = np.argsort(key, kind="stable")
    first, second = order[:-1], order[1:]
    paired = (key[first] == key[second]) & (tile[edges[first, 0]] != tile[edges[second, 0]])
    return np.stack([used[edges[each[paired]]] for each in (first, second)])
