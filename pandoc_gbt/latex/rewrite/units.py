"""siunitx's numbers and units, as text with raised exponents."""

from __future__ import annotations

import re
from collections.abc import Iterator

from pandoc_gbt.base.tables import by_name
from pandoc_gbt.tex.cursor import Cursor
from pandoc_gbt.tex.to_text import from_tex
from pandoc_gbt.tex.tokens import Token, Tokens, bare_text, source

# By their arguments: N is a number, L several, U a unit and B one that goes before.
QUANTITIES = by_name(
    {
        "oU": "si unit",
        "oN": "num ang tablenum complexnum",
        "oNBU": "SI qty complexqty",
        "oL": "numlist numproduct",
        "oLU": "SIlist qtylist qtyproduct",
        "oNN": "numrange",
        "oNNU": "SIrange qtyrange",
    }
)


def _signs(table: str) -> dict[str, str]:
    return dict(pair.split("=") for pair in table.split())


_PREFIXES = _signs(
    """yocto=y zepto=z atto=a femto=f pico=p nano=n micro=µ milli=m centi=c deci=d deca=da deka=da
    hecto=h kilo=k mega=M giga=G tera=T peta=P exa=E zetta=Z yotta=Y mu=μ"""
)
_UNITS = _signs(
    """meter=m metre=m gram=g kilogram=kg second=s ampere=A kelvin=K mole=mol candela=cd hertz=Hz
    newton=N pascal=Pa joule=J watt=W coulomb=C volt=V farad=F ohm=Ω siemens=S weber=Wb tesla=T
    henry=H lumen=lm lux=lx becquerel=Bq gray=Gy sievert=Sv radian=rad steradian=sr minute=min
    hour=h day=d liter=L litre=L tonne=t hectare=ha electronvolt=eV dalton=Da decibel=dB
    angstrom=Å degree=° degreeCelsius=°C celsius=°C percent=% arcminute=′ arcsecond=″ byte=B
    astronomicalunit=au atomicmassunit=u bar=bar barn=b bel=B katal=kat knot=kn nauticalmile=M
    neper=Np um=µm us=µs ug=µg uL=µL ul=µL umol=µmol uA=µA uV=µV uW=µW kohm=kΩ Mohm=MΩ"""
)
_POWERS_BEFORE, _POWERS_AFTER = {"square": "2", "cubic": "3"}, {"squared": "2", "cubed": "3"}
_GAP = "\u00a0"

# Text, and the exponent after it.
Factor = tuple[str, str]


def quantity(token: Token, cursor: Cursor) -> list[Factor]:
    form = QUANTITIES[token.text]
    factors: list[Factor] = []
    arguments = cursor.arguments(form.replace("B", "o"))
    units = list(_unit(arguments[-1])) if "U" in form else []
    if "L" in form:
        parting, between = (";", ", ") if "list" in token.text else ("x", " × ")
        for typed in bare_text(arguments[1]).split(parting):
            number = _number([Token("text", typed)], False)
            factors += [(between, "")] if factors else []
            factors += _with_units([number], units)
    else:
        for letter, argument in zip(form, arguments, strict=True):
            if letter == "N":
                factors += [("–", "")] if factors else []
                factors.append(_number(argument, token.text == "ang"))
            elif letter == "B" and argument:
                factors.insert(0, (str(from_tex(source(argument))), ""))
        factors = _with_units(factors, units)
    return [(text, power.replace("-", "−")) for text, power in factors]


def _with_units(factors: list[Factor], units: list[Factor]) -> list[Factor]:
    for text, power in units:
        close = not factors or text in ("°", "′", "″", "%") or "/" in (text, factors[-1][0])
        factors.append((text if close else _GAP + text, power))
    return factors


def _number(tokens: Tokens, is_angle: bool) -> Factor:
    typed = str(from_tex(bare_text(tokens))).replace("+-", "±")
    if is_angle:
        return "".join(n + sign for n, sign in zip(typed.split(";"), "°′″", strict=False) if n), ""
    scientific = re.fullmatch(r"(.*?) ?[eE]\+?(-?\d+)", typed)
    if not scientific:
        return typed.replace("-", "−"), ""
    factor = scientific[1].replace("-", "−")
    return f"{factor} × 10" if factor else "10", scientific[2]


def _unit(tokens: Tokens) -> Iterator[Factor]:
    """A command that is not known prints its name, which is right for \\kg and the like."""
    cursor, prefix, sign, power = Cursor(tokens), "", "", ""
    for token in cursor:
        name = token.name
        if token.kind == "text":
            typed = re.search(r"[^\s.~^/]+|/", token.text)
            cursor.push([token._replace(text=token.text[typed.end() :])] if typed else [])
            shown = typed[0] if typed else ""
        elif name == "raiseto":
            power = bare_text(cursor.argument())
            continue
        elif name in _PREFIXES or name in _POWERS_BEFORE or name == "per":
            prefix, power = _PREFIXES.get(name, prefix), _POWERS_BEFORE.get(name, power)
            sign = "-" if name == "per" else sign
            continue
        else:
            cursor.push(token.children)
            shown = _UNITS.get(name) or (_sign(name) if name else "")
        if shown:
            power = _power_after(cursor) or power or ("1" if sign else "")
            yield prefix + shown, sign + power
            prefix = sign = power = ""


def _sign(name: str) -> str:
    is_silent = name in (",", "cdot", "text", "mathrm", "textrm")
    return "" if is_silent else str(from_tex(f"$\\{name}$")).lstrip("\\")


def _power_after(cursor: Cursor) -> str:
    name = cursor.peek().name
    if name in _POWERS_AFTER or name == "tothe":
        cursor.take()
        return _POWERS_AFTER.get(name) or bare_text(cursor.argument())
    raised = cursor.take_text(r"\^(-?\d+)?")
    return (raised[1] or bare_text(cursor.argument())) if raised else ""
