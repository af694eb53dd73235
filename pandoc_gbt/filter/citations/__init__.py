"""Find a document's citations and its places for lists, and put the core's text there."""
