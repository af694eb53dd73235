"""Raw LaTeX that stands for a whole block: the list, its libraries, or a lone citation."""

from __future__ import annotations

from pandoc_gbt.document.tree import Node, is_tex
from pandoc_gbt.filter.find.texcite import parse_citation, parse_list_command

# The attribute of a list's Div that makes it bring its own heading.
HEADED = "gbt-headed"


def headed_slot(options: dict[str, str]) -> Node:
    attributes = [[name, value] for name, value in (options | {HEADED: ""}).items()]
    return {"t": "Div", "c": [["", ["refs"], attributes], []]}


def hoist_list_commands(block: Node | str) -> list[Node | str]:
    """With no blank line before it, \\printbibliography is read as a part of the paragraph."""
    if isinstance(block, str) or block["t"] not in ("Para", "Plain"):
        return [block]
    for index, node in enumerate(block["c"]):
        if node["t"] == "RawInline" and is_tex(node) and parse_list_command(node["c"][1]):
            before, after = (
                [{"t": "Para", "c": part}] if any(n["t"] != "SoftBreak" for n in part) else []
                for part in (block["c"][:index], block["c"][index + 1 :])
            )
            rest = [new for old in after for new in hoist_list_commands(old)]
            return [*before, {"t": "RawBlock", "c": node["c"]}, *rest]
    return [block]


def libraries_in_tex(blocks: list[Node | str]) -> list[str]:
    names: list[str] = []
    for block in blocks:
        rest = block["c"][1] if isinstance(block, dict) and is_tex(block) else ""
        while rest and (parsed := parse_list_command(rest)):
            command, rest = parsed
            if command.name in ("bibliography", "addbibresource"):
                names += [name.strip() for name in command.argument.split(",") if name.strip()]
    return names


def expand_tex_block(block: Node) -> None:
    """Make a block of citation and list commands into the elements that Markdown has for them."""
    source: str = block["c"][1]
    if parse_citation(source):
        block.update(t="Para", c=[{"t": "RawInline", "c": block["c"]}])
        return
    blocks: list[Node] = []
    rest = source
    while parsed := parse_list_command(rest):
        command, rest = parsed
        if command.name in ("printbibliography", "bibliography"):
            blocks.append(headed_slot(command.options))
    if rest.strip() and rest != source:
        blocks.append({"t": "RawBlock", "c": [block["c"][0], rest]})
    if rest != source:
        block.update(blocks[0] if len(blocks) == 1 else {"t": "Div", "c": [["", [], []], blocks]})
