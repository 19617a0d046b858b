"""Internal: the formulas and their catalogue. It renders for no target, and needs no NumPy."""
