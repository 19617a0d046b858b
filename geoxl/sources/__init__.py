"""Internal: what a command's SOURCE names, files and databases, and SQL on them."""
