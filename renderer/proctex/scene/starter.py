"""The commented scene file that `proctex init` writes for a model."""

import os
import re
from pathlib import Path

from proctex.errors import ProctexError, warn
from proctex.geometry.model import Model
from proctex.output.atomic import check_writable, replacing
from proctex.scene.load import announce_up, find_scene, read_split, scene_of_model
from proctex.scene.material_assignment import PLAIN
from proctex.scene.objects import declares_unit, size_in_units
from proctex.scene.overrides import Overrides
from proctex.scene.scene import Assignment, Scene
from proctex.scene.schema import VERSION
from proctex.scene.strays import SplitModel
from proctex.scene.units import METRES, is_plausible, likely_unit
from proctex.scene.writing import camera_as_toml, instance_value, path_from, toml_key, toml_value
from proctex.support.lookup import as_text

_TEMPLATE = """\
# A proctex scene. `proctex view FILE` shows it.
version = {version}
ground = {ground}  # delete the line for none
{level}  # the ground's height, if not the model's lowest point

[[object]]
model = {model}
{units}
{up}  # the model's axis that points up: x, y or z, or -x, -y or -z
# position = [0, 0, 0]
# rotation = [0, 0, 0]
# scale = 1

# The model's materials, each with a guess. `proctex materials` lists the choices; "plain" keeps
# the model's own colour. A name may be a glob, such as "Wall*", and a choice may be a table:
#   {{ use = "brick", mapping = "box", scale = 1.2, rotate = 90, seed = 3 }}
[materials]
{materials}

[sky]
hour = {sky.hour:g}
clouds = {sky.clouds:g}
north = {sky.north:g}  # turns the sun, and the camera below with it
# For an even studio sky, put color = "#ffffff" in place of hour and clouds.

# A lamp. A spot has kind = "spot", a target and an angle.
# [[light]]
# position = [0, 2.2, 0]
# kelvin = 2700
# lumens = 1500
# on = "dark"  # from dusk to dawn, or "always"

# With no camera, proctex frames the model and tours round it. This is that camera:
{camera}
{others}"""


def write_starter(source: Path, output: Path | None, overwrite: bool, overrides: Overrides) -> Path:
    """Writes a scene file for a model, by default beside it, and returns its path."""
    path = find_scene(source)
    if path.suffix.lower() == ".toml":
        raise ProctexError(f"{source}: it is a scene already. Give a model file.")
    output = output or path.with_suffix(".toml")
    if output.suffix.lower() != ".toml":
        raise ProctexError(f"{output}: a scene file's name ends in .toml. Choose another name.")
    if os.path.lexists(output) and not overwrite:
        raise ProctexError(f"{output}: it exists. Choose another name with -o, or add --force.")
    if re.search(r"[\ud800-\udfff]", as_text(path_from(output.parent, path))):
        raise ProctexError(f"{source}: a scene file can hold only a UTF-8 name. Rename the model.")
    check_writable(output)
    text = _starter_text(path, read_split(path), output.parent, overrides)
    with replacing(output) as partial:
        partial.write_text(text, encoding="utf-8")
    return output


def _starter_text(path: Path, split: SplitModel, folder: Path, overrides: Overrides) -> str:
    metres, units = _units(path, split.body, overrides.units)
    up = overrides.up or announce_up(path, split.body)
    scene = scene_of_model(path, split, Overrides(up, metres))
    level = scene.ground_level
    others = ", ".join(map(toml_value, list(scene.cameras)[1:]))
    camera = camera_as_toml(scene.view(), next(iter(scene.cameras)))
    return _TEMPLATE.format(
        version=VERSION,
        ground=instance_value(scene.materials[-1].instance),
        level="# ground_level = 0" if level is None else f"ground_level = {toml_value(level)}",
        model=toml_value(path_from(folder, path)),
        units=units,
        up=f"up = {toml_value(up)}",
        materials="\n".join(_rules(scene)),
        sky=scene.sky,
        camera="\n".join(f"# {line}" for line in camera.splitlines()),
        others=f"# The model's own cameras follow it: {others}\n" if others else "",
    )


def _units(path: Path, model: Model, given: float | None) -> tuple[float, str]:
    """The likely metres in a unit, and the line that says so."""
    across, metres = size_in_units(model), given or model.metres_per_unit or 1.0
    source = "as given" if given else "as the file declares" if model.metres_per_unit else "a guess"
    if not given and not is_plausible(across * metres, declared=declares_unit(model)):
        unit = likely_unit(across)
        warn(f"{path}: {across * metres:.5g} m across is unlikely, so --units {unit} is guessed.")
        metres, source = METRES[unit], "a guess"
    written = next((name for name, each in METRES.items() if each == metres), metres)
    remark = f"{source}: {across * metres:.3g} m across. One of {', '.join(METRES)}"
    return metres, f"units = {toml_value(written)}  # {remark}"


def _rules(scene: Scene) -> list[str]:
    # The empty name stands for faces that have no material.
    by_name = {each.name or "": each for each in scene.materials[:-1]}
    return [f"{toml_key(name)} = {_choice(each)}" for name, each in by_name.items()]


def _choice(assignment: Assignment) -> str:
    instance = assignment.instance
    value = toml_value(PLAIN) if instance.material.name == PLAIN else instance_value(instance)
    return f"{value}  # {assignment.reason if assignment.name else 'faces with no material'}"
