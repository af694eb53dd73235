"""The commands that people call.

Each module has `configure(parser)`, `run(args, report)` and `EXAMPLES`. The catalogues have its
`summary.NAME` and its `help.NAME`.
"""

# By name, the module.
COMMANDS = {
    "convert": "convert",
    "format": "format",
    "check": "check",
    "import": "import_",
    "extract": "extract",
    "renumber": "renumber",
    "install": "install",
    "styles": "styles",
    "options": "options",
}
