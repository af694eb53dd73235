"""Find the citations of a document, and its places for lists."""
