"""What the writers of all formats share, and what they are given."""
