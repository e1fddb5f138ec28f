"""The lines of an OBJ file, sorted by their keyword without a Python loop over them."""

import re
from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from proctex.geometry.formats import numbers
from proctex.geometry.primitives import ModelError

_JOINED = b"\v"  # a blank that stands for a newline, so that messages still count lines rightly


class Lines:
    def __init__(self, text: str) -> None:
        data = text.replace("\xa0", " ").encode()
        if b"\\" in data:
            data = re.sub(rb"\\[ \t]*\n(?=[ \t]*[-+.\d\\])", b" " + _JOINED, data)
        self.ends_in_newline = data.rstrip(b" \t").endswith(b"\n")
        self._index(data)
        if np.isin(self._heads[0], list(b" \t")).any():
            self._index(re.sub(rb"\n[ \t]+", b"\n", data.lstrip(b" \t")))
        if (null := self._data.find(b"\0")) >= 0:
            line = int(np.searchsorted(self._starts, null, "right")) - 1
            raise self.error(line, "this is binary data, not OBJ text")

    def _index(self, data: bytes) -> None:
        self._data = data + b"\n"
        self._bytes = np.frombuffer(self._data, np.uint8)
        self._starts = np.concatenate([[0], np.flatnonzero(self._bytes == ord("\n")) + 1])
        self._heads = [self._bytes.take(self._starts[:-1] + i, mode="clip") for i in range(3)]
        self.last = len(self._starts) - 2

    def error(self, line: int, fault: str) -> ModelError:
        number = line + 1 + self._data.count(_JOINED, 0, self._starts[line])
        return ModelError(f"line {number}: {fault}", "Mend that line, or export the model again.")

    def having(self, keyword: bytes) -> NDArray[np.intp]:
        """The lines that start with a keyword of one or two letters."""
        chosen = self._heads[len(keyword)] <= ord(" ")
        for head, letter in zip(self._heads, keyword, strict=False):
            chosen &= head == letter
        return np.flatnonzero(chosen)

    def names(self, keyword: str) -> Iterator[tuple[int, str]]:
        """Each line that starts with a longer keyword, with the rest of that line."""
        for line in np.flatnonzero(self._heads[0] | 0x20 == ord(keyword[0])).tolist():
            words = self._data[self._starts[line] : self._starts[line + 1]].decode().split(None, 1)
            if words[0].lower() == keyword:
                yield line, "".join(words[1:]).strip()

    def vectors(self, keyword: bytes, width: int, least: int) -> NDArray[np.float64]:
        """The first `width` numbers of each line with a keyword, padded with zeros."""
        return _columns(*self._rows(keyword, least), range(width), 0.0)

    def vertices(self) -> tuple[NDArray[np.float64], NDArray[np.float64] | None]:
        """The positions, and the colours that follow them. A vertex that has none is white."""
        values, counts = self._rows(b"v", 3)
        positions = _columns(values, counts, range(3), 0.0)
        if counts.max(initial=0) < 6:
            return positions, None
        rest = _columns(values, counts, range(3, 7), np.nan)
        has_weights = (rest[:, 0] == 1).all() and counts.min() == 7 and (rest[:, 3] != 1).any()
        colors = rest[:, 1:] if has_weights else rest[:, :3]
        colors[counts < 6] = np.nan
        return positions, np.nan_to_num(colors / (255 if (colors > 2).any() else 1), nan=1)

    def _rows(self, keyword: bytes, least: int) -> tuple[NDArray[np.float64], NDArray[np.intp]]:
        """The numbers of the lines with a keyword, end to end, and how many each line has."""
        lines = self.having(keyword)
        block = self._block(lines).replace(keyword, b" " * len(keyword))
        starts = numbers.word_starts(block)
        counts = numbers.words_per_line(block, starts)
        values = self._parse(block, np.float64, lines, len(starts))
        if (counts < least).any():
            line = lines[(counts < least).argmax()]
            raise self.error(line, f"{keyword.decode()!r} needs {least} numbers")
        return values, counts

    def faces(self, lines: NDArray[np.intp]) -> tuple[list[NDArray[np.int64]], NDArray[np.intp]]:
        """The v, vt and vn index of each corner, with 0 for none, and the corners in each line."""
        block = self._block(lines).replace(b"f", b" ")
        starts = numbers.word_starts(block)
        sizes = numbers.words_per_line(block, starts)
        if b"/" not in block:
            absent = np.zeros(len(starts), np.int64)
            return [self._parse(block, np.int64, lines, len(starts)), absent, absent], sizes

        block = block.replace(b"//", b"/0/")
        spaced = block.replace(b"/", b" ")
        fields = numbers.word_starts(spaced)
        values = self._parse(spaced, np.int64, lines, len(fields))
        firsts = np.flatnonzero(np.frombuffer(b" " + block, np.uint8).take(fields) != ord("/"))
        if len(firsts) != len(starts):
            stray = re.search(rb"(?<!\S)/", block)
            line = lines[block.count(b"\n", 0, stray.start() if stray else 0)]
            raise self.error(line, "a corner has no vertex index")
        widths = np.diff(firsts, append=len(fields))
        return [values.take(firsts + i, mode="clip") * (widths > i) for i in range(3)], sizes

    def _block(self, lines: NDArray[np.intp]) -> bytes:
        """The chosen lines as one text, without their comments."""
        starts = self._starts[lines[np.diff(lines, prepend=-2) > 1]].tolist()
        ends = self._starts[lines[np.diff(lines, append=self.last + 2) > 1] + 1].tolist()
        block = b"".join([self._data[start:end] for start, end in zip(starts, ends, strict=True)])
        if b"#" in block:
            block = re.sub(rb"#.*", b"", numbers.WINDOWS_NAN.sub(b"nan", block))
        return block.replace(b"\\", b" ")

    def _parse(
        self, block: bytes, kind: type[np.float64 | np.int64], lines: NDArray[np.intp], words: int
    ) -> NDArray[Any]:
        try:
            values = numbers.parse(block, kind)
        except numbers.NotANumberError as error:
            raise self.error(lines[min(error.line, len(lines) - 1)], str(error)) from None
        if len(values) != words:  # NumPy joins a lone sign to the number after it
            stray = re.search(rb"(?<!\S)[-+,](?!\S)", block)
            line = lines[block.count(b"\n", 0, stray.start() if stray else 0)]
            raise self.error(line, "a number is incomplete")
        return values


def _columns(
    values: NDArray[np.float64], counts: NDArray[np.intp], columns: range, padding: float
) -> NDArray[np.float64]:
    if len(counts) and counts[0] >= columns.stop and (counts == counts[0]).all():
        return np.ascontiguousarray(
            values.reshape(len(counts), -1)[:, columns.start : columns.stop]
        )
    found = values.take((np.cumsum(counts) - counts)[:, None] + columns, mode="clip")
    return np.where(np.array(columns) < counts[:, None], found, padding)
