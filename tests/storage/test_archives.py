"""Archives are told by content, and refused when damaged or past the limits."""

import gzip
import io
import zipfile

import pytest

from rules_engine.problems import TariffError
from rules_engine.storage.archives import members


def zipped(files, method=zipfile.ZIP_DEFLATED):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", method) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return out.getvalue()


def contents(data):
    return {
        each.name: b"".join(iter(lambda each=each: each.read(1 << 20), b"")) for each in members("f", io.BytesIO(data))
    }


@pytest.mark.parametrize("pack", [bytes, gzip.compress, lambda data: zipped({"x.csv": gzip.compress(data)})])
def test_a_lone_file_keeps_the_outer_name(pack):
    assert contents(pack(b"text")) == {"f": b"text"}


def test_nested_archives_are_opened_and_desktop_litter_is_not():
    data = zipped({"d/": "", "d/a": "1", "__MACOSX/d/._a": "x", "in.ZIP": zipped({"b": "2", "c": "3"})})
    assert contents(data) == {"f/d/a": b"1", "f/in.ZIP/b": b"2", "f/in.ZIP/c": b"3"}


ZEROS = bytes(12_000_000)
WHOLE = gzip.compress(bytes(range(256)) * 9)
LOCKED = bytearray(zipped({"a": "1"}))
LOCKED[LOCKED.index(b"PK\x01\x02") + 8] |= 1
REFUSED = {
    "zip bomb": (lambda: zipped({"a": ZEROS}), "1,000:1"),
    "gzip bomb": (lambda: gzip.compress(ZEROS), "1,000:1"),
    "gzip that hides its size": (lambda: gzip.compress(ZEROS) + gzip.compress(b""), "1,000:1"),
    "ratios that multiply": (lambda: zipped({"a": zipped({str(n): ZEROS[:50_000] for n in range(200)})}), "1,000:1"),
    "deep": (lambda: gzip.compress(gzip.compress(gzip.compress(gzip.compress(WHOLE)))), "4 levels"),
    "cut gzip": (lambda: WHOLE[:-30], "damaged"),
    "cut zip": (lambda: zipped({"a": "1"})[:-30], "damaged"),
    "wrong checksum": (lambda: zipped({"a": "12345"}, zipfile.ZIP_STORED).replace(b"12345", b"12346"), "damaged"),
    "empty": (lambda: zipped({}), "empty"),
    "password": (lambda: bytes(LOCKED), "password"),
    "bzip2": (lambda: zipped({"a": "1"}, zipfile.ZIP_BZIP2), "other than deflate"),
    "workbook": (lambda: zipped({"[Content_Types].xml": ""}), "workbook"),
}


@pytest.mark.parametrize("case", REFUSED)
def test_refusals(case):
    make, words = REFUSED[case]
    with pytest.raises(TariffError, match=words):
        contents(make())
