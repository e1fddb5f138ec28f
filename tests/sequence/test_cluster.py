"""Real Dask schedulers and worker processes, on loopback."""

import logging
import socket
import sys
from dataclasses import replace

import pytest

from proctex import ProctexError, load_scene
from proctex.sequence import job_bundle
from proctex.sequence.frames import FrameSequence
from proctex.support.paths import SHADERS
from proctex.support.progress import reporting
from tests.support.cli import refuse, succeed
from tests.support.scenes import STRIPES, WALK, write, write_panels

dask = pytest.importorskip("dask")
distributed = pytest.importorskip("distributed")
pytestmark = pytest.mark.slow

SCENE = WALK + '[[object]]\nmodel = "panel.obj"\nmaterial = "stripes.glsl"\n'


@pytest.fixture(scope="module")
def workers():
    with (
        distributed.LocalCluster(
            n_workers=2,
            threads_per_worker=2,
            host="127.0.0.1",
            scheduler_port=0,
            dashboard_address="127.0.0.1:0",
            silence_logs=logging.CRITICAL,
        ) as local,
        distributed.Client(local, set_as_default=False) as client,
    ):
        yield client


@pytest.fixture
def scene(tmp_path):
    write_panels(tmp_path / "home" / "panel.obj")
    write(tmp_path / "home" / "stripes.glsl", STRIPES)
    return write(tmp_path / "home" / "scene.toml", SCENE)


def test_frames_match_one_process_though_a_worker_is_killed(workers, scene, tmp_path):
    import psutil

    from proctex.sequence.render_sequence import render_folder

    sequence = FrameSequence(load_scene(scene), (64, 36), fps=20, samples=2)
    render_folder(sequence, sequence.numbers(), tmp_path / "alone")
    victim = psutil.Process(next(iter(workers.run(lambda: psutil.Process().pid).values())))

    def sabotage(label, done, total):
        if done == 0:
            scene.parent.rename(tmp_path / "gone")  # the workers must not need these files
        if done == total // 2:
            victim.kill()

    with reporting(sabotage):
        render_folder(sequence, sequence.numbers(), tmp_path / "spread", workers.scheduler.address)
    assert not victim.is_running() or victim.status() == psutil.STATUS_ZOMBIE
    alone, spread = (
        {path.name: path.read_bytes() for path in (tmp_path / name).iterdir()}
        for name in ("alone", "spread")
    )
    assert len(set(alone.values())) == 40
    assert spread == alone


def test_a_video_gets_its_frames_in_order(workers, scene, tmp_path):
    command = ("tour", scene, "--size", "64x36", "--fps", 8, "-o")
    succeed(*command, tmp_path / "alone.webp")
    succeed(*command, tmp_path / "spread.webp", "--scheduler", workers.scheduler.address)
    assert (tmp_path / "spread.webp").read_bytes() == (tmp_path / "alone.webp").read_bytes()


def test_a_workers_error_comes_back_as_one_message(workers, scene, tmp_path):
    write(scene.with_name("stripes.glsl"), STRIPES.replace("0.8", "oops"))
    output = tmp_path / "a.mp4"
    message = refuse("tour", scene, "-o", output, "--scheduler", workers.scheduler.address)
    assert "stripes.glsl:7" in message
    assert not output.exists()


def test_no_scheduler_at_the_address(scene, tmp_path):
    with dask.config.set({"distributed.comm.timeouts.connect": "200ms"}), socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        address = "tcp://{}:{}".format(*deaf.getsockname())
        message = refuse("tour", scene, "-o", tmp_path / "f", "--scheduler", address)
    assert f"{address}: cannot reach" in message
    assert "after 0.2 s" in message


def test_without_dask_it_names_the_extra(scene, tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    assert "proctex[cluster]" in refuse("tour", scene, "-o", tmp_path / "f", "--scheduler", "-")


def test_a_job_bundle_finds_the_library_where_the_worker_has_it(scene, tmp_path, monkeypatch):
    packed = job_bundle.pack(FrameSequence(load_scene(scene), (8, 8), 1, 1))
    monkeypatch.setattr(job_bundle, "SHADERS", tmp_path / "library")
    plain, stripes = (each.instance.material for each in job_bundle.unpack(packed).scene.materials)
    assert plain.path == tmp_path / "library" / "materials" / "plain.glsl"
    assert stripes.path == scene.with_name("stripes.glsl")
    assert str(SHADERS).encode() not in packed.contents
    with pytest.raises(ProctexError, match="same version"):
        job_bundle.unpack(replace(packed, version="0.0"))
