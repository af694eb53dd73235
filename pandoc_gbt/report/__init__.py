"""What a run tells its user: problems, and progress."""
