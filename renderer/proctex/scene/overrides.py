"""What `--up`, `--units`, `--materials` and `--exposure` say, over the file and any guess."""

from dataclasses import dataclass, replace

from proctex.errors import ProctexError, choose
from proctex.scene.camera import MOST_STOPS, Camera
from proctex.scene.document import Document
from proctex.scene.schema import LARGEST, SMALLEST, SceneTable
from proctex.scene.tour import Tour
from proctex.scene.units import UP_AXES, metres_in
from proctex.support.checks import within


@dataclass(frozen=True)
class Overrides:
    """The keyword arguments of `load_scene`, checked. None leaves the matter to the file."""

    up: str | None = None
    units: float | None = None  # metres in one
    materials: str | None = None
    exposure: float = 0.0  # stops, added to each camera's own

    @classmethod
    def of(
        cls,
        up: str | None = None,
        units: str | float | None = None,
        materials: str | None = None,
        exposure: float = 0.0,
    ) -> "Overrides":
        return cls(
            None if up is None else choose("up axis", str(up).removeprefix("+"), UP_AXES),
            None if units is None else _metres(units),
            None if materials is None else choose("materials mode", materials, ("auto", "own")),
            within("exposure", exposure, -MOST_STOPS, MOST_STOPS, "stops"),
        )

    def applied_to(self, document: Document, table: SceneTable) -> SceneTable:
        """The scene with these in place of its own keys. Up and units need a sole model."""
        if self.materials:
            table = table.model_copy(update={"keywords": self.materials == "auto"})
        given = {key: value for key, value in (("up", self.up), ("units", self.units)) if value}
        models = sum(each.model is not None for each in table.object)
        if given and models != 1:
            key = next(iter(given))
            raise ProctexError(
                f"{document.path}: --{key} is for one model, and this scene has "
                f"{models or 'none'}. Give `{key}` in the [[object]] that needs it."
            )
        objects = [each.model_copy(update=given) if each.model else each for each in table.object]
        return table.model_copy(update={"object": objects})

    def exposed(self, camera: Camera) -> Camera:
        return replace(camera, exposure=self._shifted(camera.exposure))

    def exposed_tour(self, tour: Tour) -> Tour:
        spans = (tuple(map(self._shifted, each.exposure)) for each in tour.segments)
        return Tour(
            tuple(
                replace(each, exposure=(first, last))
                for each, (first, last) in zip(tour.segments, spans, strict=True)
            )
        )

    def _shifted(self, stops: float) -> float:
        return min(max(stops + self.exposure, -MOST_STOPS), MOST_STOPS)


def _metres(units: str | float) -> float:
    if isinstance(units, str):
        try:
            units = float(units)
        except ValueError:
            return metres_in(str(units))
    return within("units", units, SMALLEST, LARGEST, "metres, or a name such as cm")
