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
from pathlib import Path

PROJECT = Path(__file__).parents[1] / "pyproject.toml"
VERSIONS = ("3.11", "3.12", "3.13", "3.14")
PLATFORMS = {
    "Windows, x86-64": "x86_64-pc-windows-msvc",
    "macOS, Apple silicon": "aarch64-apple-darwin",
    "macOS, Intel": "x86_64-apple-darwin",
    "Linux, x86-64": "x86_64-manylinux_2_31",
}
OLDEST_MACOS = "12.0"
_PIN = re.compile(r"(?m)^\S+==\S+")


def resolve(uv: str, platform: str, version: str, *more: str) -> subprocess.CompletedProcess[str]:
    flags = f"--python-platform {platform} --python-version {version} --extra cluster --extra ifc"
    return subprocess.run(
        [uv, "pip", "compile", PROJECT, "--python", sys.executable, *flags.split(), *more],
        env=os.environ | {"MACOSX_DEPLOYMENT_TARGET": OLDEST_MACOS},
        capture_output=True,
        text=True,
        check=False,
    )


def verdict(uv: str, platform: str, version: str) -> str:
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
    return "yes" if "slimgui==" in wheels.stdout else "yes, without slimgui"


def main() -> None:
    uv = shutil.which("uv") or sys.exit("This needs uv: pip install uv")
    print(f"| platform | {' | '.join(f'Python {version}' for version in VERSIONS)} |")
    print("|---" * (1 + len(VERSIONS)) + "|")
    for name, platform in PLATFORMS.items():
        print(f"| {name} | {' | '.join(verdict(uv, platform, each) for each in VERSIONS)} |")


if __name__ == "__main__":
    main()
