"""A Word file whose citations are typed by hand: read where it lies, and edited in place."""
