"""Writes a result to the terminal or to a file."""
