"""A Markdown manuscript's text, mended where pandoc would not read it as its writer meant it."""
