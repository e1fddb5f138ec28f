"""Runs a native library's reader in a process of its own, so that its crash is only an error."""

import pickle
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from proctex.geometry.primitives import ModelError


def run(command: Sequence[str | Path], model: str, copy: bytes, seconds: float) -> Any:
    """What `python COMMAND MODEL RESULT` pickles, in a folder where `model` holds `copy`."""
    # A script of its own, where multiprocessing would run the user's main module again.
    try:
        with tempfile.TemporaryDirectory(prefix="proctex-") as folder:
            Path(folder, model).write_bytes(copy)
            subprocess.run(
                [sys.executable, "-P", *command, model, "result"],
                cwd=folder,
                stdin=subprocess.DEVNULL,
                capture_output=True,
                timeout=seconds,
                check=True,
            )
            with Path(folder, "result").open("rb") as file:
                return pickle.load(file)
    except subprocess.TimeoutExpired:
        raise failure(f"was stopped after {seconds:.0f} seconds") from None
    except subprocess.CalledProcessError as error:
        said = "".join(error.stderr.decode(errors="replace").strip().splitlines()[-1:])
        raise failure(f"crashed ({said[:200] or f'status {error.returncode}'})") from None
    except OSError as error:
        remedy = "Check that the folder for temporary files is writable and has room."
        raise ModelError(f"the model reader could not be run: {error.strerror}", remedy) from None


def failure(what: str) -> ModelError:
    remedy = "Export the model again, as GLB if you can."
    return ModelError(f"it cannot be read: the model reader {what}", remedy)
