import os
import unicodedata

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from proctex import ProctexError
from proctex.support import lookup, text
from tests.support.scenes import write

UNICODE = ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"]
LEGACY = {
    "cp1250": "Střecha,Zeď,Omítka,Dveře,Dřevo,Žlutá,černá,Stěna,dům,Kámen,Ściana,Błękit,Tető",
    "cp1252": "Tür,Außenwand,Gelände,Terraindæk,Dør,fenêtre,Béton,façade,Baño,plâtre,Blå,lumière",
    "cp1251": "Кирпич,стена дома",
}


@pytest.mark.parametrize("encoding", UNICODE)
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_unicode_with_any_newline(encoding, newline):
    written = "usemtl Střecha 屋根\nf 1 2 3\n"
    assert text.decode(written.replace("\n", newline).encode(encoding)) == written


@pytest.mark.parametrize("page", LEGACY)
def test_one_word_is_enough_to_tell_the_code_page(page):
    lines = [f"usemtl {word}\n" for word in LEGACY[page].split(",")]
    assert [text.decode(line.encode(page)) for line in lines] == lines


def test_a_stray_byte_does_not_spoil_the_rest():
    assert text.decode("Střecha šedá\n".encode() + b"T\xfcr") == "Střecha šedá\nTür"


@settings(derandomize=True, database=None, deadline=None)
@given(st.sampled_from([b"", b"\xff\xfe", b"\xef\xbb\xbf", b"a\0b\0"]), st.binary())
def test_any_bytes_give_text_that_can_be_written_again(start, rest):
    assert b"\r" not in text.decode(start + rest).encode()


def test_paths_as_windows_and_macos_take_them(tmp_path):
    file = write(tmp_path / "Můj dům" / "Roof.MTL", "")
    for written in ("Můj dům\\Roof.MTL", ".\\MŮJ DŮM\\roof.mtl", "můj dům/../Můj dům/Roof.mtl"):
        for form in ("NFC", "NFD"):
            assert lookup.resolve(unicodedata.normalize(form, written), tmp_path).samefile(file)


@pytest.mark.parametrize("folder", ["C:\\Users\\Me\\", "/home/me/", "\\\\server\\share\\"])
def test_a_companion_is_found_by_its_bare_name(tmp_path, folder):
    file = write(tmp_path / "house.mtl", "")
    assert lookup.resolve_companion(folder + "house.mtl", tmp_path) == file
    assert lookup.resolve_companion(folder + "other.mtl", tmp_path) is None


def test_what_cannot_be_read_is_named(tmp_path):
    os.truncate(large := write(tmp_path / "large", ""), text.MOST_BYTES + 1)  # a hole
    causes = {
        tmp_path: "a folder",
        tmp_path / "absent": "no such file",
        tmp_path / "a\0b": "not a possible path",
        large: "limit",
    }
    if hasattr(os, "mkfifo"):
        os.mkfifo(tmp_path / "pipe")
        causes[tmp_path / "pipe"] = "a pipe"
    for path, cause in causes.items():
        with pytest.raises(ProctexError, match=cause):
            text.read_text(path)
