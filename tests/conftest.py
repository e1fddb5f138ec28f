"""What holds for the whole suite."""

import gc
import tempfile

import pytest


def pytest_addoption(parser):
    parser.addoption(
        "--update-references",
        action="store_true",
        help="redraw the pictures in tests/render/references instead of comparing with them",
    )


@pytest.fixture(scope="module")
def usual_rays():
    """For tests of the light's accuracy. The rest trace a tenth as many rays, to save time."""
    with pytest.MonkeyPatch.context() as patch:
        patch.delenv("PROCTEX_RAYS")
        yield


def pytest_collection_finish():
    """The garbage collector need not go through the modules and the tests again and again."""
    gc.collect()
    gc.freeze()
    gc.set_threshold(20_000)


def pytest_configure(config):
    """One cache for the run, and never the user's. Workers and other children inherit it."""
    if hasattr(config, "workerinput"):
        return
    folder = tempfile.TemporaryDirectory(prefix="proctex-cache-", ignore_cleanup_errors=True)
    environment = pytest.MonkeyPatch()
    environment.setenv("PROCTEX_CACHE", folder.name)
    environment.setenv("PROCTEX_RAYS", "0.1")  # see `usual_rays`
    environment.setenv("OPENBLAS_NUM_THREADS", "1")  # its idle threads spin
    config.add_cleanup(folder.cleanup)
    config.add_cleanup(environment.undo)
