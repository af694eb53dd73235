"""From tokens to a document. Pandoc reads the running text, and the structure is built here."""
