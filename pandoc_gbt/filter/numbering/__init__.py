"""Numbers for figures, tables and equations, and the references to them."""
