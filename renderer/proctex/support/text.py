"""Reads files, and decodes their text however it was saved."""

import codecs
import re
import stat
from pathlib import Path

from proctex.errors import ProctexError

MOST_BYTES = 2 * 1024**3

_STRAYS = "proctex.strays"  # the name of an error handler
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)

# The accented letters of each language, by the code page it is saved in. Earlier pages win a tie.
_ALPHABETS = {
    "cp1252": ("äöüß", "àâçéèêëîïôùûœ", "áéíñóúü", "àèéìòù", "áâãàçéêíóôõú", "åæøé", "åäöé"),
    "cp1250": ("áčďéěíňóřšťúůýž", "áäčďéíĺľňóôŕšťúýž", "ąćęłńóśźż", "áéíóöőúüű", "čćđšž", "ăâîşţ"),
}
# Spellings that a language does not have, but which the wrong code page produces.
_MISREADINGS = {
    "cp1252": re.compile(
        r"[ìù]\w|ò\w|è[aeiouáí]|[aeiou]ø|ø[aeiouáí]|\b[eèìù]\w*è\b|[aeiou]æ|æ[aiou]|\bè\w|"
        r"è(?:k|n[íý]|t[vy])|[^aeiou\W]ê[bdkz]|"
        r"ñ(?![aeiouáéíóú])|ï\b|(?<![aeou])ï|œ(?![iu])|õ(?!e)"
    ),
    "cp1250": re.compile(
        r"[^aeiouáéíýě\W]ř(?![aeiouáéíýěů])|\bř[^aeiouáéíý]|[^aeiou\W]ć[^\Wmw]|\b[ěůęń]|"
        r"[^bdfmnptv]ě|č(?:[cmrstvg]es?|tres?|ne|le|que)\b|ń[aeiou]|ętre|ĺ(?<![dĺkltvsb]ĺ)"
    ),
}


def decode(data: bytes, encoding: str | None = None) -> str:
    """The text in `data`, with plain newlines."""
    encoding = encoding or encoding_of(data)
    text = data.decode(encoding, _STRAYS if encoding.startswith("utf-8") else "replace")
    if "\r" in text:
        text = text.replace("\r\n", "\n").replace("\r", "\n")
    if "\0" in text:  # some programs write a C string with its terminator
        text = text.replace("\0\n", "\n").removesuffix("\0")
    return text.lstrip("\ufeff").removesuffix("\x1a")  # DOS marked the end of a file


def encoding_of(data: bytes) -> str:
    """The encoding that `data` is marked with, or else the one in which it reads best."""
    for mark, name in _MARKS:
        if data.startswith(mark):
            return name
    head = data[:512]
    even, odd = head[::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) // 4 and min(even, odd) <= len(head) // 16:
        return "utf-16-be" if even > odd else "utf-16-le"
    if data.isascii():
        return "utf-8"
    # A few stray bytes, pasted in from elsewhere, do not make the rest any less UTF-8.
    sound = data.decode("utf-8", errors="ignore")
    strays = len(data) - len(sound.encode())
    accents = len(sound) - len(sound.encode("ascii", errors="ignore"))
    return "utf-8" if accents > strays else _code_page(data)


def _read_strays(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("cp1252", errors="replace"), error.end


codecs.register_error(_STRAYS, _read_strays)


def _code_page(data: bytes) -> str:
    lines = (line for line in data.splitlines() if not line.isascii())
    sample = b"\n".join(dict.fromkeys(lines))[:20_000]
    words = b" ".join(w for w in re.findall(rb"[A-Za-z\x80-\xff]+", sample) if not w.isascii())
    # Latin scripts have an accent here and there, whereas Cyrillic has nothing else.
    cyrillic = re.findall(rb"(?<![^ ])[\xa8\xb8\xc0-\xff]{3,}(?![^ ])", words)
    if 2 * sum(map(len, cyrillic)) > len(words):
        return "cp1251"

    def oddness(page: str) -> int:
        text = words.decode(page, errors="replace").lower()
        accents = [letter for letter in text if not letter.isascii()]
        foreign = min(sum(each not in letters for each in accents) for letters in _ALPHABETS[page])
        return foreign + len(_MISREADINGS[page].findall(text))

    return min(_ALPHABETS, key=oddness)


def read_bytes(path: Path, most: int = -1) -> bytes:
    """An ordinary file, or its start. A pipe or a device might never end, so it is refused."""
    try:
        status = path.stat()
        if not stat.S_ISREG(status.st_mode):
            kind = "a folder" if stat.S_ISDIR(status.st_mode) else "a pipe or a device"
            raise ProctexError(f"{path}: it is {kind}. Give the path of an ordinary file.")
        if status.st_size > MOST_BYTES:
            raise ProctexError(
                f"{path}: it is {status.st_size / 1024**3:.1f} GiB, and the limit is "
                f"{MOST_BYTES // 1024**3} GiB. Split it, or simplify it."
            )
        with path.open("rb") as file:
            return file.read(most)
    except FileNotFoundError:
        raise ProctexError(f"{path}: there is no such file. Check the path.") from None
    except OSError as error:
        raise ProctexError(f"{path}: cannot read it: {error.strerror}.") from None
    except ValueError:
        raise ProctexError(f"{str(path)!r} is not a possible path. Check it.") from None


def read_text(path: Path) -> str:
    return decode(read_bytes(path))
