"""Packs the levels that are finer than the proxy, with the coordinates of the proxy under them."""

from collections.abc import Callable
from functools import partial

import numpy as np
from numpy.typing import NDArray

from proctex.geometry.charts import components
from proctex.geometry.hierarchy import Replaced, cluster_keys
from proctex.geometry.mesh import area_vectors
from proctex.geometry.transfer import ProxyWalker, gradients
from proctex.geometry.triangle_math import Singles
from proctex.geometry.welding import weld
from proctex.render.lod.proxy import Proxy
from proctex.render.lod.unwrapped import (
    LIGHT_UV,
    NORMAL,
    PAINTED,
    POSITION,
    TILE,
    UV,
    Packed,
    Unwrapped,
)

_BATCH = 32_768


def finer_jobs(proxy: Proxy, unwrapped: Unwrapped) -> list[Callable[[], list[Packed]]]:
    """Each packs a batch of triangles. They may run at once, and while the lineage goes on."""
    if not proxy.finer:
        return []
    surface, first = proxy.surface, unwrapped.triangles[:, 0]
    proxy_part = proxy.part[proxy.lineage.ancestor]
    walker = ProxyWalker(surface, proxy_part)
    as_unwrapped = np.empty(len(proxy.order), np.intp)
    as_unwrapped[proxy.order[unwrapped.source]] = np.arange(len(first))
    # An island is a piece over which all the coordinates are continuous.
    ends = np.tile(first, 2), unwrapped.triangles[:, 1:].T.ravel()
    island = components(*ends, len(unwrapped.vertices))[first].astype(np.int32)
    # Inside an island that is projected along one axis, any triangle gives the same coordinates.
    is_bent = ~(unwrapped.uv_gradient.any(axis=(1, 2)) | unwrapped.has_own_uv[unwrapped.part])
    matters = is_bent[as_unwrapped] | _near_borders(surface.corners.point, island[as_unwrapped])
    slopes, bounds = _slopes(unwrapped), _light_bounds(unwrapped)
    morphs = proxy.lineage.morphs

    def pack(replaced: Replaced, heir: NDArray[np.int32], start: int) -> list[Packed]:
        at = np.arange(start, min(start + _BATCH, len(heir)))
        corners, part = replaced.corners.at(at), proxy.part[replaced.ancestor[at]]
        under = heir[at].astype(np.intp)
        unsure = np.flatnonzero(matters[under] | (proxy_part[under] != part))
        places = surface.positions.take(corners.point.take(unsure, axis=1), axis=1)
        under[unsure] = walker.under(places, part[unsure], under[unsure])
        under = as_unwrapped[under]
        keys = [*(each.T.ravel() for each in corners), island[under].repeat(3)]
        firsts, triangles = weld(np.stack(keys).T)
        point, wedge, normal = (each[firsts] for each in keys[:3])
        like = under[firsts // 3]

        rows = unwrapped.vertices.take(first[like], axis=0)
        position = surface.positions.take(point, axis=1).T * np.float32(proxy.unit)
        change = np.einsum("vk,vkj->vj", position - rows[:, POSITION], slopes.take(like, axis=0))
        low, high = bounds.take(rows[:, TILE].astype(np.intp), axis=1)
        light = np.hstack([rows[:, LIGHT_UV], rows[:, PAINTED]]) + change[:, 2:]
        rows[:, LIGHT_UV], rows[:, PAINTED] = np.hsplit(np.minimum(np.maximum(light, low), high), 2)
        rows[:, POSITION], rows[:, NORMAL] = position, surface.normals.T.take(normal, axis=0)
        rows[:, UV] += change[:, :2]
        if (uvs := proxy.attributes[0]) is not None:
            own = unwrapped.has_own_uv[part[firsts // 3]]
            rows[own, UV] = uvs[wedge[own]]
        for attribute, columns in unwrapped.attribute_columns():
            if (values := proxy.attributes[attribute]) is not None:
                rows[:, columns] = values.take(wedge, axis=0)
        cluster = cluster_keys(replaced.made_by[at], replaced.replaced_by[at])
        per_triangle = triangles.reshape(-1, 3), part, unwrapped.breadth[under], cluster
        return [unwrapped.packed(rows, *per_triangle, first[like], morphs.take(normal, axis=0))]

    return [
        partial(pack, replaced, heir, start)
        for replaced, heir in proxy.finer
        for start in range(0, len(heir), _BATCH)
    ]


def _near_borders(point: NDArray[np.int32], island: NDArray[np.int32]) -> NDArray[np.bool_]:
    """The triangles (3, n) within two rings of another island."""
    owner = np.zeros(point.max() + 1, np.int32)
    owner[point] = island
    is_near = np.zeros(len(owner), np.bool_)
    is_near[point[owner[point] != island]] = True
    is_near[point[:, is_near[point].any(axis=0)]] = True
    return np.asarray(is_near[point].any(axis=0))


def _slopes(unwrapped: Unwrapped) -> Singles:
    """The gradients (triangles, 3, 6) of the uv, the light's uv and the painted place."""
    vertices, triangles, uv = unwrapped.vertices, unwrapped.triangles, unwrapped.uv_gradient.copy()
    corners = vertices[:, POSITION].astype(np.float64)[triangles]
    areas, bent = area_vectors(corners), ~uv.any(axis=(1, 2))
    uv[bent] = gradients(corners[bent], vertices[:, UV][triangles[bent]], areas[bent])
    # A tile has one projection, which its largest triangle gives most precisely.
    tile = vertices[triangles[:, 0], TILE].astype(np.intp)
    by_size = np.argsort(np.abs(np.einsum("tk,tk->t", areas, unwrapped.light_axis[tile])))
    largest = np.zeros(tile.max() + 1, np.intp)
    largest[tile[by_size]] = by_size
    rows = vertices[triangles[largest]]
    light = np.concatenate([rows[..., LIGHT_UV], rows[..., PAINTED]], axis=2, dtype=np.float64)
    of_tile = gradients(corners[largest], light, unwrapped.light_axis)
    return np.concatenate([uv, of_tile[tile]], axis=2, dtype=np.float32)


def _light_bounds(unwrapped: Unwrapped) -> NDArray[np.float32]:
    """The least and the greatest light uv and painted place in each tile: (2, tiles, 4)."""
    corner, sides = np.hsplit(unwrapped.rectangles, 2)
    ends, inward = np.stack([corner, corner + sides]), np.array([1, -1])[:, None, None]
    looked_up = (ends + 0.5 * inward) / unwrapped.lightmap_size
    return np.concatenate([looked_up, ends + 0.01 * inward], axis=2, dtype=np.float32)
