"""Pieces of WordprocessingML. Children stand in the order that the schema demands."""

from __future__ import annotations

import re
from functools import cache, lru_cache

from pandoc_gbt.base import richtext
from pandoc_gbt.base.characters import is_wide

_LOOKS = (
    (richtext.BOLD, "<w:b/><w:bCs/>"),
    (richtext.ITALIC, "<w:i/><w:iCs/>"),
    (richtext.SMALL_CAPS, "<w:smallCaps/>"),
)
# Characters that Word sets in the Western font unless it is told otherwise.
_SHARED = frozenset("“”‘’…—·").union(map(chr, range(ord("①"), ord("⑳") + 1)))
# What stays in that font: the hint would also move é and ü, and an apostrophe is no quote.
_WESTERN = (
    r"((?:[\x00-\xb6\xb8-\u052f\u1e00-\u1fff\u2010-\u2013\u2070-\u22ff]"
    r"|(?<=[A-Za-zÀ-ž])’(?=[A-Za-zÀ-ž]))+)"
)
_MONOSPACE = ' w:ascii="Consolas" w:hAnsi="Consolas"'
# Far above the ids that pandoc gives its own bookmarks.
_FIRST_BOOKMARK_ID = 77_140_000
# At the start of a paragraph, this asks `finish_docx` to take away its first line's indent.
UNINDENTED = "<!--gbt-unindented-->"
ALIGNED = {side: f"<!--gbt-{side}-->" for side in ("left", "center", "right")}
# In our own template. Pandoc would give a tight list the style of a table's cells.
LIST_STYLE = "List Paragraph"
BODY, STYLES = "word/document.xml", "word/styles.xml"
NUMBERING = "word/numbering.xml"
FOOTNOTES, ENDNOTES = "word/footnotes.xml", "word/endnotes.xml"
MAIN = "http://schemas.openxmlformats.org/wordprocessingml/2006/main"
REQUESTS = "urn:pandoc-gbt"
KEEPS_SPACES = "{http://www.w3.org/XML/1998/namespace}space"
TAB = "<w:r><w:tab/></w:r>"


def is_word_file(data: bytes) -> bool:
    return data.startswith(b"PK") and BODY.encode() in data


def escape(text: str) -> str:
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")


def request(name: str, **values: str) -> str:
    """Write an element that asks something of `finish_docx`, which takes it out."""
    quoted = {key: escape(value).replace('"', "&quot;") for key, value in values.items()}
    attributes = "".join(f' {key}="{value}"' for key, value in quoted.items())
    return f'<{name} xmlns="{REQUESTS}"{attributes}/>'


def hairline(paragraph_properties: str = "") -> str:
    """Write an empty paragraph that takes no room."""
    spacing = '<w:spacing w:before="0" w:after="0" w:line="20" w:lineRule="exact"/>'
    return f"<w:p><w:pPr>{paragraph_properties}{spacing}</w:pPr></w:p>"


# Unlike a break, this makes no empty page where a page begins anyway.
NEW_PAGE = hairline("<w:keepNext/><w:pageBreakBefore/>")


@cache
def properties(marks: int, east_asian: bool = False) -> str:
    if not (marks or east_asian):
        return ""
    fonts = _MONOSPACE if marks & richtext.MONOSPACE else ""
    if east_asian:
        fonts += ' w:hint="eastAsia"'
    parts = [f"<w:rFonts{fonts}/>"] if fonts else []
    parts += [xml for mark, xml in _LOOKS if marks & mark]
    if marks & (richtext.SUPERSCRIPT | richtext.SUBSCRIPT):
        position = "superscript" if marks & richtext.SUPERSCRIPT else "subscript"
        parts.append(f'<w:vertAlign w:val="{position}"/>')
    return f"<w:rPr>{''.join(parts)}</w:rPr>" if parts else ""


def has_shared_marks(text: str) -> bool:
    return not text.isascii() and not _SHARED.isdisjoint(text)


# Citations are made of few brackets and numbers, over and over.
@lru_cache(maxsize=4096)
def text_runs(text: str, marks: int, chinese: bool) -> str:
    """Write text as runs.

    The shared marks get the East Asian font in `chinese` text, and circled numbers in any.
    Their Chinese neighbours share the run, or LibreOffice would keep a quote narrow.
    """
    if not (has_shared_marks(text) and (chinese or any(map(is_circled, text)))):
        return _run(text, properties(marks))
    return "".join(
        _run(piece, properties(marks, not is_western and has_shared_marks(piece)))
        for piece, is_western in by_script(text)
    )


def by_script(text: str) -> list[tuple[str, bool]]:
    """Cut a text into stretches, each with whether it is Western."""
    return [(piece, n % 2 == 1) for n, piece in enumerate(re.split(_WESTERN, text)) if piece]


def is_circled(mark: str) -> bool:
    """Whether it is one of the twenty circled numbers that Word can count in."""
    return len(mark) == 1 and "①" <= mark <= "⑳"


def has_chinese_marks(text: str) -> bool:
    """Whether it has shared marks and Chinese words. Full-width commas alone do not count."""
    return has_shared_marks(text) and any(is_wide(char) and char.isalpha() for char in text)


def _run(text: str, run_properties: str) -> str:
    lines = escape(text).replace("\n", '</w:t><w:br/><w:t xml:space="preserve">')
    return f'<w:r>{run_properties}<w:t xml:space="preserve">{lines}</w:t></w:r>'


def field(code: str, result: str, marks: int) -> str:
    """Write a field. Every run has the look, which so stays when Word updates the field."""
    return field_start(code, marks) + result + field_end(marks)


def field_start(code: str, marks: int = 0) -> str:
    start = f"<w:r>{properties(marks)}"
    return (
        f'{start}<w:fldChar w:fldCharType="begin"/></w:r>'
        f'{start}<w:instrText xml:space="preserve"> {escape(code)} </w:instrText></w:r>'
        f'{start}<w:fldChar w:fldCharType="separate"/></w:r>'
    )


@cache
def field_end(marks: int = 0) -> str:
    return f'<w:r>{properties(marks)}<w:fldChar w:fldCharType="end"/></w:r>'


def bookmark_name(serial: int) -> str:
    """Give a name that is short and ASCII, and hidden like those of Word's cross-references."""
    return f"_Ref{_FIRST_BOOKMARK_ID + serial}"


def bookmark(serial: int) -> tuple[str, str]:
    """Write the start and the end of a bookmark."""
    number = _FIRST_BOOKMARK_ID + serial
    start = f'<w:bookmarkStart w:id="{number}" w:name="{bookmark_name(serial)}"/>'
    return start, f'<w:bookmarkEnd w:id="{number}"/>'


def default_style_id(name: str) -> str:
    """Give the id that English Word, and so pandoc, makes of a style's name."""
    return "".join(word[0].upper() + word[1:] for word in name.split())


def hanging_paragraphs(lines: list[str], style_id: str, indent: int, right_stop: int = 0) -> str:
    """Write an entry with a hanging indent. Lengths are in twentieths of a point.

    Each later line is a paragraph: a justified style would stretch the line before a break.
    """
    stops = f'<w:tab w:val="right" w:pos="{right_stop}"/>' if right_stop else ""
    tabs = f'<w:tabs>{stops}<w:tab w:val="left" w:pos="{indent}"/></w:tabs>' if indent else ""
    start = f'<w:p><w:pPr><w:pStyle w:val="{style_id}"/>{tabs}'
    # Chinese templates indent by characters, which would win over lengths unless set to 0.
    return "".join(
        f'{start}<w:ind w:left="{indent}" w:leftChars="0" w:hanging="{0 if n else indent}"'
        f' w:firstLineChars="0"/></w:pPr>{line}</w:p>'
        for n, line in enumerate(lines)
    )
