"""Installs the functions in PostgreSQL, and makes indexes."""

import hashlib
import sqlite3
from collections.abc import Callable, Sequence

from sqlalchemy import Connection, Table, inspect
from sqlalchemy.exc import DBAPIError, NoSuchTableError
from sqlalchemy.sql import sqltypes

from geoxl.core.errors import GeoError, without_context
from geoxl.core.render import quoted
from sqlfuncs._binds import Bind, transaction
from sqlfuncs._postgres import script as scripts
from sqlfuncs._postgres import tuned

_NAME_BYTES = 63


def run(connection: Connection, sql: str) -> None:
    connection.exec_driver_sql(sql, execution_options={"no_parameters": True})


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


def _index_name(table: str, lat: str, lon: str) -> str:
    """With a digest, since PostgreSQL cuts long names and a_b, c reads like a, b_c."""
    digest = hashlib.sha256(repr((table, lat, lon)).encode()).hexdigest()[:8]
    start = f"{table}_{lat}_{lon}".encode()[: _NAME_BYTES - 15].decode(errors="ignore")
    return f"{start}_geoxl_{digest}"


def _column(name: str, table: str, columns: Sequence[str]) -> str:
    """SQLite would index the quoted name of a missing column as a constant, without a word."""
    matches = [c for c in columns if c == name] or [c for c in columns if c.lower() == name.lower()]
    if len(matches) != 1:
        raise GeoError(f"{table} has no column {name!r}; its columns are {', '.join(columns)}")
    return matches[0]


def _on_sqlite(
    execute: Callable[[str], Sequence[Sequence[str]]], table: str, lat: str, lon: str
) -> str:
    columns = [row[1] for row in execute(f"PRAGMA table_xinfo({quoted(table)})")]
    if not columns:
        raise GeoError(f"there is no table {table!r}")
    lat, lon = (_column(name, table, columns) for name in (lat, lon))
    name = _index_name(table.lower(), lat, lon)
    key = f"{quoted(lat)}, {quoted(lon)}"
    execute(f"CREATE INDEX IF NOT EXISTS {quoted(name)} ON {quoted(table)} ({key})")
    return name


def split_table(connection: Connection, table: str) -> tuple[str | None, str]:
    """Schema and name. A dot parts them only where no table has the whole for its name."""
    if "." not in table or inspect(connection).has_table(table):
        return None, table
    schema, _, name = table.partition(".")
    return schema, name


def _on_postgres(connection: Connection, schema: str | None, table: str, lat: str, lon: str) -> str:
    try:
        types = {c["name"]: c["type"] for c in inspect(connection).get_columns(table, schema)}
    except NoSuchTableError:
        raise GeoError(f"there is no table {table!r}") from None
    lat, lon = (_column(name, table, list(types)) for name in (lat, lon))
    for column in (lat, lon):
        if isinstance(types[column], sqltypes.String):
            raise GeoError(
                f"{table}.{column} is text; index number columns, "
                "such as generated ones from geo_parse_lat and geo_parse_lon"
            )
    name, where = _index_name(table, lat, lon), quoted(schema, table)
    key = tuned.index_key(*(f"{quoted(column)}::float8" for column in (lat, lon)))
    columns = ", ".join(f"({expression})" for expression in key)
    run(connection, f"CREATE INDEX IF NOT EXISTS {quoted(name)} ON {where} ({columns})")
    # The planner needs statistics of the index's expressions.
    run(connection, f"ANALYZE {where}")
    return name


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
        return _on_sqlite(lambda sql: bind.execute(sql).fetchall(), name, lat, lon)
    with transaction(bind) as connection:
        if connection.dialect.name == "postgresql":
            if isinstance(table, str):
                schema, name = split_table(connection, table)
            return _on_postgres(connection, schema, name, lat, lon)

        def execute(sql: str) -> Sequence[Sequence[str]]:
            result = connection.exec_driver_sql(sql)
            return result.all() if result.returns_rows else []

        return _on_sqlite(execute, name, lat, lon)
