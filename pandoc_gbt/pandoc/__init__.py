"""Pandoc's side: its tree as panflute's elements, its metadata, its arguments and the program."""
