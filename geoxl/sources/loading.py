"""Copies a file's table into SQLite, so that it can be queried."""

import sqlite3
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from typing import Any

from geoxl.core.errors import ChoiceError, GeoError
from geoxl.tables.reading import coordinates, numbers
from geoxl.tables.reading.column_names import LATITUDE, LONGITUDE
from geoxl.tables.result import as_text
from geoxl.tables.table import Note, Row, Table, spooled
from sqlfuncs._door import quoted


def _as_degrees(axis: str, name: str, note: Note) -> Callable[[Any], Any]:
    """However a coordinate is spelled, `lat > 50` then compares numbers."""

    def degrees(value: Any) -> Any:
        if isinstance(value, str) and coordinates.is_plain(value):
            return float(value.replace(",", "."))
        try:
            return coordinates.read(axis, name, value)
        except GeoError:
            note(f"{name} has values that are no {axis}; geo_check finds them")
            return value

    return degrees


def _axes(table: Table) -> dict[int, str]:
    axes = coordinates.spelled_out(table.labels, table.head())
    with suppress(ChoiceError):
        lat, lon = coordinates.find(table.labels, table.columns, table.head())
        axes |= {lat: LATITUDE, lon: LONGITUDE} if lat != lon else {}
    return axes


def _storable(value: Any) -> Any:
    if value is None or type(value) in (str, float, bool):
        return value
    if isinstance(value, int) and abs(value) < 2**63:
        return value
    return float(value) if isinstance(value, int | float) else as_text(value)


def load(
    connection: sqlite3.Connection,
    schema: str,
    name: str,
    table: Table,
    is_compared: Callable[[str], bool],
    note: Note,
    is_joined: bool,
) -> None:
    """`is_compared` says of a column whether the query needs it to be numbers."""
    axes, profile = _axes(table), numbers.Profile(table)

    def profiled() -> Iterator[Sequence[Row]]:
        for chunk in table.chunks:
            profile.add(chunk.columns())
            yield chunk.rows

    # A column's type is known only after its last row.
    with spooled(profiled()) as chunks:
        if table.uncalculated & set(axes):
            raise GeoError(f"the coordinates in {table.name} are formulas without stored values")
        converters, kept, declared = (
            profile.converters(range(len(table.columns))),
            profile.kept(),
            [],
        )
        for place in kept:
            column = table.columns[place]
            declared.append(
                f"{quoted(column)} {'REAL' if place in axes else profile.sql_type(place)}"
            )
            if place in axes:
                converters[place] = _as_degrees(axes[place], column, note)
            elif is_compared(column) and (caution := profile.caution(place)):
                note(f"{column} {caution}")
        connection.execute(f"CREATE TABLE {quoted(schema, name)} ({', '.join(declared)})")
        insert = f"INSERT INTO {quoted(schema, name)} VALUES ({', '.join('?' * len(kept))})"
        for rows in chunks:
            converted = (numbers.converted(row, converters, kept) for row in rows)
            connection.executemany(insert, (list(map(_storable, row)) for row in converted))
    if len(axes) == 2 and is_joined:
        # Lets a join put a circle's box first.
        key = ", ".join(quoted(table.columns[p]) for p in sorted(axes, key=axes.__getitem__))
        index = quoted(schema, f"{name} by position")
        connection.execute(f"CREATE INDEX {index} ON {quoted(name)} ({key})")
    connection.commit()
