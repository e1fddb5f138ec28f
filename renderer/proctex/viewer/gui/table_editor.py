"""The control for a table parameter: its source as text, and a button to choose a file."""

from pathlib import Path

from slimgui import imgui

from proctex.errors import ProctexError
from proctex.materials.parameter import Parameter
from proctex.materials.table import Table
from proctex.scene.writing import table_reference
from proctex.viewer.gui import widgets
from proctex.viewer.gui.captions import legible
from proctex.viewer.gui.file_picker import FilePicker

_BUTTON_WIDTH = 26.0
TABLE_SUFFIXES = (".png", ".jpg", ".jpeg", ".webp", ".tif", ".tiff", ".bmp", ".tga", ".gif", ".npy")
_picker = FilePicker("Open a table", TABLE_SUFFIXES)
_errors: dict[tuple[Parameter, Table], str] = {}  # of the last choice, while it has had no effect


def edit_table(parameter: Parameter, table: Table) -> Table:
    shown = legible(table_reference(table, Path()))
    with widgets.row(parameter.name, parameter.description) as width:
        imgui.set_next_item_width(width - _BUTTON_WIDTH - 3)
        flags = imgui.InputTextFlags.ENTER_RETURNS_TRUE | imgui.InputTextFlags.AUTO_SELECT_ALL
        entered, typed = imgui.input_text("##source", shown, flags)
        imgui.same_line(spacing=3)
        is_browsing = imgui.button("...", (_BUTTON_WIDTH, 0))
    imgui.push_id(parameter.name)
    if is_browsing:
        _picker.open()
    given = _picker.chosen() or (typed if entered else None)
    imgui.pop_id()
    if given is not None:
        _errors.clear()
        try:
            table = parameter.table(given)
        except ProctexError as error:
            _errors[parameter, table] = str(error)
    if message := _errors.get((parameter, table)):
        widgets.remark(message)
    return table
