"""Normalise: a record's strings become names, dates and rich text."""
