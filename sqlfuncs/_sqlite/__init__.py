"""The functions and the index on a connection of Python's sqlite3."""
