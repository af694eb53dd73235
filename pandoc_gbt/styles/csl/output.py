"""What rendering yields: runs, with marks that say what they are until the text is finished."""

from __future__ import annotations

from collections.abc import Iterable

from pandoc_gbt.base.richtext import VERBATIM, Run, Text

Runs = list[Run]

TERM = 1 << 20
NAME = 1 << 21
YEAR_SUFFIX = 1 << 22
CLOSING_QUOTE = 1 << 23
# A closing quote that takes a following period or comma inside.
HOLDING_QUOTE = 1 << 24
# What the first <names> printed.
AUTHOR = 1 << 25
_PUBLIC = TERM - 1

# Of two marks that meet, the one that stays. Any other two that differ both do.
_MERGED = {
    **{pair: pair[0] for pair in ("!.", "!:", "?.", "?:", ":.", ";.", ";:")},
    **{pair: pair[1] for pair in (":!", ":?", ";!", ";?")},
    **{mark * 2: mark for mark in ".,:;!?"},
    # A Chinese title may end a sentence too.
    **{end + period: end for end in "？！。" for period in ".．。"},
}
_MEETING = frozenset(" \n.,:;!?．。")


def plain(text: str, marks: int = 0) -> Run:
    return tuple.__new__(Run, (text, marks, "", "", None))


def string(runs: Iterable[Run]) -> str:
    return "".join([run[0] for run in runs])


def joined(parts: Iterable[Runs], delimiter: Runs) -> Runs:
    runs: Runs = []
    for part in parts:
        if part and runs:
            runs += delimiter
        runs += part
    return runs


def finished(runs: Iterable[Run]) -> Text:
    """Give the runs with no mark or space doubled where two pieces meet."""
    done: Runs = []
    for run in runs:
        if done and run[0][:1] in _MEETING and not run[1] & VERBATIM:
            text = _rest_after_meeting(done, run)
            if text is not run[0]:
                done += [run._replace(text=text)] if text else []
                continue
        if run[0] or run[4] is not None:
            done.append(run)
    if string(done[-3:]).endswith((". .", "． ．")) and len(done[-1].text) == 1:
        # The style left a separator for an element that the work lacks.
        done.pop()
    public = (run if run[1] <= _PUBLIC else Run(run[0], run[1] & _PUBLIC, *run[2:]) for run in done)
    return Text(*public).strip(" \n")


def _rest_after_meeting(done: Runs, run: Run) -> str:
    text, last = run.text, done[-1].text[-1:]
    if text[0] in " \n":
        if text[0] == "\n" and last == " ":
            done[-1] = done[-1]._replace(text=done[-1].text[:-1])
        return text[1:] if last in ("\n", text[0]) or text[0] + last == " \u00a0" else text
    at = len(done)
    while at > 1 and done[at - 1].marks & CLOSING_QUOTE:
        at -= 1
    moves_in = at < len(done) and done[-1].marks & HOLDING_QUOTE
    if at < len(done) and not moves_in:
        return text
    before = done[at - 1]
    kept = _MERGED.get(before.text[-1:] + text[0])
    if kept and before.foreign is None:
        done[at - 1] = before._replace(text=before.text[:-1] + kept)
    elif moves_in and text[0] in ".,!?":
        done.insert(at, run._replace(text=text[0]))
    else:
        return text
    return text[1:]
