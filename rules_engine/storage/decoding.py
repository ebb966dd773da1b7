"""Turn bytes into text: the one decoding path that every reader shares."""

import codecs
import re

from rules_engine.problems import Place, Problem, TariffError

ODD_SPACES, NO_WIDTH = "\xa0\u2007\u2009\u202f", "\u200b\u200e\u200f\ufeff"
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_UTF8_LETTER = re.compile(rb"[\xc2\xc3][\x80-\xbf]|\xe2[\x80-\xbf]{2}")
_LINE_END = re.compile(r"\r+\n|\r")


def wide_or_marked_encoding(head: bytes) -> str | None:
    """The encoding that a file's first bytes give away, or None for UTF-8 and Windows-1252."""
    for mark, encoding in _MARKS:
        if head.startswith(mark):
            return encoding
    even, odd = head[0:400:2], head[1:400:2]
    if odd and odd.count(0) > 0.6 * len(odd) and 0 not in even:
        return "utf-16-le"
    if odd and even.count(0) > 0.6 * len(even) and 0 not in odd:
        return "utf-16-be"
    return None


def decode(data: bytes, name: str) -> str:
    """Text with `\\n` line ends, from UTF-8, UTF-16, UTF-32 or Windows-1252."""
    marked = wide_or_marked_encoding(data)
    for encoding in [marked] if marked else ["utf-8", "cp1252"]:
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError as error:
            line = data.count(b"\n", 0, error.start) + 1
            if encoding == "utf-8" and _UTF8_LETTER.search(data):
                message = "the file is in UTF-8 elsewhere, but this line is not"
                raise TariffError(Problem("bad-encoding", message, Place(name, line), "Type the line again.")) from None
            continue
        if "\0" not in text:
            # Ctrl-Z ends files from some older metering systems.
            text = text.lstrip("\ufeff").rstrip("\x1a")
            return _LINE_END.sub("\n", text) if "\r" in text else text
        line = text.count("\n", 0, text.index("\0")) + 1
    message = "this is not text in UTF-8, UTF-16 or Windows-1252"
    raise TariffError(Problem("bad-encoding", message, Place(name, line), "Save the file as UTF-8."))
