"""The functions on a `sqlite3` connection."""

import os
import sqlite3
from collections.abc import Callable, Sequence
from functools import wraps
from typing import Any

from geoxl.core import scalars
from geoxl.core.catalogue import SQL_SPELLINGS
from geoxl.core.errors import GeoError, UnreadableError
from geoxl.core.function import Function, Spelling
from geoxl.core.text.parse import is_missing

# What sqlite3 says in place of any exception from a Python function.
_MASKED = "user-defined function raised exception"


class Refusal(sqlite3.OperationalError, GeoError):
    """A function's own error, which handlers of either parent catch."""


class LastError:
    """Keeps the error of a connection's latest refusal, which sqlite3 throws away."""

    def __init__(self) -> None:
        self.error: GeoError | None = None

    def behind(self, masked: BaseException) -> GeoError | None:
        error, self.error = self.error, None
        return error if _MASKED in str(masked) else None


def _within(function: Function, values: Sequence[object]) -> Any:
    """A row out of range is not within: an index would pass over it, so a scan must too."""
    lat, lon, *circle = values
    try:
        return scalars.evaluate(function, values)
    except UnreadableError:
        raise
    except GeoError:
        # This raises again where the fault is the circle's.
        answer = scalars.evaluate(function, (0, 0, *circle))
        return None if answer is None or is_missing(lat) or is_missing(lon) else False


def _implementation(spelling: Spelling, last: LastError) -> Callable[..., Any]:
    function, part = spelling.function, spelling.part
    evaluate = _within if function.name == "within" else scalars.evaluate

    def careful(*values: object) -> Any:
        try:
            return evaluate(function, values)
        except GeoError as error:
            last.error = error
            raise

    whole = scalars.build(function, careful)
    if part is not None:
        return lambda *values: None if (record := whole(*values)) is None else record[part]
    if function.arguments[-1].default is None:
        # In Python None asks for the default. In SQL a NULL gives NULL.
        given = len(function.arguments)
        return lambda *values: None if values[given - 1 :] == (None,) else whole(*values)
    return whole


def add_functions(connection: Any) -> LastError:
    """`connection` is anything with the `create_function` of sqlite3."""
    last = LastError()
    for spelling in SQL_SPELLINGS:
        implementation = _implementation(spelling, last)
        for count in range(spelling.function.required, len(spelling.function.arguments) + 1):
            connection.create_function(spelling.name, count, implementation, deterministic=True)
    return last


def _unmasking(method: Callable[..., Any]) -> Any:
    @wraps(method)
    def unmasked(cursor: sqlite3.Cursor, *args: Any, **kwargs: Any) -> Any:
        try:
            return method(cursor, *args, **kwargs)
        except sqlite3.OperationalError as masked:
            assert isinstance(cursor.connection, _Connection)
            if error := cursor.connection.last_error.behind(masked):
                raise Refusal(str(error)) from None
            raise

    return unmasked


class _Cursor(sqlite3.Cursor):
    execute = _unmasking(sqlite3.Cursor.execute)
    executemany = _unmasking(sqlite3.Cursor.executemany)
    executescript = _unmasking(sqlite3.Cursor.executescript)
    fetchone = _unmasking(sqlite3.Cursor.fetchone)
    fetchmany = _unmasking(sqlite3.Cursor.fetchmany)
    fetchall = _unmasking(sqlite3.Cursor.fetchall)
    __next__ = _unmasking(sqlite3.Cursor.__next__)


class _Connection(sqlite3.Connection):
    """Its shortcuts are spelled out because those of sqlite3 do not call `cursor`."""

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.last_error = add_functions(self)

    def cursor(self, factory: Any = _Cursor) -> Any:
        return super().cursor(factory)

    def execute(self, sql: str, parameters: Any = (), /) -> Any:
        return self.cursor().execute(sql, parameters)

    def executemany(self, sql: str, parameters: Any, /) -> Any:
        return self.cursor().executemany(sql, parameters)

    def executescript(self, sql_script: str, /) -> Any:
        return self.cursor().executescript(sql_script)


def has_functions(connection: sqlite3.Connection) -> bool:
    return isinstance(connection, _Connection)


def connect(path: str | os.PathLike[str] = ":memory:", **options: Any) -> sqlite3.Connection:
    """Open a SQLite database with the geo_ functions, whose errors carry their message.

    `options` are those of `sqlite3.connect`. A refused value raises an error that is both a
    `sqlite3.OperationalError` and a `geoxl.GeoError`.
    """
    return sqlite3.connect(path, factory=_Connection, **options)
