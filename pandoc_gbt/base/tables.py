"""Tables that are written with one row for all the names that share a value."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TypeVar

T = TypeVar("T")


def by_name(table: Mapping[T, str]) -> dict[str, T]:
    """Turn `{value: "name name"}` into a table of the values by name."""
    return {name: value for value, names in table.items() for name in names.split()}
