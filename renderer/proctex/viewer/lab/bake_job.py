"""A bake that runs beside the window, and the command that would do the same."""

import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from proctex.baking.export import export_maps
from proctex.baking.settings import BakeSettings
from proctex.errors import ProctexError
from proctex.materials.layering import unlayered
from proctex.scene.writing import material_reference, plain_value, toml_value
from proctex.support.progress import reporting
from proctex.viewer.lab.quoting import join_command, path_argument


class BakeJob:
    def __init__(self, settings: BakeSettings, folder: Path, preset: str) -> None:
        self.folder = folder
        self.progress = ("Starting", 0.0)
        self._cancelled = threading.Event()
        self._thread = ThreadPoolExecutor(1)
        self._files = self._thread.submit(self._run, settings, preset)
        self._thread.shutdown(wait=False)

    @property
    def done(self) -> bool:
        return self._files.done()

    def cancel(self) -> None:
        self._cancelled.set()

    def files(self) -> list[Path]:
        """Waits for the end. Empty if it was cancelled; raises what the bake raised."""
        return self._files.result()

    def release(self) -> None:
        self.cancel()
        self._thread.shutdown()

    def _run(self, settings: BakeSettings, preset: str) -> list[Path]:
        try:
            with reporting(self._report):
                return export_maps(settings, self.folder, preset)
        except _Cancelled:
            return []
        except MemoryError:
            raise ProctexError("the bake ran out of memory. Choose a smaller size.") from None

    def _report(self, label: str, done: int, total: int) -> None:
        if self._cancelled.is_set():
            raise _Cancelled
        self.progress = label, done / max(total, 1)


class _Cancelled(Exception):
    pass


def bake_command(settings: BakeSettings, folder: Path, preset: str) -> str:
    instance = settings.instance
    material = path_argument(material_reference(instance.material, Path()))
    words = ["proctex", "bake", material, "-o", path_argument(folder.as_posix())]
    words += ["--size", str(settings.size[0]), "--extent", toml_value(settings.extent)]
    words += ["--preset", preset]
    if instance.seed:
        words += ["--seed", str(instance.seed)]
    if settings.time:
        words += ["--time", toml_value(settings.time)]
    for laid, where, amount in unlayered(instance)[1]:
        use = path_argument(material_reference(laid.material, Path()))
        words += ["--over", f"{use}:{where}:{toml_value(amount)}"]
    values = instance.values()
    for each in instance.material.parameters:
        if values[each.name] != each.default and not each.name.endswith(":amount"):
            words += ["--set", f"{each.name}={_written(plain_value(values[each.name]))}"]
    return join_command(words)


def _written(value: object) -> str:
    if isinstance(value, tuple):
        return ",".join(map(toml_value, value))
    return value if isinstance(value, str) else toml_value(value)
