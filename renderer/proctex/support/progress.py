"""Lets whoever started some slow work hear how far along it is."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from typing import TypeVar

Listener = Callable[[str, int, int], None]  # label, done, total
Item = TypeVar("Item")

_listener: ContextVar[Listener | None] = ContextVar("listener", default=None)


@contextmanager
def reporting(listener: Listener) -> Iterator[None]:
    token = _listener.set(listener)
    try:
        yield
    finally:
        _listener.reset(token)


def tracked(label: str, items: Sequence[Item]) -> Iterator[Item]:
    """The items, with a report before the first and after each."""
    listener = _listener.get()
    if listener and items:
        listener(label, 0, len(items))
    for done, item in enumerate(items, 1):
        yield item
        if listener:
            listener(label, done, len(items))
