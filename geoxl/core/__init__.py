"""Internal: the formulas, their catalogue, and how Python and NumPy run them."""
