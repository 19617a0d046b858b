"""The index for radius queries: an ordinary one on latitude and longitude."""

from collections.abc import Callable, Sequence

from geoxl.core.errors import GeoError
from sqlfuncs._names import index_name, known_column, quoted


def create(
    execute: Callable[[str], Sequence[Sequence[str]]], table: str, lat: str, lon: str
) -> str:
    columns = [row[1] for row in execute(f"PRAGMA table_xinfo({quoted(table)})")]
    if not columns:
        raise GeoError(f"there is no table {table!r}")
    lat, lon = (known_column(name, table, columns) for name in (lat, lon))
    name = index_name(table.lower(), lat, lon)
    key = f"{quoted(lat)}, {quoted(lon)}"
    execute(f"CREATE INDEX IF NOT EXISTS {quoted(name)} ON {quoted(table)} ({key})")
    return name
