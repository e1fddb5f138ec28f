"""The material editor's state: a material on a subject, kept in step with their files."""

from dataclasses import replace
from pathlib import Path

from proctex.errors import ProctexError
from proctex.materials.instance import MaterialInstance
from proctex.materials.layering import under_layers_of
from proctex.materials.material import Material, load_material, material_names
from proctex.render.resources.scene_resources import SceneResources
from proctex.scene.writing import material_reference
from proctex.viewer.lab.preview_scenes import AUTOMATIC, Subject, model_subject
from proctex.viewer.reload import Reloader, refitted, with_tables_reread


class MaterialEditor:
    def __init__(
        self, resources: SceneResources, material: Material, subject: Subject, poll_seconds: float
    ) -> None:
        self.subject = subject
        self.instance = self.fresh(material)
        self.materials: dict[str, str | Path] = {name: name for name in material_names()}
        self._resources = resources
        self._wanted: str | Path = material.path
        self._take(material)
        self.reloader = Reloader(self._files, self._reload, poll_seconds)

    @property
    def label(self) -> str:
        """The material's key in `materials`."""
        path = self.instance.material.path
        return path.name if self.materials.get(path.name) == path else path.stem

    def fresh(self, material: Material) -> MaterialInstance:
        return MaterialInstance(material.base, AUTOMATIC, scale=self.subject.scale)

    def open(self, source: str | Path) -> None:
        """A broken file is reported by `reloader`, and opens as soon as it is mended."""
        self._wanted = source
        self.reloader.attempt(lambda: self._take(load_material(source)))

    def set_subject(self, subject: Subject) -> None:
        if subject.scale != self.subject.scale:
            self.instance = replace(self.instance, scale=subject.scale)
        self.subject = subject
        self.reloader.follow()

    def edit(self, instance: MaterialInstance) -> None:
        tables, self.instance = self.instance.table_files, instance
        if instance.table_files != tables:
            self.reloader.follow()

    def set_first_table(self, path: Path) -> None:
        material = self.instance.material
        names = [each.name for each in material.parameters if each.kind.startswith("sampler")]
        if not names:
            raise ProctexError(f"{path}: {material.name} has no table parameter to read it.")
        settings = dict(self.instance.settings) | material.check({names[0]: path})
        self.edit(replace(self.instance, settings=tuple(settings.items())))

    def _files(self) -> list[Path]:
        return [*self.instance.material.files, *self.instance.table_files, *self.subject.files]

    def _reload(self, changed: set[Path]) -> None:
        if changed & {*self.subject.files}:
            self.subject = model_subject(self.subject.files[0], self.subject.up, self.subject.units)
        self.instance = with_tables_reread(self.instance, changed)
        self._take(load_material(self._wanted))

    def _take(self, material: Material) -> None:
        """Raises, and changes nothing, if the material does not compile."""
        old = self.instance.material
        if material.path == old.path:
            material = under_layers_of(old, material)
            # A default that was edited in the file should show, even if its slider was moved.
            defaults = (
                MaterialInstance(old).values().items() & MaterialInstance(material).values().items()
            )
            kept = tuple(item for item in self.instance.settings if item[0] in dict(defaults))
            instance = refitted(replace(self.instance, settings=kept), material)
        else:
            instance = replace(self.instance, material=material, settings=())
        self._resources.programs.live = {old.name, material.name}
        self._resources.compile(instance)
        self.instance = instance
        if material_reference(material, Path()) != material.name:  # not a built-in one
            self.materials = {material.path.name: material.path} | self.materials
            self.materials[material.path.name] = material.path
