"""Finished work survives a failure of the last rename, and a set of files is never left mixed."""

import errno
import itertools
import os
import shutil
from pathlib import Path

import imageio_ffmpeg
import numpy as np
import pytest

from proctex import ProctexError
from proctex.output.atomic import replacing
from proctex.output.transaction import file_transaction
from proctex.output.video import write_video
from tests.support.cli import refuse, succeed
from tests.support.scenes import WALK, write, write_panels

OLD = {"a.json": b"old a", "c.png": b"old c", "notes.txt": b"mine"}
NEW = {"a.json": b"new a", "b.png": b"new b", "c.png": b"new c"}
HELD = PermissionError(errno.EACCES, "Access is denied")


def contents(folder):
    return {
        path.relative_to(folder).as_posix(): path.read_bytes()
        for path in folder.rglob("*")
        if path.is_file()
    }


def fail_renames(monkeypatch, when, error=HELD):
    """As Windows does for a file that is open. `when` is given the two files' names."""
    replace = os.replace

    def refusing(source, target):
        if when(Path(source).name, Path(target).name):
            raise error
        replace(source, target)

    monkeypatch.setattr(os, "replace", refusing)


def write_new(path):
    with pytest.raises(ProctexError) as raised, replacing(path) as partial:
        partial.write_bytes(b"new")
    return str(raised.value)


def test_a_video_whose_name_is_taken_meanwhile_is_kept_and_plays(tmp_path):
    def frames():
        yield from np.zeros((3, 16, 16, 3), np.uint8)
        (tmp_path / "tour.mp4").mkdir()

    with pytest.raises(ProctexError) as raised:
        write_video(tmp_path / "tour.mp4", frames(), (16, 16), 10)
    assert str(tmp_path / "tour.new.mp4") in str(raised.value)
    assert list(contents(tmp_path)) == ["tour.new.mp4"]
    _, *decoded = imageio_ffmpeg.read_frames(str(tmp_path / "tour.new.mp4"))
    assert len(decoded) == 3


@pytest.mark.parametrize(
    ("command", "name"),
    [
        ("noise value --size 8 -o a.png", "a.png"),
        ("noise value --size 8 -o a.npy", "a.npy"),
        ("noise value --glsl -o a.glsl", "a.glsl"),
        ("init wall.obj --force", "wall.toml"),
        ("tour walk.toml --size 8 --frames 0:1 -o ./", "frame_00000.png"),
    ],
)
def test_each_command_keeps_its_file(tmp_path, monkeypatch, command, name):
    monkeypatch.chdir(tmp_path)
    write_panels(tmp_path / "wall.obj")
    write(tmp_path / "walk.toml", WALK)
    succeed(*command.split())
    finished, kept = Path(name).read_bytes(), name.replace(".", ".new.")
    Path(name).write_bytes(b"")
    before = contents(tmp_path)
    fail_renames(monkeypatch, lambda *names: name in names)
    message = refuse(*command.split())
    assert str(tmp_path / kept) in message and "Access is denied" in message
    assert contents(tmp_path) == before | {kept: finished}


def test_a_file_kept_earlier_is_not_overwritten(tmp_path, monkeypatch):
    write(tmp_path / "a.new.png", "earlier")
    fail_renames(monkeypatch, lambda *names: "a.png" in names)
    assert "a.new2.png" in write_new(tmp_path / "a.png")
    assert contents(tmp_path) == {"a.new.png": b"earlier", "a.new2.png": b"new"}


def test_a_file_that_cannot_be_renamed_at_all_is_copied(tmp_path, monkeypatch):
    fail_renames(monkeypatch, lambda *names: True)
    assert "a.new.png" in write_new(tmp_path / "a.png")
    assert contents(tmp_path) == {"a.new.png": b"new"}


def test_with_no_room_for_a_copy_the_message_gives_the_temporary_name(tmp_path, monkeypatch):
    def full(*_):
        raise OSError(errno.ENOSPC, "No space left on device")

    fail_renames(monkeypatch, lambda *names: True)
    monkeypatch.setattr(shutil, "copyfile", full)
    message = write_new(tmp_path / "a.png")
    ((name, data),) = contents(tmp_path).items()
    assert name in message and data == b"new"


@pytest.fixture
def folder(tmp_path):
    for name, data in OLD.items():
        (tmp_path / name).write_bytes(data)
    return tmp_path


def commit_new(folder):
    with file_transaction(folder / "a.json") as transaction:
        for name, data in NEW.items():
            transaction.put(name, [data])
        transaction.commit()


def test_a_set_replaces_the_last_and_is_at_no_moment_mixed_with_it(folder, monkeypatch):
    seen = []
    fail_renames(monkeypatch, lambda *names: seen.append(contents(folder)))
    commit_new(folder)
    assert contents(folder) == OLD | NEW
    assert seen and all(len({now[name][:3] for name in NEW if name in now}) < 2 for now in seen)


@pytest.mark.parametrize("failing", range(2 * len(NEW)))
def test_whichever_rename_fails_both_sets_stay_whole(folder, monkeypatch, failing):
    calls = itertools.count()
    fail_renames(monkeypatch, lambda *names: next(calls) == failing)
    with pytest.raises(ProctexError) as raised:
        commit_new(folder)
    assert str(folder / "a.new") in str(raised.value)
    assert contents(folder) == OLD | {f"a.new/{name}": data for name, data in NEW.items()}


@pytest.mark.parametrize("failing", range(2 * len(NEW)))
def test_ctrl_c_among_the_renames_rolls_back(folder, monkeypatch, failing):
    calls = itertools.count()
    fail_renames(monkeypatch, lambda *names: next(calls) == failing, KeyboardInterrupt)
    with pytest.raises(KeyboardInterrupt):
        commit_new(folder)
    assert contents(folder) == OLD


def test_an_earlier_file_that_cannot_be_put_back_is_named(folder, monkeypatch):
    fail_renames(monkeypatch, lambda source, target: target == "c.png")
    with pytest.raises(ProctexError) as raised:
        commit_new(folder)
    (stranded,) = (name for name, data in contents(folder).items() if data == b"old c")
    assert stranded in str(raised.value)
    assert contents(folder / "a.new") == NEW
