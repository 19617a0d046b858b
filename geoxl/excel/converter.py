"""How xlwings reads a range for us: like any other, but with its times marked as times."""

import datetime
from collections.abc import Iterator
from typing import Any

from openpyxl.styles.numbers import is_date_format
from xlwings.conversion import Accessor, ValueAccessor

# A time of more days than this would be past 360 degrees.
_LONGEST_TIME = 15


def _timed_rows(cells: Any, column: int, rows: list[int]) -> Iterator[int]:
    """Those of the rows that have a time format. Excel gives none for a range that mixes them."""
    number_format = cells[rows[0] : rows[-1] + 1, column].number_format
    if number_format is None and len(rows) > 1:
        yield from _timed_rows(cells, column, rows[: len(rows) // 2])
        yield from _timed_rows(cells, column, rows[len(rows) // 2 :])
    elif isinstance(number_format, str) and is_date_format(number_format):
        yield from rows


def _mark_times(context: Any) -> None:
    """Excel stores a typed 26:05:35 as 1.087 days, and COM hands over just that number."""
    cells, values = context.range, context.value
    if cells is None:
        return
    number_format = getattr(cells.api, "NumberFormat", "General")
    if isinstance(number_format, str) and not is_date_format(number_format):
        return
    for column in range(len(values[0])):
        rows = [
            index
            for index, row in enumerate(values)
            if type(row[column]) is float and abs(row[column]) <= _LONGEST_TIME
        ]
        for index in _timed_rows(cells, column, rows) if rows and not number_format else rows:
            values[index][column] = datetime.timedelta(days=values[index][column])


class Cells(Accessor):  # type: ignore[misc]
    @classmethod
    def reader(cls, options: dict[str, Any]) -> Any:
        return ValueAccessor.reader(options).append_stage(_mark_times)
