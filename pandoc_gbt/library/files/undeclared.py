"""Decode a file that is not plain UTF-8 and does not say what it is."""

from __future__ import annotations

import codecs
import re

from pandoc_gbt.base.problems import Problem, Report, one_for_each_cause
from pandoc_gbt.library.files.damaged import decode_leniently, not_text
from pandoc_gbt.library.files.guess import guess_encoding

_SAMPLE_BYTES = 4096
_CONTROL_BYTE = re.compile(rb"[\x00-\x08\x0e-\x19\x1c-\x1f]")
_CHINESE_IN_UTF8 = re.compile(rb"(?:[\xe4-\xe9][\x80-\xbf]{2}){3}")


def decode_unknown(data: bytes, name: str, report: Report) -> str:
    if b"\0" in data and (codec := _wide_codec(data[:_SAMPLE_BYTES])):
        return decode_leniently(data, codec, name, report)
    sample = data.rstrip(b"\0")[:_SAMPLE_BYTES]
    if len(_CONTROL_BYTE.findall(sample)) > max(len(sample) // 25, 2):
        raise not_text(name, "file.binary")
    data = data.replace(b"\0", b"")
    if _count_characters(data)[1] == 0:
        return data.decode()
    if data.startswith(codecs.BOM_UTF8) or _is_mostly_utf8(data) or _CHINESE_IN_UTF8.search(data):
        return _decode_mixed(data.removeprefix(codecs.BOM_UTF8), name, report)
    guess = guess_encoding(data)
    if not guess.sure:
        first = re.search(rb"[\x80-\xff]", data)
        line = len(data[: first.end()].splitlines()) if first else 1
        report.add(Problem("unsure-encoding", name, line, encoding=guess.label))
    return decode_leniently(data, guess.codec, name, report)


def _wide_codec(sample: bytes) -> str | None:
    """UTF-16 or UTF-32 with no byte-order mark: the reading in which much of the text is ASCII."""

    def ascii_share(codec: str) -> float:
        text = sample.decode(codec, "replace")
        return len(re.findall(r"[\t\n\r -~]", text)) / max(len(text), 1)

    best = max(("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be"), key=ascii_share)
    return best if ascii_share(best) > 0.05 and "\0" not in sample.decode(best, "ignore") else None


def _count_characters(data: bytes) -> tuple[int, int]:
    """How many characters beyond ASCII are valid UTF-8, and how many are not."""
    valid = data.decode("utf-8", "ignore")
    good = len(valid) - len(valid.encode("ascii", "ignore"))
    return good, len(data.decode("utf-8", "replace")) - len(valid)


def _is_mostly_utf8(data: bytes) -> bool:
    good, bad = _count_characters(data)
    return good >= 2 * bad


def _decode_mixed(data: bytes, name: str, report: Report) -> str:
    """UTF-8 with damaged bytes, or with lines pasted from a file in another encoding."""
    lines = data.splitlines()
    invalid = [number for number, line in enumerate(lines) if _count_characters(line)[1]]
    foreign = [number for number in invalid if not _is_mostly_utf8(lines[number])]
    guess = guess_encoding(b"\n".join(lines[number] for number in foreign))
    codec_of = dict.fromkeys(foreign, guess.codec) if guess.sure else {}
    found = (
        Problem("bad-bytes.other-encoding", name, number + 1, encoding=guess.label)
        if number in codec_of
        else Problem("bad-bytes.line", name, number + 1)
        for number in invalid
    )
    report.extend(one_for_each_cause(found))
    return "".join(
        line.decode(codec_of.get(number, "utf-8"), "replace") + "\n"
        for number, line in enumerate(lines)
    )
