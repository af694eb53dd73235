"""Turn the bytes of a library into text whose lines end in LF."""

from __future__ import annotations

import codecs
import re

from pandoc_gbt.base.problems import GbtError, Problem, Report
from pandoc_gbt.library.files.damaged import decode_leniently, line_of, not_text, with_lf
from pandoc_gbt.library.record import Source

# UTF-32 first: its little-endian mark begins with UTF-16's.
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
    b"\x84\x31\x95\x33": "gb18030",
}
_BINARY_FILES = {
    b"PK\x03\x04": "file.zip",
    b"\xd0\xcf\x11\xe0": "file.office",
    b"%PDF-": "file.pdf",
    b"SQLite format 3": "file.database",
    b"\x1f\x8b": "file.compressed",
}
# Files that go by the first name often hold characters that only the second has.
_SUPERSETS = {"gb2312": "gb18030", "gbk": "gb18030", "big5": "cp950"}
_XML_DECLARATION = rb"""<\?xml[^<>]{0,40}encoding=["']([\w-]{1,30})"""
# So many bytes beyond ASCII do not form valid UTF-8 by chance.
_SURELY_UTF8 = 12


def decode(data: bytes, name: str, encoding: str, report: Report) -> Source:
    """Decode `data`, detecting its encoding if `encoding` is empty."""
    for signature, kind in _BINARY_FILES.items():
        if data.startswith(signature):
            raise not_text(name, kind)
    marked = next((codec for mark, codec in _BYTE_ORDER_MARKS.items() if data.startswith(mark)), "")
    codec = _codec_named(encoding, name) if encoding else ""
    text: str | None
    if marked:
        text = decode_leniently(data, marked, name, report)
    elif codec and not _is_surely_utf8(data):
        text = _decode_as_told(data, codec, name)
    else:
        text = None if b"\0" in data else _as_utf8(data)
    if text is None and (declared := re.match(_XML_DECLARATION, data)):
        text = _as_declared(data, declared[1].decode())
    if text is None:
        from pandoc_gbt.library.files.undeclared import decode_unknown

        text = decode_unknown(data, name, report)
    # Files that were joined keep their byte-order marks, and `copy` on Windows adds a Ctrl-Z.
    return Source(name, with_lf(text).replace("\ufeff", "").replace("\x1a", ""))


def _as_utf8(data: bytes) -> str | None:
    try:
        return data.decode()
    except UnicodeDecodeError:
        return None


def _as_declared(data: bytes, encoding: str) -> str | None:
    try:
        return data.decode(_codec_named(encoding, ""))
    except (GbtError, ValueError):
        return None


def _is_surely_utf8(data: bytes) -> bool:
    """One `encoding` setting covers all the libraries, of which some may be UTF-8."""
    if data.startswith(codecs.BOM_UTF8):
        return True
    text = _as_utf8(data)
    return text is not None and len(data) - len(text.encode("ascii", "ignore")) >= _SURELY_UTF8


def _codec_named(encoding: str, name: str) -> str:
    try:
        codec = codecs.lookup(encoding).name
        "@".encode(codec).decode(codec, "replace")  # Python also has codecs that are not for text.
    except (LookupError, ValueError):
        raise GbtError(Problem("unknown-encoding", name, name=repr(encoding))) from None
    return _SUPERSETS.get(codec, codec)


def _decode_as_told(data: bytes, codec: str, name: str) -> str:
    try:
        return data.decode(codec)
    except UnicodeDecodeError as error:
        line = line_of(error, data, codec)
        raise GbtError(Problem("wrong-encoding", name, line, encoding=codec.upper())) from None
