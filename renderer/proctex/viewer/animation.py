"""Whether a picture changes with time, and so has to be drawn again and again."""

from proctex.scene.scene import Scene


def is_animated(scene: Scene) -> bool:
    return scene.sky.clouds > 0 or any(
        each.instance.material.is_animated for each in scene.materials
    )
