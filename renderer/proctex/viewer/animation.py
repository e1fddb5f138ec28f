"""Whether a picture changes with time, and so has to be drawn again and again."""

from proctex.materials.material import Material
from proctex.scene.scene import Scene


def is_animated(scene: Scene) -> bool:
    return scene.sky.clouds > 0 or any(
        uses_time(each.instance.material) for each in scene.materials
    )


def uses_time(material: Material) -> bool:
    return material.displaces or material.uses("time")
