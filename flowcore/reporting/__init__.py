"""What a run tells its user apart from the result: notes, and progress."""
