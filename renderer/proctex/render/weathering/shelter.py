"""How much rain each texel is spared, and the level of the ground below it."""

import numpy as np

from proctex.geometry.charts import components
from proctex.geometry.welding import weld
from proctex.render.sampling import GOLDEN
from proctex.render.tracing.batches import slices
from proctex.render.tracing.hits import Floats
from proctex.render.tracing.texels import place_texels, spread_owners
from proctex.render.tracing.traced_scene import Mask, TracedScene
from proctex.render.tracing.vectors import dot, unit
from proctex.support.parallel import in_parallel

NO_GROUND = -1e4  # a level

_UP = np.array([0, 1, 0], np.float32)
_RAIN_RAYS, _MOST_SLANT = 8, 0.7  # wind drives the rain up to 35° off the vertical
# A ledge also keeps the water that runs down a wall off the stretch below it.
_LEDGE_REACH, _LEDGE_SHELTER, _LEDGE_SLANT = 1.3, 0.55, 0.02
_STEP_OUT = 0.3  # metres from a wall, which clears its plinth and its sills
_STEEP, _LEVEL = 0.3, 0.7  # the upward part of a normal


def shelter_and_ground(scene: TracedScene, wanted: Mask) -> Floats:
    """Two values for each place of the lightmap, read row by row, on the `wanted` parts."""
    triangle, u, v, side, place = place_texels(scene, wanted)
    values = np.empty((len(place) + 1, 2), np.float32)
    values[-1], is_ground = (0, NO_GROUND), _ground_triangles(scene)

    def measure(at: slice) -> None:
        origin, normal = scene.points_on(triangle[at], u[at], v[at], side[at])
        values[:-1][at] = np.column_stack(
            [_shelter(scene, origin, normal), _ground_level(scene, origin, normal, is_ground)]
        )

    in_parallel("Weathering", measure, slices(len(place)))
    return values.take(spread_owners(scene, place), axis=0)


def _shelter(scene: TracedScene, origin: Floats, normal: Floats) -> Floats:
    """Every texel has the same rays, so the result has no noise."""
    outward, (fallen, arrived) = unit(normal * (1 - _UP)), np.zeros((2, len(origin)), np.float32)
    for ray in range(_RAIN_RAYS):
        angle, slant = 2 * np.pi * GOLDEN * ray, _MOST_SLANT * (ray + 0.7) / _RAIN_RAYS
        toward = np.array([slant * np.cos(angle), 1, slant * np.sin(angle)], np.float32)
        # Rain that would come from behind the surface comes from in front of it instead.
        behind = np.minimum(dot(outward, toward), 0) * (dot(normal, toward) < 0.2)
        directions = unit(toward - 2 * behind[:, None] * outward)
        flux = np.maximum(dot(directions, normal), 0)
        fallen += flux
        arrived += flux * (scene.caster.cast(origin, directions).triangle < 0)
    reach = np.full(len(origin), _LEDGE_REACH, np.float32)
    above = scene.caster.cast(origin, _UP + _LEDGE_SLANT * outward, reach)
    nearness = np.where(above.triangle < 0, 0, 1 - above.distance / _LEDGE_REACH)
    return np.asarray(1 - arrived / np.maximum(fallen, 1e-6) * (1 - _LEDGE_SHELTER * nearness))


def _ground_triangles(scene: TracedScene) -> Mask:
    """Those from which gentle slopes lead down to the scene's floor, as they do not from a roof."""
    distinct, point = weld(scene.positions)
    is_gentle = np.abs(scene.facing[:, 1]) > _STEEP
    corners = point[scene.corners[is_gentle]]
    piece = components(corners[:, :2].ravel(), corners[:, 1:].ravel(), len(distinct))
    is_low = scene.positions[distinct, 1] < scene.geometry.region.ground + _STEP_OUT
    return np.asarray(
        is_gentle & (np.bincount(piece, is_low) > 0)[piece[point[scene.corners[:, 0]]]]
    )


def _ground_level(scene: TracedScene, origin: Floats, normal: Floats, is_ground: Mask) -> Floats:
    """For a wall, the floor in front of it. For all else, the lowest ground under it."""
    lowest = scene.positions[:, 1].min()
    is_steep = np.abs(normal[:, 1]) < _STEEP
    start = origin + is_steep[:, None] * normal * _STEP_OUT
    up = np.tile(_UP, (len(origin), 1))

    start[:, 1] = below = lowest - 100 * scene.gap
    met = scene.caster.cast(start, up)
    is_met = (met.triangle >= 0) & is_ground[met.triangle]
    level = np.where(is_met, below + met.distance, scene.geometry.region.ground)

    start[:, 1] = origin[:, 1] + 0.5 * _STEP_OUT
    steep = np.flatnonzero(is_steep)
    met = scene.caster.cast(start[steep], -up[steep])
    is_floor = (met.triangle >= 0) & (np.abs(scene.facing[met.triangle, 1]) > _LEVEL)
    level[steep[is_floor]] = (start[steep, 1] - met.distance)[is_floor]
    return level.astype(np.float32)
