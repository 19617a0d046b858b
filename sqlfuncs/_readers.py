"""A database that is opened for reading only, as the commands need it."""

from collections.abc import Iterator, Sequence
from typing import Any

import sqlalchemy as sa
from sqlalchemy.pool import NullPool

from sqlfuncs._postgres import index as postgres_index
from sqlfuncs._postgres import reading
from sqlfuncs._sessions import of_connection
from sqlfuncs._sqlalchemy.urls import engine_for
from sqlfuncs._sqlite import index as sqlite_index
from sqlfuncs._sqlite.connection import connect


def read_only(url: sa.URL, sqlite_uri: str | None) -> sa.Connection:
    """In one transaction, which closing it rolls back."""
    if sqlite_uri:
        opened = connect(sqlite_uri, uri=True)
        return sa.create_engine("sqlite://", creator=lambda: opened, poolclass=NullPool).connect()
    connection = engine_for(url).connect()
    of_connection(connection).run(reading.READ_ONLY)
    return connection


def one_query(
    connection: sa.Connection, sql: str, batch: int
) -> tuple[list[str], Iterator[Sequence[Any]]]:
    """The names and the streaming rows of a user's SQL on PostgreSQL."""
    of_connection(connection).run(reading.opening_cursor(sql))
    fetch = f"FETCH {batch} FROM {reading.CURSOR}"
    first = connection.exec_driver_sql(fetch)

    def rows() -> Iterator[Sequence[Any]]:
        found = first.all()
        while found:
            yield from found
            found = connection.exec_driver_sql(fetch).all()

    return list(first.keys()), rows()


def has_useful_index(
    connection: sa.Connection, schema: str | None, table: str, lat: str, lon: str
) -> bool:
    """Ours, or one that starts with the latitude. On PostgreSQL the columns must be numbers."""
    session = of_connection(connection)
    if session.dialect == "sqlite":
        firsts = """SELECT c.name FROM pragma_index_list(:name) i, pragma_index_info(i.name) c
            WHERE c.seqno = 0"""
        is_first = lat in connection.scalars(sa.text(firsts), {"name": table}).all()
        return is_first and not sqlite_index.holds_text(session, table, lat)
    ours = postgres_index.existing(session, postgres_index.locate(session, schema, table, lat, lon))
    indexes = sa.inspect(connection).get_indexes(table, schema)
    return bool(ours and ours.is_valid) or any(i["column_names"][0] == lat for i in indexes)
