"""A result as one HTML file with a map."""
