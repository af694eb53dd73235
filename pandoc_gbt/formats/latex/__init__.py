"""LaTeX, and so PDF through xelatex."""
