"""Controls for a material instance and the sky. Each returns what it was given, if untouched."""

import random
from collections.abc import Sequence
from dataclasses import replace

from slimgui import imgui

from proctex.materials.instance import MAPPINGS, MaterialInstance
from proctex.materials.parameter import Parameter, Value
from proctex.materials.table import Table
from proctex.scene.sky import Sky
from proctex.viewer.gui import widgets
from proctex.viewer.gui.table_editor import edit_table

SEEDS = 1000


def edit_instance(
    instance: MaterialInstance, original: MaterialInstance, mappings: Sequence[str] = MAPPINGS
) -> MaterialInstance:
    """Reset goes back to `original`."""
    material, values = instance.material, instance.values()
    if material.description:
        widgets.remark(material.description)
    if material.parameters:
        widgets.heading("Parameters")
    imgui.push_id("parameters")
    moved = {each.name: _edit_value(each, values[each.name]) for each in material.parameters}
    imgui.pop_id()
    changes = {name: value for name, value in moved.items() if value != values[name]}

    widgets.heading("Placement")
    edited = MaterialInstance(
        material,
        widgets.choice("mapping", instance.mapping, mappings, "How the pattern is laid on a shape"),
        widgets.slider("scale", instance.scale, 0.05, 20, "2 draws the pattern twice as large"),
        widgets.slider("rotate", instance.rotate, -180, 180, "Anticlockwise", "%.0f°"),
        widgets.counter("seed", instance.seed, 0, SEEDS - 1, "Each gives other random numbers"),
        tuple((dict(instance.settings) | changes).items()),
    )
    match widgets.buttons(("Reseed", "Reset")):
        case "Reseed":
            edited = reseeded(edited)
        case "Reset":
            edited = original
    return instance if edited == instance else edited


def reseeded(instance: MaterialInstance) -> MaterialInstance:
    return replace(instance, seed=another_seed(instance.seed))


def another_seed(seed: int) -> int:
    return (seed + random.randrange(1, SEEDS)) % SEEDS


def edit_sky(sky: Sky) -> Sky:
    widgets.heading("Sky")
    if sky.color is not None:
        widgets.remark("An even sky, as the scene file gives it.")
        return sky
    edited = replace(
        sky,
        hour=widgets.slider(
            "hour", sky.hour, 0, 24, "Solar time: the sun is highest at 12", "%.1f"
        ),
        clouds=widgets.slider("clouds", sky.clouds, 0, 1, "From clear to overcast", "%.2f"),
        north=widgets.slider("north", sky.north, -180, 180, "Turns the sun's path", "%.0f°"),
    )
    return sky if edited == sky else edited


def _edit_value(parameter: Parameter, value: Value) -> Value:
    name, hint = parameter.name, parameter.description
    if isinstance(value, Table):
        return edit_table(parameter, value)
    if isinstance(value, str):
        return widgets.color(name, value, hint)
    if isinstance(value, bool):
        return widgets.switch(name, value, hint)
    whole = parameter.kind == "int"
    parts = list(value) if isinstance(value, tuple) else [value]
    with widgets.row(name, hint) as width:
        width = (width + 3) / len(parts) - 3
        for index, part in enumerate(parts):
            if index:
                imgui.same_line(spacing=3)
            if parameter.limits:
                form = "%.0f" if whole else "%.3g"
                parts[index] = widgets.gauge(f"{name}{index}", part, parameter.limits, width, form)
            else:
                parts[index] = widgets.number(f"{name}{index}", part, width, whole)
    if isinstance(value, tuple):
        return tuple(parts)
    return round(parts[0]) if whole else parts[0]
