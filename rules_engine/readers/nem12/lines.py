"""Find the lines of some text, and the kind of record on each, without a loop over them."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Integers = NDArray[np.int64]

HEADER, CHANNEL, DAY, QUALITY, DETAILS, END = 100, 200, 300, 400, 500, 900
BLANK, UNKNOWN = 0, -1

_KINDS = np.full(256, UNKNOWN, dtype=np.int64)
_KINDS[list(b"123459")] = HEADER, CHANNEL, DAY, QUALITY, DETAILS, END
_ENDS_FIELD = np.isin(np.arange(256), list(b",\r\n"))


@dataclass(frozen=True)
class Lines:
    """Line `i` is `data[bounds[i]:bounds[i + 1]]`, with its line end."""

    data: bytes
    bounds: Integers
    kinds: Integers

    def __len__(self) -> int:
        return len(self.kinds)

    def text(self, line: int) -> str:
        return self.data[self.bounds[line] : self.bounds[line + 1]].decode(errors="replace").rstrip("\r\n")

    def fields(self, line: int) -> list[str]:
        return [field.strip() for field in self.text(line).split(",")]

    def of_kind(self, kind: int) -> Integers:
        return np.flatnonzero(self.kinds == kind)

    def each(self, lines: Integers) -> list[bytes]:
        return self._slices(lines, lines + 1)

    def joined(self, lines: Integers, heading: bytes) -> bytes:
        """Some lines, in rising order, under a heading. Neighbours are copied together."""
        breaks = np.flatnonzero(np.diff(lines) != 1)
        return b"".join([heading, *self._slices(lines[np.r_[0, breaks + 1]], lines[np.r_[breaks, -1]] + 1)])

    def _slices(self, firsts: Integers, stops: Integers) -> list[bytes]:
        data = self.data
        return [data[a:b] for a, b in zip(self.bounds[firsts].tolist(), self.bounds[stops].tolist(), strict=True)]


def split_lines(data: bytes) -> Lines:
    """The lines of text that ends with a line feed."""
    codes = np.frombuffer(data, dtype=np.uint8)
    bounds = np.r_[0, np.flatnonzero(codes == ord("\n")) + 1]
    first, second, third, fourth = (codes.take(bounds[:-1] + step, mode="clip") for step in range(4))
    kinds = np.where((second == ord("0")) & (third == ord("0")) & _ENDS_FIELD[fourth], _KINDS[first], UNKNOWN)
    kinds[(first == ord("\n")) | (first == ord("\r"))] = BLANK
    return Lines(data, bounds, kinds)
