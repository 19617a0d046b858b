"""Internal: the functions in Python, for single values and NumPy arrays."""
