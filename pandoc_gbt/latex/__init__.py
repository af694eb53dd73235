"""LaTeX manuscripts: `expand` reads them as TeX would, and `rewrite` makes a document of that."""
