"""Installs the functions in a database server, and removes them."""

from typing import Protocol

from geoxl.core.errors import GeoError
from sqlfuncs._mysql import setup as in_mysql
from sqlfuncs._postgres import setup as in_postgres
from sqlfuncs._sessions import Bind, Session, perform


class _Server(Protocol):
    """What the module `setup` of each server has."""

    def install(self, session: Session, schema: str | None) -> None: ...

    def uninstall(self, session: Session, schema: str | None) -> None: ...

    def install_script(self, schema: str | None) -> str: ...


_SERVERS: dict[str, _Server] = {
    **dict.fromkeys(("postgresql", "postgres"), in_postgres),
    **dict.fromkeys(("mysql", "mariadb"), in_mysql),
}


def _server(session: Session) -> _Server:
    if session.dialect not in _SERVERS:
        raise GeoError(
            "only PostgreSQL and MySQL take an install; for SQLite load the extension that "
            "`geoxl sql extension` builds, or in Python use sqlfuncs.register"
        )
    return _SERVERS[session.dialect]


def script(schema: str | None = None, dialect: str = "postgresql") -> str:
    """The SQL that installs the functions, in the schema where it runs unless one is named.

    For "postgresql" it is one statement, for psql or a migration. For "mysql" and "mariadb" it is
    input for their command-line client.
    """
    if dialect.lower() not in _SERVERS:
        raise GeoError(f"there is no script for {dialect!r}; use postgresql, mysql or mariadb")
    return _SERVERS[dialect.lower()].install_script(schema)


def install(bind: Bind, schema: str | None = None) -> None:
    """Install or upgrade the geo_ functions in PostgreSQL, MySQL or MariaDB.

    `bind` is a URL, an engine, or a connection of SQLAlchemy, psycopg or PyMySQL. The schema is
    created if need be; the default is the first on the search_path, or MySQL's database.
    PostgreSQL changes all or nothing, and leaves a transaction for its owner to commit. MySQL
    commits each function, and any open transaction with it.
    """
    perform(bind, lambda session: _server(session).install(session, schema))


def uninstall(bind: Bind, schema: str | None = None) -> None:
    """Remove the geo_ functions, unless a view, index or column uses one."""
    perform(bind, lambda session: _server(session).uninstall(session, schema))
