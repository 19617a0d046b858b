"""Finds the row whose value stopped a query on SQLite."""

import ast
import re
import sqlite3
from collections.abc import Iterator, Sequence
from contextlib import suppress

from geoxl.sources import sql_text
from geoxl.sources.loading import Copy
from geoxl.tables.reading import column_names
from sqlfuncs._door import quoted

_REFUSAL = re.compile(r"""(lat|lon)?\w* = (-?[\d.]+(?:e[-+]\d+)?|'.*?(?<!\\)'|".*?") """)
_SWAPPED = "; are latitude and longitude swapped?"


def _columns(connection: sqlite3.Connection, schema: str, table: str) -> list[str]:
    listed = connection.execute("SELECT name FROM pragma_table_info(?, ?)", (table, schema))
    return [name for (name,) in listed]


def _places(
    connection: sqlite3.Connection, copies: Sequence[Copy], sql: str, value: object, axis: str
) -> Iterator[tuple[str, list[str]]]:
    """Where the value stands, with the columns of that table which the SQL names."""
    own = connection.execute("SELECT name FROM main.sqlite_master WHERE type = 'table'")
    stored = [Copy("main", name, name, [], False) for (name,) in own if sql_text.names(sql, name)]
    for table in [*copies, *stored]:
        named = [
            c for c in _columns(connection, table.schema, table.name) if sql_text.names(sql, c)
        ]
        likely = [c for c in named if (column_names.axis_of(c) or "").startswith(axis)]
        for column in likely or named:
            where = f"{quoted(table.schema, table.name)} WHERE {quoted(column)} = ?"
            (rowid,) = connection.execute(f"SELECT min(rowid) FROM {where}", (value,)).fetchone()
            if rowid is not None:
                row = f"row {table.row_number(rowid)}" if table.numbers else f"rowid {rowid}"
                yield f"{table.source_name}, {row}, column {column}", named


def explained(connection: sqlite3.Connection, copies: Sequence[Copy], sql: str, said: str) -> str:
    """A function's refusal, with the row and the way round it where they can be found."""
    refusal = _REFUSAL.match(said)
    # A table may have no rowid, and a long value is cut short.
    with suppress(sqlite3.Error, SyntaxError, ValueError, StopIteration):
        value = ast.literal_eval(refusal[2] if refusal else "")
        axis = refusal[1] if refusal else None
        place, named = next(_places(connection, copies, sql, value, axis or "none"))
        if not isinstance(value, str) and abs(value) > 360:
            said = said.removesuffix(_SWAPPED)
        by_axis = {column_names.axis_of(column): column for column in reversed(named)}
        pair = (
            by_axis.get(column_names.LATITUDE, "lat"),
            by_axis.get(column_names.LONGITUDE, "lon"),
        )
        lat, lon = (name if name.isidentifier() else quoted(name) for name in pair)
        way_round = f"WHERE geo_check({lat}, {lon}) = 'ok' passes over such rows"
        return f"{place}: {said}" + f"\n  {way_round}" * bool(axis)
    return said
