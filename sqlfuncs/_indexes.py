"""Makes and finds the index for radius queries, on whichever database it is given."""

from typing import Protocol

from sqlalchemy import Connection, Table

from geoxl.core.errors import GeoError
from sqlfuncs._mysql import index as in_mysql
from sqlfuncs._names import Place
from sqlfuncs._postgres import index as in_postgres
from sqlfuncs._sessions import Bind, Session, of_connection, perform
from sqlfuncs._sqlite import index as in_sqlite


class _Indexing(Protocol):
    """What the module `index` of each engine has."""

    def statements(self, session: Session, place: Place, concurrently: bool) -> list[str]: ...

    def create(self, session: Session, place: Place, concurrently: bool) -> str: ...

    def is_useful(self, session: Session, place: Place) -> bool: ...


_ENGINES: dict[str, _Indexing] = {"sqlite": in_sqlite, "postgresql": in_postgres, "mysql": in_mysql}


def _engine(session: Session) -> _Indexing:
    if session.dialect not in _ENGINES:
        raise GeoError(f"the index is for SQLite, PostgreSQL and MySQL, not {session.dialect}")
    return _ENGINES[session.dialect]


def create_index(
    bind: Bind, table: str | Table, lat: str = "lat", lon: str = "lon", concurrently: bool = False
) -> str:
    """Make the best index for radius queries, unless it is there, and return its name.

    That is a b-tree, on PostgreSQL over strips of latitude. It calls no geo_ function, so
    programs without geoxl can still write to the table. `table` is a name, which may be
    "schema.table", or a SQLAlchemy table. With `concurrently` PostgreSQL blocks no writes while
    it builds, which it cannot do inside a transaction; SQLite has no such way, and ignores it.
    """
    if isinstance(table, Table):
        place = Place(table.schema, table.name, lat, lon)
    else:
        place = Place(None, str(table), lat, lon)

    def create(session: Session) -> str:
        return _engine(session).create(session, place, concurrently)

    return perform(bind, create, atomic=not concurrently)


def index_script(bind: Bind, table: str, lat: str, lon: str, concurrently: bool) -> str:
    """What `create_index` would run where the index is not there."""

    def statements(session: Session) -> list[str]:
        return _engine(session).statements(session, Place(None, table, lat, lon), concurrently)

    return "".join(f"{sql};\n" for sql in perform(bind, statements))


def has_useful_index(
    connection: Connection, schema: str | None, table: str, lat: str, lon: str
) -> bool:
    """Ours, or one that starts with the latitude. On a server the columns must be numbers."""
    session = of_connection(connection)
    return _engine(session).is_useful(session, Place(schema, table, lat, lon))
