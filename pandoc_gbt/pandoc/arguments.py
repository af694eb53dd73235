"""Pandoc's command line and defaults files, read as pandoc reads them."""

from __future__ import annotations

import os
import re
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from typing import Any

from pandoc_gbt.library.files.user_folders import data_folder, template_in

# The options that must have a value, which may so stand in the next argument.
VALUED = """
    abbreviations base-header-level bibliography chunk-template citation-abbreviations columns csl
    css data-dir default-image-extension defaults dpi email-obfuscation eol epub-chapter-level
    epub-cover-image epub-embed-font epub-metadata epub-subdirectory extract-media
    figure-caption-position filter from highlight-style id-prefix include-after-body
    include-before-body include-in-header indented-code-classes ipynb-output log lua-filter
    markdown-headings metadata metadata-file number-offset output pdf-engine pdf-engine-opt
    print-default-data-file print-default-template print-highlight-style read reference-doc
    reference-location request-header resource-path shift-heading-level-by slide-level split-level
    syntax-definition syntax-highlighting tab-stop table-caption-position template title-prefix to
    toc-depth top-level-division track-changes variable variable-json wrap write
""".split()
_SHORT = {
    "f": "from", "r": "from", "t": "to", "w": "to", "o": "output", "d": "defaults",
    "M": "metadata", "V": "variable", "F": "filter", "L": "lua-filter", "c": "css",
    "H": "include-in-header", "B": "include-before-body", "A": "include-after-body",
    "T": "title-prefix", "D": "print-default-template",
}  # fmt: skip
# Other names of an option, on the command line or in a defaults file.
_SYNONYMS = {
    "read": "from", "reader": "from", "write": "to", "writer": "to", "output-file": "output",
    "filters": "filter", "variables": "variable", "variable-json": "variable",
    "metadata-files": "metadata-file", "input-file": "input-files",
}  # fmt: skip
_NOT_READ = ("output", "log", "to", "from")


class PandocArguments:
    def __init__(
        self, arguments: Sequence[str], save: Callable[[str, bytes], str] | None = None
    ) -> None:
        """`save` writes a copy of a file and gives its path, if `options` are to go to pandoc."""
        self._save = save
        self.inputs: list[str] = []
        # The rest. No input is left in them, since pandoc may have to read a copy.
        self.options: list[str] = []
        self._values: defaultdict[str, list[str]] = defaultdict(list)
        # Defaults files may name each other in a circle.
        self._opened: set[str] = set()
        rest = iter(arguments)
        for argument in rest:
            if argument == "--":
                self.inputs += rest
            elif argument == "-" or not argument.startswith("-"):
                self.inputs.append(argument)
            else:
                self._option(argument, rest)

    def all(self, name: str) -> list[str]:
        return self._values[name]

    def last(self, name: str) -> str:
        return ["", *self._values[name]][-1]

    def data_folder(self) -> str:
        return self.last("data-dir") or data_folder()

    def metadata_options(self) -> list[str]:
        """Give the options that may name a library."""
        files = filter(os.path.isfile, self.all("metadata-file"))
        return [
            *(f"--metadata-file={file}" for file in files),
            *(f"--metadata={value}" for value in self.all("metadata") if re.search("[=:]", value)),
            *(f"--bibliography={file}" for file in self.all("bibliography")),
        ]

    def has_variable(self, name: str) -> bool:
        return any(re.split("[=:]", value)[0] == name for value in self.all("variable"))

    def variable(self, name: str) -> str:
        pairs = (re.split("[=:]", value, maxsplit=1) for value in self.all("variable"))
        return ["", *(pair[1] for pair in pairs if pair[0] == name and pair[1:])][-1]

    def word_template(self) -> str:
        """Give the reference document that pandoc will take, if it is not its own."""
        return self.last("reference-doc") or template_in(self.data_folder()) or ""

    def is_on(self, *names: str) -> bool:
        """Whether a switch of these names is given as an option, a variable or a default."""
        forms = {f"--{name}{end}" for name in names for end in ("", "=true")}
        given = (self.last(name) == "true" or self.has_variable(name) for name in names)
        return not forms.isdisjoint(self.options) or any(given)

    def files_read(self) -> list[str]:
        """Every value that may name a file for pandoc to read."""
        values = (values for name, values in self._values.items() if name not in _NOT_READ)
        return [value for group in values for value in group]

    def _option(self, argument: str, rest: Iterator[str]) -> None:
        name, start, value = _split(argument)
        if name and value is None:
            value = next(rest, None)
        if value is None:
            self.options.append(argument)
            return
        self._values[_SYNONYMS.get(name, name)].append(value)
        if name == "defaults":
            value = self._defaults(value)
        self.options += [start, value]

    def _defaults(self, name: str) -> str:
        """Take in a defaults file. The result names it, or a copy of it that has no inputs."""
        import yaml

        data = self.data_folder()
        file = name if os.path.splitext(name)[1] else f"{name}.yaml"
        path = next(filter(os.path.isfile, (file, os.path.join(data, "defaults", file))), file)
        if not os.path.isfile(path) or os.path.realpath(path) in self._opened:
            return name
        self._opened.add(os.path.realpath(path))
        self._values["defaults"].append(path)
        try:
            with open(path, encoding="utf-8-sig") as opened:
                root = yaml.compose(opened, yaml.BaseLoader)
        except (OSError, ValueError, RecursionError, yaml.YAMLError):
            return name  # Pandoc will say what is wrong with it.
        if not isinstance(root, yaml.MappingNode):
            return name
        places = {".": os.path.dirname(path) or ".", "USERDATA": data}
        count = len(self.inputs)
        # What a file inherits comes first, so that its own values win.
        for key, node in sorted(root.value, key=lambda pair: pair[0].value != "defaults"):
            option = _SYNONYMS.get(str(key.value), str(key.value))
            for scalar in _scalars(node, paths=option not in ("variable", "metadata")):
                scalar.value = _expanded(scalar.value, places)
                if option == "defaults":
                    scalar.value = self._defaults(scalar.value)
                elif option == "input-files":
                    self.inputs.append(scalar.value)
                else:
                    self._values[option].append(scalar.value)
        if len(self.inputs) == count or not self._save:
            return name
        root.value = [p for p in root.value if p[0].value not in ("input-file", "input-files")]
        text = yaml.serialize(root, Dumper=yaml.BaseDumper, allow_unicode=True)
        return self._save("defaults.yaml", text.encode())


def _split(argument: str) -> tuple[str, str, str | None]:
    """The name of an option that takes a value, the argument up to that value, and the value."""
    if argument.startswith("--"):
        start, equals, value = argument.partition("=")
        # Pandoc takes any unambiguous beginning of a name. `--toc` is a name of its own.
        names = [n for n in VALUED if n.startswith(start[2:]) and start != "--toc"]
        name = start[2:] if start[2:] in names else names[0] if len(names) == 1 else ""
        return name, start, value if name and equals else None
    # Flags may stand before it, as in `-Nst html`.
    flags = re.match(r"-[sNCip]*", argument)
    end = flags.end() + 1 if flags else 0
    name = _SHORT.get(argument[end - 1 : end], "")
    return name, argument[:end], argument[end:] if name and argument[end:] else None


def _scalars(node: Any, paths: bool) -> list[Any]:
    """Of a value or a list. A map gives its keys, or its values if those may be `paths`."""
    items = node.value if node.id == "sequence" else [node]
    flat = [
        inner
        for item in items
        for inner in ([pair[paths] for pair in item.value] if item.id == "mapping" else [item])
    ]
    return [item for item in flat if item.id == "scalar"]


def _expanded(text: str, places: dict[str, str]) -> str:
    def value(found: re.Match[str]) -> str:
        return places.get(found[1], os.environ.get(found[1], found[0]))

    return re.sub(r"\$\{([^}]+)\}", value, text)
