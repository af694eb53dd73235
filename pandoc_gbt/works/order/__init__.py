"""Order: the sequence of an author-year list, and the labels that tell its works apart."""
