"""The manual's links lead somewhere, and its examples run. Pages with tests of their own aside."""

import re
import shlex
from pathlib import Path

import numpy as np
import pytest

import proctex
from tests.support.cli import succeed
from tests.support.scenes import WALK, write, write_panels

ROOT = Path(__file__).parents[1]
README = ROOT / "README.md"
PAGES = [README, *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", (ROOT / page).read_text("utf-8"), re.DOTALL)


def prose(page):
    return re.sub(r"```.*?```", "", page.read_text("utf-8"), flags=re.DOTALL)


def links(page):
    return [link for link in re.findall(r"\]\((\S+?)\)", prose(page)) if "://" not in link]


def anchors(page):
    headings = re.findall(r"(?m)^#+ (.*)", prose(page))
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for link in links(page):
        file, _, anchor = link.partition("#")
        target = page.parent / file if file else page
        assert target.exists(), link
        assert not anchor or anchor in anchors(target), link


def test_the_readme_lists_every_page_and_every_picture_is_shown():
    assert {(ROOT / link).resolve() for link in links(README)} >= set(PAGES[1:])
    shown = {(page.parent / link).resolve() for page in PAGES for link in links(page)}
    assert set((ROOT / "docs" / "images").rglob("*.*")) <= shown


@pytest.mark.parametrize(
    "example",
    [
        line
        for page in ("README.md", "docs/noise.md", "docs/baking.md")
        for block in blocks(page, "sh")
        for line in block.splitlines()
        if " -o " in line
    ],
)
def test_each_command_writes_its_output(example, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write_panels(tmp_path / "house.obj", size=3)
    _, command, *arguments = shlex.split(example.partition(" # ")[0])
    if arguments[0] == "-o":
        arguments.insert(0, write(tmp_path / "walk.toml", WALK))
    succeed(command, *arguments, "--size", "32")
    written = Path(arguments[arguments.index("-o") + 1])
    assert any(written.iterdir()) if written.is_dir() else written.stat().st_size


def run_python(page):
    names = {}
    for block in blocks(page, "python"):
        exec(block, names)
    return names


@pytest.mark.slow
def test_the_renderer_example():
    names = run_python("docs/python.md")
    assert (names["image"].shape, names["image"].dtype) == ((720, 1280, 3), np.uint8)
    assert (names["depth"].shape, names["depth"].dtype) == ((720, 1280), np.float32)
    assert names["evening"].std() > 10


def test_the_noise_examples():
    names = run_python("docs/noise.md")
    assert (names["heights"].shape, names["slopes"].shape) == ((1024, 1024), (1, 3))
    assert names["frame"].std() > 0.1


def test_the_baking_example():
    names = run_python("docs/baking.md")
    assert 0.001 < np.ptp(names["metres"]) < 0.05
    assert (len(names["tiles"]), names["cube"].shape) == (4, (64, 64, 64, 3))


def test_the_readmes_material_is_calm_at_the_horizon(tmp_path):
    (material,) = blocks("README.md", "glsl")
    write(tmp_path / "stripes.glsl", material)
    floor = '[[object]]\nshape = "plane"\nsize = [4000, 4000]\nmaterial = "stripes.glsl"\n'
    scene = proctex.load_scene(write(tmp_path / "floor.toml", floor))
    with proctex.Renderer((64, 64)) as renderer:
        green = renderer.render(scene, proctex.Camera((0, 1, 0), (0, 1, -1)), layer="albedo")[
            ..., 1
        ]
    assert np.ptp(green[-1]) > 0.7
    assert green[32] == pytest.approx((0.8 + 0.0296) / 2, abs=0.03)
