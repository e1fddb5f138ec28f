"""Where the shipped shaders and scenes are, in a checkout or in an installed wheel."""

import os
from pathlib import Path

_PACKAGE = Path(__file__).resolve().parents[1]
_CHECKOUT = _PACKAGE.parents[1]
# An editable install has both; the checkout's files are the ones being edited.
_DATA = _CHECKOUT if _PACKAGE.parent.name == "renderer" else _PACKAGE / "data"

SHADERS = _DATA / "shaders"
SCENES = _DATA / "scenes"


def engine_shaders() -> list[Path]:
    """Every shipped file of GLSL but the materials."""
    files = (path for path in SHADERS.rglob("*") if path.suffix in (".glsl", ".vert", ".frag"))
    return sorted(path for path in files if path.parent.name != "materials")


def cache_folder() -> Path:
    """Where results that can be recomputed are kept. PROCTEX_CACHE overrides it."""
    from platformdirs import user_cache_path

    return Path(os.environ.get("PROCTEX_CACHE") or user_cache_path("proctex", appauthor=False))
