"""Draws copies with their parts' materials: one instanced draw for each look and level."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

import moderngl
import numpy as np
from numpy.typing import NDArray

from proctex.geometry.meshlets import Indices
from proctex.gl.uniform_group import UniformGroup
from proctex.render.detail import PLAIN, detail_tiers
from proctex.render.instancing.copy_table import copy_table, unbaked_light
from proctex.render.instancing.culling import Shown, cull
from proctex.render.layers import LIT, shader_output
from proctex.render.projection import Array
from proctex.render.render_list import FLAT_LOD_PIXELS
from proctex.render.resources.mesh_renderer import MeshRenderer

if TYPE_CHECKING:
    from proctex.render.frame import Frame

_DEPTH_ONLY = "depth only"  # an output that needs no material


def draw_in_view(frame: "Frame", transparent: bool, uniforms: Mapping[str, Any], mode: int) -> None:
    """Transparent copies go from back to front, and others from front to back within a draw."""
    meshes, shown, request = frame.meshes, frame.copies, frame.request
    instances, buffers = meshes.geometry.instances, meshes.buffers.instanced
    assert instances and buffers and shown
    shown = shown.at(meshes.transparent[instances.part[shown.copy]] == transparent)
    if not len(shown.copy):
        return
    version = frame.light.version if frame.light else None
    if request.layer in LIT and buffers.versions.get("u_transfer", ()) != version:
        arrays = frame.light.arrays if frame.light else unbaked_light(instances)
        buffers.store("u_copy_light", arrays["copy_light"][arrays["lit_as"]], version)
        buffers.store("u_transfer", arrays["transfer"], version)
    is_flat = np.zeros(len(shown.copy), np.bool_)
    if request.has_flat_lod and frame.sample.is_only:
        breadth = np.array([each.breadth for each in instances.prototypes], np.float32)
        breadth = breadth[instances.prototype[shown.copy]] * instances.scale[shown.copy]
        nearest = shown.distance - instances.radius[shown.copy]
        is_flat = breadth * (frame.view.focal / FLAT_LOD_PIXELS) < nearest
        is_flat &= meshes.has_flat_lod[instances.part[shown.copy]]
    outputs = (shader_output(request.layer), "flat_lod")
    tiers = None
    if frame.has_detail:
        nearest = shown.distance - instances.radius[shown.copy]
        tiers = detail_tiers(meshes, instances.part[shown.copy], nearest, frame.view.focal)
    _draw(meshes, shown, outputs, is_flat, uniforms, mode, transparent, tiers)


def draw_shadows(
    meshes: MeshRenderer, matrix: Array, error: float, uniforms: Mapping[str, Any]
) -> None:
    """Into a shadow map, at levels of detail that miss by at most `error` metres."""
    if instances := meshes.geometry.instances:
        shown = cull(instances, matrix, None, error)
        waiting = meshes.has_holes & bool(meshes.placeholders)
        shown = shown.at(~(meshes.is_clear | waiting)[instances.part[shown.copy]])
        with_holes = meshes.has_holes[instances.part[shown.copy]]
        if len(with_holes):
            _draw(meshes, shown, (_DEPTH_ONLY, "shadow"), with_holes, uniforms, moderngl.TRIANGLES)


def _draw(
    meshes: MeshRenderer,
    shown: Shown,
    outputs: tuple[str, str],
    takes_second: NDArray[np.bool_],
    uniforms: Mapping[str, Any],
    mode: int,
    back_to_front: bool = False,
    tiers: Indices | None = None,
) -> None:
    gl, instances, buffers = meshes.gl, meshes.geometry.instances, meshes.buffers.instanced
    assert instances and buffers
    if buffers.versions.get("u_copies") is not meshes.instances:
        table = copy_table(meshes.geometry, meshes.scene)
        buffers.store("u_copies", table, meshes.instances)

    is_shadow, prototypes = outputs[0] == _DEPTH_ONLY, instances.prototypes
    look = meshes.first_alike[instances.part[shown.copy]] * (takes_second | (not is_shadow))
    columns = (
        takes_second,
        shown.level,
        instances.prototype[shown.copy],
        look,
        instances.mirrored[shown.copy],
        np.zeros_like(look) if tiers is None else (tiers - PLAIN) * ~takes_second,
    )
    sizes = (
        2,
        shown.level.max() + 1,
        len(prototypes),
        len(meshes.instances),
        2,
        columns[-1].max() + 1,
    )
    key = np.ravel_multi_index(columns, sizes)
    order = np.argsort(-shown.distance) if back_to_front else np.lexsort((shown.distance, key))
    key, shared = key[order], UniformGroup("frame", {**uniforms, **buffers.select(shown.at(order))})
    is_outside = (shown.distance > 1.5 * instances.radius[shown.copy])[order]
    is_solid = mode == moderngl.TRIANGLES and not gl.wireframe
    starts = np.flatnonzero(np.diff(key, prepend=-1))
    draws = np.column_stack(
        [starts, [*starts[1:], len(key)], *np.unravel_index(key[starts], sizes)]
    )
    try:
        for start, end, second, level, prototype, part, mirrored, tier in draws.tolist():
            if is_shadow and not second:
                program = buffers.depth_only
            else:
                program = meshes.instanced_program(part, outputs[second], tier + PLAIN)
            program.apply(shared)
            gl.front_face = "cw" if mirrored else "ccw"
            is_culled = not (is_shadow or meshes.two_sided[part])
            if prototypes[prototype].is_closed and meshes.is_traced[part] and not is_shadow:
                is_culled |= is_solid and bool(is_outside[start:end].all())
            # The far side of a hollow thing is blended before its near side.
            in_turn = back_to_front and not (is_culled or prototypes[prototype].has_leaves)
            (gl.enable if is_culled or in_turn else gl.disable)(moderngl.CULL_FACE)
            if in_turn:
                gl.cull_face = "front"
                buffers.draw(program, prototype, level, range(start, end), mode)
                gl.cull_face = "back"
            buffers.draw(program, prototype, level, range(start, end), mode)
    finally:
        gl.front_face, gl.cull_face = "ccw", "back"
        gl.disable(moderngl.CULL_FACE)
