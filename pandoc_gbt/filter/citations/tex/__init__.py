"""Lower LaTeX's bibliography commands to what the scanner knows from Markdown."""
