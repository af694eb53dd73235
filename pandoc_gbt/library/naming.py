"""Give keys to the records of a file that have none, and keep the keys of version 0.1 working."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import partial

from pandoc_gbt.library.fields import with_key
from pandoc_gbt.library.keys import unique_keys
from pandoc_gbt.library.record import Stub


def with_released_keys(stubs: list[Stub], keyless: Sequence[Mapping[str, str]]) -> list[Stub]:
    """Add the keys of version 0.1. `keyless` has the fields that it read for each keyless stub."""
    if not keyless:
        return stubs
    keys = iter(unique_keys(keyless, {stub.key for stub in stubs}, closely=False))
    return [stub if stub.key else with_aliases(stub, [next(keys)]) for stub in stubs]


def with_aliases(stub: Stub, more: list[str]) -> Stub:
    return stub._replace(aliases=[*stub.aliases(), *more].copy)


def named(stubs: list[Stub]) -> list[Stub]:
    """Give each stub a key. Records that overlapping exports repeat exactly are given once."""
    keyless = [stub for stub in stubs if not stub.key]
    records = [stub.load() for stub in keyless]
    works = [record.fields for record in records]
    taken = {stub.key for stub in stubs}
    keys = unique_keys(works, taken)
    # A key that once meant one record never passes to another.
    owners = {alias: at for at in reversed(range(len(keys))) for alias in keyless[at].aliases()}
    if moved := {key for key in keys if key in owners and keys[owners[key]] != key}:
        keys = unique_keys(works, taken | moved)
    generated = zip(records, keys, strict=True)
    found: dict[object, Stub] = {}
    for position, stub in enumerate(stubs):
        if stub.key:
            found[position] = stub
            continue
        record, key = next(generated)
        content = (key, record.type, *record.fields.items())
        first = found.get(content, Stub(key, stub.file, stub.line, partial(with_key, record, key)))
        found[content] = with_aliases(first, [a for a in stub.aliases() if a != key])
    return list(found.values())
