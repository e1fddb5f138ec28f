"""A camera's journey: Bézier curves travelled at an even speed, with no jerk where they join."""

import bisect
import itertools
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from proctex.scene.bezier import Bezier, Point
from proctex.scene.camera import Camera, Vector
from proctex.support.checks import in_seconds

# The speed changes within this many seconds of a join, and this share of a segment.
_BLEND_SECONDS = 2.0
_BLEND_SHARE = 0.25
# Ends nearer than this share of the curves' length are one point, typed with rounding.
_SAME_POINT = 1e-4


@dataclass(frozen=True)
class Segment:
    """Four control points for the eye, and four for the point looked at."""

    seconds: float
    eye: tuple[Vector, ...]
    target: tuple[Vector, ...]
    fov: tuple[float, float] = (Camera.fov, Camera.fov)  # at its start and its end
    exposure: tuple[float, float] = (0.0, 0.0)


@dataclass(frozen=True)
class Tour:
    segments: tuple[Segment, ...]

    @property
    def seconds(self) -> float:
        return self._starts[-1]

    def camera(self, seconds: float) -> Camera:
        """The view so many seconds in. Before the start and after the end it stands still."""
        seconds = min(max(in_seconds("the time", seconds), 0.0), self.seconds)
        index = min(bisect.bisect_right(self._starts, seconds), len(self.segments)) - 1
        segment, elapsed = self.segments[index], seconds - self._starts[index]
        share = min(elapsed / segment.seconds, 1.0)
        eased = share**2 * (3 - 2 * share)
        fov, exposure = (a + (b - a) * eased for a, b in (segment.fov, segment.exposure))
        eye, target = (tuple(legs[index].at(elapsed).tolist()) for legs in self._legs)
        return Camera(eye, target, fov, exposure)

    def cuts(self) -> list[int]:
        """The segments that do not start where the one before them ends."""
        return [
            index
            for index in range(1, len(self.segments))
            if not all(_meet(legs[index - 1].curve, legs[index].curve) for legs in self._legs)
        ]

    def cuts_between(self, one: float, other: float) -> bool:
        """Whether there is a cut between two times."""
        return bisect.bisect(self._cut_times, one) != bisect.bisect(self._cut_times, other)

    @cached_property
    def _cut_times(self) -> list[float]:
        return [self._starts[index] for index in self.cuts()]

    @cached_property
    def _starts(self) -> list[float]:
        return [0.0, *itertools.accumulate(segment.seconds for segment in self.segments)]

    @cached_property
    def _legs(self) -> tuple[list["_Leg"], list["_Leg"]]:
        durations = [segment.seconds for segment in self.segments]
        eyes = [Bezier(segment.eye) for segment in self.segments]
        targets = [Bezier(segment.target) for segment in self.segments]
        loops = _meet(eyes[-1], eyes[0]) and _meet(targets[-1], targets[0])
        return _joined(eyes, durations, loops), _joined(targets, durations, loops)


@dataclass(eq=False)
class _Leg:
    """One curve in its time, entered and left at the velocities agreed with its neighbours."""

    curve: Bezier
    seconds: float
    entering: Point | None = None
    leaving: Point | None = None

    @property
    def speed(self) -> float:
        return self.curve.length / self.seconds

    def at(self, elapsed: float) -> Point:
        blend = min(_BLEND_SECONDS, _BLEND_SHARE * self.seconds)
        if elapsed < blend:
            velocity, heading, lead = self.entering, self.curve.departure, _lead(elapsed, blend)
        else:
            velocity, heading = self.leaving, self.curve.arrival
            lead = -_lead(self.seconds - elapsed, blend)
        if velocity is None or not lead:
            return self.curve.at(self.speed * elapsed)
        # A change of speed keeps to the curve. Only a corner needs the step sideways.
        along = float(velocity @ heading)
        on_curve = self.curve.at(self.speed * elapsed + (along - self.speed) * lead)
        return on_curve + (velocity - along * heading) * lead


def _lead(seconds: float, blend: float) -> float:
    """Rises from 0 at slope 1, and is back at rest by `blend` with no jump in acceleration."""
    x = min(seconds / blend, 1.0)
    return seconds * (1 - x) ** 3 * (1 + 3 * x)


def _joined(curves: Sequence[Bezier], durations: Sequence[float], loops: bool) -> list[_Leg]:
    legs = [_Leg(curve, seconds) for curve, seconds in zip(curves, durations, strict=True)]
    for before, after in itertools.pairwise(legs + legs[:1] if loops else legs):
        if _meet(before.curve, after.curve) and before.speed + after.speed > 0:
            # The harmonic mean is under twice the slower speed, so neither leg has to back up.
            speed = 2 * before.speed * after.speed / (before.speed + after.speed)
            heading = (before.curve.arrival + after.curve.departure) / 2
            before.leaving = after.entering = speed * heading
    return legs


def _meet(before: Bezier, after: Bezier) -> bool:
    gap = np.linalg.norm(after.controls[0] - before.controls[3])
    return bool(gap <= _SAME_POINT * (before.length + after.length))
