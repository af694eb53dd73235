"""Find what an examiner would mark. Each rule gives problems with a stable code."""
