"""Typst, and so PDF through it."""
