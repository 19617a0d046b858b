"""A database that is opened for reading only, as the commands need it."""

from collections.abc import Iterator, Sequence
from typing import Any

import sqlalchemy as sa
from sqlalchemy.pool import NullPool

from sqlfuncs._mysql import reading as mysql_reading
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
    session = of_connection(connection)
    session.run(mysql_reading.READ_ONLY if session.dialect == "mysql" else reading.READ_ONLY)
    return connection


def one_query(
    connection: sa.Connection, sql: str, batch: int
) -> tuple[list[str], Iterator[Sequence[Any]]]:
    """The names and the streaming rows of a user's SQL on a server."""
    if of_connection(connection).dialect == "mysql":
        options = {"no_parameters": True, "yield_per": batch}
        result = connection.exec_driver_sql(mysql_reading.checked(sql), execution_options=options)
        return list(result.keys()), iter(result)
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
    indexes = sa.inspect(connection).get_indexes(table, schema)
    is_first = any(index["column_names"][:1] == [lat] for index in indexes)
    if is_first or session.dialect == "mysql":
        return is_first
    ours = postgres_index.existing(session, postgres_index.locate(session, schema, table, lat, lon))
    return bool(ours and ours.is_valid)
