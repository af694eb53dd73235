"""Word: all that reads or writes its XML."""
