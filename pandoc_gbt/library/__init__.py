"""Records back to a .bib, for `import` and `extract`."""
