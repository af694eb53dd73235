"""The one reader of TeX, for manuscripts, raw TeX in Markdown, formulas and library fields."""
