"""How the window trades quality for speed, and how long it waits for the user."""

from dataclasses import dataclass


@dataclass(frozen=True)
class ViewerConfig:
    samples: int = 24  # a pixel, to which a resting view refines
    least_fps: float = 24.0  # below this, moving frames are drawn smaller
    fewest_pixels: int = 480 * 270  # of a moving frame; below this, triangles take the time
    rest_seconds: float = 0.15  # without a change, before refining starts
    relight_seconds: float = 0.4  # after an edit, before its light is baked
    low_resolution_seconds: float = 0.2  # for which a changed noise has fewer pixels
    idle_seconds: float = 0.2  # between frames in which nothing changes
    poll_seconds: float = 0.08  # between checks of the watched files
    progress_delay: float = 0.5  # seconds; work that is over sooner shows no progress


DEFAULTS = ViewerConfig()
