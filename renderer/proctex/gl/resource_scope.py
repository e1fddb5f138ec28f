"""Every GL object belongs to a scope that releases it."""

from typing import Protocol, Self, TypeVar


class Releasable(Protocol):
    def release(self) -> None: ...


Owned = TypeVar("Owned", bound=Releasable)


class ResourceScope:
    """Releases what it was given to keep, newest first. Its context must be current."""

    def __init__(self) -> None:
        self._kept: list[Releasable] = []

    def keep(self, owned: Owned) -> Owned:
        self._kept.append(owned)
        return owned

    def give_up(self) -> None:
        """Forgets everything without releasing it: somebody else owns it now."""
        self._kept.clear()

    def release(self) -> None:
        while self._kept:
            self._kept.pop().release()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.release()
