"""The commands that people call, one module each."""
