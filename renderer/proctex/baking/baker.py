"""Runs a material over a tile, a region at a time."""

import math
from collections.abc import Iterator
from typing import Any, NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from proctex.baking import nans
from proctex.baking.relief import ReliefMeter
from proctex.baking.settings import BakeSettings
from proctex.errors import ProctexError
from proctex.gl.context import Context
from proctex.gl.program import FullscreenPass
from proctex.gl.target import Size, Target
from proctex.materials.material import Material
from proctex.materials.shader import assemble

Arrays = dict[str, NDArray[Any]]

# Texels evaluated beyond each side of a region. Normals need one; two keep every region's 2×2
# blocks of texels, over which derivatives are taken, in the same places.
APRON = 2
_BRIGHTEST = float(np.finfo(np.float16).max)


class TexelRect(NamedTuple):
    left: int
    top: int
    width: int
    height: int


def cut(size: Size, longest: int = 1024) -> list[TexelRect]:
    """Nearly equal regions that cover a tile, each starting on even texels."""

    def spans(side: int) -> Iterator[tuple[int, int]]:
        step = 2 * math.ceil(side / math.ceil(side / longest) / 2)
        return ((start, min(step, side - start)) for start in range(0, side, step))

    return [
        TexelRect(left, top, width, height)
        for top, height in spans(size[1])
        for left, width in spans(size[0])
    ]


class Baker:
    """Owns a context and one program for each material. Use it in a `with` block."""

    def __init__(self) -> None:
        self._context = Context()
        self.nan_fields: set[str] = set()  # of a Surface, in all baked since it was cleared
        self._programs: dict[Material, FullscreenPass] = {}
        with self._context.current() as gl:
            self._normals = FullscreenPass(gl, "passes/bake/normal.frag")
            self._relief = ReliefMeter(gl)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.release()

    def release(self) -> None:
        self._context.release()

    def maps(
        self, settings: BakeSettings, region: TexelRect, variant: int = 0, frame: int = 0
    ) -> Arrays:
        """The region's maps with their apron. Height and emission are floats, the rest bytes."""
        size = region.width + 2 * APRON, region.height + 2 * APRON
        place = {
            "u_first_texel": (region.left - APRON, region.top - APRON),
            "u_variant": variant,
            "u_time": settings.time + frame / settings.fps,
            "u_linear": False,
        }
        with (
            self._context.current() as gl,
            Target(gl, size, ("4f1", "4f1", "4f4", "1f4")) as target,
            Target(gl, size) as normals,
        ):
            self._draw(settings, target, place)
            normals.use()
            self._normals.draw({"u_texel": settings.texel}, u_height=target.textures[3])
            color, orm = target.read(), target.read(attachment=1)
            self.nan_fields |= nans.fields_in(orm[..., 3])
            maps = {
                "albedo": color[..., :3],
                "normal": normals.read()[..., :3],
                "height": _finite(settings, "height", target.read(attachment=3)[..., 0]),
                "roughness": orm[..., 1],
                "metallic": orm[..., 2],
                "occlusion": orm[..., 0],
            }
            if settings.instance.material.uses("opacity"):
                maps["opacity"] = color[..., 3]
            if settings.instance.material.uses("emission"):
                light = _finite(settings, "emission", target.read(attachment=2)[..., :3])
                maps["emission"] = np.minimum(light, _BRIGHTEST).astype(np.float16)
        return maps

    def section(
        self, settings: BakeSettings, index: int, left: int = 0, top: int = 0
    ) -> NDArray[np.float32]:
        """Linear albedo and opacity on one slice of a cube that tiles along all three axes."""
        place = {
            "u_first_texel": (left, top),
            "u_variant": 0,
            "u_time": settings.time,
            "u_linear": True,
            "u_period": (settings.extent,) * 3,
            "u_depth": (index + 0.5) * settings.texel,
        }
        with self._context.current() as gl, Target(gl, settings.size, ("4f4", "4f1")) as target:
            self._draw(settings, target, place)
            self.nan_fields |= nans.fields_in(target.read(attachment=1)[..., 3])
            return target.read()

    def _draw(self, settings: BakeSettings, target: Target, place: dict[str, Any]) -> None:
        material = settings.instance.material
        if material not in self._programs:
            source = assemble(material, "passes/bake/maps.frag")
            self._programs[material] = FullscreenPass(self._context.gl, source)
        uniforms = self._relief.uniforms(settings.instance) | _uniforms(settings) | place
        target.use()
        self._programs[material].draw(uniforms)


def _uniforms(settings: BakeSettings) -> dict[str, Any]:
    slope = math.radians(settings.slope)
    return {
        "u_rows": settings.size[1],
        "u_texel": settings.texel,
        "u_period": (*settings.metres, 0.0),
        "u_depth": 0.0,
        "u_normal": (0.0, round(math.cos(slope), 9), math.sin(slope)),
    }


def _finite(settings: BakeSettings, name: str, values: NDArray[Any]) -> NDArray[Any]:
    if not np.isfinite(values).all():
        raise ProctexError(
            f"{settings.instance.material.path}: its {name} is not a number (NaN), or is infinite, "
            f"in places. {nans.REMEDY}"
        )
    return values
