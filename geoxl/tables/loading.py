"""Copies a file's table into SQLite, so that it can be queried."""

import sqlite3
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from typing import Any

from geoxl.core.errors import ChoiceError, GeoError
from geoxl.tables import coordinates, numbers
from geoxl.tables.column_names import LATITUDE, LONGITUDE
from geoxl.tables.result import as_text
from geoxl.tables.table import Note, Row, Table, spooled


def _quoted(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'


def _as_degrees(axis: str, convert: Callable[[Any], Any]) -> Callable[[Any], Any]:
    """However a coordinate is spelled, `lat > 50` then compares numbers."""

    def degrees(value: Any) -> Any:
        if isinstance(value, str) and coordinates.is_plain(value):
            return float(value.replace(",", "."))
        try:
            return coordinates.read(axis, "", value)
        except GeoError:
            return convert(value)

    return degrees


def _storable(value: Any) -> Any:
    if value is None or type(value) in (str, float, bool):
        return value
    if isinstance(value, int) and abs(value) < 2**63:
        return value
    return float(value) if isinstance(value, int | float) else as_text(value)


def load(connection: sqlite3.Connection, name: str, table: Table, note: Note) -> None:
    axes: dict[int, str] = {}
    with suppress(ChoiceError):
        lat, lon = coordinates.find(table.labels, table.columns, table.head())
        axes = {lat: LATITUDE, lon: LONGITUDE} if lat != lon else {}
    profile = numbers.Profile(table)

    def profiled() -> Iterator[Sequence[Row]]:
        for chunk in table.chunks:
            profile.add(chunk.columns())
            yield chunk.rows

    # A column's type is known only after its last row.
    with spooled(profiled()) as chunks:
        if table.uncalculated & set(axes):
            raise GeoError(f"the coordinates in {table.name} are formulas without stored values")
        converters, kept = profile.converters(note, quiet=axes), profile.kept()
        for place, axis in axes.items():
            converters[place] = _as_degrees(axis, converters[place])
        columns = ", ".join(
            f"{_quoted(table.columns[p])} {'REAL' if p in axes else profile.sql_type(p)}"
            for p in kept
        )
        connection.execute(f"CREATE TABLE {_quoted(name)} ({columns})")
        insert = f"INSERT INTO {_quoted(name)} VALUES ({', '.join('?' * len(kept))})"
        for rows in chunks:
            converted = (numbers.converted(row, converters, kept) for row in rows)
            connection.executemany(insert, (list(map(_storable, row)) for row in converted))
    connection.commit()
