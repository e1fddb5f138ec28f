"""What runs on a cluster's workers."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor

from proctex.output.images import Pixels
from proctex.render.renderer import Renderer
from proctex.sequence.frames import Encoded, FrameSequence
from proctex.sequence.job_bundle import JobBundle, unpack

# A job whose client died is never released, so the oldest makes way.
_MOST_JOBS = 2
# A GL context belongs to one thread, while a worker runs its tasks on any of several.
_gl_thread = ThreadPoolExecutor(max_workers=1, thread_name_prefix="proctex-gl")
_jobs: dict[str, tuple[FrameSequence, Renderer]] = {}


def distribute(bundle: JobBundle) -> JobBundle:
    """As a task's result the bundle is sent once to each worker, and outlives any of them."""
    return bundle


def draw(bundle: JobBundle, number: int, encode: Callable[[Pixels], Encoded]) -> Encoded:
    return encode(_gl_thread.submit(_draw, bundle, number).result())


def release(name: str) -> None:
    _gl_thread.submit(_release, name)


def _draw(bundle: JobBundle, number: int) -> Pixels:
    if bundle.name not in _jobs:
        if len(_jobs) >= _MOST_JOBS:
            _release(next(iter(_jobs)))
        sequence = unpack(bundle)
        _jobs[bundle.name] = sequence, Renderer(size=sequence.size)
    sequence, renderer = _jobs[bundle.name]
    return sequence.draw(renderer, number)


def _release(name: str) -> None:
    if name in _jobs:
        _jobs.pop(name)[1].close()
