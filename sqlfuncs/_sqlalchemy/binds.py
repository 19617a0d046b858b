"""Turns a URL, engine or connection into a connection in a transaction."""

import importlib.util
import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TypeAlias
from urllib.parse import quote, unquote

from sqlalchemy import URL, Connection, Engine, create_engine, inspect, make_url
from sqlalchemy.exc import ArgumentError
from sqlalchemy.pool import NullPool

from geoxl.core.errors import GeoError

Bind: TypeAlias = str | URL | Engine | Connection

_ADDRESS = re.compile(r"(?s)([\w+]+://[^:/]*):(.*)@([^@]*)")


def _parsed(url: str) -> URL:
    # People paste passwords unescaped, so one runs to the last @ before the options.
    address = re.split(r"\?\w+=", url)[0]
    if found := _ADDRESS.fullmatch(address):
        url = f"{found[1]}:{quote(unquote(found[2]), safe='')}@{found[3]}{url[len(address) :]}"
    try:
        return make_url(url)
    except (ArgumentError, ValueError):
        # Neither the URL nor the parser's message may be shown: both can hold the password.
        raise GeoError(
            "the database URL cannot be read; write it like postgresql://user:password@host/database"
        ) from None


def database_url(given: str | URL) -> URL:
    """A URL as people paste it, with a driver that is installed, or the path of a SQLite file."""
    if isinstance(given, str) and os.path.isfile(given):
        return URL.create("sqlite", database=given)
    url = _parsed(given.strip()) if isinstance(given, str) else given
    if url.drivername in ("postgres", "postgresql"):
        driver = next(filter(importlib.util.find_spec, ("psycopg", "psycopg2")), None)
        if driver is None:
            raise GeoError(
                "PostgreSQL needs a driver: install geoxl with its postgres extra, "
                'or pip install "psycopg[binary]"'
            )
        return url.set(drivername=f"postgresql+{driver}")
    if url.get_backend_name() not in ("postgresql", "sqlite"):
        raise GeoError(f"geoxl works with PostgreSQL and SQLite, not {url.get_backend_name()}")
    # Connecting would create the file.
    if url.get_backend_name() == "sqlite" and not os.path.isfile(url.database or ""):
        raise GeoError(f"there is no SQLite file {url.database}")
    return url


@contextmanager
def transaction(bind: Bind) -> Iterator[Connection]:
    """Commits, unless it is given a connection in a transaction, which stays the caller's."""
    if isinstance(bind, str | URL):
        bind = create_engine(database_url(bind), poolclass=NullPool)
    if isinstance(bind, Engine):
        with bind.begin() as connection:
            yield connection
    elif not isinstance(bind, Connection):
        raise TypeError(
            f"bind is a URL, or a SQLAlchemy engine or connection, not {type(bind)}; "
            "with asyncio use `await connection.run_sync(...)`"
        )
    else:
        # A savepoint keeps the caller's transaction usable if ours fails.
        autocommit = getattr(bind.connection.dbapi_connection, "autocommit", False) is True
        if not bind.in_transaction():
            with bind.begin():
                yield bind
        elif autocommit or bind.dialect.name == "sqlite":
            yield bind
        else:
            with bind.begin_nested():
                yield bind


def run(connection: Connection, sql: str) -> None:
    connection.exec_driver_sql(sql, execution_options={"no_parameters": True})


def split_table(connection: Connection, table: str) -> tuple[str | None, str]:
    """Schema and name. A dot parts them only where no table has the whole for its name."""
    if "." not in table or inspect(connection).has_table(table):
        return None, table
    schema, _, name = table.partition(".")
    return schema, name
