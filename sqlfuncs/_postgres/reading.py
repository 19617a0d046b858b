"""Runs a user's SQL on PostgreSQL for reading only, and leaves nothing on the connection."""

from sqlfuncs._postgres.syntax import text

# For this transaction alone: a pooler hands the connection on to others.
READ_ONLY = "SET TRANSACTION READ ONLY"
CURSOR = "geoxl_rows"


def opening_cursor(sql: str) -> str:
    """The server itself refuses to open it for several statements, or for one without rows."""
    return f"""DO $geoxl$
DECLARE found_rows refcursor := '{CURSOR}';
BEGIN OPEN found_rows NO SCROLL FOR EXECUTE {text(sql)}; END
$geoxl$"""
