"""The publisher and the place."""

from __future__ import annotations

import re

from pandoc_gbt.base.characters import has_cjk
from pandoc_gbt.base.messages import Message
from pandoc_gbt.library.kinds import KINDS, kind_of
from pandoc_gbt.tex.to_text import from_tex
from pandoc_gbt.works.draft import Draft, unwrapped
from pandoc_gbt.works.language import language_of
from pandoc_gbt.works.tidy.headline import headline
from pandoc_gbt.works.tidy.places import is_city, known_city, seat_of

_WITH_A_PLACE = "book collection conference thesis report standard map periodical".split()
# A DOI begins with its publisher's number.
_REGISTRANTS = {
    "10.1109": "IEEE", "10.23919": "IEEE", "10.1145": "ACM", "10.1007": "Springer",
    "10.18653": "Association for Computational Linguistics", "10.1117": "SPIE", "10.2514": "AIAA",
    "10.1115": "ASME", "10.1061": "ASCE", "10.1137": "SIAM", "10.1201": "CRC Press",
    "10.1017": "Cambridge University Press", "10.1093": "Oxford University Press",
    "10.7551": "MIT Press", "10.4324": "Routledge", "10.1142": "World Scientific",
}  # fmt: skip
_PROCEEDINGS = {
    "IEEE": "IEEE", "ACM": "ACM", "AAAI": "AAAI Press", "USENIX": "USENIX Association",
    "Association for Computational Linguistics": "Association for Computational Linguistics",
}  # fmt: skip
_SOCIETIES = rf"\b(?:{'|'.join(_PROCEEDINGS)}|SIAM|IFIP|IFAC|ASME|AIAA|SPIE|IET|Eurographics)\b"
_SCHOOL = "(?i)universit|college|institut"
# Title pages name these beside a publisher's seat.
_OTHER_CITIES = ("Heidelberg", "Göttingen", 'G\\"ottingen', "Toronto", "Sydney", "Chichester")
# An ISBN tells Springer's houses apart.
_SPRINGER_HOUSES = (
    ("3(?:319|030|031|032)", "Cham"),
    ("0387|14(?:419|612|613|614|615|757|899|939)|10716", "New York"),
    ("981", "Singapore"),
    ("94|14020|90481", "Dordrecht"),
    ("14471|1846|1848|1852", "London"),
    ("4431", "Tokyo"),
)


def tidy_imprint(draft: Draft) -> None:
    if draft.type == "article":
        return
    kind = kind_of(draft.type, draft.fields)
    fields = KINDS[kind].publishers if kind in _WITH_A_PLACE else ()
    field = next((name for name in fields if name in draft.fields), "")
    # A place without a publisher may be where the conference met.
    bare = fields and not field and "address" not in draft.fields
    if bare and (publisher := _publisher_shown(draft)):
        field = fields[0]
        draft.put(field, publisher, Message("reason.registrant"))
    if fields:
        _city_of_address(draft)
    if not field:
        return
    _bare_name(field, draft)
    typed = unwrapped(draft.get(field))
    year = re.search(r"\d{4}", draft.get("year") or draft.get("date"))
    seat = seat_of(str(from_tex(typed)), year[0] if year else "")
    if typed.isascii() and language_of(draft.fields) == "en":
        same = seat.name.lower() == typed.replace("\\&", "&").lower()
        name = seat.name.replace("&", "\\&") if same else _cased(typed)
        if name.replace("\\&", "&") != typed.replace("\\&", "&"):
            draft.put(field, name, Message("reason.spelling"))
    # ProQuest gives "United States -- Massachusetts", which names no city.
    if field != "publisher" and (region := draft.get("address").partition(" -- ")[2]):
        draft.put("address", seat.city or region, Message("reason.city-alone"))
    if "address" not in draft.fields and seat.city:
        city = _springer_house(draft) if typed.lower().startswith("springer") else ""
        draft.put(
            "address", city or seat.city, Message("reason.seat", publisher=str(from_tex(typed)))
        )


def _bare_name(field: str, draft: Draft) -> None:
    _take_place_from(field, draft)
    if field == "publisher" and "," in draft.get(field):
        _take_place_after_comma(draft)
    if field == "publisher" and "address" not in draft.fields:
        _take_place_after_publisher(draft)
    if draft.get(field).endswith("."):
        _drop_period(field, draft)
    if found := re.fullmatch("(.+(?:大学|学院))[博硕学]士(?:学位|毕业)?论文", draft.get(field)):
        draft.put(field, found[1], Message("reason.degree"))


def _cased(name: str) -> str:
    """One short word in capitals is an acronym."""
    return name if name.isupper() and len(name) < 6 else headline(name, is_name=True)


def _drop_period(field: str, draft: Draft) -> None:
    """It ends a whole word in "University of Leeds.", but not in "Fernhill Inc."."""
    last = draft.get(field)[:-1].rpartition(" ")[2]
    if last in ("Press", "Books") or known_city(last) or (len(last) > 8 and last.isalpha()):
        draft.put(field, draft.get(field)[:-1], Message("reason.period"))


def _publisher_shown(draft: Draft) -> str:
    """A society publishes the proceedings of a conference that it holds alone."""
    if doi := draft.get("doi"):
        return _REGISTRANTS.get(doi.partition("/")[0], "")
    meeting = draft.get("booktitle") if draft.type == "inproceedings" else ""
    holders = set(re.findall(_SOCIETIES, meeting)) if meeting else set()
    return _PROCEEDINGS.get(holders.pop(), "") if len(holders) == 1 else ""


def _city_of_address(draft: Draft) -> None:
    """Web of Science gives the postal address: "345 E 47TH ST, NEW YORK, NY 10017 USA"."""
    address = unwrapped(draft.get("address"))
    if address.isupper() and address.count(",") > 1 and re.search(r"\d", address):
        parts = (re.sub(r"\S*\d\S*", "", part).strip() for part in address.split(",")[1:])
        american = re.search(r", ([A-Z ]+), [A-Z]{2} [\d-]+ USA$", address)
        city = next(filter(None, map(known_city, parts)), "")
        if city := american[1].title() if american else city:
            draft.put("address", city, Message("reason.city-alone"))
    elif address.isupper() and address.isascii() and address == draft.get("address"):
        # A short word may be a state or a country: "CAMBRIDGE, MA".
        words = r"\b(?:[A-Z]{4,}|(?:NEW|SAN|LOS|LAS|DEN|THE|ST)(?=\.? ))(?<!USSR)\b"
        cased = known_city(address) or re.sub(words, lambda word: word[0].title(), address)
        draft.put("address", cased, Message("reason.capitals"))
    elif "," in address or address.startswith("Republic"):
        draft.put("address", _first_place(draft.get("address")), Message("reason.one-place"))


def _first_place(address: str) -> str:
    """Of "Berlin, Heidelberg" and ACM's "London, UK, UK". "Albany, New York" is one."""
    if address.startswith("Republic and Canton of Geneva"):
        return "Geneva"
    parts = address.split(", ")
    if len(parts) > 2 and parts[-1] == parts[-2]:
        return ", ".join(parts[:-1])
    if len(parts) < 2 or not _is_publishing_city(parts[0]) or not _is_publishing_city(parts[1]):
        return address
    in_state = parts[1] == "New York" and parts[0] in ("Albany", "Cold Spring Harbor")
    return address if in_state or parts[1] == "Washington" else parts[0]


def _is_publishing_city(name: str) -> bool:
    return bool(known_city(name)) or name in _OTHER_CITIES


def _take_place_after_comma(draft: Draft) -> None:
    """MathSciNet gives "Springer-Verlag, New York" and "Fernhill Press, Chicago, IL"."""
    name, _, place = draft.get("publisher").partition(", ")
    city, *regions = place.split(", ")
    # "University of California, Berkeley" is a name.
    is_school = re.search(_SCHOOL, name) and not name.lower().endswith("press")
    if is_school or "{" in name or len(regions) > 2 or not all(map(_is_region, regions)):
        return
    given = draft.get("address")
    is_seat = (given or seat_of(name).city).partition(",")[0] == city
    if is_seat or (not given and _is_publishing_city(city)):
        draft.put("address", given or _first_place(place), Message("reason.with-publisher"))
        draft.put("publisher", name, Message("reason.place-field"))


def _is_region(name: str) -> bool:
    return bool(re.fullmatch(r"(?:[Tt]he |New )?[A-Z][A-Za-z.]+", name))


def _take_place_after_publisher(draft: Draft) -> None:
    """Google Scholar gives "Wiley New York" and "MIT press Cambridge, MA, USA"."""
    typed = draft.get("publisher")
    if not typed.isascii() or seat_of(typed).name:
        return
    words = typed.split(" ")[:20]
    for cut in range(len(words) - 1, 0, -1):
        name, place = " ".join(words[:cut]).rstrip(","), typed.split(" ", cut)[-1].rstrip(":")
        city, comma, region = place.partition(", ")
        if not known_city(city) or not re.fullmatch(r"(?:[A-Z][A-Za-z.]{1,7}(?:, )?){0,2}", region):
            continue
        # A university's name may end in its city.
        seat = seat_of(name)
        is_school = re.search(_SCHOOL, name)
        if seat.city and (name.lower().endswith("press") or not is_school):
            place = seat.city if seat.city.startswith(f"{city},") and not comma else place
            draft.put("address", place, Message("reason.with-publisher"))
            draft.put("publisher", name, Message("reason.place-field"))
            return


def _take_place_from(field: str, draft: Draft) -> None:
    """Google Scholar gives "北京: 科学出版社" as the publisher."""
    typed = draft.get(field)
    if found := re.fullmatch(r"([^:：{}]{2,20}?) ?[:：] ?(.+)", typed):
        place, name = found.groups()
        known = is_city(place) or (not has_cjk(place) and seat_of(name).city.startswith(place))
        if known and draft.get("address") in ("", place):
            draft.put("address", place, Message("reason.with-publisher"))
            draft.put(field, name, Message("reason.place-field"))


def _springer_house(draft: Draft) -> str:
    numbers = f"{draft.get('doi')} {draft.get('isbn')}".replace("-", "")
    return next(
        (city for code, city in _SPRINGER_HOUSES if re.search(rf"\b978(?:{code})", numbers)), ""
    )
