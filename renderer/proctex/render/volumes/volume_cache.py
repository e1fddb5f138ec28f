"""A scene's volumes. Those that an edit of the scene leaves alone keep their grids."""

from typing import Any

import moderngl

from proctex.gl.program import FullscreenPass
from proctex.gl.resource_scope import ResourceScope
from proctex.render.resources.packed_geometry import PackedGeometry
from proctex.render.resources.program_cache import ProgramCache
from proctex.render.volumes.volume import Volume
from proctex.scene.scene import Scene


class VolumeCache(ResourceScope):
    def __init__(self, gl: moderngl.Context, programs: ProgramCache) -> None:
        super().__init__()
        self._gl, self._programs = gl, programs
        self._volumes: dict[tuple[Any, ...], Volume] = {}
        self._shared: dict[str, FullscreenPass] = {}

    def of(self, scene: Scene, geometry: PackedGeometry) -> dict[int, Volume]:
        """By their parts. It releases the last scene's others."""
        last, self._volumes, found = self._volumes, {}, {}
        for part, instance in enumerate(scene.part_instances()):
            if instance.material.is_volume:
                mesh, place = scene.parts[part].mesh, (geometry.to_object[part], geometry.origin)
                key = (part, instance, mesh, *(each.tobytes() for each in place))
                if key not in last:
                    last[key] = Volume(self._gl, self._programs, instance, mesh, *place)
                found[part] = self._volumes[key] = last.pop(key)
        for volume in last.values():
            volume.release()
        return found

    def program(self, name: str) -> FullscreenPass:
        """One of those that all materials share."""
        if name not in self._shared:
            self._shared[name] = self.keep(FullscreenPass(self._gl, f"passes/volume/{name}.frag"))
        return self._shared[name]

    def release(self) -> None:
        while self._volumes:
            self._volumes.popitem()[1].release()
        super().release()
