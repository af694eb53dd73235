"""The tables in data/. Each is read when it is first needed."""

from __future__ import annotations

import os


def lines(table: str) -> list[str]:
    path = os.path.join(os.path.dirname(__file__), "data", f"{table}.txt")
    with open(path, encoding="utf-8") as file:
        return [line for line in file.read().splitlines() if line and line[0] != "#"]


def words(table: str) -> list[str]:
    return " ".join(lines(table)).split()


def phrases(table: str) -> list[str]:
    return ", ".join(lines(table)).split(", ")
