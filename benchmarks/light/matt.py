"""A scene reduced to what both renderers mean the same by: Lambertian surfaces in clear air."""

from dataclasses import replace

import numpy as np

from proctex.geometry.assembly import subset
from proctex.geometry.mesh import Mesh
from proctex.geometry.model_material import ModelMaterial
from proctex.gl.context import temporary_context
from proctex.materials.instance import MaterialInstance
from proctex.materials.material import load_material
from proctex.render.lighting.daylight import daylight_of
from proctex.render.pipeline import Pipeline
from proctex.render.resources.overlay import overlaid_average
from proctex.scene.scene import Assignment, Scene
from proctex.scene.writing import color_as_hex

_LEAST_OPACITY = 0.5
_SHADE = 0.5  # metres


def made_matt(scene: Scene) -> Scene:
    """Each part in its mean albedo and emission, with no haze or fill.

    Clear parts are left out. So are the glowing shades of lamps, which Mitsuba takes for opaque.
    """
    plain, parts = load_material("plain"), []
    indices: dict[MaterialInstance, int] = {}
    with temporary_context() as gl, Pipeline(gl) as pipeline:
        for part, instance in zip(scene.parts, scene.part_instances(), strict=True):
            mean = pipeline.resources.averages.of(instance)
            if overlay := instance.drawn_overlay:
                mean = overlaid_average(mean, overlay, part.mesh)
            (r, g, b), (x, y, z) = mean.albedo, mean.emission_under(daylight_of(scene.sky))
            mesh = _away_from_lamps(part.mesh, scene) if x or y or z else part.mesh
            if mean.opacity < _LEAST_OPACITY or not len(mesh.triangles):
                continue
            matt = MaterialInstance(
                plain,
                settings=(("color", color_as_hex((r, g, b))), ("roughness", 1.0)),
                overlay=ModelMaterial(emission=(x, y, z)) if x or y or z else None,
            )
            mesh, index = replace(mesh, colors=None), indices.setdefault(matt, len(indices))
            parts.append(replace(part, mesh=mesh, material=index))
    materials = tuple(Assignment(None, each) for each in indices)
    sky = replace(scene.sky, haze=0.0, fill=0.0)
    return replace(scene, parts=tuple(parts), materials=materials, sky=sky)


def _away_from_lamps(mesh: Mesh, scene: Scene) -> Mesh:
    centres, kept = mesh.positions[mesh.triangles].mean(axis=1), np.ones(len(mesh.triangles), bool)
    for lamp in scene.lights:
        kept &= np.linalg.norm(centres - lamp.position, axis=1) > _SHADE
    return mesh if kept.all() else subset(mesh, kept)
