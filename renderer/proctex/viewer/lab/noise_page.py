"""The lab's page for noise."""

from dataclasses import replace
from time import monotonic

import glfw
from slimgui import imgui

from proctex.generators.recipe import SETTINGS, SUMMARIES
from proctex.gl.resource_scope import ResourceScope
from proctex.noise import KINDS, PALETTES
from proctex.noise.settings import OPTIONS, Setting
from proctex.viewer.gui import widgets
from proctex.viewer.gui.editors import SEEDS, another_seed
from proctex.viewer.lab.layout import orbited, subject_area, top_bar
from proctex.viewer.lab.noise_growth import (
    GROWN_VIEWS,
    Growth,
    as_table,
    edit_generator,
    recipe_for,
)
from proctex.viewer.lab.noise_meshes import SOLIDS, START
from proctex.viewer.lab.noise_preview import PATTERNS, PRESETS, NoisePreview
from proctex.viewer.lab.noise_views import MOST_OCTAVES, VIEWS, NoiseViews, ViewSettings
from proctex.viewer.motion.orbit import Orbit
from proctex.viewer.shell import Shell

# The part of each option's range that is worth a slider's length.
_LIMITS = {
    "octaves": (1, MOST_OCTAVES),
    "lacunarity": (1, 4),
    "gain": (0, 1),
    "warp": (0, 2),
    "time": (0, 1),
    "angle": (-90, 90),
    "aspect": (1, 12),
    "waves": (0.25, 8),
    "band": (0, 4),
}
_LABELS = {"gain": "persistence"}
_KEYS = (("Drag", "orbit"), ("Wheel", "zoom"), ("H", "hide this"))


class NoisePage(ResourceScope):
    def __init__(self, shell: Shell) -> None:
        super().__init__()
        self.preset = next(iter(PRESETS))
        self.preview = PRESETS[self.preset]
        self.view, self.shape = "Image", next(iter(SOLIDS))
        self.orbit = Orbit.of(START)
        self.growth: Growth | None = None
        self._shell = shell
        self._views = self.keep(NoiseViews(shell))
        self._settings: ViewSettings | None = None
        self._changed_at = 0.0
        self._wants_screenshot = False

    def controls(self) -> None:
        hint = "Starting points. Try stripes or rings, and then raise the distortion."
        if (preset := widgets.choice("preset", self.preset, list(PRESETS), hint)) != self.preset:
            self.preset, self.preview = preset, PRESETS[preset]
        with widgets.scrolling("noise"):
            self.preview = _edit_kind(_edit_look(self.preview))
            if self.preview.kind in SETTINGS:
                self.preview = _edit_lattice(edit_generator(self.preview))
                self._growth_controls()
            else:
                self.preview = _edit_lattice(_edit_octaves(_edit_basis(self.preview)))
        clicked = widgets.buttons(("Screenshot", "Reseed", "Reset"))
        self._wants_screenshot = clicked == "Screenshot"
        if clicked == "Reseed" or self._shell.input.pressed(glfw.KEY_R):
            self.preview = replace(self.preview, seed=another_seed(self.preview.seed))
        elif clicked == "Reset":
            self.preview = PRESETS[self.preset]

    def draw(self, seconds: float) -> bool:
        """Returns whether it has more to draw."""
        shown = self._grown() if self.preview.kind in SETTINGS else self.preview
        views = VIEWS if shown is self.preview else GROWN_VIEWS
        with top_bar():
            self.view = widgets.tabs(self.view if self.view in views else "Image", views, 370)
            if self.view == "Solid":
                imgui.same_line(spacing=16)
                self.shape = widgets.labelled_menu("Shape", self.shape, list(SOLIDS), 110)
        if turns := self.view in ("Solid", "Relief"):
            self.orbit = orbited(self.orbit, self._shell.input)
        settings = ViewSettings(shown, self.view, self.shape, self.orbit.camera)
        if settings != self._settings:
            self._settings, self._changed_at = settings, monotonic()
        coarse = monotonic() < self._changed_at + self._shell.config.low_resolution_seconds
        if self._wants_screenshot or self._shell.input.pressed(glfw.KEY_F12):
            self._shell.request_screenshot(self.preview.kind, subject_area())
            coarse = False
        self._views.draw(settings, coarse)
        self._shell.annotate(subject_area(), _KEYS if turns else ())
        return coarse or bool(shown is not self.preview and self.growth and self.growth.done < 1)

    def release(self) -> None:
        self._stop_growing()
        super().release()

    def _grown(self) -> NoisePreview:
        recipe = recipe_for(self.preview)
        if not self.growth or self.growth.recipe != recipe:
            self._stop_growing()
            self.growth = Growth(recipe)
        self.growth.advance()
        return self.growth.shown_as(self.preview)

    def _stop_growing(self) -> None:
        if self.growth:
            self.growth.release()
        self.growth = None

    def _growth_controls(self) -> None:
        widgets.remark(f"{self.growth.done if self.growth else 0:.0%} grown")
        match widgets.buttons(("Grow again", "Copy as a table")):
            case "Grow again":
                self._stop_growing()
            case "Copy as a table":
                self._shell.copy_and_print(
                    as_table(recipe_for(self.preview)), "Copied, and printed"
                )


def _edit_kind(preview: NoisePreview) -> NoisePreview:
    widgets.heading("Noise")
    summaries = {name: each.summary for name, each in KINDS.items()} | SUMMARIES
    kind = widgets.choice("kind", preview.kind, list(summaries), summaries[preview.kind])
    if kind != preview.kind and kind in SETTINGS:
        preview = replace(preview, frequency=SETTINGS[kind]["frequency"].default)
    return replace(preview, kind=kind)


def _edit_basis(preview: NoisePreview) -> NoisePreview:
    kind = preview.kind
    frequency = widgets.slider("frequency", preview.frequency, 1, 64, "Cells across the picture")
    preview = _edit_options(replace(preview, frequency=frequency), *KINDS[kind].options)
    if "interpolation" not in KINDS[kind].options:
        with widgets.row("interpolation", "Value noise lets you choose it"):
            imgui.align_text_to_frame_padding()
            imgui.text_disabled("set by the kind")
    return preview


def _edit_octaves(preview: NoisePreview) -> NoisePreview:
    preview = _edit_options(preview, "octaves", "gain", "lacunarity")
    hint = "Turbulence sums each octave's absolute value; ridged turns its creases into crests."
    fractal = widgets.choice("fractal", preview.option("fractal"), OPTIONS["fractal"].choices, hint)
    if fractal != preview.option("fractal"):
        preview = preview.with_options(fractal=fractal)
    return replace(
        _edit_options(preview, "warp"),
        absolute=widgets.switch("absolute", preview.absolute, "Drops the sign of the whole sum"),
    )


def _edit_lattice(preview: NoisePreview) -> NoisePreview:
    return replace(
        preview,
        tiling=widgets.switch(
            "tiling", preview.tiling, "Makes it repeat, and shows it twice each way"
        ),
        seed=widgets.counter("seed", preview.seed, 0, SEEDS - 1, "Each gives other random numbers"),
    )


def _edit_look(preview: NoisePreview) -> NoisePreview:
    preview = replace(
        preview,
        palette=widgets.choice("palette", preview.palette, list(PALETTES)),
        pattern=widgets.choice("pattern", preview.pattern, PATTERNS, "For the noise to distort"),
    )
    if preview.pattern == "none":
        return preview
    return replace(
        preview,
        bands=widgets.counter("bands", preview.bands, 1, 16, "How many stripes or rings"),
        distortion=widgets.slider(
            "distortion", preview.distortion, 0, 8, "How far noise moves them"
        ),
    )


def _edit_options(preview: NoisePreview, *names: str) -> NoisePreview:
    for name in names:
        if (value := _edit_option(name, preview.option(name))) != preview.option(name):
            preview = preview.with_options(**{name: value})
    return preview


def _edit_option(name: str, value: Setting) -> Setting:
    option, label = OPTIONS[name], _LABELS.get(name, name)
    low, high = _LIMITS.get(name, (option.low, option.high))
    if isinstance(value, str):
        return widgets.choice(label, value, option.choices, option.help)
    if isinstance(value, bool):
        return widgets.switch(label, value, option.help)
    if isinstance(option.default, int):
        return widgets.counter(label, int(value), int(low), int(high), option.help)
    return widgets.slider(label, value, low, high, option.help)
