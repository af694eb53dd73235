"""The pandoc filter: the passes over a document's tree, for its citations and its numbers."""
