"""Reads people's files as tables, and finds their coordinates."""
