"""The foot of the material panel: taking one's work out of the lab."""

from dataclasses import replace
from pathlib import Path

from slimgui import imgui

from proctex.baking.presets import PRESETS
from proctex.baking.settings import BakeSettings, bake_settings
from proctex.errors import ProctexError
from proctex.materials.instance import MaterialInstance
from proctex.scene.writing import instance_as_toml
from proctex.viewer.gui import theme, widgets
from proctex.viewer.gui.captions import legible
from proctex.viewer.lab.bake_job import BakeJob, bake_command
from proctex.viewer.lab.preview_scenes import AUTOMATIC
from proctex.viewer.overlay import PANEL_WIDTH
from proctex.viewer.shell import Shell

_SIZES = ("256", "512", "1024", "2048", "4096", "8192")
_CANCEL_WIDTH = 70.0


class Exports:
    def __init__(self, shell: Shell) -> None:
        self.size, self.extent, self.preset, self.folder = 1024, 2.0, next(iter(PRESETS)), "maps"
        self.job: BakeJob | None = None
        self._shell = shell

    def settings(
        self, instance: MaterialInstance, time: float, size: int | None = None
    ) -> BakeSettings:
        return bake_settings(
            instance.material,
            size or self.size,
            extent=self.extent,
            seed=instance.seed,
            parameters=dict(instance.settings),
            time=round(time, 3),
        )

    def footer(self, instance: MaterialInstance, time: float) -> bool:
        """Draws one row. Returns whether a screenshot is wanted."""
        if self.job:
            self._show_progress(self.job)
            return False
        clicked = widgets.buttons(("Screenshot", "Copy…", "Bake…"))
        if clicked == "Copy…":
            imgui.open_popup("copy")
        if clicked == "Bake…":
            imgui.open_popup("Bake seamless maps")
        self._offer_copies(instance, time)
        self._offer_bake(instance, time)
        return clicked == "Screenshot"

    def collect(self) -> None:
        """Reports a bake that has ended."""
        if not (self.job and self.job.done):
            return
        job, self.job = self.job, None
        try:
            files = job.files()
        except ProctexError as error:
            self._shell.report_error(str(error))
            return
        if files:
            self._shell.print("\n".join(map(str, files)), f"Baked into {job.folder}")
        else:
            self._shell.notify("Cancelled; nothing was written")

    def release(self) -> None:
        if self.job:
            self.job.release()

    def _offer_copies(self, instance: MaterialInstance, time: float) -> None:
        if not imgui.begin_popup("copy"):
            return
        if widgets.buttons(("As a line for a scene file",), 200):
            if instance.mapping == AUTOMATIC:
                instance = replace(instance, mapping=MaterialInstance.mapping)
            self._copy(instance_as_toml(instance))
        if widgets.buttons(("As a bake command",), 200):
            try:
                command = bake_command(self.settings(instance, time), self._path(), self.preset)
            except ProctexError as error:
                self._shell.report_error(str(error))
            else:
                self._copy(command)
        imgui.end_popup()

    def _copy(self, text: str) -> None:
        self._shell.copy_and_print(text, "Copied, and printed")
        imgui.close_current_popup()

    def _offer_bake(self, instance: MaterialInstance, time: float) -> None:
        with widgets.dialog("Bake seamless maps") as shown:
            if not shown:
                return
            with widgets.row("folder", "Maps of the same name in it are replaced"):
                self.folder = imgui.input_text("##folder", self.folder)[1]
            self.size = int(widgets.choice("size", str(self.size), _SIZES, "Texels a side"))
            self.extent = widgets.slider("extent", self.extent, 0.1, 20, "Of the tile", "%.3g m")
            self.preset = widgets.choice("preset", self.preset, list(PRESETS), "For which engine")
            imgui.spacing()
            if clicked := widgets.buttons(("Close", "Bake"), lit="Bake"):
                imgui.close_current_popup()
            if clicked == "Bake":
                try:
                    self.job = BakeJob(self.settings(instance, time), self._path(), self.preset)
                except ProctexError as error:
                    self._shell.report_error(str(error))

    def _path(self) -> Path:
        folder = self.folder.strip()
        return Path.home() / folder[2:] if folder.startswith("~/") else Path(folder)

    def _show_progress(self, job: BakeJob) -> None:
        label, share = job.progress
        width = PANEL_WIDTH - 2 * theme.MARGIN - _CANCEL_WIDTH - 6
        imgui.progress_bar(share, (width, 0), legible(label))
        imgui.same_line()
        if widgets.buttons(("Cancel",), _CANCEL_WIDTH):
            job.cancel()
