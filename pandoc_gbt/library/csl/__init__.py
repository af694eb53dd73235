"""CSL items, in JSON, in YAML or in the metadata of a document."""
