"""What a format of tagged text consists of, and the names of types that all of them share.

A tag maps to a role, which is a BibTeX field or one of:

    kind        the type of the record
    key         a citation key
    container   the journal, book or proceedings, as the type has it
    secondary   the editor of a book's series if it has one, else of the book
    lastpage    the end of a range that `pages` starts
    database    CNKI's sub-database, which tells standards from yearbooks
    serial      an ISSN or an ISBN

Where several tags have one role, the first in the table wins.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

# Each tag's values in the order of the file, wrapped lines and all. Also used for roles.
Tags = dict[str, list[str]]

NAME_ROLES = (
    "author",
    "editor",
    "translator",
    "holder",
    "bookauthor",
    "secondary",
    "original-author",
)
# Text that may run over several lines.
PROSE_ROLES = frozenset(
    "title container journal eventtitle series abstract note publisher original-title"
    " original-journal".split()
)
# The type of a record that has none, in a format that needs none to start a record.
UNSTATED = "(none)"


class Dialect(NamedTuple):
    # Matches at the start of a line, up to the value. The last group that matches is the tag.
    tag_pattern: str
    # The tag that starts a record. CNKI lets its users choose the tags, and so has none.
    opening: str
    roles: dict[str, str]
    # Tags that mean something else in records of a type. These come first; "" drops a tag.
    roles_by_type: dict[str, dict[str, str]]
    # A line that starts so is a tag for sure, and no wrapped text.
    exact_pattern: str = ""
    # Indented lines, and no others, continue a field.
    indents: bool = False
    # Tags that mean the same as another, and add to it.
    synonyms: tuple[tuple[str, str], ...] = ()
    # Tags that may hold the short name of a journal.
    short_journal: tuple[str, ...] = ()
    # Mends what no table can.
    mend: Callable[[Tags], Tags] = dict


def table(**tags_by_role: str) -> dict[str, str]:
    """Map tags to roles: `role="A|B"` gives both tags that role, and `drop` stands for none."""
    return {
        tag.upper(): "" if role == "drop" else role.replace("_", "-")
        for role, tags in tags_by_role.items()
        for tag in tags.split("|")
    }


def value_of(tags: Tags, *names: str) -> str:
    """The first value of the first of these tags that has one."""
    return next((value for name in names for value in tags.get(name, ()) if value), "")


TYPES = {
    name.lower(): kind
    for name, kind in table(
        article="JOUR|JFULL|EJOUR|MGZN|INPR|ABST|Journal Article|Journal|Magazine Article"
        "|Electronic Article|Journal, Electronic|期刊|期刊论文",
        newspaper="NEWS|Newspaper Article|Newspaper|报纸",
        book="BOOK|EBOOK|EDBOOK|CLSWK|Book, Whole|Book, Edited|Edited Book|Electronic Book"
        "|Monograph|Classical Work|图书",
        incollection="CHAP|ECHAP|ENCYC|DICT|Book Section|Book, Section|Book, Chapter"
        "|Electronic Book Section|Encyclopedia|Dictionary",
        inproceedings="CONF|CPAPER|Conference Proceedings|Conference Proceeding|Conference Paper"
        "|Conference|会议论文",
        thesis="THES|Thesis|Dissertation|Dissertation/Thesis|Dissertation/Thesis, Unpublished"
        "|学位论文",
        techreport="RPRT|Report|Other Article",
        standard="STAND|Standard|Legal Rule or Regulation|标准",
        patent="PAT|Patent|专利",
        online="ELEC|WEB|BLOG|Web Page|Blog|Electronic Source",
        software="COMP|Computer Program",
        database="DBASE|AGGR|Online Database|Aggregated Database",
        dataset="DATA|Dataset",
        map="MAP",
        archive="MANSCPT|PCOMM|Manuscript|Personal Communication",
        legislation="STAT|Statute",
        jurisdiction="CASE",
        periodical="SER|Serial",
        preprint="Preprint",
        misc="GEN|UNPB|UNPD|ADVS|ART|BILL|CHART|CTLG|FIGURE|GOVDOC|GRANT|HEAR|ICOMM|LEGAL"
        "|MPCT|MULTI|MUSIC|PAMP|SLIDE|SOUND|VIDEO|Generic|Unpublished Work|Artwork"
        "|Unpublished Material|Government Document|Film or Broadcast|Pamphlet"
        "|Audiovisual Material|Chart or Table|Grant|Hearing|Interview|Music|Online Multimedia"
        "|Podcast|Press Release|Catalog|Ancient Text",
    ).items()
}
