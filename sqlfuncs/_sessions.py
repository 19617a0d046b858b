"""Runs work on whatever the caller has: a URL, an engine, or a connection of any kind."""

import asyncio
import sqlite3
import sys
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager
from typing import Any, NamedTuple, Protocol, TypeAlias, TypeVar

from sqlalchemy import URL, Connection, Engine
from sqlalchemy.exc import DBAPIError
from sqlalchemy.pool import NullPool

from geoxl.core.errors import GeoError
from sqlfuncs._sqlalchemy import urls

T = TypeVar("T")
Rows: TypeAlias = Sequence[Sequence[Any]]


class DriverConnection(Protocol):
    """Of sqlite3, psycopg, psycopg2 or PyMySQL."""

    def commit(self) -> None: ...

    def rollback(self) -> None: ...


Bind: TypeAlias = str | URL | Engine | Connection | DriverConnection


class Session(NamedTuple):
    """`run` takes one statement without parameters, and may raise `error`."""

    dialect: str
    run: Callable[[str], Rows]
    error: type[Exception]


_IN_A_TRANSACTION = (
    "concurrently cannot run inside a transaction: pass a URL or an engine, commit first, "
    "or in Alembic use `with op.get_context().autocommit_block():`"
)


def of_connection(connection: Connection) -> Session:
    def run(sql: str) -> Rows:
        result = connection.exec_driver_sql(sql, execution_options={"no_parameters": True})
        return result.all() if result.returns_rows else []

    return Session(connection.dialect.name.replace("mariadb", "mysql"), run, DBAPIError)


@contextmanager
def _on_sqlalchemy(connection: Connection, atomic: bool) -> Iterator[Session]:
    session = of_connection(connection)
    autocommits = getattr(connection.connection.dbapi_connection, "autocommit", False) is True
    if not connection.in_transaction():
        chosen = connection.get_execution_options()
        level = chosen.get("isolation_level", connection.default_isolation_level)
        leaves_transactions = not atomic and not autocommits and session.dialect == "postgresql"
        if leaves_transactions:
            connection.execution_options(isolation_level="AUTOCOMMIT")
        try:
            with connection.begin():
                yield session
        finally:
            if leaves_transactions and level:
                connection.execution_options(isolation_level=level)
    elif autocommits or session.dialect != "postgresql":
        yield session
    elif not atomic:
        raise GeoError(_IN_A_TRANSACTION)
    else:
        # A savepoint keeps the caller's transaction usable if ours fails.
        with connection.begin_nested():
            yield session


def _psycopg_of(connection: object) -> Any:
    """The module whose connection this is, if it is one of the two psycopgs."""
    for name, kind in (("psycopg", "Connection"), ("psycopg2.extensions", "connection")):
        if isinstance(connection, getattr(sys.modules.get(name), kind, ())):
            return sys.modules[name.partition(".")[0]]
    return None


@contextmanager
def _on_psycopg(driver: Any, connection: Any, atomic: bool) -> Iterator[Session]:
    def run(sql: str) -> Rows:
        # The connection's own cursors may give dictionaries, or prepare their statements.
        if driver.__name__ == "psycopg":
            cursor = driver.ClientCursor(connection, row_factory=driver.rows.tuple_row)
        else:
            cursor = connection.cursor(cursor_factory=driver.extensions.cursor)
        with closing(cursor):
            cursor.execute(sql)
            return list(cursor) if cursor.description else []

    is_idle, autocommit = connection.info.transaction_status == 0, connection.autocommit
    if is_idle:
        connection.autocommit = True
        begin, commit, rollback = "BEGIN", "COMMIT", "ROLLBACK"
    elif atomic:
        begin, commit = "SAVEPOINT geoxl", "RELEASE geoxl"
        rollback = "ROLLBACK TO geoxl; RELEASE geoxl"
    else:
        raise GeoError(_IN_A_TRANSACTION)
    ending = rollback
    try:
        if atomic:
            run(begin)
        yield Session("postgresql", run, driver.Error)
        ending = commit
    finally:
        if atomic and not connection.closed:
            run(ending)
        if is_idle and not connection.closed:
            connection.autocommit = autocommit


def _on_pymysql(connection: Any) -> Session:
    def run(sql: str) -> Rows:
        with connection.cursor(sys.modules["pymysql.cursors"].Cursor) as cursor:
            cursor.execute(sql)
            return list(cursor.fetchall())

    return Session("mysql", run, connection.Error)


def _through_asyncpg(url: URL, work: Callable[[Session], T], atomic: bool) -> T:
    from sqlalchemy.ext.asyncio import create_async_engine

    async def connected() -> T:
        async with create_async_engine(url, poolclass=NullPool).connect() as connection:
            return await connection.run_sync(perform, work, atomic=atomic)

    # In a thread, since the caller's own may be running an event loop.
    with ThreadPoolExecutor(1) as thread:
        return thread.submit(asyncio.run, connected()).result()


def perform(bind: Bind, work: Callable[[Session], T], *, atomic: bool = True) -> T:
    """Commits, unless it is given a connection in a transaction, which stays the caller's.

    Work that is not `atomic` runs outside any transaction.
    """
    if isinstance(bind, str | URL):
        if urls.needs_asyncpg(bind):
            return _through_asyncpg(urls.as_url(bind), work, atomic)
        bind = urls.engine_for(urls.database_url(bind))
    if isinstance(bind, Engine):
        with bind.connect() as connection:
            return perform(connection, work, atomic=atomic)
    if isinstance(bind, Connection):
        with _on_sqlalchemy(bind, atomic) as session:
            return work(session)
    if isinstance(bind, sqlite3.Connection):
        cursor = bind.cursor()
        cursor.row_factory = None
        return work(Session("sqlite", lambda sql: cursor.execute(sql).fetchall(), sqlite3.Error))
    if driver := _psycopg_of(bind):
        with _on_psycopg(driver, bind, atomic) as session:
            return work(session)
    if isinstance(bind, getattr(sys.modules.get("pymysql.connections"), "Connection", ())):
        return work(_on_pymysql(bind))
    raise TypeError(
        f"bind is a URL, a SQLAlchemy engine or connection, or a connection of psycopg or sqlite3, "
        f"not {type(bind)}; with asyncio pass the URL, or use `await connection.run_sync(...)`"
    )
