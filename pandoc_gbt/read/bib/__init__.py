"""BibTeX and biblatex libraries."""
