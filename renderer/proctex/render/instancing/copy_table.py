"""What the vertex stage reads about each copy: see shaders/passes/instancing/."""

import numpy as np

from proctex.geometry.instanced_mesh import InstancedMesh
from proctex.materials.shader import spread_seed
from proctex.render.instancing.instance_set import InstanceSet
from proctex.render.resources.disk_cache import Arrays
from proctex.render.resources.packed_geometry import WRAPPING, PackedGeometry
from proctex.render.tracing.hits import Floats
from proctex.scene.scene import Scene

_LONGEST_SHIFT = 50.0  # metres


def copy_table(geometry: PackedGeometry, scene: Scene) -> Floats:
    """(copies, 9, 4): its matrix, its object's, its box there with its seed, and its UVs' fit.

    Copies within one object share that object's patterns, as they would flattened. Where these
    would be the same on each, as unrolled or wrapped ones are, they are varied.
    """
    instances, materials = geometry.instances, scene.part_instances()
    assert instances
    part, matrices = instances.part, instances.matrices
    table = np.empty((len(instances), 9, 4), np.float32)
    frames = geometry.to_object[:, :3].astype(np.float32)[part]
    table[:, :3], table[:, 3:6] = matrices, frames
    in_object = frames[:, :, :3] @ matrices
    table[:, 6, :3] = in_object[:, :, 3] + frames[:, :, 3]
    table[:, 7, :3] = np.einsum("nij,nj->ni", np.abs(in_object[:, :, :3]), instances.half)

    meshes = [each.mesh for each in scene.parts]
    is_shared = np.array([isinstance(it, InstancedMesh) and len(it.matrices) > 1 for it in meshes])
    wraps = is_shared & [it.mapping in WRAPPING for it in materials]
    is_unrolled = is_shared & [it.mapping == "surface" for it in materials]
    seeds = np.array([spread_seed(it.seed) for it in materials])[part]
    seeds = seeds + wraps[part] * instances.body * 0x9E3779B9 & 0xFFFFFFFF
    table[:, 6, 3], table[:, 7, 3] = np.divmod(seeds, 1 << 16)
    table[:, 8, :2] = instances.uv_stretch
    table[:, 8, 2] = is_unrolled[part] * instances.rank * _LONGEST_SHIFT
    table[:, 8, 3] = np.array([each.material for each in scene.parts])[part]
    return table


def unbaked_light(instances: InstanceSet) -> Arrays:
    """In place of `InstanceLight.arrays`: a light of 1 from all round, with nothing in its way."""
    light = np.zeros((1, 6, 4), np.float32)
    light[:, 3, :3] = 1
    transfer = np.zeros((instances.first_vertices[-1], 2, 4), np.float32)
    transfer[..., 3] = 1
    return {"copy_light": light, "lit_as": np.zeros(len(instances), np.intp), "transfer": transfer}
