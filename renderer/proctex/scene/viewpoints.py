"""A scene file's cameras and tour, and those it gets if it gives none."""

from collections.abc import Callable, Iterator, Sequence

import numpy as np

from proctex.errors import ProctexError, choose, warn
from proctex.scene.camera import Camera
from proctex.scene.document import Document
from proctex.scene.model_cameras import NamedCameras, uniquely_named
from proctex.scene.routes import orbit, through
from proctex.scene.schema import SceneTable, SegmentTable
from proctex.scene.tour import Segment, Tour

_ORBIT_SECONDS = 20.0
_SECONDS_BETWEEN_CAMERAS = 6.0
_CHECKS = 8  # moments in each segment at which the eye must be apart from the target


def viewpoints(
    document: Document, table: SceneTable, overview: Callable[[], Camera], brought: NamedCameras
) -> tuple[dict[str, Camera], Tour]:
    """The cameras that the models have `brought` come last, and steer no tour unless named."""
    cameras = {}
    for name, written in table.camera.items():
        with document.at("camera", name):
            cameras[name] = Camera(written.eye, written.target, written.fov, written.exposure)

    default = "start" if table.tour.segment or table.tour.through else "overview"
    others = uniquely_named(brought, cameras or [default])

    if table.tour.segment:
        tour = _from_segments(document, table.tour.segment)
    elif table.tour.through:
        known = cameras | others
        with document.at("tour", "through"):
            stops = [known[choose("camera", name, known)] for name in table.tour.through]
        seconds = table.tour.seconds or _SECONDS_BETWEEN_CAMERAS * (len(stops) - 1)
        tour = through(stops, seconds)
    else:
        cameras = cameras or {default: overview()}
        tour = orbit(next(iter(cameras.values())), table.tour.seconds or _ORBIT_SECONDS)
    return (cameras or {default: tour.camera(0.0)}) | others, tour


def _from_segments(document: Document, tables: Sequence[SegmentTable]) -> Tour:
    fovs = _spans([table.fov for table in tables], Camera.fov)
    exposures = _spans([table.exposure for table in tables], Camera.exposure)
    segments = [
        Segment(table.seconds, table.eye, table.target, fov, exposure)
        for table, fov, exposure in zip(tables, fovs, exposures, strict=True)
    ]
    tour, start = Tour(tuple(segments)), 0.0
    for index, segment in enumerate(segments):
        with document.at("tour", "segment", index):
            _check_apart(tour, start, segment)
        start += segment.seconds
    for index in tour.cuts():
        warn(
            f"{document.place('tour', 'segment', index)}: the camera jumps here. To avoid a cut, "
            "start eye and target where the segment before ends."
        )
    return tour


def _spans(given: list[tuple[float, ...] | None], usual: float) -> Iterator[tuple[float, float]]:
    """A value at each segment's start and end. What is not given stays as it was."""
    last = (given[0] or (usual,))[0]
    for values in given:
        *_, first, last = (last, *(values or (last,)))
        yield first, last


def _check_apart(tour: Tour, start: float, segment: Segment) -> None:
    for end in (0, 3):
        Camera(segment.eye[end], segment.target[end])
    for moment in np.linspace(start, start + segment.seconds, _CHECKS + 1)[1:-1]:
        try:
            tour.camera(moment)
        except ProctexError as error:
            raise ProctexError(f"at {moment:g} seconds, {error}") from None
