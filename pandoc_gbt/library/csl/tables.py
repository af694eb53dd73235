"""How CSL's types and variables, and Zotero's names for them, answer to BibTeX's."""

from pandoc_gbt.library.kinds import TYPE_OF_CSL

# People write these entry types in YAML out of habit.
_HABITS = """incollection inproceedings mastersthesis misc online phdthesis preprint proceedings
    techreport"""
TYPES = TYPE_OF_CSL | {name: name for name in _HABITS.split()}

# Variables are in lower case, with `-` for `_` and space. Of two for one field, the first wins.
NAME_FIELDS = {
    "author": "author",
    "director": "author",
    "editor": "editor",
    "compiler": "editor",
    "container-author": "bookauthor",
    "translator": "translator",
}
TEXT_FIELDS = {
    "title": "title",
    "container-title": "booktitle",
    "container-title-short": "shortjournal",
    "journalabbreviation": "shortjournal",
    "event-title": "eventtitle",
    "event": "eventtitle",
    "event-place": "venue",
    "collection-title": "series",
    "edition": "edition",
    "version": "version",
    "volume": "volume",
    "number": "number",
    "issue": "number",
    "page": "pages",
    "page-first": "pages",
    "number-of-pages": "pagetotal",
    "publisher-place": "address",
    "publisher": "publisher",
    "genre": "type",
    "url": "url",
    "doi": "doi",
    "cstr": "cstr",
    "scale": "scale",
    "dimensions": "dimensions",
    "language": "langid",
    "isbn": "isbn",
    "issn": "issn",
    "keyword": "keywords",
    "keywords": "keywords",
    "abstract": "abstract",
    "title-short": "shorttitle",
    "shorttitle": "shorttitle",
    "number-of-volumes": "volumes",
    "chapter-number": "chapter",
    "status": "status",
    "authority": "authority",
}
DATE_FIELDS = {
    "issued": "date",
    "available-date": "date",
    "event-date": "date",
    "accessed": "urldate",
    "submitted": "submitted",
    "original-date": "origdate",
}
# Those who take a role that the item leaves empty.
STAND_INS = {
    "author": ("composer", "performer", "host", "producer"),
    "editor": ("editor-translator", "editorial-director"),
    "translator": ("editor-translator",),
    "issue": ("supplement-number",),
}

_SERIAL = {"container-title": "journal", "issue": "number", "number": "eid"}
# What a type does differently. These come first, and "" drops a variable.
FIELDS_BY_TYPE = {
    "article": _SERIAL,
    "newspaper": {"container-title": "journal", "page": "number", "edition": ""},
    # Zotero keeps the application number, which GB/T 7714 cites, in `call-number`.
    "patent": {"call-number": "number", "jurisdiction": "address", "issue": ""},
    "archive": {"archive-location": "number", "archive": "institution", "archive-place": "address"},
    "online": {"container-title": "organization"},
    "preprint": {"archive": "archiveprefix", "container-title": "journal"},
}

# The variables that reach a field.
PLACED = frozenset(
    {"type", "citation-key", "volume-title", "part-title", *NAME_FIELDS, *TEXT_FIELDS, *DATE_FIELDS}
).union(*FIELDS_BY_TYPE.values(), *STAND_INS.values())
NAME_VARIABLES = frozenset(
    "author chair collection-editor compiler composer container-author contributor curator director"
    " editor editor-translator editorial-director executive-producer guest host illustrator"
    " interviewer narrator organizer performer producer recipient reviewed-author script-writer"
    " series-creator translator".split()
)
# All of CSL 1.0.2's, and those that styles for GB/T 7714 add.
VARIABLES = (PLACED | NAME_VARIABLES).union(
    "annote archive-collection citation-label collection-number division medium part part-number"
    " pmcid pmid printing printing-number references reviewed-genre reviewed-title section source"
    " supplement volume-title-short year-suffix nationality dynasty".split()
)

# Zotero's labels, which its users also write in the Extra field.
NOTE_LABELS = {
    "application-number": "call-number",
    "book-title": "container-title",
    "conference-name": "event-title",
    "date": "issued",
    "pages": "page",
    "place": "publisher-place",
    "proceedings-title": "container-title",
    "publication-title": "container-title",
    "series": "collection-title",
    "university": "publisher",
    "version-number": "version",
}
# biblatex's names in `tex.` lines, for fields that the conversion fills under BibTeX's.
TEX_SYNONYMS = {"location": "address", "journaltitle": "journal"}
