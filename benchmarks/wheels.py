"""Whether proctex installs from wheels alone, on each platform and version of Python.

    pip install uv
    python -m benchmarks.wheels

It prints the table in docs/installing.md, and needs the package index. uv resolves because it
evaluates environment markers for the target, where `pip download --platform` takes this machine's.
"""

import os
import re
import shutil
import subprocess
import sys
import tomllib
from pathlib import Path
from typing import NamedTuple

from packaging.requirements import Requirement


class Platform(NamedTuple):
    triple: str  # as uv names it
    sys_platform: str
    machine: str
    macos: int = 0


PROJECT = Path(__file__).parents[1] / "pyproject.toml"
VERSIONS = ("3.11", "3.12", "3.13", "3.14")
PLATFORMS = {
    "Windows, x86-64": Platform("x86_64-pc-windows-msvc", "win32", "AMD64"),
    "macOS 13, Apple silicon": Platform("aarch64-apple-darwin", "darwin", "arm64", 13),
    "macOS 12, Apple silicon": Platform("aarch64-apple-darwin", "darwin", "arm64", 12),
    "macOS 13, Intel": Platform("x86_64-apple-darwin", "darwin", "x86_64", 13),
    "macOS 12, Intel": Platform("x86_64-apple-darwin", "darwin", "x86_64", 12),
    "Linux, x86-64": Platform("x86_64-manylinux_2_31", "linux", "x86_64"),
    "Linux, Arm": Platform("aarch64-manylinux_2_31", "linux", "aarch64"),
    "Windows, Arm": Platform("aarch64-pc-windows-msvc", "win32", "ARM64"),
}
OPTIONAL = ("embreex", "slimgui")
_PIN = re.compile(r"(?m)^\S+==\S+")


def requirements(platform: Platform, version: str) -> list[Requirement]:
    """Those of proctex that apply there. uv has no `platform_version` for another machine."""
    project = tomllib.loads(PROJECT.read_text("utf-8"))["project"]
    extras = project["optional-dependencies"]
    environment = {
        "sys_platform": platform.sys_platform,
        "platform_machine": platform.machine,
        "platform_version": f"Darwin Kernel Version {platform.macos + 9}.1.0"
        * bool(platform.macos),
        "python_version": version,
    }
    listed = map(Requirement, [*project["dependencies"], *extras["cluster"], *extras["ifc"]])
    return [
        Requirement(str(each).partition(";")[0])
        for each in listed
        if not each.marker or each.marker.evaluate(environment)
    ]


def resolve(
    uv: str, platform: Platform, version: str, *more: str
) -> subprocess.CompletedProcess[str]:
    flags = f"--python-platform {platform.triple} --python-version {version}"
    return subprocess.run(
        [uv, "pip", "compile", "-", "--python", sys.executable, *flags.split(), *more],
        input="\n".join(map(str, requirements(platform, version))),
        env=os.environ | {"MACOSX_DEPLOYMENT_TARGET": f"{platform.macos}.0"},
        capture_output=True,
        text=True,
        check=False,
    )


def verdict(uv: str, platform: Platform, version: str) -> str:
    wheels = resolve(uv, platform, version, "--only-binary", ":all:")
    if wheels.returncode:
        lacking = set(re.findall(r"Wheels are (?:required|available) for `(.+?)`", wheels.stderr))
        if not lacking:
            sys.exit(wheels.stderr)
    else:
        # A plain install takes the newest release, even where only an older one has a wheel.
        plain = resolve(uv, platform, version)
        plain.check_returncode()
        lacking = set(_PIN.findall(plain.stdout)) - set(_PIN.findall(wheels.stdout))
    if lacking:
        return f"no wheel of {', '.join(sorted(lacking))}"
    without = [name for name in OPTIONAL if f"{name}==" not in wheels.stdout]
    return f"yes, without {' or '.join(without)}" if without else "yes"


def main() -> None:
    uv = shutil.which("uv") or sys.exit("This needs uv: pip install uv")
    print(f"| platform | {' | '.join(f'Python {version}' for version in VERSIONS)} |")
    print("|---" * (1 + len(VERSIONS)) + "|")
    for name, platform in PLATFORMS.items():
        print(f"| {name} | {' | '.join(verdict(uv, platform, each) for each in VERSIONS)} |")


if __name__ == "__main__":
    main()
