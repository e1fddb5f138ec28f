"""The viewer's camera: on foot, flying, or on the tour."""

import math
from dataclasses import dataclass, replace

import numpy as np

from proctex.scene.camera import Camera
from proctex.scene.scene import Scene
from proctex.viewer.motion.collision_mesh import Array, CollisionMesh
from proctex.viewer.motion.heading import Heading
from proctex.viewer.motion.walker import Walker

_WALKING_SPEED = 2.4  # metres a second, for a person
_RUNNING = 3.0  # times as fast
_SMALLEST_ROOM = 3.0  # metres: in a smaller scene the walker shrinks
# The longest that it may take to reach what the first camera looks at.
_SECONDS_ON_FOOT, _SECONDS_IN_THE_AIR = 60.0, 6.0
_SPEED_FACTOR_LIMIT = 32.0


@dataclass(frozen=True)
class Intent:
    """What the keys and the mouse ask for in one frame."""

    forward: float = 0.0  # -1 to 1, like the next two
    right: float = 0.0
    up: float = 0.0
    running: bool = False
    turn: tuple[float, float] = (0.0, 0.0)  # degrees to the right and upward

    @property
    def moves(self) -> bool:
        return bool(self.forward or self.right or self.up)


class CameraController:
    def __init__(self, scene: Scene) -> None:
        self.camera = scene.view()
        self.flying = self.touring = False
        self.tour_time = 0.0
        self._speed_factor = 1.0
        self._chose_flying = False
        self.enter(scene)
        self.go_to(self.camera)

    @property
    def speed(self) -> float:
        """In metres a second, without running."""
        return self._speed_factor * self._speeds[self.flying]

    def enter(self, scene: Scene) -> None:
        """Takes the scene's triangles, size and tour, and leaves the camera where it is."""
        bounds, first = scene.bounds(), scene.view()
        size = float(np.ptp(bounds, axis=0).max()) or 1.0
        stature = min(size / _SMALLEST_ROOM, 1.0)
        journey = min(math.dist(first.eye, first.target), 3 * size)
        on_foot = max(_WALKING_SPEED * stature, journey / _SECONDS_ON_FOOT)
        self._speeds = on_foot, max(1.5 * on_foot, journey / _SECONDS_IN_THE_AIR)
        self._tour = scene.tour
        pairs = zip(scene.parts, scene.part_instances(), strict=True)
        solid = [part.mesh for part, instance in pairs if not instance.material.is_volume]
        collision_mesh = CollisionMesh.of(solid)
        self._walker = Walker(collision_mesh, bounds[0, 1], stature)
        self._walker.resting = self._walker.place(np.array(self.camera.eye))

    def go_to(self, camera: Camera) -> None:
        """On foot if the camera is at about eye height, and otherwise flying."""
        self.camera, self.touring = camera, False
        stands = self._walker.place(np.array(camera.eye))
        self.flying = self._chose_flying or not stands

    def toggle_flying(self) -> None:
        flying = not self.flying
        self.go_to(self.camera)
        self.flying = self._chose_flying = flying
        self._walker.resting = False

    def toggle_tour(self) -> None:
        """The tour goes on from where it was stopped."""
        if self.touring:
            self.go_to(self.camera)
        else:
            self.touring = True

    def scale_speed(self, factor: float) -> None:
        self._speed_factor = min(
            max(self._speed_factor * factor, 1 / _SPEED_FACTOR_LIMIT), _SPEED_FACTOR_LIMIT
        )

    def advance(self, intent: Intent, seconds: float) -> None:
        if self.touring and intent.moves:
            self.toggle_tour()
        if self.touring:
            self.tour_time = (self.tour_time + seconds) % self._tour.seconds
            self.camera = self._tour.camera(self.tour_time)
            return
        travels = intent.moves or not (self.flying or self._walker.resting)
        if not (travels or any(intent.turn)):
            return
        eye = np.array(self.camera.eye)
        sight = self.camera.target - eye
        heading = Heading.along(sight)
        if any(intent.turn):
            heading = heading.turned(*intent.turn)
            sight = heading.forward * np.linalg.norm(sight)
        if self.flying:
            eye += self._velocity(intent, heading) * seconds
        elif travels:
            self._walker.advance(self._velocity(intent, heading), seconds)
            eye = self._walker.eye
        self.camera = replace(self.camera, eye=tuple(eye), target=tuple(eye + sight))

    def _velocity(self, intent: Intent, heading: Heading) -> Array:
        ahead = heading.forward if self.flying else heading.ahead
        direction = intent.forward * ahead + intent.right * heading.right
        direction[1] += intent.up * self.flying
        speed = self.speed * (_RUNNING if intent.running else 1.0)
        return direction * (speed / max(float(np.linalg.norm(direction)), 1.0))
