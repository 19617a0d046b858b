"""The grammar of typed coordinates, and its reader in Python."""
