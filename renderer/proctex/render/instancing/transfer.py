"""A prototype's shadows on itself: how much of its surroundings each vertex sees, and where."""

import numpy as np
from numpy.typing import NDArray

from proctex.geometry.instanced_mesh import InstancedMesh
from proctex.geometry.mesh import Mesh, joined
from proctex.render.instancing.instance_set import InstanceSet
from proctex.render.tracing.batches import RAYS_A_BATCH, slices
from proctex.render.tracing.hits import Floats
from proctex.render.tracing.ray_caster import RayCaster, ray_caster, ray_effort
from proctex.render.tracing.sequence import hemisphere
from proctex.render.tracing.vectors import frames, length, unit
from proctex.support.parallel import in_parallel

_RAY_BUDGET, _FEWEST_RAYS, _MOST_RAYS = 60_000, 4, 128  # for a side of a prototype; of a corner
_GAP = 1e-4  # of the radius
_MOST_LAYERS = 6
_NEAR_CORNERS = np.full((3, 3), 0.17, np.float32) + 0.49 * np.eye(3, dtype=np.float32)


def transfer_of(instances: InstanceSet, number: int, opacity: NDArray[np.float64]) -> Floats:
    """(vertices, front and back, 4) for one prototype. `opacity` is each part's.

    The last of the four is the ambient occlusion: the open share of the cosine-weighted hemisphere.
    The others are how the open directions lean away from that hemisphere's mean.
    """
    prototype, copies = instances.prototypes[number], np.flatnonzero(instances.prototype == number)
    # It is traced as its least distorted copy, among the other materials of that.
    linear = instances.matrices[copies, :, :3] / instances.scale[copies, None, None]
    copy = copies[np.abs(np.linalg.det(linear)).argmax()]
    others = [
        it for it in np.flatnonzero(instances.body == instances.body[copy]).tolist() if it != copy
    ]

    def placed(each: int, mesh: Mesh) -> Mesh:
        matrix = np.vstack([instances.matrices[each], (0, 0, 0, 1)])
        matrix[:3, 3] -= instances.centre[:, copy]
        return InstancedMesh(mesh, matrix[None]).flattened()

    beside = [
        placed(it, instances.prototypes[instances.prototype[it]].level(0)[0]) for it in others
    ]
    transfer = np.zeros((len(prototype.vertices), 2, 4), np.float32)
    is_done = np.zeros(len(transfer), np.bool_)
    affordable = _RAY_BUDGET * ray_effort() / prototype.starts[1]
    rays = 1 << round(np.log2(np.clip(affordable, _FEWEST_RAYS, _MOST_RAYS)))
    for level in range(len(prototype.starts) - 1):
        mesh, used = prototype.level(level)
        if not (is_new := ~is_done[used]).any():
            continue
        mesh = placed(copy, mesh)
        meshes = [mesh, *beside]
        stopping = np.repeat(
            opacity[instances.part[[copy, *others]]], [it.triangle_count for it in meshes]
        )
        blockers = _Blockers(joined(meshes), stopping, _GAP * float(instances.radius[copy]))
        wanted = mesh.triangles[is_new[mesh.triangles[:, 0]]]
        for side in range(1 + int(instances.is_two_sided[copy])):
            found = _on_vertices(mesh, wanted[:, ::-1] if side else wanted, blockers, rays)
            transfer[used[is_new], side] = found[is_new]
        is_done[used] = True
    transfer[..., :3] = transfer[..., :3] @ (
        instances.matrices[copy, :, :3] / instances.scale[copy]
    )
    return transfer


class _Blockers:
    def __init__(self, mesh: Mesh, opacity: NDArray[np.float64], gap: float) -> None:
        self._caster: RayCaster = ray_caster(mesh.positions.astype(np.float32), mesh.triangles)
        self._passing, self.gap = (1 - opacity).astype(np.float32), np.float32(gap)

    def transmittance(self, origins: Floats, directions: Floats) -> Floats:
        passed, rays = np.ones(len(origins), np.float32), np.arange(len(origins))
        for _ in range(_MOST_LAYERS):
            hits = self._caster.cast(origins, directions)
            met = np.flatnonzero(hits.triangle >= 0)
            passed[rays[met]] *= self._passing[hits.triangle[met]]
            if not len(met := met[passed[rays[met]] > 0.02]):
                break
            rays, directions = rays[met], directions[met]
            origins = origins[met] + (hits.distance[met, None] + self.gap) * directions
        return passed


def _on_vertices(
    mesh: Mesh, triangles: NDArray[np.int32], blockers: _Blockers, rays: int
) -> Floats:
    """The mean over the corners that meet at each, from a little inside their triangles."""
    corners = mesh.positions[triangles].astype(np.float32)
    vectors = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    facing = np.repeat(unit(vectors), 3, axis=0)
    facing[~facing.any(axis=1)] = (0, 1, 0)
    origins = (_NEAR_CORNERS @ corners).reshape(-1, 3) + blockers.gap * facing
    found, ranks = np.empty((len(origins), 4), np.float32), np.arange(len(origins), dtype=np.int32)

    def trace(at: slice) -> None:
        directions = hemisphere(ranks[at], rays) @ frames(facing[at])
        starts = np.repeat(origins[at], rays, axis=0)
        seen = blockers.transmittance(starts, directions.reshape(-1, 3)).reshape(-1, 1, rays)
        found[at, 3:] = seen.mean(axis=2)
        found[at, :3] = ((seen - found[at, 3:, None]) @ directions)[:, 0] / rays

    in_parallel("Shading instances", trace, slices(len(origins), RAYS_A_BATCH // rays))
    # What is buried in the prototype is never seen, and must not darken what is beside it.
    weights = np.repeat(length(vectors) + 1e-30, 3) * np.where(found[:, 3] > 0, 1, 0.05)
    count, vertex = mesh.vertex_count, triangles.ravel()
    sums = np.column_stack([np.bincount(vertex, weights * each, count) for each in found.T])
    return (sums / (np.bincount(vertex, weights, count)[:, None] + 1e-300)).astype(np.float32)
