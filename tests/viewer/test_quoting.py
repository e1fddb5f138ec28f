"""Copied commands, read back by each shell's documented rules."""

import json
import ntpath
import os
import random
import re
import shlex
import shutil
import subprocess
import sys

import pytest

from proctex.errors import ProctexError
from proctex.viewer.lab.quoting import join_command, path_argument

_PIECES = [*" #,&%^-$;()'@{}!~=é.5", "a", "PATH", "%PATH%", "$PATH"]
_RANDOM = random.Random(7)
PATHS = ["my maps", "-o", "C:/R&D/50% grey", "//server/c$/maps", "%PATH%", "~", "../5%"]
PATHS += ["".join(_RANDOM.choices(_PIECES, k=_RANDOM.randint(1, 6))) for _ in range(150)]
WORDS = ["--set", "paint=#b03020", "size=1,-2.5", "-0.5", *map(path_argument, PATHS)]


def through_cmd(line):
    """At its prompt, %NAME% is replaced if defined, and only double quotes hide operators."""
    assert not any(name.upper() in os.environ for name in re.findall("(?=%([^%:]*)[%:])", line))
    assert not re.search("[&|<>^()]", "".join(line.split('"')[::2]))
    # The C runtime's rules for arguments, in a line without backslashes.
    assert "\\" not in line
    words = re.findall(r'(?:"(?:[^"]|"")*"|[^ "])+', line)
    return [re.sub(r'"((?:[^"]|"")*)"', lambda m: m[1].replace('""', '"'), each) for each in words]


def through_typer(words):
    """What it does to arguments on Windows."""
    return [ntpath.expandvars(ntpath.expanduser(word)) for word in words]


def test_cmd():
    assert through_typer(through_cmd(join_command(WORDS, windows=True))) == WORDS


@pytest.mark.skipif(not shutil.which("pwsh"), reason="this test needs PowerShell")
def test_powershell(tmp_path):
    echo = f"& '{sys.executable}' -c 'import sys, json; print(json.dumps(sys.argv[1:]))' "
    script = tmp_path / "paste.ps1"
    script.write_text(echo + join_command(WORDS, windows=True), "utf-8-sig")
    quiet = os.environ | {"POWERSHELL_TELEMETRY_OPTOUT": "1", "POWERSHELL_UPDATECHECK": "Off"}
    printed = subprocess.check_output(["pwsh", "-NoProfile", "-File", script], env=quiet)
    assert through_typer(json.loads(printed)) == WORDS


def test_posix():
    assert shlex.split(join_command(WORDS, windows=False)) == WORDS


def test_a_path_stays_the_same_path_and_is_no_option():
    for path in PATHS:
        assert ntpath.normpath(path_argument(path)) == ntpath.normpath(path)
        assert path_argument(path)[0] not in "-~"


@pytest.mark.parametrize("word", ["a`b", "a„b“", 'a"b', "a\nb"])
def test_what_cannot_be_quoted_for_both_shells_is_refused(word):
    with pytest.raises(ProctexError, match="PowerShell"):
        join_command([word], windows=True)
