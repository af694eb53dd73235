"""The pandoc filter: find citations in the JSON tree, and put the core's text in their place."""
