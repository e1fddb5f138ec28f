"""A scene reduced to what both renderers mean the same by: Lambertian surfaces in clear air."""

from dataclasses import replace

from proctex.geometry.model_material import ModelMaterial
from proctex.gl.context import temporary_context
from proctex.materials.instance import MaterialInstance
from proctex.materials.material import load_material
from proctex.render.pipeline import Pipeline
from proctex.render.resources.overlay import overlaid_average
from proctex.scene.scene import Assignment, Scene
from proctex.scene.writing import color_as_hex

_LEAST_OPACITY = 0.5


def made_matt(scene: Scene) -> Scene:
    """Each part in its mean albedo and emission, with no haze or fill. Clear parts are left out."""
    plain, parts = load_material("plain"), []
    indices: dict[MaterialInstance, int] = {}
    with temporary_context() as gl, Pipeline(gl) as pipeline:
        for part, instance in zip(scene.parts, scene.part_instances(), strict=True):
            mean = pipeline.resources.averages.of(instance)
            if overlay := instance.drawn_overlay:
                mean = overlaid_average(mean, overlay, part.mesh)
            if mean.opacity < _LEAST_OPACITY:
                continue
            (r, g, b), (x, y, z) = mean.albedo, mean.emission
            matt = MaterialInstance(
                plain,
                settings=(("color", color_as_hex((r, g, b))), ("roughness", 1.0)),
                overlay=ModelMaterial(emission=(x, y, z)) if x or y or z else None,
            )
            mesh, index = replace(part.mesh, colors=None), indices.setdefault(matt, len(indices))
            parts.append(replace(part, mesh=mesh, material=index))
    materials = tuple(Assignment(None, each) for each in indices)
    sky = replace(scene.sky, haze=0.0, fill=0.0)
    return replace(scene, parts=tuple(parts), materials=materials, sky=sky)
