"""The three editions of GB/T 7714 as format lines. docs/house-styles.md explains the notation."""

from __future__ import annotations

_COMMON = {
    # In the author-year system the year follows the names, or the title if there are none.
    "lead": "<{author} | if author-year: {title}: {number}{mark}>{first-year}",
    "first-year": "<if year-first and period-before-year: . {year} | if year-first: , {year}>",
    "translators": "{translator}, {term:translator}",
    "container": "<if slash: // | . ><if in: {term:in}: >{editor}. {booktitle}",
    "imprint": "<{place}: {publisher} | {howpublished}>",
    "access": "{url}. DOI:{doi}. CSTR:{cstr}. {note}",
    "bilingual": "{entry}\\n{translation}",
    "repeat": "{same-as}<if english-citations:  >{cited-pages}.",
    # For a page that is cited in a note, if the entry's line has no place for it.
    "other-pages": ": {cited-pages}",
}

_2025 = {
    "book": "{lead}. {title}<. {scale}>{mark}. {translators}. {edition}. {published}. {access}.",
    "chapter": "{lead}. {title}: {number}<. {scale}>{mark}. {translators}{container}. {edition}."
    " {published}. {access}.",
    "inproceedings": "<if in-book: {chapter}"
    " | {lead}. {title}{mark}. {translators}{container}, {year}: {pages}. {access}>.",
    "periodical": "{lead}. {title}{mark}. {translators}. {edition}. {run}. {published}. {access}.",
    "article": "{lead}. {title}{mark}. {translators}. {journal},"
    " <if online-first and day: {date} | {year}>, {volume}({issue}): {pages}. {access}.",
    "newspaper": "{lead}. {title}{mark}. {translators}. {journal}, {date}({pages}). {access}.",
    "thesis": "{lead}. {title}{mark}. {translators}. {edition}. {published}. {access}.",
    "report": "{lead}. {title}: {number}{mark}. {translators}. {edition}."
    " <if publisher: {published} | {date}: {pages}>. {access}.",
    "standard": "<if author-year and author: {lead}>. {number} {title}{mark}"
    "<if author-year: {first-year}>. {translators}{container}. {edition}: {cited-pages}. {access}.",
    "patent": "{lead}. {title}: <if patent-country: {country}, {number} | {number}>{mark}."
    " {translators}. {date}: {pages}. {access}.",
    "online": "{lead}. {title}{mark}. {translators}. {edition}."
    " <if web or not place: ({date})[{urldate}]: {cited-pages} | {published}>. {access}.",
    "archive": "{lead}. {title}: {number}{mark}. {translators}. {edition}."
    " <if held: {place|known}: {publisher|known}, {date}: {pages} | {published}>. {access}.",
    "dataset": "{lead}. {title}{mark}. {translators}{container}. {edition}."
    " <if web or not place: {posted} | {published}>. {access}.",
    "preprint": "{lead}. {title}{mark}. {translators}. {edition}."
    " {server}({date})[{urldate}]: {cited-pages}. {access}.",
    "misc": "<if web-document: {dataset} | {book}>",
    "map": "{book}",
    "collection": "{book}",
    "conference": "{book}",
    "software": "{dataset}",
    "database": "{dataset}",
    "published": "{imprint}, {year}: {pages}. {dimensions}",
    "posted": "{publisher}({date})[{urldate}]: {cited-pages}",
    **_COMMON,
}

_2015 = {
    "book": "{lead}. {title}<. {scale}>{mark}. {translators}. {edition}. {published}. {access}.",
    "chapter": "{lead}. {title}: {number}<. {scale}>{mark}. {translators}{container}. {edition}."
    " {published}. {access}.",
    "inproceedings": "{chapter}",
    "periodical": "{lead}. {title}{mark}. {translators}. {edition}. {run}. {published}. {access}.",
    "article": "{lead}. {title}{mark}. {translators}. {journal}, {year}, {volume}({issue}):"
    " {pages}[{urldate}]. {access}.",
    "newspaper": "{lead}. {title}{mark}. {translators}. {journal}, {date}({pages})[{urldate}]."
    " {access}.",
    "thesis": "{lead}. {title}{mark}. {translators}. {edition}. {published}. {access}.",
    "report": "{lead}. {title}: {number}{mark}. {translators}. {edition}. {published}. {access}.",
    "standard": "{lead}. {title}: {number}{mark}. {translators}{container}. {edition}. {published}."
    " {access}.",
    "patent": "{lead}. {title}: <if patent-country: {country}, {number} | {number}>{mark}."
    " {translators}. {date}: {pages}[{urldate}]. {access}.",
    "online": "{lead}. {title}{mark}. {translators}{container}. {edition}. {posted}. {access}.",
    "archive": "{lead}. {title}: {number}{mark}. {translators}. {edition}. {published}. {access}.",
    "dataset": "{online}",
    "preprint": "{lead}. {title}{mark}. {translators}. {edition}. {server}<if not month: , {year}>:"
    " {pages}<if month: ({date})>[{urldate}]. {access}.",
    "misc": "{book}",
    "map": "{book}",
    "collection": "{book}",
    "conference": "{book}",
    "software": "{dataset}",
    "database": "{dataset}",
    "published": "<if web-document: {posted}"
    " | {imprint}, {year}: {pages}[{urldate}]. {dimensions}>",
    "posted": "<if publisher: {place}: {publisher}, {year} | if not month: {year}>: {pages}"
    "<if day or month and not publisher: ({date})>[{urldate}]",
    **_COMMON,
}

# 2005 has the order of 2015. It differs in the defaults of settings, such as `patent-country`.
LINES = {"2025": _2025, "2015": _2015, "2005": _2015}
# A house style may add this line, for the work that the note before has cited.
OPTIONAL_LINES = ("ibid",)
# The older editions have no mark of its own for a preprint.
OTHER_MARKS = {("2015", "preprint"): "A", ("2005", "preprint"): "Z"}
