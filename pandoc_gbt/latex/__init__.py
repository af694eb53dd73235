"""LaTeX manuscripts: `source` reads them as TeX would, and `rewrite` makes a document of that."""
