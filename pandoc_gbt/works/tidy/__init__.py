"""The `tidy` setting: rules that add to a record, or change what its user typed."""

from __future__ import annotations

from pandoc_gbt.works.draft import Draft, Treatment
from pandoc_gbt.works.tidy.imprint import tidy_imprint
from pandoc_gbt.works.tidy.numbers import tidy_numbers
from pandoc_gbt.works.tidy.people import tidy_people
from pandoc_gbt.works.tidy.titles import tidy_titles
from pandoc_gbt.works.tidy.venues import tidy_venue


def tidy(draft: Draft, treatment: Treatment) -> None:
    tidy_people(draft)
    tidy_numbers(draft)
    tidy_venue(draft, treatment.usage)
    tidy_titles(draft, treatment)
    tidy_imprint(draft)
