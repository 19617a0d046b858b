"""The index for radius queries: an ordinary one on latitude and longitude."""

from geoxl.core.errors import GeoError
from sqlfuncs._mysql.syntax import database, quoted, text
from sqlfuncs._names import Place, free_name, index_name, known_column
from sqlfuncs._sessions import Rows, Session


def _described(session: Session, place: Place, view: str, columns: str, order: str) -> Rows:
    where = f"TABLE_SCHEMA = {database(place.schema)} AND TABLE_NAME = {text(place.table)}"
    return session.run(
        f"SELECT {columns} FROM information_schema.{view} WHERE {where} ORDER BY {order}"
    )


def _located(session: Session, place: Place) -> Place:
    """A dot parts schema and name only where no table has the whole for its name."""
    rows = _described(session, place, "COLUMNS", "COLUMN_NAME, DATA_TYPE", "ORDINAL_POSITION")
    if not rows and not place.schema and "." in place.table:
        schema, table = place.table.split(".", 1)
        return _located(session, place._replace(schema=schema, table=table))
    if not rows:
        raise GeoError(f"there is no table {place.table!r}")
    types = {str(column): str(sql_type) for column, sql_type in rows}
    lat, lon = (known_column(name, place.table, list(types)) for name in (place.lat, place.lon))
    if any("char" in types[column] or "text" in types[column] for column in (lat, lon)):
        raise GeoError(
            f"the coordinates of {place.table} are text, which no index can narrow; use DOUBLE"
        )
    return place._replace(lat=lat, lon=lon)


def _indexes(session: Session, place: Place) -> dict[str, list[str]]:
    indexes: dict[str, list[str]] = {}
    rows = _described(session, place, "STATISTICS", "INDEX_NAME, COLUMN_NAME", "SEQ_IN_INDEX")
    for name, column in rows:
        indexes.setdefault(name, []).append(column)
    return indexes


def _existing(session: Session, place: Place) -> str | None:
    """By its table and columns, whatever it is called."""
    indexes = _indexes(session, place)
    return next((name for name in indexes if indexes[name][:2] == [place.lat, place.lon]), None)


def _new_name(session: Session, place: Place) -> str:
    return free_name(index_name(place.table, place.lat, place.lon), _indexes(session, place))


def _creation(name: str, place: Place, concurrently: bool) -> str:
    table, key = quoted(place.schema, place.table), f"{quoted(place.lat)}, {quoted(place.lon)}"
    sql = f"CREATE INDEX {quoted(name)} ON {table} ({key})"
    return f"{sql} LOCK=NONE" if concurrently else sql


def statements(session: Session, place: Place, concurrently: bool) -> list[str]:
    place = _located(session, place)
    name = _existing(session, place) or _new_name(session, place)
    return [_creation(name, place, concurrently)]


def create(session: Session, place: Place, concurrently: bool) -> str:
    place = _located(session, place)
    name = _existing(session, place)
    if name is None:
        name = _new_name(session, place)
        session.run(_creation(name, place, concurrently))
    return name


def is_useful(session: Session, place: Place) -> bool:
    return any(columns[0] == place.lat for columns in _indexes(session, place).values())
