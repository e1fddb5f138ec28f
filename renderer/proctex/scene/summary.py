"""What a scene holds, as plain values."""

from typing import Any

from proctex.geometry.instanced_mesh import InstancedMesh
from proctex.scene.light import Light
from proctex.scene.scene import Assignment, Scene
from proctex.scene.writing import color_as_hex


def summarise(scene: Scene) -> dict[str, Any]:
    """The figures of `proctex info`. A backdrop is among the materials, and in nothing else."""
    meshes = [part.mesh for part in scene.parts if not part.backdrop]
    least, greatest = (scene.bounds() + 0.0).tolist()
    return {
        "name": scene.name,
        "triangles": sum(mesh.triangle_count for mesh in meshes),
        "instances": sum(len(it.matrices) for it in meshes if isinstance(it, InstancedMesh)),
        "bounds": {"min": least, "max": greatest},
        "area": sum(mesh.area() for mesh in meshes),
        "materials": [_material(each) for each in scene.materials],
        "lights": [_light(light) for light in scene.lights],
        "cameras": list(scene.cameras),
        "tour_seconds": round(scene.tour.seconds, 9),
    }


def _material(assignment: Assignment) -> dict[str, Any]:
    material = assignment.instance.material
    found = {"name": assignment.name, "use": material.name, "reason": assignment.reason}
    over = [{"use": it.material.name, "where": it.where} for it in material.layers]
    return {**found, "over": over} if over else found


def _light(light: Light) -> dict[str, Any]:
    """By the keys of a [[light]]."""
    keys = ["kind", "position", "color", "lumens", "on", "radius"]
    keys += ["target", "angle", "softness"] if light.kind == "spot" else []
    return {key: getattr(light, key) for key in keys} | {"color": color_as_hex(light.color)}
