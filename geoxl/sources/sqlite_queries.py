"""Runs a user's SQL on SQLite, for reading only."""

import sqlite3
import time

from geoxl.core.errors import GeoError
from geoxl.sources import sql_text
from geoxl.tables.result import Result
from geoxl.tables.table import Reporter, unique_names


def allow_writing(connection: sqlite3.Connection) -> None:
    connection.set_authorizer(None)
    connection.execute("PRAGMA query_only = off")


def _all_but_attaching(action: int, *details: object) -> int:
    """Even a read-only connection could create a file by ATTACH or VACUUM INTO."""
    return sqlite3.SQLITE_DENY if action == sqlite3.SQLITE_ATTACH else sqlite3.SQLITE_OK


def query(connection: sqlite3.Connection, sql: str, reporter: Reporter) -> Result:
    connection.execute("PRAGMA query_only = on")
    connection.set_authorizer(_all_but_attaching)
    try:
        connection.execute("EXPLAIN " + sql_text.with_strict_names(sql))
    except sqlite3.Error as error:
        # Any other fault is reported for the statement as it was written.
        if str(error).startswith("no such column"):
            raise
    start = time.monotonic()
    connection.set_progress_handler(
        lambda: reporter.progress(f"working, {time.monotonic() - start:.0f} s"), 200_000
    )
    cursor = connection.execute(sql)
    connection.set_progress_handler(None, 0)
    if cursor.description is None:
        raise GeoError("the SQL gives no rows; write a SELECT")
    return Result(unique_names([column[0] for column in cursor.description]), cursor)
