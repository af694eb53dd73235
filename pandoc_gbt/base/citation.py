"""A citation as the writer asked for it."""

from __future__ import annotations

from typing import Literal, NamedTuple

from pandoc_gbt.base.richtext import EMPTY, Text

# The prefixes of labels that are taken for labels even when a slip follows them, as in `@fig：a`.
LABEL_PREFIX = "(?:fig|tbl|eq|sec)"
Mode = Literal["normal", "narrative", "no-author"]
# "none" lists the works and prints nothing, as \nocite does.
Form = Literal["", "author", "year", "title", "number", "full", "none"]


class Item(NamedTuple):
    key: str
    mode: Mode = "normal"
    prefix: Text = EMPTY
    # All that follows the key, the locator included.
    suffix: Text = EMPTY


class Citation(NamedTuple):
    items: tuple[Item, ...]
    # Print this part of the works, not their usual citation.
    form: Form = ""
    inline: bool = False
    # An item without a locator gets its entry's own pages.
    own_pages: bool = False
    footnote: bool = False
    # natbib's variants: no brackets, no "et al.", and "Van Dam" for "van Dam".
    bare: bool = False
    all_names: bool = False
    capital: bool = False
