"""Packs a scene's flattened parts as usual, and joins its instances to them."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from proctex.geometry.instanced_mesh import InstancedMesh, by_prototype
from proctex.geometry.mesh import Mesh, bounds_of
from proctex.render.instancing.instance_set import instance_set_of
from proctex.render.projection import Array
from proctex.render.resources.geometry_cache import packed_geometry_of
from proctex.render.resources.packed_geometry import PackedGeometry, object_frame
from proctex.scene.scene import Part

_SAMPLED = 4000  # triangles
_LEVEL_TRIANGLE = np.array([(0, 0, 0), (0, 0, 1), (1, 0, 0)])


def packed_with_instances(
    parts: Sequence[Part],
    mappings: Sequence[str],
    viewpoints: Array,
    optional: Sequence[str],
    displaced: Sequence[int],
) -> PackedGeometry:
    """Parts keep their numbers. An instanced one has no meshlets."""
    flat = [index for index, part in enumerate(parts) if not isinstance(part.mesh, InstancedMesh)]
    if len(flat) == len(parts):
        return packed_geometry_of(parts, mappings, viewpoints, optional, displaced)
    # The rest of the renderer needs a meshlet.
    own = [parts[index] for index in flat] or [replace(parts[0], mesh=_speck(parts[0].mesh))]
    flat = flat or [0]
    instanced = by_prototype(part.mesh for part in parts if not part.stray)
    outline = _outline(instanced) if instanced else None
    moved = np.flatnonzero(np.isin(flat, displaced)).tolist()
    geometry = packed_geometry_of(
        own, [mappings[it] for it in flat], viewpoints, optional, moved, outline
    )

    region, origin = geometry.region, geometry.origin
    centre = region.standing.mean(axis=0) + origin
    to_object = np.array([object_frame(part, centre, region.size) for part in parts])
    to_object[:, :3, 3] += to_object[:, :3, :3] @ origin
    object_bounds = np.zeros((len(parts), 2, 3))
    object_bounds[flat] = geometry.object_bounds
    return replace(
        geometry,
        meshlets=replace(geometry.meshlets, part=np.array(flat)[geometry.meshlets.part]),
        to_object=to_object,
        object_bounds=object_bounds,
        instances=instance_set_of(
            parts, mappings, displaced, origin, to_object, "a_image_uv" in optional
        ),
    )


def _outline(meshes: Sequence[Mesh]) -> Mesh:
    """A sample of their triangles, and one with no area that spans them all."""
    step = 1 + sum(mesh.triangle_count for mesh in meshes) // _SAMPLED
    spanning = bounds_of(meshes)[None, [0, 0, 1]]
    return _soup(np.concatenate([spanning, *(mesh.sampled_corners(step) for mesh in meshes)]))


def _speck(mesh: Mesh) -> Mesh:
    """A triangle on its surface, with an area but too small to see.

    It is level, or among level copies it would be all that stands, and so the whole region.
    """
    side = 1e-4 * (float(np.ptp(mesh.bounds(), axis=0).max()) or 1.0)
    return _soup(mesh.sampled_corners(mesh.triangle_count)[:, :1] + side * _LEVEL_TRIANGLE)


def _soup(corners: Array) -> Mesh:
    points = corners.reshape(-1, 3)
    normals = np.tile(np.array([0, 1, 0], np.float32), (len(points), 1))
    return Mesh(points, normals, np.arange(len(points), dtype=np.int32).reshape(-1, 3))
