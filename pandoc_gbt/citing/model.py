"""Where a citation stands, and what a style prints for it."""

from __future__ import annotations

from typing import NamedTuple

from pandoc_gbt.base.richtext import EMPTY, Text


class Place(NamedTuple):
    """Where a citation stands."""

    # The mark of the note that holds it, or that a new note here would get.
    note_number: int = 1
    note_id: str = ""
    in_note: bool = False
    # The sentence goes on, so a full entry leaves off its period.
    runs_on: bool = False
    # A later note may name this one.
    nameable: bool = True


class Printed(NamedTuple):
    """Runs with a `target` name the key of an entry, or with NOTE_MARK the id of a note."""

    text: Text
    note: Text = EMPTY
