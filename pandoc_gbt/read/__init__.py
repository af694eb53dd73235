"""Read: library files of any format become records with BibTeX field names."""
