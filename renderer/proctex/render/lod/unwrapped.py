"""What the levels of detail are packed from, and into."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from proctex.geometry.edge_collapse import Mask
from proctex.geometry.meshlets import Indices, Meshlets, build_meshlets
from proctex.geometry.simplify import Integers
from proctex.geometry.triangle_math import Singles

# The columns of a vertex. The optional attributes come before the painted place and the tile.
POSITION, NORMAL, UV, LIGHT_UV = slice(0, 3), slice(3, 6), slice(6, 8), slice(8, 10)
FACE_ID, OPTIONAL, PAINTED, TILE = 10, 11, slice(-3, -1), -1


class Packed(NamedTuple):
    vertices: Singles
    meshlets: Meshlets
    cluster: Indices  # of each meshlet
    proxy_vertex: Integers
    morphs: NDArray[np.float16]


@dataclass(frozen=True, eq=False)
class Unwrapped:
    """The proxy once it has its charts and its place in the lightmap."""

    vertices: Singles
    triangles: Indices
    part: Indices  # of each triangle, like the next three
    breadth: NDArray[np.float64]
    source: Indices  # the triangle that it was cut from, counting through all the meshes
    uv_gradient: Singles  # from `project`; empty if there is no finer level
    light_axis: NDArray[np.float64]  # of each tile, like the next: what it is projected along
    rectangles: NDArray[np.int32]
    lightmap_size: Singles
    optional: tuple[str, ...]
    two_sided: Mask  # of each part, like the next
    has_own_uv: Mask
    box: NDArray[np.float64]  # for `build_meshlets`

    def attribute_columns(self) -> list[tuple[int, slice]]:
        """Where the vertices hold `Mesh.attributes`, each with its number among those."""
        found = []
        for number, name in enumerate(self.optional):
            at = OPTIONAL + 4 * number
            image_uvs = [(0, slice(at, at + 2)), (2, slice(at + 2, at + 4))]
            found += [(1, slice(at, at + 4))] if name == "a_color" else image_uvs
        return found

    def packed(
        self,
        vertices: Singles,
        triangles: NDArray[np.integer],
        part: NDArray[np.integer],
        breadth: NDArray[np.float64],
        cluster: Indices,
        proxy_vertex: NDArray[np.integer],
        morphs: NDArray[np.float16],
    ) -> Packed:
        """Groups triangles of any level into meshlets."""
        keys, number = np.unique(cluster, return_inverse=True)
        meshlets, first = build_meshlets(
            vertices[:, POSITION], triangles, part, breadth, self.two_sided, self.box, number
        )
        return Packed(
            vertices, meshlets, keys[number[first]], proxy_vertex.astype(np.int32), morphs
        )
