"""Citations in the text: what was asked for, and how each system prints it."""
