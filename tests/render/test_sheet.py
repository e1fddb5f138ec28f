import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import numpy as np
from PIL import Image

from proctex.materials import material as library
from proctex.output.poster import poster
from proctex.render.sheet import SWATCH_SIZE, swatches
from proctex.support.paths import SHADERS
from tests.support.cli import refuse
from tests.support.scenes import STRIPES, write


def test_a_swatch_shows_its_own_material_whatever_came_before(tmp_path):
    stripes = library.load_material(write(tmp_path / "stripes.glsl", STRIPES))
    first, plain, again = swatches([stripes, library.load_material("plain"), stripes], (70, 60))
    red = [(each[..., 0] > 1.5 * each[..., 2]).mean() for each in (first, plain)]
    assert first.shape == (60, 70, 3)
    assert red[0] > 0.1 and red[1] == 0
    assert np.array_equal(first, again)


def test_the_poster_has_each_picture_whole_with_its_name_below():
    pictures = [np.full((90, 120, 3), (200, 10 * index, 0), np.uint8) for index in range(7)]
    names = [f"name{index}" for index in range(7)]
    sheet = poster(names, pictures)
    for picture in pictures:
        assert (sheet == picture[0, 0]).all(axis=2).sum() == 90 * 120
    rows, columns = np.nonzero((sheet == pictures[4][0, 0]).all(axis=2))
    changed = np.nonzero((sheet != poster([*names[:4], "other", *names[5:]], pictures)).any(axis=2))
    assert rows.max() < changed[0].min() <= changed[0].max() < rows.max() + 20
    assert columns.min() - 2 <= changed[1].min() <= changed[1].max() < columns.max()


def test_the_command_writes_a_poster_of_the_library(tmp_path):
    # A copy of the package, with a library of two materials.
    for name in ("renderer", "shaders"):
        shutil.copytree(SHADERS.parent / name, tmp_path / name, ignore=only_plain)
    write(tmp_path / "shaders" / "materials" / "stripes.glsl", STRIPES)
    command = ["-m", "proctex", "materials", "--sheet", tmp_path / "sheet.png", "--json"]
    environment = os.environ | {"PYTHONPATH": str(tmp_path / "renderer")}
    printed = subprocess.check_output([sys.executable, *command], env=environment)
    assert [each["name"] for each in json.loads(printed)] == ["plain", "stripes"]
    sheet = np.asarray(Image.open(tmp_path / "sheet.png"))
    rows, columns = np.nonzero(sheet[..., 0] > 1.5 * sheet[..., 2] + 20)
    assert len(rows) > 0.1 * np.prod(SWATCH_SIZE)
    assert np.ptp(columns) < SWATCH_SIZE[0] and np.ptp(rows) < SWATCH_SIZE[1]


def only_plain(folder, names):
    return set(names) - {"plain.glsl"} if Path(folder) == SHADERS / "materials" else ()


def test_a_sheet_that_cannot_be_written_is_refused(tmp_path):
    assert ".png" in refuse("materials", "--sheet", tmp_path / "sheet.pgn")
    assert not list(tmp_path.iterdir())
