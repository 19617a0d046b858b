"""Runs a user's SQL on PostgreSQL for reading only, and leaves nothing on the connection."""

from collections.abc import Iterator, Sequence
from typing import Any

from sqlalchemy import Connection

from sqlfuncs._postgres.syntax import text
from sqlfuncs._sessions import of_connection

# For this transaction alone: a pooler hands the connection on to others.
READ_ONLY = "SET TRANSACTION READ ONLY"
_CURSOR = "geoxl_rows"


def _opening_cursor(sql: str) -> str:
    """The server itself refuses to open it for several statements, or for one without rows."""
    return f"""DO $geoxl$
DECLARE found_rows refcursor := '{_CURSOR}';
BEGIN OPEN found_rows NO SCROLL FOR EXECUTE {text(sql)}; END
$geoxl$"""


def query(
    connection: Connection, sql: str, batch: int
) -> tuple[list[str], Iterator[Sequence[Any]]]:
    of_connection(connection).run(_opening_cursor(sql))
    fetch = f"FETCH {batch} FROM {_CURSOR}"
    first = connection.exec_driver_sql(fetch)

    def rows() -> Iterator[Sequence[Any]]:
        found = first.all()
        while found:
            yield from found
            found = connection.exec_driver_sql(fetch).all()

    return list(first.keys()), rows()
