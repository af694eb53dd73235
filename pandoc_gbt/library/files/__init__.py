"""Find a file, fetch its bytes and decode them."""
