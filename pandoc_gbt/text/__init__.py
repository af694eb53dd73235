"""Text free of any format: rich text, writing systems, punctuation and fixed words."""
