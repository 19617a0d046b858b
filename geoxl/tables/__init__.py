"""Internal: reading people's files, searching them, and writing results."""
