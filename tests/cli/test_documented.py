"""Runs the commands that the manual shows, on a small scene and at a small size."""

import re
import shlex
from pathlib import Path

import pytest

from tests.support.cli import succeed
from tests.support.scenes import WALK, write, write_panels

DOCS = Path(__file__).parents[2] / "docs"
EXAMPLES = [
    line
    for page in ("commands.md", "sequences.md", "models.md")
    for block in re.findall(r"```sh\n(.*?)```", (DOCS / page).read_text("utf-8"), re.DOTALL)
    for line in block.splitlines()
    if not re.match(r"proctex (view|lab|tour$)", line)  # these open a window
]


@pytest.mark.parametrize("example", dict.fromkeys(EXAMPLES))
def test_each_example_runs(example, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write_panels(tmp_path / "house.obj", size=3)
    write(tmp_path / "walk.toml", WALK.replace("seconds = 2", "seconds = 30"))
    _, command, *arguments = shlex.split(example)
    if arguments[0] == "-o":
        arguments.insert(0, "walk.toml")  # the courtyard has tests of its own
    if "-o" in arguments:
        arguments += ["--size", "32"]
    if command == "tour":
        first = int(found[1]) if (found := re.search(r"--frames (\d+)", example)) else 0
        arguments += ["--frames", f"{first}:{first + 2}"]

    result = succeed(command, *arguments)
    assert result.out and "warning" not in result.err
    if "-o" in arguments:
        written = Path(arguments[arguments.index("-o") + 1])
        assert any(written.iterdir()) if written.is_dir() else written.stat().st_size


def test_commands_and_their_options_are_documented():
    pages = "".join((DOCS / page).read_text("utf-8") for page in ("commands.md", "sequences.md"))
    commands = re.findall(r"(?m)^  (\w+)  ", succeed("--help").out.partition("Commands:")[2])
    assert len(commands) >= 10
    assert [name for name in commands if f"`{name}`" not in pages] == []
    for command in ("render", "tour", "info", "init", "materials"):
        flags = set(re.findall(r"--[a-z]+", succeed(command, "--help").out))
        assert {flag for flag in flags if flag not in pages} <= {"--output"}
