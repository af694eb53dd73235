"""Numbers in other forms than digits."""

from __future__ import annotations

CHINESE_DIGITS = "一二三四五六七八九"
_ROMAN = {
    1000: "m", 900: "cm", 500: "d", 400: "cd", 100: "c", 90: "xc", 50: "l", 40: "xl",
    10: "x", 9: "ix", 5: "v", 4: "iv", 1: "i",
}  # fmt: skip


def roman(number: int) -> str:
    numeral = ""
    for value, letter in _ROMAN.items():
        count, number = divmod(number, value)
        numeral += letter * count
    return numeral


def circled(number: int) -> str:
    """Put a number in a circle, which Unicode can do up to 50."""
    for first, last, code in ((1, 20, 0x2460), (21, 35, 0x3251), (36, 50, 0x32B1)):
        if first <= number <= last:
            return chr(code + number - first)
    return f"({number})"


def letters(number: int) -> str:
    """Count a, b, … z, aa, ab."""
    rest, last = divmod(number - 1, 26)
    return (letters(rest) if rest > 0 else "") + chr(ord("a") + last)


def chinese(number: int) -> str:
    """Count 一, 二, … 九十九, and then in digits."""
    if not 0 < number < 100:
        return str(number)
    tens, units = divmod(number, 10)
    digits = ["", *CHINESE_DIGITS]
    return {0: "", 1: "十"}.get(tens, f"{digits[tens]}十") + digits[units]
