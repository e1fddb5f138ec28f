"""Packs the levels that are finer than the proxy, with the coordinates of the proxy under them."""

import numpy as np
from numpy.typing import NDArray

from proctex.geometry.charts import components
from proctex.geometry.hierarchy import cluster_keys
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
from proctex.support.parallel import in_parallel

_BATCH = 32_768


def pack_finer(proxy: Proxy, unwrapped: Unwrapped) -> list[Packed]:
    if not proxy.finer:
        return []
    surface, first = proxy.surface, unwrapped.triangles[:, 0]
    walker = ProxyWalker(surface, proxy.part[proxy.lineage.ancestor])
    as_unwrapped = np.empty(len(proxy.order), np.intp)
    as_unwrapped[proxy.order[unwrapped.source]] = np.arange(len(first))
    # An island is a piece over which all the coordinates are continuous.
    ends = np.tile(first, 2), unwrapped.triangles[:, 1:].T.ravel()
    island = components(*ends, len(unwrapped.vertices))[first].astype(np.int32)
    slopes, bounds = _slopes(unwrapped), _light_bounds(unwrapped)
    batches = [
        (replaced, heir, start)
        for replaced, heir in proxy.finer
        for start in range(0, len(heir), _BATCH)
    ]
    results: dict[int, Packed] = {}

    def pack(number: int) -> None:
        replaced, heir, start = batches[number]
        at = np.arange(start, min(start + _BATCH, len(heir)))
        corners, part = replaced.corners.at(at), proxy.part[replaced.ancestor[at]]
        places = surface.positions.take(corners.point, axis=1)
        under = as_unwrapped[walker.under(places, part, heir[at].astype(np.intp))]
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
        results[number] = unwrapped.packed(
            rows, triangles.reshape(-1, 3), part, unwrapped.breadth[under], cluster, first[like]
        )

    in_parallel("Packing levels of detail", pack, range(len(batches)))
    return [results[number] for number in range(len(batches))]


def _slopes(unwrapped: Unwrapped) -> Singles:
    """The gradients (triangles, 3, 6) of the uv, the light's uv and the painted place."""
    rows = unwrapped.vertices[unwrapped.triangles].astype(np.float64)
    light = np.concatenate([rows[..., LIGHT_UV], rows[..., PAINTED]], axis=2)
    pairs = ((rows[..., UV], unwrapped.uv_axis), (light, unwrapped.light_axis))
    found = [gradients(rows[..., POSITION], values, axis) for values, axis in pairs]
    return np.concatenate(found, axis=2, dtype=np.float32)


def _light_bounds(unwrapped: Unwrapped) -> NDArray[np.float32]:
    """The least and the greatest light uv and painted place in each tile: (2, tiles, 4)."""
    corner, sides = np.hsplit(unwrapped.rectangles, 2)
    ends, inward = np.stack([corner, corner + sides]), np.array([1, -1])[:, None, None]
    looked_up = (ends + 0.5 * inward) / unwrapped.lightmap_size
    return np.concatenate([looked_up, ends + 0.01 * inward], axis=2, dtype=np.float32)
