"""Procedural textures that do not alias, rendered in real time."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from proctex.errors import ProctexError, ProctexWarning

if TYPE_CHECKING:
    from proctex import noise
    from proctex.api import load_scene
    from proctex.baking.api import bake, bake_volume
    from proctex.render.renderer import Renderer
    from proctex.scene.camera import Camera

__version__ = "0.1.0"
__all__ = [
    "Camera",
    "ProctexError",
    "ProctexWarning",
    "Renderer",
    "bake",
    "bake_volume",
    "load_scene",
    "noise",
]

# Imported on first use, so that `proctex --help` loads neither NumPy nor OpenGL.
_HOMES = {
    "Camera": "proctex.scene.camera",
    "Renderer": "proctex.render.renderer",
    "bake": "proctex.baking.api",
    "bake_volume": "proctex.baking.api",
    "load_scene": "proctex.api",
}


def __getattr__(name: str) -> Any:
    if name == "noise":
        return import_module("proctex.noise")
    if name not in _HOMES:
        raise AttributeError(f"module 'proctex' has no attribute {name!r}")
    return getattr(import_module(_HOMES[name]), name)


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
