"""Installs the functions in PostgreSQL, and makes indexes."""

import sqlite3
from collections.abc import Sequence

from sqlalchemy import Table
from sqlalchemy.exc import DBAPIError

from geoxl.core.errors import GeoError, without_context
from sqlfuncs._postgres import index as postgres_index
from sqlfuncs._postgres import script as scripts
from sqlfuncs._sqlalchemy.binds import Bind, run, split_table, transaction
from sqlfuncs._sqlite import index as sqlite_index


def _run_script(bind: Bind, sql: str) -> None:
    with transaction(bind) as connection:
        if connection.dialect.name != "postgresql":
            raise GeoError("only PostgreSQL takes an install; on SQLite use sqlfuncs.register")
        try:
            run(connection, sql)
        except DBAPIError as error:
            # SQLAlchemy's own message would quote the whole script.
            said = without_context(str(error.orig))
            raise GeoError(f"nothing was changed: {said}") from None


def script(schema: str | None = None) -> str:
    """The SQL that `install` runs, as one statement for psql or a migration.

    Without a schema it installs into the first one on the search_path where it runs.
    """
    return scripts.install_script(schema)


def install(bind: Bind, schema: str | None = None) -> None:
    """Install or upgrade the geo_ functions in PostgreSQL, all or nothing.

    `bind` is a URL, engine or connection. A connection in a transaction is left for its owner to
    commit. The schema is created if need be; the default is the first on the search_path.
    """
    _run_script(bind, script(schema))


def uninstall(bind: Bind, schema: str | None = None) -> None:
    """Remove the geo_ functions from PostgreSQL, unless a view, index or column uses one."""
    _run_script(bind, scripts.uninstall_script(schema))


def create_index(
    bind: Bind | sqlite3.Connection, table: str | Table, lat: str = "lat", lon: str = "lon"
) -> str:
    """Make the best index for radius queries, unless it is there, and return its name.

    That is a b-tree, on PostgreSQL over strips of latitude. It calls no geo_ function, so
    programs without geoxl can still write to the table. `table` is a name, which may be
    "schema.table", or a SQLAlchemy table.
    """
    schema, name = (table.schema, table.name) if isinstance(table, Table) else (None, str(table))
    if isinstance(bind, sqlite3.Connection):
        return sqlite_index.create(lambda sql: bind.execute(sql).fetchall(), name, lat, lon)
    with transaction(bind) as connection:
        if connection.dialect.name == "postgresql":
            if isinstance(table, str):
                schema, name = split_table(connection, table)
            return postgres_index.create(connection, schema, name, lat, lon)

        def execute(sql: str) -> Sequence[Sequence[str]]:
            result = connection.exec_driver_sql(sql)
            return result.all() if result.returns_rows else []

        return sqlite_index.create(execute, name, lat, lon)
