"""The lab's page for materials."""

from dataclasses import replace
from functools import lru_cache
from pathlib import Path

import glfw
from slimgui import imgui

from proctex.errors import ProctexError
from proctex.geometry.model import MODEL_SUFFIXES
from proctex.gl.resource_scope import ResourceScope
from proctex.materials.instance import MAPPINGS
from proctex.materials.material import Material
from proctex.render.frame_request import FrameRequest
from proctex.render.layers import CHANNELS
from proctex.scene.camera import Camera
from proctex.scene.sky import Sky
from proctex.viewer.gui import widgets
from proctex.viewer.gui.captions import caption
from proctex.viewer.gui.editors import edit_instance, edit_sky, reseeded
from proctex.viewer.gui.file_picker import FilePicker
from proctex.viewer.gui.table_editor import TABLE_SUFFIXES
from proctex.viewer.lab import preview_scenes
from proctex.viewer.lab.exports import Exports
from proctex.viewer.lab.layout import BAR_HEIGHT, DEGREES_A_POINT, orbited, subject_area, top_bar
from proctex.viewer.lab.material_editor import MaterialEditor
from proctex.viewer.lab.tiling import REPEATS, Tiling
from proctex.viewer.motion.orbit import Orbit
from proctex.viewer.shell import Shell

_CHANNELS = ("albedo", "normal", *CHANNELS)
TILING, FILTERING = "3 x 3 tiling", "filter off / on"
VIEWS = ("lit", *_CHANNELS, "wireframe", "points", TILING, FILTERING)
_OPEN_MODEL = "open a model…"
_KEYS = (
    ("Drag", "orbit"), ("Wheel", "zoom"), ("Right-drag", "sun"), ("R", "reseed"), ("T", "pause"),
    ("F12", "screenshot"), ("H", "hide this"),
)  # fmt: skip
_HOURS_A_POINT = 0.015
_DRIFT_SPEED, _DRIFT_LENGTH = 0.15, 150.0  # a moving camera shows aliasing as shimmer
_TILING_MARGIN = 46.0


class MaterialPage(ResourceScope):
    def __init__(self, shell: Shell, material: Material, subject: preview_scenes.Subject) -> None:
        super().__init__()
        self.editor = MaterialEditor(
            shell.progressive.pipeline.resources, material, subject, shell.config.poll_seconds
        )
        self.exports = self.keep(Exports(shell))
        self.view = VIEWS[0]
        self.sky = Sky(hour=15.0, clouds=0.25, north=-35.0)
        self.time, self.paused = 0.0, False
        self.orbit = Orbit.of(subject.camera)
        self._plane_orbit = Orbit.of(preview_scenes.receding_plane().camera)
        self._shell = shell
        self._tiling = self.keep(Tiling(shell.drawing))
        self._preview_scene = lru_cache(maxsize=1)(preview_scenes.preview_scene)
        self._material_picker = FilePicker("Open a material", (".glsl",))
        self._model_picker = FilePicker("Open a model", MODEL_SUFFIXES)
        self._wants_screenshot = False

    def open(self, path: Path) -> None:
        """A material, a model or a table."""
        if path.suffix.lower() == ".glsl":
            self.editor.open(path)
            return
        try:
            if path.suffix.lower() in TABLE_SUFFIXES:
                self.editor.set_first_table(path)
            else:
                self._set_subject(preview_scenes.model_subject(path))
        except ProctexError as error:
            self._shell.report_error(str(error))

    def controls(self) -> None:
        editor = self.editor
        name = widgets.menu("material", editor.label, list(editor.materials), 196)
        if name != editor.label:
            editor.open(editor.materials[name])
        imgui.same_line()
        if widgets.buttons(("Open…",), 70):
            self._material_picker.open()
        if path := self._material_picker.chosen():
            self.open(path)
        with widgets.scrolling("material"):
            mappings = (preview_scenes.AUTOMATIC, *MAPPINGS)
            original = editor.fresh(editor.instance.material)
            editor.edit(edit_instance(editor.instance, original, mappings))
            self.sky = edit_sky(self.sky)
        self._wants_screenshot = self.exports.footer(editor.instance, self._material_time())

    def draw(self, seconds: float) -> bool:
        """Returns whether it has more to draw."""
        shell, editor = self._shell, self.editor
        shell.follow(editor.reloader)
        self._choose_view()
        self._move_sun()
        if shell.input.pressed(glfw.KEY_R):
            editor.instance = reseeded(editor.instance)
        self.paused ^= shell.input.pressed(glfw.KEY_T)
        running = not self.paused and (
            self.view == FILTERING or editor.instance.material.is_animated
        )
        self.time += seconds * running
        screenshot = self._wants_screenshot or shell.input.pressed(glfw.KEY_F12)
        if screenshot and self.view in (TILING, FILTERING):
            shell.request_screenshot(editor.instance.material.name, subject_area())

        error, unfinished = editor.reloader.error, False
        if self.view in (TILING, FILTERING) and editor.instance.material.is_volume:
            caption("A volume has no surface to show in this view", subject_area(), (0, 0))
        elif self.view == TILING:
            self._draw_tiling()
            error = error or self._tiling.error
        else:
            if self.view == FILTERING:
                self._draw_filtering()
            else:
                self._draw_subject(screenshot)
            error, unfinished = error or shell.progressive.error, not shell.progressive.finished
        shell.annotate(subject_area(), () if self.view == TILING else _KEYS, error)
        return running or unfinished or editor.reloader.watch.changing

    def _material_time(self) -> float:
        return self.time if self.editor.instance.material.is_animated else 0.0

    def _set_subject(self, subject: preview_scenes.Subject) -> None:
        self.editor.set_subject(subject)
        self.orbit = Orbit.of(subject.camera)

    def _choose_view(self) -> None:
        with top_bar():
            self.view = widgets.labelled_menu("View", self.view, VIEWS, 130)
            if self.view == TILING:
                imgui.same_line(spacing=16)
                widgets.label("Tile")
                extent = widgets.gauge("tile", self.exports.extent, (0.1, 20), 130, "%.3g m")
                self.exports.extent = extent
            elif self.view != FILTERING:
                imgui.same_line(spacing=16)
                name, shapes = (
                    self.editor.subject.name,
                    (*preview_scenes.SUBJECT_NAMES, _OPEN_MODEL),
                )
                if (chosen := widgets.labelled_menu("Shape", name, shapes, 130)) == _OPEN_MODEL:
                    self._model_picker.open()
                elif chosen != name:
                    self._set_subject(preview_scenes.shape_subject(chosen))
            if path := self._model_picker.chosen():
                self.open(path)
            imgui.same_line(spacing=16)
            self.paused ^= bool(widgets.buttons(("Pause",), 70, "Pause" * self.paused))

    def _move_sun(self) -> None:
        right, down = self._shell.input.dragged(glfw.MOUSE_BUTTON_RIGHT)
        if right or down:
            north = (self.sky.north - DEGREES_A_POINT * right + 180) % 360 - 180
            side = 1 if self.sky.hour >= 12 else -1  # either way, down is away from noon
            from_noon = min(max(abs(self.sky.hour - 12) + _HOURS_A_POINT * down, 0.0), 8.0)
            self.sky = replace(self.sky, hour=12 + side * from_noon, north=north)

    def _draw_subject(self, screenshot: bool) -> None:
        shell, editor, area = self._shell, self.editor, subject_area()
        self.orbit = orbited(self.orbit, shell.input)
        scene = self._preview_scene(editor.subject, editor.instance, self.sky, self.view == "lit")
        request = FrameRequest(
            preview_scenes.widened(self.orbit.camera, area),
            shell.to_pixels(area),
            self._material_time(),
        )
        if self.view in _CHANNELS:
            request = replace(request, layer=self.view)
        elif self.view != "lit":
            # Coloured by direction: a dark material's lines would not show.
            request = replace(
                request, layer="normal", style="points" if self.view == "points" else "wireframe"
            )
        if screenshot and not shell.progressive.error:
            asked = replace(request, size=shell.to_desktop(area))
            shell.save_screenshot(scene.name, shell.progressive.capture(scene, asked))
        shell.progressive.draw(scene, request)
        if self.view == "height":
            low, high = (1000 * each for each in shell.progressive.display.heights)
            caption(f"black {low:.1f} mm  ·  white {high:.1f} mm", area, (0, 0))

    def _draw_filtering(self) -> None:
        shell, area = self._shell, subject_area()
        self._plane_orbit = orbited(self._plane_orbit, shell.input)
        start = self._plane_orbit.camera
        along = _DRIFT_SPEED * self.time % _DRIFT_LENGTH
        eye, target = ((x, y, z - along) for x, y, z in (start.eye, start.target))
        scene = self._preview_scene(
            preview_scenes.receding_plane(), self.editor.instance, self.sky, False
        )
        request = FrameRequest(
            Camera(eye, target, start.fov), shell.to_pixels(area), self._material_time()
        )
        shell.progressive.draw(scene, request, split=True)
        ends = (area[0] / 2, BAR_HEIGHT), (area[0] / 2, BAR_HEIGHT + area[1])
        imgui.get_background_draw_list().add_line(*ends, imgui.get_color_u32(imgui.Col.WINDOW_BG))
        caption("unfiltered", area, (0, 0))
        caption("filtered", area, (1, 0))

    def _draw_tiling(self) -> None:
        width, height = subject_area()
        tile = max((min(width, height) - _TILING_MARGIN) // REPEATS, 1)
        texels = min(self._shell.to_pixels((tile, tile))[0], 1024)
        settings = self.exports.settings(self.editor.instance, self._material_time(), texels)
        side = REPEATS * tile
        self._tiling.draw(settings, ((width - side) // 2, BAR_HEIGHT + (height - side) // 2), side)
