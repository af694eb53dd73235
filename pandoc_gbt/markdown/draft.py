"""A text whose parts that are no prose are hidden, so that a pattern can run over the rest."""

from __future__ import annotations

import re

# Unicode has no character in these planes. Each of them stands for one hidden part.
_FIRST = 0x40000
HIDDEN = "[\U00040000-\U000dffff]"


class Draft:
    def __init__(self, text: str, file: str) -> None:
        self.file = file
        self._parts: list[str] = []
        self.text = re.sub(HIDDEN, "\ufffd", text)

    def hide(self, part: str) -> str:
        """Give the character that is to stand in the text for this part."""
        self._parts.append(self.shown(part))
        return chr(_FIRST + len(self._parts) - 1)

    def shown(self, text: str) -> str:
        """Give a piece of the text with its hidden parts back in their places."""
        if text.isascii():
            return text
        return re.sub(HIDDEN, lambda mark: self._parts[ord(mark[0]) - _FIRST], text)
