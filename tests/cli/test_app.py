import subprocess
import sys

import pytest

import proctex
from proctex.cli import progress
from proctex.support.paths import SHADERS
from proctex.support.progress import tracked
from tests.support.cli import run, succeed


def test_help_loads_nothing_heavy():
    command = [sys.executable, "-X", "importtime", "-m", "proctex", "--help"]
    result = subprocess.run(command, capture_output=True, text=True, check=True)
    imported = {line.rpartition("|")[2].strip() for line in result.stderr.splitlines()}
    assert "render" in result.stdout
    assert "typer" in imported
    assert not imported & {"numpy", "moderngl", "glfw", "pydantic", "PIL", "distributed"}


def test_version():
    assert succeed("--version").out == f"proctex {proctex.__version__}\n"


@pytest.mark.parametrize(
    "arguments",
    [
        "rendre",
        "render",
        "render -o x.png --size big",
        "render -o x.png --eye 1,2,3",
        "render -o x.png --eye 1,2 --target 0,0,0",
        "render -o x.png --camera a --at 1",
        "tour --fps 10",
        "tour -o x --frames 5",
    ],
)
def test_wrong_usage_is_status_2(arguments, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    result = run(*arguments.split())
    assert (result.status, result.out) == (2, "")
    assert "Usage" in result.err
    assert not list(tmp_path.iterdir())


def test_materials_lists_every_file():
    names = sorted(path.stem for path in (SHADERS / "materials").glob("*.glsl"))
    listed = {each["name"]: each for each in succeed("materials", "--json").json()}
    assert (
        list(listed) == names == [row.split()[0] for row in succeed("materials").out.splitlines()]
    )
    assert all(each["description"] for each in listed.values())
    opacity = next(each for each in listed["plain"]["parameters"] if each["name"] == "opacity")
    assert (opacity["type"], opacity["default"], opacity["range"]) == ("float", 1, [0, 1])


def test_doctor_names_the_driver():
    assert "OpenGL" in succeed("doctor").out


def test_slow_work_shows_the_time_left_and_quick_work_nothing(capsys, monkeypatch):
    now = [100.0]
    monkeypatch.setattr(progress, "monotonic", lambda: now[0])
    for seconds_each in (0.01, 10):
        with progress.showing_progress():
            for _ in tracked("Work", range(4)):
                now[0] += seconds_each
        assert ("Work: 2 of 4, 0:00:20 left" in (err := capsys.readouterr().err)) == bool(err)
        assert bool(err) == (seconds_each == 10)
