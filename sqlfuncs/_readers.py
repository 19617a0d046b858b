"""A database that is opened for reading only, as the commands need it."""

from collections.abc import Iterator, Sequence
from typing import Any, Protocol

import sqlalchemy as sa
from sqlalchemy.pool import NullPool

from sqlfuncs._mysql import reading as mysql_reading
from sqlfuncs._postgres import reading as postgres_reading
from sqlfuncs._sessions import of_connection
from sqlfuncs._sqlalchemy.urls import engine_for
from sqlfuncs._sqlite.connection import connect


class _Reading(Protocol):
    """What the module `reading` of each server has."""

    READ_ONLY: str

    def query(
        self, connection: sa.Connection, sql: str, batch: int
    ) -> tuple[list[str], Iterator[Sequence[Any]]]: ...


_SERVERS: dict[str, _Reading] = {"postgresql": postgres_reading, "mysql": mysql_reading}


def read_only(url: sa.URL, sqlite_uri: str | None) -> sa.Connection:
    """In one transaction, which closing it rolls back."""
    if sqlite_uri:
        opened = connect(sqlite_uri, uri=True)
        return sa.create_engine("sqlite://", creator=lambda: opened, poolclass=NullPool).connect()
    connection = engine_for(url).connect()
    session = of_connection(connection)
    session.run(_SERVERS[session.dialect].READ_ONLY)
    return connection


def one_query(
    connection: sa.Connection, sql: str, batch: int
) -> tuple[list[str], Iterator[Sequence[Any]]]:
    """The names and the streaming rows of a user's SQL on a server."""
    return _SERVERS[of_connection(connection).dialect].query(connection, sql, batch)
