"""geoxl's functions in SQLite, PostgreSQL and SQLAlchemy."""

import sqlite3

from sqlfuncs import _sqlite
from sqlfuncs._sqlite import connect

__all__ = ["connect", "register"]


def register(target: object) -> None:
    """Add the geo_ functions to a sqlite3 connection, or to all connections of a SQLite engine."""
    if not isinstance(target, sqlite3.Connection):
        from sqlfuncs._engines import register_engine

        register_engine(target)
    elif not _sqlite.has_functions(target):
        _sqlite.add_functions(target)
