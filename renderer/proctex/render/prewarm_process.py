"""The process that gl/quirks/shader_prewarm.py starts. It draws materials, to have them cached.

Their code depends on the targets, textures and blending, so this goes through the real pipeline.
It replies with an instance's index and measurement, and then with the index and each `Stage` that
it has been drawn at.
"""

import os
from dataclasses import replace

import moderngl
import numpy as np

from proctex.geometry.instanced_mesh import InstancedMesh
from proctex.geometry.mesh import Mesh
from proctex.gl.context import temporary_context
from proctex.gl.quirks.shader_prewarm import Parent
from proctex.materials.instance import MaterialInstance
from proctex.materials.material import load_material
from proctex.materials.shader import constants_of
from proctex.render.frame_request import FrameRequest
from proctex.render.pipeline import Pipeline
from proctex.render.playback import Playback
from proctex.render.resources.average import Average, Gloss, estimated_average
from proctex.render.resources.background_compiler import PrewarmJob, Stage
from proctex.render.sampling import ONLY_SAMPLE, Sample
from proctex.scene.camera import Camera
from proctex.scene.scene import Assignment, Part, Scene
from proctex.scene.sky import Sky
from proctex.scene.tour import Tour

_CORNERS = np.array([(-1.0, 0.0, 1.0), (1.0, 0.0, 1.0), (0.0, 0.0, -1.0)])
_NEAR, _FAR = (Camera((0, height, 0.1), (0, 0, 0), 20) for height in (2, 40))
_CLOSE_UP = replace(_NEAR, fov=0.01)  # any relief is many pixels deep
_SIZE, _DAY = (180, 100), Sky()  # bloom has as wide a grid as in a window, which shapes its code
_FIRST_OF_TWO, _FIRST_OF_MANY = Sample(0, 2), Sample(0, None)


def main() -> None:
    parent = Parent()
    job: PrewarmJob = parent.job
    with temporary_context() as gl, Pipeline(gl) as pipeline:
        pipeline.resources.averages.known.update(job.averages)
        if job.for_window:
            _for_window(gl, pipeline, parent, job)
        else:
            _for_picture(pipeline, parent, job)


def _for_picture(pipeline: Pipeline, parent: Parent, job: PrewarmJob) -> None:
    """The first process measures too, from the other end of the list."""
    os.nice(10)  # it is to use the time that the picture leaves idle
    averages = pipeline.resources.averages
    averages.of_all(job.instances[::-1])
    shown = [(job.instances[it // 3], it % 3) for it in parent.order(wait=True)]
    distinct = {(_variant(it, averages.of(it)), detail): it for it, detail in shown}
    for (_, detail), instance in distinct.items():
        camera = _CLOSE_UP if detail == 2 else _NEAR
        _draw(pipeline, _triangle_of(instance), camera, _FIRST_OF_TWO, detail > 0)


def _for_window(gl: moderngl.Context, pipeline: Pipeline, parent: Parent, job: PrewarmJob) -> None:
    """Everything, in the order in which the window needs it."""
    pipeline.draw(*_placeholder(pipeline, _NEAR))
    pipeline.draw(*_placeholder(pipeline, _NEAR, opacity=0.5))
    with Playback(gl, pipeline) as playback:
        for scale in (1.0, 0.4):  # the upscaler has a program for each
            playback.shade(*_placeholder(pipeline, _NEAR), scale)
            playback.picture()
    pipeline.draw(*_placeholder(pipeline, replace(_NEAR, exposure=8)))  # for bloom

    instances, averages = job.instances, pipeline.resources.averages
    for index, instance in enumerate(it.without_overlay() for it in instances):
        if instance not in averages.known:
            parent.reply((index, found := averages.measure(instance)))
            averages.adopt([], {instance: found})

    variants = [
        (_variant(it, averages.of(it)), at in job.instanced) for at, it in enumerate(instances)
    ]

    def draw_all(stage: Stage, *cameras: Camera) -> None:
        left = set(range(len(instances)))
        while left:
            index = next((it for it in parent.order() if it in left), min(left))
            scene = _triangle_of(instances[index], index in job.instanced)
            for camera in cameras:
                _draw(pipeline, scene, camera, ONLY_SAMPLE, stage is Stage.DETAILED)
            for alike in [it for it in left if variants[it] == variants[index]]:
                left.remove(alike)
                parent.reply((alike, stage))

    draw_all(Stage.PLAIN, _NEAR, _FAR)  # the far one has flat LOD
    pipeline.draw(*_placeholder(pipeline, _NEAR, gloss=Gloss.MIRROR), _FIRST_OF_MANY)
    pipeline.draw(*_placeholder(pipeline, _NEAR, Sky(hour=0)))
    parent.reply((-1, Stage.PASSES))
    os.nice(10)  # the window can do without the rest
    draw_all(Stage.DETAILED, _NEAR, _CLOSE_UP)


def _variant(instance: MaterialInstance, average: Average) -> object:
    """Instances that agree in this, such as the tints of one plaster, share their programs."""
    kind = instance.material, constants_of(instance), instance.mapping, instance.drawn_overlay
    return (*kind, average.gloss, average.opacity < 1, average.even)


def _placeholder(
    pipeline: Pipeline,
    camera: Camera,
    sky: Sky = _DAY,
    opacity: float = 1.0,
    gloss: Gloss = Gloss.MATT,
) -> tuple[Scene, FrameRequest]:
    """A frame that runs the engine's passes, with a placeholder for its one material."""
    instance = MaterialInstance(load_material("plain"), settings=(("opacity", opacity),), seed=-1)
    average = replace(estimated_average(instance), opacity=opacity, roughness=0.2, gloss=gloss)
    pipeline.resources.averages.known[instance] = average
    scene = replace(_triangle_of(instance), sky=sky)
    request = FrameRequest(camera, _SIZE, relight=False, background_light=True)
    pipeline.resources.prepare(scene, request).placeholders = {0}
    return scene, request


def _triangle_of(instance: MaterialInstance, instanced: bool = False) -> Scene:
    normals, uvs = np.array([(0, 1, 0)] * 3, np.float32), _CORNERS[:, ::2].astype(np.float32)
    mesh = Mesh(_CORNERS, normals, np.array([(0, 1, 2)], np.int32), uvs)
    parts: tuple[Part, ...] = (Part(mesh, 0),)
    if instanced:  # a scene also has a flattened part, which is put out of sight
        aside = Part(replace(mesh, positions=np.add(_CORNERS, (50, 0, 0))), 0)
        parts = (Part(InstancedMesh(mesh, np.array([np.eye(4)] * 2)), 0), aside)
    return Scene("triangle", parts, (Assignment(None, instance),), _DAY, {"": _NEAR}, Tour(()))


def _draw(pipeline: Pipeline, scene: Scene, camera: Camera, sample: Sample, detail: bool) -> None:
    pipeline.draw(scene, FrameRequest(camera, (12, 12), relight=False, detail=detail), sample)


if __name__ == "__main__":
    main()
