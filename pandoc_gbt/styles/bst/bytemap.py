"""BibTeX works on bytes, and styles for Chinese or Russian take UTF-8 apart themselves.

So each byte from 128 up becomes one letter without case, U+4E00 plus the byte. Latin-1 would
not do: there some of those bytes are spaces, and others change with the case.
"""

from __future__ import annotations

_BASE = 0x4E00
_TO_LETTERS = {byte: _BASE + byte for byte in range(128, 256)}
_TO_BYTES = {letter: byte for byte, letter in _TO_LETTERS.items()}
# A pattern for the bytes that continue a character.
CONTINUATION = "[\u4e80-\u4ebf]*"


def to_bytes(text: str) -> str:
    if text.isascii():
        return text
    return text.encode(errors="ignore").decode("latin-1").translate(_TO_LETTERS)


def to_text(mapped: str) -> str:
    """Turn mapped bytes into text, without what is left of a character that was cut through."""
    if mapped.isascii():
        return mapped
    return mapped.translate(_TO_BYTES).encode("latin-1", "ignore").decode(errors="ignore")


def byte_value(mapped: str) -> int:
    """Give a byte's value. As in BibTeX, it is 0 for what is not one byte."""
    return ord(mapped) & 0xFF if len(mapped) == 1 else 0


def byte_of(value: int) -> str:
    return chr(_TO_LETTERS.get(value, value)) if 0 <= value < 256 else ""
