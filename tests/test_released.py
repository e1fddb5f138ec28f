"""A program, scenes and materials written for version 0.1.0 still give what they gave then."""

import subprocess
import sys
from pathlib import Path

import numpy as np

RELEASED = Path(__file__).with_name("released")
_SHARE_AT_EDGES = 0.004  # less than any one object covers
_REDESIGNED = ("same/terrain",)  # a new look, under the same name and parameters


def wrong_share(found, expected):
    """Of the values, beyond what another driver's rounding explains."""
    if expected.dtype.kind == "f":
        return 1 - np.isclose(found, expected, rtol=2e-3, atol=2e-3).mean()
    if expected.dtype.kind == "u":
        return (abs(found.astype(int) - expected) > 2 / 255 * np.iinfo(expected.dtype).max).mean()
    return (found != expected).mean()


def fault(name, found, expected):
    promise = name.partition("/")[0]
    if promise == "names":
        return sorted(set(expected.tolist()) - set(found.tolist()))
    if (found.shape, found.dtype) != (expected.shape, expected.dtype):
        return f"{found.dtype} {found.shape}, not {expected.dtype} {expected.shape}"
    if promise == "lit" or name in _REDESIGNED:
        return None
    share = wrong_share(found, expected)
    return f"{share:.1%} differ" if share > {"same": 0, "edges": _SHARE_AT_EDGES}[promise] else None


def test_the_released_program_gives_its_results(tmp_path):
    command = [sys.executable, RELEASED / "program.py", tmp_path]
    run = subprocess.run(command, capture_output=True, text=True, check=False)
    assert run.returncode == 0, run.stderr
    with np.load(tmp_path / "results.npz") as now, np.load(RELEASED / "results.npz") as then:
        faults = {name: fault(name, now[name], then[name]) for name in then}
        noon, night = now["lit/noon"], now["lit/night"]
    assert len(faults) > 100
    assert {name: each for name, each in faults.items() if each} == {}
    # The box in the middle of the picture is red.
    red, green, blue = noon[20, 32].astype(int)
    assert red > max(green, blue) + 30
    assert noon.mean() > night.mean()
