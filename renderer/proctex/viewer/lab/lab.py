"""The lab's window: its two pages."""

from proctex.gl.resource_scope import ResourceScope
from proctex.materials.material import Material
from proctex.viewer.gui import widgets
from proctex.viewer.lab.material_page import MaterialPage
from proctex.viewer.lab.noise_page import NoisePage
from proctex.viewer.lab.preview_scenes import Subject
from proctex.viewer.shell import Shell

_MATERIALS, _NOISE = "Materials", "Noise"


class Lab(ResourceScope):
    def __init__(
        self, shell: Shell, material: Material, subject: Subject, noise_first: bool = False
    ) -> None:
        super().__init__()
        shell.announce("Starting the lab…")
        self.materials = self.keep(MaterialPage(shell, material, subject))
        self.noise = self.keep(NoisePage(shell))
        self.tab = _NOISE if noise_first else _MATERIALS
        self._shell = shell

    def frame(self, seconds: float) -> bool:
        for path in self._shell.input.take_dropped():
            self.tab = _MATERIALS
            self.materials.open(path)
        self.materials.exports.collect()
        self._shell.clear()
        with widgets.panel():
            self.tab = widgets.tabs(self.tab, (_MATERIALS, _NOISE))
            page = self.noise if self.tab == _NOISE else self.materials
            widgets.rule()
            page.controls()
        return page.draw(seconds)
