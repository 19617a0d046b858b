"""Installs the functions in PostgreSQL, and makes indexes."""

from sqlalchemy import Table

from geoxl.core.errors import GeoError, database_message
from sqlfuncs._postgres import index as postgres_index
from sqlfuncs._postgres import script as scripts
from sqlfuncs._sessions import Bind, Session, perform
from sqlfuncs._sqlite import index as sqlite_index


def _run_script(bind: Bind, sql: str) -> None:
    def run(session: Session) -> None:
        if session.dialect != "postgresql":
            raise GeoError("only PostgreSQL takes an install; on SQLite use sqlfuncs.register")
        try:
            session.run(sql)
        except session.error as error:
            # SQLAlchemy's own message would quote the whole script.
            raise GeoError(f"nothing was changed: {database_message(error)}") from None

    perform(bind, run)


def script(schema: str | None = None) -> str:
    """The SQL that `install` runs, as one statement for psql or a migration.

    Without a schema it installs into the first one on the search_path where it runs.
    """
    return scripts.install_script(schema)


def install(bind: Bind, schema: str | None = None) -> None:
    """Install or upgrade the geo_ functions in PostgreSQL, all or nothing.

    `bind` is a URL, an engine, or a connection of SQLAlchemy or psycopg. A
    connection in a transaction is left for its owner to
    commit. The schema is created if need be; the default is the first on the search_path.
    """
    _run_script(bind, script(schema))


def uninstall(bind: Bind, schema: str | None = None) -> None:
    """Remove the geo_ functions from PostgreSQL, unless a view, index or column uses one."""
    _run_script(bind, scripts.uninstall_script(schema))


def create_index(
    bind: Bind, table: str | Table, lat: str = "lat", lon: str = "lon", concurrently: bool = False
) -> str:
    """Make the best index for radius queries, unless it is there, and return its name.

    That is a b-tree, on PostgreSQL over strips of latitude. It calls no geo_ function, so
    programs without geoxl can still write to the table. `table` is a name, which may be
    "schema.table", or a SQLAlchemy table. With `concurrently` PostgreSQL blocks no writes while
    it builds, which it cannot do inside a transaction; SQLite has no such way, and ignores it.
    """
    schema, name = (table.schema, table.name) if isinstance(table, Table) else (None, str(table))

    def create(session: Session) -> str:
        if session.dialect == "sqlite":
            return sqlite_index.create(session, name, lat, lon)
        place = postgres_index.locate(session, schema, name, lat, lon)
        return postgres_index.create(session, place, concurrently)

    return perform(bind, create, atomic=not concurrently)


def index_script(bind: Bind, table: str, lat: str, lon: str, concurrently: bool) -> str:
    """What `create_index` would run where the index is not there."""

    def statements(session: Session) -> list[str]:
        if session.dialect == "sqlite":
            return [sqlite_index.statement(session, table, lat, lon)[1]]
        place = postgres_index.locate(session, None, table, lat, lon)
        _, sql = postgres_index.statement(session, place, concurrently)
        return [sql, postgres_index.analysis(place)]

    return "".join(f"{sql};\n" for sql in perform(bind, statements))
