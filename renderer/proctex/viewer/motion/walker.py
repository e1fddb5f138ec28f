"""A body that stands, falls, climbs steps and slides along walls."""

import math

import numpy as np

from proctex.viewer.motion.collision_mesh import Array, CollisionMesh

# For a person, in metres and seconds. Lengths scale with the walker's stature.
EYE_HEIGHT = 1.7
RADIUS = 0.3
STEP = 0.35  # anything lower is stepped on; it also limits slopes to about 50°
_HEAD = 1.8
_FOOT = 0.12  # gaps narrower than this are not fallen through
_GRAVITY = 9.81
_EYE_LAG = 0.08  # smooths the jolt of a step
_SETTLED = 1e-3
_LONGEST_TICK = 1 / 60
_MOST_PUSHES = 4


class Walker:
    def __init__(
        self, collision_mesh: CollisionMesh, lowest_floor: float, stature: float = 1.0
    ) -> None:
        """Nobody falls below `lowest_floor`, even off the edge of the scene."""
        self._collision_mesh, self._lowest_floor, self._stature = (
            collision_mesh,
            lowest_floor,
            stature,
        )
        self._feet = np.zeros(3)
        self._eye_level = 0.0
        self._falling = 0.0  # speed
        self.resting = True

    @property
    def eye(self) -> Array:
        return np.array([self._feet[0], self._eye_level, self._feet[2]])

    def place(self, eye: Array) -> bool:
        """Puts the eye there, at rest. Returns whether that is a height to stand at."""
        floor = self._floor(self._collision_mesh, eye)
        height = (eye[1] - floor) / self._stature
        self._feet = np.array([eye[0], max(eye[1] - EYE_HEIGHT * self._stature, floor), eye[2]])
        self._eye_level, self._falling, self.resting = eye[1], 0.0, True
        return bool(0.5 * EYE_HEIGHT < height < 1.5 * EYE_HEIGHT)

    def advance(self, velocity: Array, seconds: float) -> None:
        """Walks at a level velocity, in strides too short to pass through anything."""
        distance, radius = float(np.linalg.norm(velocity)) * seconds, RADIUS * self._stature
        nearby = self._collision_mesh.around(self._feet, distance + 4 * radius)
        ticks = max(math.ceil(max(seconds / _LONGEST_TICK, 2 * distance / radius)), 1)
        for _ in range(ticks):
            self._stride(nearby, velocity * (seconds / ticks))
            self._settle(nearby, seconds / ticks)

    def _stride(self, nearby: CollisionMesh, stride: Array) -> None:
        radius, feet = RADIUS * self._stature, self._feet + stride
        span = feet[1] + STEP * self._stature, feet[1] + _HEAD * self._stature
        for _ in range(_MOST_PUSHES):
            toward = nearby.nearest(feet, radius * (1 - _SETTLED), *span)
            if toward is None or not (gap := float(np.linalg.norm(toward))):
                self._feet = feet
                return
            feet = feet - toward * (radius / gap - 1)
        # Wedged. Only a move that makes more room is allowed, so that there is always a way out.
        before, after = (nearby.nearest(each, radius, *span) for each in (self._feet, feet))
        room = [radius if each is None else np.linalg.norm(each) for each in (before, after)]
        if room[1] >= room[0]:
            self._feet = feet

    def _settle(self, nearby: CollisionMesh, seconds: float) -> None:
        step, gravity = STEP * self._stature, _GRAVITY * self._stature
        floor = self._floor(nearby, self._feet + np.array([0, step, 0]))
        drop = (self._falling + 0.5 * gravity * seconds) * seconds
        if self._feet[1] - floor <= (drop if self._falling else step):
            self._feet[1], self._falling = floor, 0.0
        else:
            self._feet[1] -= drop
            self._eye_level -= drop
            self._falling += gravity * seconds
        wanted = self._feet[1] + EYE_HEIGHT * self._stature
        lag = (self._eye_level - wanted) * math.exp(-seconds / _EYE_LAG)
        level = abs(lag) < _SETTLED * self._stature
        self._eye_level = wanted if level else wanted + lag
        self.resting = level and not self._falling

    def _floor(self, collision_mesh: CollisionMesh, above: Array) -> float:
        return max(collision_mesh.floor(above, _FOOT * self._stature), self._lowest_floor)
