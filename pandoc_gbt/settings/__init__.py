"""Settings: their one declaration, the names of styles, and how values are resolved."""
