"""Bytes that are no valid text: where they are, and what to tell the user."""

from __future__ import annotations

from pandoc_gbt.base.messages import Message
from pandoc_gbt.base.problems import GbtError, Problem, Report


def decode_leniently(data: bytes, codec: str, name: str, report: Report) -> str:
    """Decode, warning of bad bytes: one damaged record should not cost the whole library."""
    try:
        return data.decode(codec)
    except UnicodeDecodeError as error:
        report.add(Problem("bad-bytes", name, line_of(error, data, codec), encoding=codec.upper()))
        return data.decode(codec, "replace")


def not_text(name: str, kind: str) -> GbtError:
    return GbtError(Problem("binary-file", name, 1, kind=Message(kind)))


def line_of(error: UnicodeDecodeError, data: bytes, codec: str) -> int:
    return with_lf(data[: error.start].decode(codec, "replace")).count("\n") + 1


def with_lf(text: str) -> str:
    if "\r" not in text:
        return text
    # CR CR LF is a Windows line end that was converted a second time.
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
