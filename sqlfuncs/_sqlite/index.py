"""The index for radius queries: an ordinary one on latitude and longitude."""

import warnings

from geoxl.core.errors import GeoError
from sqlfuncs._names import free_name, index_name, known_column, quoted
from sqlfuncs._sessions import Session

# Statistics of a smaller table would keep SQLite from the index after the table has grown.
_ROWS_FOR_STATISTICS = 1000


class TextColumnWarning(UserWarning):
    """The index was made, but cannot narrow a search."""


def _columns(session: Session, table: str, lat: str, lon: str) -> tuple[str, str]:
    columns = [row[1] for row in session.run(f"PRAGMA table_xinfo({quoted(table)})")]
    if not columns:
        raise GeoError(f"there is no table {table!r}")
    return known_column(lat, table, columns), known_column(lon, table, columns)


def existing(session: Session, table: str, lat: str, lon: str) -> str | None:
    """By its table and columns, whatever it is called."""
    names = [row[1] for row in session.run(f"PRAGMA index_list({quoted(table)})") if not row[4]]
    for name in sorted(names, key=lambda name: "_geoxl_" not in name):
        columns = [row[2] for row in session.run(f"PRAGMA index_info({quoted(name)})")]
        # The second form is that of a model's index.
        if columns in ([lat, lon], [lat, lon, lat]):
            return str(name)
    return None


def holds_text(session: Session, table: str, column: str) -> bool:
    declared = {
        row[1]: row[2].upper() for row in session.run(f"PRAGMA table_xinfo({quoted(table)})")
    }
    if any(word in declared[column] for word in ("CHAR", "CLOB", "TEXT")):
        return True
    first = f"SELECT {quoted(column)} AS v FROM {quoted(table)} NOT INDEXED WHERE v <> '' LIMIT 200"
    ((share,),) = session.run(f"SELECT avg(typeof(v) = 'text') FROM ({first})")
    return bool(share and share > 0.5)


def statement(session: Session, table: str, lat: str, lon: str) -> tuple[str, str]:
    """The index's name, and the SQL that makes it unless it is there."""
    lat, lon = _columns(session, table, lat, lon)
    taken = [name for (name,) in session.run("SELECT name FROM sqlite_master")]
    name = existing(session, table, lat, lon) or free_name(
        index_name(table.lower(), lat, lon), taken
    )
    key = f"{quoted(lat)}, {quoted(lon)}"
    return name, f"CREATE INDEX IF NOT EXISTS {quoted(name)} ON {quoted(table)} ({key})"


def create(session: Session, table: str, lat: str, lon: str) -> str:
    lat, lon = _columns(session, table, lat, lon)
    name = existing(session, table, lat, lon)
    if name is None:
        name, sql = statement(session, table, lat, lon)
        session.run(sql)
        if session.run(f"SELECT 1 FROM {quoted(table)} LIMIT 1 OFFSET {_ROWS_FOR_STATISTICS}"):
            session.run(f"ANALYZE {quoted(table)}")
    if holds_text(session, table, lat):
        warnings.warn(
            f"{table}.{lat} holds text, so the index cannot narrow a search; fill REAL columns "
            "from geo_parse_lat and geo_parse_lon, and index those",
            TextColumnWarning,
            stacklevel=6,
        )
    return name
