"""GB/T 7714 citations and reference lists for pandoc."""

__version__ = "0.1.0"
