"""Pandoc's JSON: its tree and its metadata."""
