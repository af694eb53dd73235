"""Find where a tagged record starts if it lacks the line that should say so."""

from __future__ import annotations

from collections.abc import Iterator

from pandoc_gbt.base.characters import has_cjk
from pandoc_gbt.library.tagged.dialect import Dialect
from pandoc_gbt.library.tagged.lines import Field

# How many fields away the signs of another record are looked for.
_REACH = 200


def records_in(run: list[Field], dialect: Dialect) -> Iterator[list[Field]]:
    """The fields of each record. A second title shows that there is another."""
    roles = [dialect.roles.get(field.tag) for field in run]
    start = at = 0
    first_at: dict[str, int] = {}
    while at < len(run):
        earlier = first_at.setdefault(run[at].tag, at)
        is_second_title = earlier < at and roles[at] == "title"
        if is_second_title and (not dialect.opening or _is_other_work(run, roles, earlier, at)):
            cut = _start_of_next(run, roles, range(start, at), earlier, dialect)
            yield run[start:cut]
            start, at, first_at = cut, cut, {}
        else:
            at += 1
    yield run[start:]


def _is_other_work(run: list[Field], roles: list[str | None], earlier: int, at: int) -> bool:
    """A second title may also be the first again, or its translation."""
    if earlier == at - 1:
        return False
    before = {field.tag for field in run[max(at - _REACH, 0) : at]}
    ahead = range(at, min(at + _REACH, len(run)))
    if any(roles[later] == "year" and run[later].tag in before for later in ahead):
        return True
    if _after_blank_line(run, earlier, at) and run[earlier].lines[-1]:
        return True
    first, second = run[earlier].value, run[at].value
    return bool(first and second) and first != second and has_cjk(first) == has_cjk(second)


def _start_of_next(
    run: list[Field], roles: list[str | None], read: range, first_title: int, dialect: Dialect
) -> int:
    """`read` runs from the start of a record to the title of the next."""
    title = read.stop
    is_double_spaced = not run[first_title].lines[-1] and not run[title - 1].lines[-1]
    if not is_double_spaced and (blank := _after_blank_line(run, first_title, title)):
        return blank
    if not dialect.opening:
        # Records of one file begin alike.
        between = range(first_title + 1, title)
        return next((at for at in between if run[at].tag == run[read.start].tag), title)
    names = title
    while names > first_title + 1 and roles[names - 1] == "author":
        names -= 1
    # Names just before the title go with it, if the record already has others.
    return names if "author" in roles[read.start : names] else title


def _after_blank_line(run: list[Field], start: int, end: int) -> int:
    """The last field up to `end` that follows a blank line, or 0."""
    nearby = range(end, max(start, end - _REACH), -1)
    return next((at for at in nearby if not run[at - 1].lines[-1]), 0)
