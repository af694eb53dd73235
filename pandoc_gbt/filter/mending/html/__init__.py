"""Raw HTML as elements that every format has."""
