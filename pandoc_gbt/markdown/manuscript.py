"""A manuscript's Markdown files, as their writer's editor showed them."""

from __future__ import annotations

import re
from collections.abc import Sequence

from pandoc_gbt.base.problems import Problem, Report
from pandoc_gbt.markdown.blocks import with_blocks_apart
from pandoc_gbt.markdown.draft import Draft
from pandoc_gbt.markdown.header import with_mended_header
from pandoc_gbt.markdown.keys import with_braced_notes
from pandoc_gbt.markdown.labels import with_plain_labels
from pandoc_gbt.markdown.pictures import Vault
from pandoc_gbt.markdown.prose import mended_prose
from pandoc_gbt.markdown.spans import hide_spans
from pandoc_gbt.markdown.verbatim import hide_blocks

# A chunk, inline code, or a reference of bookdown.
_R_MARKDOWN = r"(?m)^ *```+ *\{r\b|`r [^`\n]+`|\\@ref\("
# Between quotes, a backslash would be YAML's.
_PRINTED_FIELD = r"""(?m)^(?P<name>(?:title|abstract): +)(?P<text>[^"'\s].*(?:\n+ .*)*)"""
# Of a footnote or a link.
_DEFINITION = r"(?m)^ {0,3}\[([^\[\]\n]+)\]:"


def without_slips(text: str, file: str, report: Report) -> str:
    """Mend what is wrong in any dialect. Lines keep their numbers."""
    if "\r" in text:
        text = re.sub(r"\r+\n|\r", "\n", text)
    if file.lower().endswith(".rmd") and (sign := re.search(_R_MARKDOWN, text)):
        report.add(Problem("unknitted", file, text.count("\n", 0, sign.start()) + 1))
    text = with_mended_header(text, file, report)
    return with_braced_notes(with_plain_labels(text, file, report))


class Dialect:
    """Rewrites the editors' Markdown as pandoc's, one file after the other."""

    def __init__(self, report: Report, folders: Sequence[str] = ()) -> None:
        """`folders` are those of all the files."""
        self._report, self._folders = report, folders
        # The labels of the footnotes and links of the files so far.
        self._labels: set[str] = set()
        self._files = 0

    def translated(self, text: str, file: str) -> str:
        self._files += 1
        vault, text = Vault(file, self._folders, self._report), text.removeprefix("\ufeff")
        if text.startswith("---") and (end := text.find("\n---")) > 0:
            text = _with_printed_fields(text[:end], vault) + text[end:]
        draft = Draft(text, file)
        hide_blocks(draft, self._report)
        hide_spans(draft, vault)
        draft.text = mended_prose(draft)
        return draft.shown(self._with_own_labels(with_blocks_apart(draft, self._report)))

    def _with_own_labels(self, text: str) -> str:
        """Pandoc joins the files, so a label that an earlier one has defined gets a new name."""
        defined = set(re.findall(_DEFINITION, text)) if "]:" in text else set()
        taken = defined & self._labels
        self._labels |= defined

        def renamed(found: re.Match[str]) -> str:
            label = found["label"]
            if label not in taken:
                return found[0]
            own = f"[{label}-file-{self._files}]"
            is_text_too = not (label[0] == "^" or found["text"] or found["colon"])
            return f"[{label}]{own}" if is_text_too else (found["text"] or "") + own

        use = r"(?P<text>\[[^\[\]^]*\])?\[(?P<label>[^\[\]\n]+)\](?:\[\]|(?=(?P<colon>:))|)"
        return re.sub(use, renamed, text) if taken else text


def _with_printed_fields(header: str, vault: Vault) -> str:
    def translated(field: re.Match[str]) -> str:
        # As in the body, a typed indent starts a paragraph.
        draft = Draft(re.sub(r"(?<=[^\s|>])\n(?= +\u3000)", "\n\n", field["text"]), "")
        hide_spans(draft, vault)
        return field["name"] + draft.shown(mended_prose(draft))

    return (
        re.sub(_PRINTED_FIELD, translated, header)
        if re.search(r"[\\$~^\u3000]", header)
        else header
    )


def line_typed(typed: str, translated: str, line: int) -> int:
    """Tell which line of a file as it was typed has become this line of its translation."""
    from difflib import SequenceMatcher

    lines = SequenceMatcher(None, typed.split("\n"), translated.split("\n"))
    for _, start, end, new_start, new_end in lines.get_opcodes():
        if line <= new_end:
            return min(start + line - new_start, max(end, start + 1))
    return line
