"""What can be worked out without TeX: the tests of etoolbox and ifthen, and Roman numerals."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping

from pandoc_gbt.base.numerals import roman
from pandoc_gbt.tex.cursor import Cursor
from pandoc_gbt.tex.definitions import Macro
from pandoc_gbt.tex.tokens import Token, Tokens, bare_text, non_blank, source

_SWITCH = re.compile(
    r"(new|provide|set)(toggle|bool|boolean)|(toggle|bool)(true|false)", re.ASCII
).fullmatch
# These take two branches, after this many arguments.
TESTS = dict.fromkeys(
    """ifthenelse iftoggle nottoggle ifbool notbool ifdef ifundef ifdefempty ifstrempty ifblank
    notblank IfFileExists""".split(),
    1,
) | dict.fromkeys(("ifstrequal", "ifdefstring", "artxifstreq"), 2)


class Computed:
    def __init__(
        self,
        flags: dict[str, bool],
        macros: Mapping[str, Macro],
        expand: Callable[[Tokens], Tokens],
    ) -> None:
        self._flags, self._macros, self._expand = flags, macros, expand

    def takes(self, token: Token, cursor: Cursor) -> bool:
        """Whether a command can be worked out. Its result then takes the place of its arguments."""
        name = token.text
        if name in TESTS:
            return self._test(name, cursor)
        if name in ("romannumeral", "RN", "Rn"):
            return self._numeral(token, cursor)
        if switch := _SWITCH(name):
            flag = _flag(name, cursor.argument())
            value = bare_text(self._expand(cursor.argument())) if switch[1] == "set" else switch[4]
            if switch[1] != "provide" or flag not in self._flags:
                self._flags[flag] = (value or "").lower() == "true"
        # Before a group it only hastens what is done here anyway.
        return bool(switch) or (name == "expandafter" and cursor.peek().kind == "group")

    def _numeral(self, token: Token, cursor: Cursor) -> bool:
        bare = cursor.take_text(r"\s*(\d{1,4}) ?")
        typed = () if bare else cursor.raw_arguments("m")
        digits = bare[1] if bare else bare_text(self._expand(typed))
        if not re.fullmatch(r"\d{1,4}", digits):
            cursor.push(typed)
            return False
        numeral = roman(int(digits)).upper() if token.text == "RN" else roman(int(digits))
        cursor.push([token._replace(kind="text", text=numeral)])
        return True

    def _test(self, name: str, cursor: Cursor) -> bool:
        tested = cursor.raw_arguments("m" * TESTS[name])
        holds = self._holds(name, [group.children for group in tested])
        if holds is None:
            cursor.push(tested)
            return False
        first, second = cursor.arguments("mm")
        cursor.push(first if holds != name.startswith("not") else second)
        return True

    def _holds(self, name: str, tested: list[Tokens]) -> bool | None:
        first, last = source(tested[0]), source(tested[-1])
        if name.endswith(("toggle", "bool", "boolean")):
            return self._flags.get(_flag(name, tested[0]))
        if name == "ifstrequal":
            return first == last
        if name == "ifstrempty" or name.endswith("blank"):
            return not (first if name == "ifstrempty" else first.strip())
        if name == "ifthenelse":
            test, *given = non_blank(tested[0]) or [Token("text", "")]
            if (test.name, len(given)) == ("equal", 2):
                left, right = (source(self._expand(side.children)) for side in given)
                return None if "\\" in left + right else left == right
            is_flag = (test.name, len(given)) == ("boolean", 1)
            return self._flags.get(bare_text(given)) if is_flag else None
        if not (macro := self._macros.get(first.strip().removeprefix("\\"))):
            return None
        body = source(macro.body)
        answers = {"ifdefempty": not body, "ifdefstring": body == last}
        return (answers | {"ifdef": True, "ifundef": False}).get(name)


def _flag(command: str, name: Tokens) -> str:
    """Toggles have names of their own, and the others share those of \\newif."""
    return f"toggle {bare_text(name)}" if "toggle" in command else bare_text(name)
