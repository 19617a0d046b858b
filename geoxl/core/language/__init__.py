"""The small language that formulas are written in, and the walk that renders it."""
