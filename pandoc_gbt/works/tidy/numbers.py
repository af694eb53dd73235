"""Volumes, issues and pages that stand in one another's fields."""

from __future__ import annotations

import re

from pandoc_gbt.base.dates import MONTH_NAMES
from pandoc_gbt.base.messages import Message
from pandoc_gbt.works.draft import Draft, unwrapped


def tidy_numbers(draft: Draft) -> None:
    if draft.type == "article":
        _split_volume(draft)
        _pages_in_issue(draft)
        _bare_issue(draft)
    if found := re.fullmatch(r"(.*\d) [Vv]ol\. ?\d+", draft.get("pages")):
        draft.put("pages", found[1], Message("reason.volume-in-pages"))
    pages = unwrapped(draft.get("pages"))
    if found := re.fullmatch(r"(\w+) ?[-–]+ ?(\1|\+|&|\\&)", pages):
        early = found[1] == "1" and draft.type == "article" and "volume" not in draft.fields
        if early:
            draft.put("pages", "", Message("reason.no-issue-yet"))
        else:
            draft.put("pages", found[1], Message("reason.open-range"))


def _split_volume(draft: Draft) -> None:
    volume, number = draft.get("volume"), draft.get("number")
    if volume.isdigit() and (number.isdigit() or not number):
        return
    if found := re.fullmatch(r"(\d+) ?[(（]([\w-]{1,5})[)）]", volume):
        if number in ("", found[2]):
            draft.put("volume", found[1], Message("reason.issue-field"))
            draft.put("number", found[2], Message("reason.with-volume"))
    # CNKI adds the count of all the issues so far: "v.40;No.300".
    elif found := re.fullmatch(r"(?:v\.(\d+);?)?(?:No\.\d+)?", volume):
        draft.put("volume", found[1] or "", Message("reason.running-volume"))
    if found := re.fullmatch(r"No\.\d+[(（](\w+)[)）]", number):
        draft.put("number", found[1], Message("reason.running-issue"))


def _bare_issue(draft: Draft) -> None:
    """Mendeley takes a month or the year for the issue; Web of Science marks a special one."""
    number = draft.get("number")
    if len(number) < 3:
        return
    if number.endswith(", SI"):
        draft.put("number", number.removesuffix(", SI"), Message("reason.mark-in-issue"))
    elif draft.get("volume") and (number == draft.get("year") or number in MONTH_NAMES):
        draft.put("number", "", Message("reason.date-as-issue"))


def _pages_in_issue(draft: Draft) -> None:
    """A double issue is 3-4, or at most 1-4 in a volume."""
    found = re.fullmatch(r"(\d{1,5}) ?[-–~]+ ?(\d{1,5})", draft.get("number"))
    if found and "pages" not in draft.fields and "eid" not in draft.fields:
        first, last = int(found[1]), int(found[2])
        if last - first > (1 if last > 24 else 3):
            draft.put("pages", found[0], Message("reason.as-issue"))
            draft.put("number", "", Message("reason.page-range"))
