"""Walking, flying and touring through a scene."""

from dataclasses import replace
from pathlib import Path

import glfw

from proctex.render.frame_request import FrameRequest
from proctex.scene.scene import Scene
from proctex.scene.sky import Sky
from proctex.scene.writing import camera_as_toml
from proctex.viewer.animation import is_animated
from proctex.viewer.input import SHIFT
from proctex.viewer.motion.camera_controller import CameraController, Intent
from proctex.viewer.overlay import PANEL_WIDTH, missing_gui
from proctex.viewer.reload import Reloader, reread_scene, table_files_of
from proctex.viewer.shell import Shell
from proctex.viewer.window import Point

_KEYS = (
    ("W A S D", "move"), ("Mouse", "look"), ("Shift", "run"), ("F", "fly"),
    ("Space X", "up, down"), ("P", "tour"), ("1…9 N", "cameras"), ("[ ]", "hour"),
    ("- =", "clouds"), ("Tab", "panel"), ("C", "print camera"), ("F12", "screenshot"),
    ("F11", "full screen"), ("Esc", "free the mouse"), ("H", "hide this"), ("Q", "quit"),
)  # fmt: skip
_PANEL_KEYS = (
    ("Click", "choose a surface"), ("Ctrl Click", "type a value"), ("Tab", "close"),
    ("H", "hide this"),
)  # fmt: skip
_TOUR_KEYS = (("P", "stop the tour"), ("H", "hide this"), ("Q", "quit"))
_CAMERA_KEYS = tuple(getattr(glfw, f"KEY_{digit}") for digit in "1234567890")
_MOUSE_TURN = 0.002  # in fields of view, for each unit that the mouse moves
_KEY_TURN = 100.0  # degrees a second
_HOUR_STEP, _CLOUD_STEP = 0.25, 0.1
_WHEEL_FACTOR = 1.25


class Viewer:
    def __init__(
        self, shell: Shell, scene: Scene, sky: Sky | None = None, touring: bool = False
    ) -> None:
        """`scene` is as its files have it; `sky` takes the place of its own."""
        self.scene = replace(scene, sky=sky or scene.sky)
        self.controller = CameraController(scene)
        self.inspecting = False
        self.chosen: int | None = None  # the material in the panel
        self.reloader = Reloader(self._files, self._reload, shell.config.poll_seconds)
        self._shell = shell
        self._saved = scene
        self._time, self._time_runs = 0.0, True
        self._cameras_printed = self._camera_number = 0
        self._told_of_panel = False
        shell.announce(f"Preparing {scene.name}…")
        shell.progressive.prepare(self.scene)
        self.controller.touring = touring
        shell.window.hold_mouse(not touring)

    def frame(self, seconds: float) -> bool:
        shell, events = self._shell, self._shell.input
        shell.follow(self.reloader)
        self._steer(seconds)
        self._change_sky()
        self._point()
        if self.inspecting:
            from proctex.viewer.inspector import inspect  # it needs Dear ImGui

            before, self.scene = self.scene, inspect(shell, self.scene, self._saved, self.chosen)
            if self.scene is not before:
                self.reloader.follow()
        self._free_parameters()

        self._time_runs ^= events.pressed(glfw.KEY_T)
        animated = self._time_runs and is_animated(self.scene)
        self._time += seconds * animated
        request = self._request()
        if events.pressed(glfw.KEY_F12) and not shell.progressive.error:
            asked = replace(request, size=shell.to_desktop(self._area()))
            shell.save_screenshot(self.scene.name, shell.progressive.capture(self.scene, asked))
        shell.progressive.draw(self.scene, request)
        self._annotate(request, animated)
        return animated or not shell.progressive.finished or self.reloader.watch.changing

    def _free_parameters(self) -> None:
        """Those in the panel are uniforms, so that sliders act at once. Constants draw faster."""
        programs, live = self._shell.progressive.pipeline.resources.programs, set()
        if self.inspecting and self.chosen is not None:
            live = {self.scene.materials[self.chosen].instance.material.name}
        if live != set(programs.live):
            programs.live, self.scene = (
                live,
                replace(self.scene),
            )  # a new scene gets new programs

    def _area(self) -> Point:
        width, height = self._shell.area
        return max(width - PANEL_WIDTH * self.inspecting, 1.0), height

    def _request(self) -> FrameRequest:
        return FrameRequest(self.controller.camera, self._shell.to_pixels(self._area()), self._time)

    def _steer(self, seconds: float) -> None:
        controller, shell, events = self.controller, self._shell, self._shell.input
        held = events.held
        self._choose_camera()
        if events.pressed(glfw.KEY_F):
            controller.toggle_flying()
        if events.pressed(glfw.KEY_P):
            controller.toggle_tour()
        if notches := events.wheel():
            controller.scale_speed(_WHEEL_FACTOR**notches)
            shell.notify(f"{controller.speed:.3g} m/s")
        right, down = (_MOUSE_TURN * controller.camera.fov * each for each in events.take_travel())
        right += _KEY_TURN * seconds * (held(glfw.KEY_RIGHT) - held(glfw.KEY_LEFT))
        intent = Intent(
            forward=held(glfw.KEY_W, glfw.KEY_UP) - held(glfw.KEY_S, glfw.KEY_DOWN),
            right=held(glfw.KEY_D) - held(glfw.KEY_A),
            up=held(glfw.KEY_SPACE) - held(glfw.KEY_X),
            running=events.is_down(*SHIFT),
            turn=(right, -down),
        )
        controller.advance(intent, seconds)
        if events.pressed(glfw.KEY_C):
            self._cameras_printed += 1
            while (name := f"view_{self._cameras_printed}") in self.scene.cameras:
                self._cameras_printed += 1
            shell.copy_and_print(
                camera_as_toml(controller.camera, name), f"Copied, and printed, as {name}"
            )

    def _choose_camera(self) -> None:
        names, pressed = list(self.scene.cameras), self._shell.input.pressed
        wanted = [index for index, key in enumerate(_CAMERA_KEYS[: len(names)]) if pressed(key)]
        if pressed(glfw.KEY_N):
            wanted = [(self._camera_number + 1) % len(names)]
        if wanted:
            self._camera_number = wanted[0]
            self.controller.go_to(self.scene.cameras[names[wanted[0]]])
            self._shell.notify(names[wanted[0]])

    def _change_sky(self) -> None:
        pressed = self._shell.input.pressed
        later = pressed(glfw.KEY_RIGHT_BRACKET, True) - pressed(glfw.KEY_LEFT_BRACKET, True)
        cloudier = pressed(glfw.KEY_EQUAL, True) - pressed(glfw.KEY_MINUS, True)
        if (later or cloudier) and self.scene.sky.color is not None:
            self._shell.notify("An even sky has no hour or clouds")
        elif later or cloudier:
            hour = round((self.scene.sky.hour + later * _HOUR_STEP) % 24, 6)
            clouds = round(min(max(self.scene.sky.clouds + cloudier * _CLOUD_STEP, 0.0), 1.0), 6)
            self.scene = self.scene.with_sky(hour, clouds)
            hours, minutes = divmod(round(60 * hour), 60)
            self._shell.notify(f"{hours}:{minutes:02}  ·  clouds {clouds:.0%}")

    def _point(self) -> None:
        """Takes and frees the mouse, and picks the surface for the panel."""
        window, events = self._shell.window, self._shell.input
        if events.pressed(glfw.KEY_ESCAPE):
            self.inspecting = False
            window.hold_mouse(False)
        elif events.pressed(glfw.KEY_TAB):
            self._toggle_panel()
        elif events.clicked() and self.inspecting:
            self._pick()
        elif events.clicked():
            window.hold_mouse(True)

    def _toggle_panel(self) -> None:
        if not self.inspecting and (missing := missing_gui()):
            self._shell.notify("The panel needs slimgui")
            if not self._told_of_panel:
                self._shell.note(f"warning: {missing}")
            self._told_of_panel = True
            return
        if not self.inspecting:
            self._pick()
        self.inspecting = not self.inspecting
        self._shell.window.hold_mouse(not self.inspecting)

    def _pick(self) -> None:
        shell, (width, height) = self._shell, self._area()
        x, y = shell.input.cursor
        if shell.window.holds_mouse or not (0 <= x < width and 0 <= y < height):
            x, y = width / 2, height / 2
        pixel = shell.to_pixels((x, height - y))
        self.chosen = shell.progressive.material_at(self.scene, self._request(), pixel)

    def _annotate(self, request: FrameRequest, animated: bool) -> None:
        shell, controller, area = self._shell, self.controller, self._area()
        touring = f"tour {controller.tour_time:.0f} of {self.scene.tour.seconds:.0f} s"
        state = touring if controller.touring else "flying" if controller.flying else "on foot"
        status = f"{shell.performance(request.size, animated)}  ·  {state}"
        keys = _PANEL_KEYS if self.inspecting else _TOUR_KEYS if controller.touring else _KEYS
        shell.annotate(area, keys, self.reloader.error or shell.progressive.error, status)

    def _files(self) -> list[Path]:
        return [*self.scene.files, *table_files_of(self.scene)]

    def _reload(self, changed: set[Path]) -> None:
        scene = reread_scene(self.scene, changed)
        known = {each.instance for each in self.scene.materials}
        for instance in {each.instance for each in scene.materials} - known:
            self._shell.progressive.pipeline.resources.compile(instance)
        if scene.parts is not self.scene.parts:
            # A sky set by flags or keys stays, until the file's own is changed.
            sky = self.scene.sky if scene.sky == self._saved.sky else scene.sky
            self._saved, scene = scene, replace(scene, sky=sky)
            self.controller.enter(scene)
            if self.chosen is not None and self.chosen >= len(scene.materials):
                self.chosen = None
        self.scene = scene
