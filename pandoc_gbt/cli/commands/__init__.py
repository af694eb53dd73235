"""The commands that people call. Each module has `configure(parser)` and `run(args, report)`."""

# By name: the module, and the line in `--help`.
COMMANDS = {
    "convert": ("convert", "turn a manuscript into a finished Word, PDF or HTML document"),
    "format": ("format", "print a library as a reference list"),
    "check": ("check", "find what an examiner would mark in libraries and manuscripts"),
    "import": ("import_", "turn any library, or a typed reference list, into a .bib"),
    "extract": ("extract", "write the entries that a manuscript cites to a .bib"),
    "install": ("install", "write the Lua filter for editors and for Quarto"),
    "styles": ("styles", "list the styles"),
    "options": ("options", "list the settings"),
}
