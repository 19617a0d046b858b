"""The functions on a `sqlite3` connection."""

from collections.abc import Callable, Sequence
from typing import Any

from geoxl.core.declarations import Function, Spelling
from geoxl.core.errors import GeoError, UnreadableError
from geoxl.core.targets import Target, spellings_on
from geoxl.core.text.reader import is_missing
from geoxl.python import scalars

# What sqlite3 says in place of any exception from a Python function.
_MASKED = "user-defined function raised exception"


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
    for spelling in spellings_on(Target.SQLITE):
        implementation = _implementation(spelling, last)
        for count in range(spelling.function.required, len(spelling.function.arguments) + 1):
            connection.create_function(spelling.name, count, implementation, deterministic=True)
    return last
