"""Marches rays through the volumes in view, and lays the result over the sample."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import moderngl
import numpy as np

from proctex.geometry.meshlets import Indices
from proctex.gl.blending import DUAL_SOURCE, blending
from proctex.gl.target import Target
from proctex.render.frame import Frame
from proctex.render.layers import LIT, shader_output
from proctex.render.passes.render_pass import Images
from proctex.render.sampling import GOLDEN
from proctex.render.targets import RenderTargets
from proctex.render.volumes.ambient import ambient_cube
from proctex.render.volumes.volume import Rectangle, Volume, draw_with_grids

# Across a cube of the volume's bulk.
_STEPS, _STEPS_IN_MOTION = 96, 40
_BRIGHTEST_SHOWN = 64.0  # after exposure, as for surfaces
_NEAREST = moderngl.NEAREST, moderngl.NEAREST


def with_volumes(frame: Frame, meshlets: Indices) -> Iterator[tuple[Indices, int | None]]:
    """Splits meshlets that are in order from back to front: each run, and the volume after it."""
    eye, volumes = frame.view.eye, frame.meshes.volumes
    away = {at: np.linalg.norm(it.corners.mean(axis=0)[:3] - eye) for at, it in volumes.items()}
    for part in sorted(away, key=lambda part: -away[part]):
        centres = frame.meshes.geometry.meshlets.centre[:, meshlets].T
        behind = np.count_nonzero(np.linalg.norm(centres - eye, axis=1) > away[part])
        yield meshlets[:behind], part
        meshlets = meshlets[behind:]
    yield meshlets, None


def draw_volume(
    frame: Frame, images: Images, targets: RenderTargets, part: int, blended: bool
) -> None:
    """Where it hides half of what is behind, it also takes the depth; and alone, unless blended."""
    color, volume, gl = images["color"], frame.meshes.volumes[part], frame.meshes.gl
    whole = (0, 0, *color.size)
    scissor = volume.outline(frame.view.view_projection, whole, whole)
    if not scissor or part in frame.meshes.placeholders:
        return
    assert color.depth
    layer = frame.request.layer
    uniforms = frame.uniforms | volume.uniforms(frame.daylight, frame.request.time)
    uniforms |= _view_uniforms(frame, volume, part) | {"u_depth": color.depth}
    if layer in LIT:
        uniforms |= _ambient(frame, volume, part) | {"u_shadow_map": images["shadow_map"].texture}
    color.depth.compare_func, color.depth.filter = "", _NEAREST
    marched = targets.get("volume", color.size, ("4f4", "1f4"))
    gl.enable_only(moderngl.NOTHING)
    with _within(marched, scissor):
        draw_with_grids(volume.program(shader_output(layer)), uniforms)

    # An upscaled frame has a reactive mask in alpha, and any other the face id.
    moves = volume.instance.material.is_animated
    mark = (1.0 if moves else 0.15) if frame.history else 0.37
    own = {"u_mark": mark, "u_is_upscaled": frame.uniforms["u_is_upscaled"]}
    with _within(color, scissor), blending(gl, DUAL_SOURCE):
        # Blending would multiply the depth layer's infinite background by zero.
        gl.enable_only(moderngl.DEPTH_TEST | (moderngl.BLEND if blended else moderngl.NOTHING))
        frame.meshes.volume_cache.program("composite").draw(
            own | {"u_is_blended": blended},
            u_marched=marched.textures[0],
            u_marched_depth=marched.textures[1],
        )


@contextmanager
def _within(target: Target, scissor: Rectangle) -> Iterator[None]:
    target.use()
    target.framebuffer.scissor = scissor
    try:
        yield
    finally:
        target.framebuffer.scissor = None  # type: ignore[assignment]  # moderngl's stubs lack it


def _view_uniforms(frame: Frame, volume: Volume, part: int) -> dict[str, Any]:
    view, request = frame.view, frame.request
    steps = _STEPS if request.detail else _STEPS_IN_MOTION
    row = view.view_projection[2]
    return {
        "u_step": volume.bulk / steps,
        "u_pixel_angle": frame.uniforms["u_footprint"] / view.focal,
        "u_depth_row": np.append(row[:3], row[:3] @ view.eye + row[3]),
        "u_is_mirrored": view.is_mirrored,
        "u_jitter": (*map(float, request.viewport[:2]), frame.sample.number * GOLDEN % 1),
        "u_material_index": float(frame.meshes.scene.parts[part].material),
        "u_largest_value": min(_BRIGHTEST_SHOWN / frame.exposure, 6e4)
        if request.layer == "beauty"
        else 1e38,
    }


def _ambient(frame: Frame, volume: Volume, part: int) -> dict[str, Any]:
    cube = np.tile(frame.daylight.ground, (6, 1))  # and the fill adds the sky
    if frame.light:
        if not volume.ambient or volume.ambient[0] != frame.light.version:
            volume.ambient = frame.light.version, ambient_cube(frame.light, part)
        cube = volume.ambient[1] * frame.uniforms["u_light_scale"][:3]
    below, above = frame.uniforms["u_fill"]
    level = (above + below) / 2
    cube = cube + np.array([level, above, level, level, below, level])[:, None]
    return {"u_ambient_positive": cube[:3].T, "u_ambient_negative": cube[3:].T}
