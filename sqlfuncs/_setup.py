"""Installs the functions in a database server, and makes indexes."""

from collections.abc import Callable

from sqlalchemy import Table

from geoxl.core.errors import GeoError, database_message
from sqlfuncs._mysql import setup as mysql
from sqlfuncs._postgres import index as postgres_index
from sqlfuncs._postgres import script as scripts
from sqlfuncs._sessions import Bind, Session, perform
from sqlfuncs._sqlite import index as sqlite_index


def _change(bind: Bind, sql: Callable[[], str], in_mysql: Callable[[Session], None]) -> None:
    def run(session: Session) -> None:
        if session.dialect == "mysql":
            return in_mysql(session)
        if session.dialect != "postgresql":
            raise GeoError(
                "only PostgreSQL and MySQL take an install; on SQLite use sqlfuncs.register"
            )
        try:
            session.run(sql())
        except session.error as error:
            # SQLAlchemy's own message would quote the whole script.
            raise GeoError(f"nothing was changed: {database_message(error)}") from None

    perform(bind, run)


def script(schema: str | None = None, dialect: str = "postgresql") -> str:
    """The SQL that installs the functions, in the schema where it runs unless one is named.

    For "postgresql" it is one statement, for psql or a migration. For "mysql" and "mariadb" it is
    input for their command-line client.
    """
    if dialect.lower() in ("mysql", "mariadb"):
        return mysql.script(schema)
    if dialect.lower() not in ("postgresql", "postgres"):
        raise GeoError(f"there is no script for {dialect!r}; use postgresql, mysql or mariadb")
    return scripts.install_script(schema)


def install(bind: Bind, schema: str | None = None) -> None:
    """Install or upgrade the geo_ functions in PostgreSQL, MySQL or MariaDB.

    `bind` is a URL, an engine, or a connection of SQLAlchemy, psycopg or PyMySQL. The schema is
    created if need be; the default is the first on the search_path, or MySQL's database.
    PostgreSQL changes all or nothing, and leaves a transaction for its owner to commit. MySQL
    commits each function, and any open transaction with it.
    """
    _change(bind, lambda: script(schema), lambda session: mysql.install(session, schema))


def uninstall(bind: Bind, schema: str | None = None) -> None:
    """Remove the geo_ functions, unless a view, index or column uses one."""
    _change(
        bind,
        lambda: scripts.uninstall_script(schema),
        lambda session: mysql.uninstall(session, schema),
    )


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
        if session.dialect == "mysql":
            index, sql, exists = mysql.index_statement(
                session, schema, name, lat, lon, concurrently
            )
            if not exists:
                session.run(sql)
            return index
        place = postgres_index.locate(session, schema, name, lat, lon)
        return postgres_index.create(session, place, concurrently)

    return perform(bind, create, atomic=not concurrently)


def index_script(bind: Bind, table: str, lat: str, lon: str, concurrently: bool) -> str:
    """What `create_index` would run where the index is not there."""

    def statements(session: Session) -> list[str]:
        if session.dialect == "sqlite":
            return [sqlite_index.statement(session, table, lat, lon)[1]]
        if session.dialect == "mysql":
            return [mysql.index_statement(session, None, table, lat, lon, concurrently)[1]]
        place = postgres_index.locate(session, None, table, lat, lon)
        _, sql = postgres_index.statement(session, place, concurrently)
        return [sql, postgres_index.analysis(place)]

    return "".join(f"{sql};\n" for sql in perform(bind, statements))
