"""Bounds on input, set well above real use. docs/libraries.md states them."""

MAX_FILE_BYTES = 256 * 2**20
MAX_DOWNLOAD_SECONDS = 60
MAX_BRACE_DEPTH = 100
MAX_FIELD_CHARACTERS = 1_000_000
# What all the @string definitions of a file, or the macros of one entry, may expand to.
MAX_EXPANDED_CHARACTERS = 10_000_000
MAX_CROSSREF_DEPTH = 20
MAX_PROBLEMS_PER_ENTRY = 20
