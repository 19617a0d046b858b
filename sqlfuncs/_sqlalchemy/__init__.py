"""The functions as SQLAlchemy expressions, and its engines and connections."""
