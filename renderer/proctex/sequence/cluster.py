"""Spreads frames over a Dask cluster. Dask itself redraws what a dead worker held."""

import logging
import warnings
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from itertools import islice
from typing import Any

from proctex.errors import ProctexError, warn
from proctex.output.images import Pixels
from proctex.sequence import worker
from proctex.sequence.frames import Encoded, FrameSequence
from proctex.sequence.job_bundle import pack

_WAIT_SECONDS = 5  # before asking whether there are any workers
_FRAMES_A_THREAD = 2  # in hand at once: enough to keep workers busy, with flat memory


def draw_on_cluster(
    address: str,
    sequence: FrameSequence,
    numbers: Sequence[int],
    encode: Callable[[Pixels], Encoded],
) -> Iterator[Encoded]:
    """The frames in order."""
    bundle = pack(sequence)
    with _connected(address) as client:
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Sending large graph")
            # Scattered data would be lost with its worker; a task can be run again.
            shared = client.submit(worker.distribute, bundle, key=bundle.name)
        waiting, in_hand = iter(numbers), deque[Any]()
        try:
            for _ in numbers:
                room = _FRAMES_A_THREAD * (1 + sum(client.nthreads().values())) - len(in_hand)
                for number in islice(waiting, max(room, 0)):
                    key = f"{bundle.name}-{number}"
                    task = (worker.draw, shared, number, encode)
                    in_hand.append(client.submit(*task, key=key, priority=-number))
                yield _result(client, in_hand.popleft(), address)
        finally:
            with suppress(Exception):  # the cluster may be what failed
                if client.status == "running":
                    client.cancel(list(in_hand))
                    client.run(worker.release, bundle.name, on_error="ignore")


def _result(client: Any, future: Any, address: str) -> Any:
    warned = False
    while True:
        try:
            return future.result(timeout=_WAIT_SECONDS)
        except TimeoutError:
            if not warned and not client.nthreads():
                warn(f"{address}: waiting for a worker. Start one with `dask worker {address}`.")
                warned = True
        except ProctexError as error:
            raise ProctexError(f"{address}: on a worker: {error}") from None


@contextmanager
def _connected(address: str) -> Iterator[Any]:
    try:
        import distributed
    except ImportError:
        raise ProctexError('--scheduler needs Dask: pip install "proctex[cluster]".') from None

    # Dask logs tracebacks for the failures that are reported here in a line.
    log = logging.getLogger("distributed.client")
    was_disabled, log.disabled = log.disabled, True
    connect: Any = distributed.Client
    problem = "cannot reach a Dask scheduler there"
    remedy = "Check the address, which looks like tcp://HOST:8786."
    try:
        with connect(address, set_as_default=False) as client:
            problem = "the cluster failed"
            remedy = "Check its logs, and that `proctex doctor` passes on every worker."
            yield client
    except ProctexError:
        raise
    except Exception as error:  # Dask passes on whatever a worker or a socket raised
        cause = str(error).strip().split("\n")[0].rstrip(".") or type(error).__name__
        raise ProctexError(f"{address}: {problem}: {cause}. {remedy}") from None
    finally:
        log.disabled = was_disabled
