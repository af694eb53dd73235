"""How a record of each format begins, wherever in a file it stands."""

import re
from collections.abc import Iterator

from pandoc_gbt.library import format_names as names

# The rest of a line, and the start of the next that is not blank.
_THEN = r"[^\n]{0,200}\n\s{0,80}"
_ENDNOTE_TAG = r"%[A-Z0-9+~@] "
_RIS_DASH = r"[^\S\n]{0,4}[-–—][^\S\n]{0,4}"
_CNKI_LABEL = r"[A-Z][A-Za-z]{1,20}-(?:[^\x00-\x7f]{1,10}|[A-Z]{2,4}) ?[:：]"

OPENINGS = {
    names.BIBTEX: (
        r"@[ \t]{0,9}(?:[A-Za-z]{3,20}\s{0,9}[{(｛]\s{0,40}(?:[^\n,，={}]{0,200}[,，]\s{0,80})?"
        r"[\w-]{1,40}\s{0,40}[=＝]|(?i:preamble|comment) ?\{)"
    ),
    names.RIS: rf"TY{_RIS_DASH}[A-Z]{{3}}{_THEN}[A-Z][A-Z0-9][^\S\n]{_RIS_DASH}",
    names.ENDNOTE: rf"%(?:0 ?[^\W\d]|(?<![^\n]%)[AT] {_THEN}{_ENDNOTE_TAG}){_THEN}{_ENDNOTE_TAG}",
    names.REFWORKS: rf"RT[^\S\n]{{0,4}}[A-Z][a-z]{_THEN}(?:SR|ID|A1|T1|YR|JF)(?![^\S\n]+- )",
    names.NOTEEXPRESS: r"\{Reference [Tt]ype\}[^\S\n]?[:：]",
    names.PUBMED: rf"PMID- ?\d{_THEN}[A-Z]{{2,4}} {{0,2}}- ",
    names.WEB_OF_SCIENCE: rf"FN {_THEN}VR 1|PT (?<![^\n]PT )[A-Z][ \t]*\n\s{{0,80}}[A-Z][A-Z0-9] ",
    names.CNKI: (
        rf"(?m)^[^\S\n]{{0,9}}(?:DataType ?[:：]{_THEN})?(?={_CNKI_LABEL})"
        rf"(?:SrcDatabase-|Title-|(?:{_THEN}(?={_CNKI_LABEL})){{1,6}}Title-)"
    ),
    names.ENDNOTE_XML: r"<(?:\?xml[^<>]{0,99}>\s*<)?(?:xml>\s*<)?records>\s*<record>",
    names.CSL_JSON: r'(?:\[\s{0,99})?\{\s{0,99}"[\w-]{1,40}"\s{0,9}:',
    names.CSL_YAML: (
        r"(?m)^(?:---\n)?(?:references:[ \t]*\n\s{0,40})?- +[\w-]{1,40}:[^\n]{0,999}\n"
        r"(?: [^\n]{0,9999}\n){0,99}? +(?:id|title|type):"
    ),
}
# Text without which a pattern is not worth compiling.
CLUES = {
    names.BIBTEX: "@",
    names.RIS: "TY",
    names.ENDNOTE: "%",
    names.REFWORKS: "RT",
    names.NOTEEXPRESS: "{Reference",
    names.PUBMED: "PMID-",
    names.WEB_OF_SCIENCE: "PT ",
    names.CNKI: "Title-",
    names.ENDNOTE_XML: "<record>",
    names.CSL_JSON: '":',
    names.CSL_YAML: "- ",
}
# The type mark of a typed GB/T 7714 reference, such as [J]. or [M]//
TYPE_MARK = r"[\[［][A-Z]{1,2}(?:/[A-Z]{2})?[\]］] ?[.．。/]"


def openings(text: str) -> Iterator[tuple[int, str]]:
    """Each place at which a record may begin, and its format."""
    for name, opening in OPENINGS.items():
        if CLUES[name] in text:
            yield from ((match.start(), name) for match in re.finditer(opening, text))
