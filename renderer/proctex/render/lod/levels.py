"""Joins every level of detail into one list of vertices and one of meshlets."""

from dataclasses import dataclass
from functools import partial
from itertools import chain

import numpy as np
from numpy.typing import NDArray

from proctex.geometry.hierarchy import Hierarchy
from proctex.geometry.mesh import Mesh
from proctex.geometry.meshlets import Meshlets, joined_meshlets
from proctex.geometry.simplify import Integers
from proctex.geometry.solids import hides_its_backs
from proctex.geometry.triangle_math import Singles
from proctex.render.lod.coarser import pack_coarser
from proctex.render.lod.finer import finer_jobs
from proctex.render.lod.proxy import Proxy
from proctex.render.lod.unwrapped import Packed, Unwrapped
from proctex.support.parallel import in_parallel


@dataclass(frozen=True, eq=False)
class Levels:
    hierarchy: Hierarchy
    is_simplified: bool  # whether any level is finer than the proxy
    proxy_vertices: int  # how many; they come first, as its meshlets do
    proxy_meshlets: int
    proxy_vertex: Integers  # for each vertex, one of the proxy's on the same patch of surface
    morphs: NDArray[np.float16]  # for each vertex, as in Lineage
    shell: Integers  # for each meshlet, its part's row in the next
    shell_bounds: NDArray[np.float64]  # (n, 2, 3): from outside them, a part shows no backs


def pack_levels(proxy: Proxy, unwrapped: Unwrapped) -> tuple[list[Singles], Meshlets, Levels]:
    """The vertices come in batches. This uses the proxy up."""
    shells = np.array([_shell_bounds(mesh) - proxy.origin for mesh in proxy.meshes])
    jobs = finer_jobs(proxy, unwrapped)
    jobs.insert(0, partial(pack_coarser, proxy, unwrapped))
    results: list[list[Packed]] = [[] for _ in jobs]
    in_parallel(
        "Packing levels of detail", lambda at: results[at].extend(jobs[at]()), range(len(jobs))
    )
    vertices, pieces, clusters, likes, morphs = zip(*chain(*results), strict=True)
    meshlets = joined_meshlets(pieces, np.cumsum([0, *map(len, vertices[:-1])]))
    levels = Levels(
        proxy.lineage.hierarchy(meshlets, np.concatenate(clusters)),
        bool(proxy.finer),
        len(vertices[0]),
        len(pieces[0]),
        np.concatenate(likes),
        np.concatenate(morphs),
        meshlets.part.astype(np.int32),
        shells,
    )
    return list(vertices), meshlets, levels


def _shell_bounds(mesh: Mesh) -> NDArray[np.float64]:
    """With a margin for the other levels, and for the near plane."""
    bounds = mesh.bounds()
    margin = 0.05 * np.ptp(bounds, axis=0).max() if hides_its_backs(mesh) else np.inf
    return np.asarray(bounds + margin * np.array([[-1], [1]]))
