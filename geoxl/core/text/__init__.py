"""Coordinates as text: reading what people type, and writing it."""
