"""Open zip and gzip archives, told by their content, within a limit on how far they expand."""

import gzip
import io
import tempfile
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import PurePosixPath
from typing import IO, Literal, cast

from rules_engine.problems import Place, Problem, TariffError

MOST_EXPANSION = 1000
MOST_NESTING = 4
_DEFLATE_AT_BEST = 1033
_BLOCK = 1 << 20
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, OSError, ValueError, NotImplementedError, OverflowError)


@dataclass(frozen=True)
class Member:
    """A file's content, to be read before the next is asked for. `packed` says that it came out of an archive."""

    name: str
    read: Callable[[int], bytes]
    packed: bool


@dataclass
class _Allowance:
    """What one file may expand to. Every level of nesting draws on it, so ratios cannot multiply."""

    name: str
    left: int

    def expect(self, size: int) -> None:
        if size > self.left:
            message = f"the archive expands beyond the limit of {MOST_EXPANSION:,}:1"
            raise TariffError(Problem("limit-exceeded", message, Place(self.name), "If you trust it, unpack it first."))

    def spend(self, size: int) -> None:
        self.expect(size)
        self.left -= size


def archive_kind(head: bytes) -> Literal["zip", "gzip"] | None:
    if head.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        return "zip"
    return "gzip" if head.startswith(b"\x1f\x8b") else None


def members(name: str, stream: IO[bytes]) -> Iterator[Member]:
    """The files in a seekable stream: itself, or all that it holds. One of several is named `archive/member`."""
    size = stream.seek(0, io.SEEK_END)
    if _kind(stream) is None:
        yield Member(name, stream.read, packed=False)
    else:
        yield from _unpack(name, stream, _Allowance(name, MOST_EXPANSION * size), 1)


def _kind(stream: IO[bytes]) -> str | None:
    stream.seek(0)
    head = stream.read(4)
    stream.seek(0)
    return archive_kind(head)


def _refusal(name: str, message: str, mend: str) -> TariffError:
    return TariffError(Problem("unreadable-file", message, Place(name), mend))


@contextmanager
def _damage_reported(name: str) -> Iterator[None]:
    try:
        yield
    except _DAMAGE as error:
        raise _refusal(name, f"the archive is damaged or cut short ({error})", "Fetch the file again.") from None


def _unpack(name: str, stream: IO[bytes], allowance: _Allowance, depth: int) -> Iterator[Member]:
    if depth > MOST_NESTING:
        message = f"archives are nested beyond the limit of {MOST_NESTING} levels"
        raise TariffError(Problem("limit-exceeded", message, Place(name), "Unpack it first."))
    entries = _zip_entries if _kind(stream) == "zip" else _gzip_entry
    with _damage_reported(name):
        for inner, entry in entries(name, stream, allowance):
            read = _metered(inner, entry, allowance)
            head = entry.read(4)
            entry.seek(0)
            if archive_kind(head) is None:
                yield Member(inner, read, packed=True)
                continue
            # A zip's directory is at its end, and seeking in a compressed stream starts it again.
            with tempfile.SpooledTemporaryFile(16 * _BLOCK) as copy:
                while block := read(_BLOCK):
                    copy.write(block)
                yield from _unpack(inner, copy, allowance, depth + 1)


def _metered(name: str, entry: IO[bytes], allowance: _Allowance) -> Callable[[int], bytes]:
    def read(size: int) -> bytes:
        with _damage_reported(name):
            block = entry.read(size)
        allowance.spend(len(block))
        return block

    return read


def _gzip_entry(name: str, stream: IO[bytes], allowance: _Allowance) -> Iterator[tuple[str, IO[bytes]]]:
    size = stream.seek(0, io.SEEK_END)
    stream.seek(max(size - 4, 0))
    stated = int.from_bytes(stream.read(4), "little")
    stream.seek(0)
    # The last four bytes state the size, unless the file was cut short, when they are seldom a possible one.
    if stated <= _DEFLATE_AT_BEST * size:
        allowance.expect(stated)
    with gzip.GzipFile(fileobj=stream, mode="rb") as entry:
        yield name, cast(IO[bytes], entry)


def _is_content(entry: zipfile.ZipInfo) -> bool:
    """Folders, and what a desktop adds to an archive unasked, are not content."""
    path = PurePosixPath(entry.filename)
    added = "__MACOSX" in path.parts or path.name.startswith("._") or path.name in (".DS_Store", "Thumbs.db")
    return not (entry.filename.endswith("/") or added)


def _zip_entries(name: str, stream: IO[bytes], allowance: _Allowance) -> Iterator[tuple[str, IO[bytes]]]:
    with zipfile.ZipFile(stream) as archive:
        entries = [entry for entry in archive.infolist() if _is_content(entry)]
        if not entries:
            raise _refusal(name, "the archive is empty", "")
        if any(entry.filename == "[Content_Types].xml" for entry in entries):
            raise _refusal(name, "this is a workbook or another office document", "Save it as CSV.")
        allowance.expect(sum(entry.file_size for entry in entries))
        for entry in entries:
            inner = name if len(entries) == 1 else f"{name}/{entry.filename}"
            if entry.flag_bits & 1:
                raise _refusal(inner, "the archive has a password", "Unpack it first.")
            # zipfile expands the other methods without a bound, so the limit could not be held.
            if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise _refusal(inner, "the archive is compressed by a method other than deflate", "Unpack it first.")
            with archive.open(entry) as opened:
                yield inner, opened
