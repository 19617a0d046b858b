"""How xlwings hands ranges to our functions, and takes their results."""

import datetime
from collections.abc import Callable, Iterator
from typing import Any

from xlwings.conversion import (
    Accessor,
    CleanDataForWriteStage,
    CleanDataFromReadStage,
    Ensure2DStage,
    Pipeline,
    ReadValueFromRangeStage,
)

from geoxl.excel.addin.number_formats import is_time_format

# A time of more days than this would be past 360 degrees.
_LONGEST_TIME = 15


def _timed_rows(cells: Any, column: int, rows: list[int]) -> Iterator[int]:
    """Those of the rows that have a time format. Excel gives none for a range that mixes them."""
    number_format = cells[rows[0] : rows[-1] + 1, column].number_format
    if number_format is None and len(rows) > 1:
        yield from _timed_rows(cells, column, rows[: len(rows) // 2])
        yield from _timed_rows(cells, column, rows[len(rows) // 2 :])
    elif is_time_format(number_format):
        yield from rows


def _mark_times(context: Any) -> None:
    """Excel stores a typed 26:05:35 as 1.087 days, and COM hands over just that number."""
    cells = context.range
    if cells is None:
        return
    number_format = getattr(cells.api, "NumberFormat", "General")
    is_mixed = number_format is None
    if not is_mixed and not is_time_format(number_format):
        return
    context.value = values = list(map(list, context.value))
    for column in range(len(values[0])):
        rows = [
            index
            for index, row in enumerate(values)
            if type(row[column]) is float and abs(row[column]) <= _LONGEST_TIME
        ]
        if rows and is_mixed:
            rows = list(_timed_rows(cells, column, rows))
        for index in rows:
            values[index][column] = datetime.timedelta(days=values[index][column])


def _off_com(stage: Callable[[Any], None]) -> Callable[[Any], None]:
    """COM's values need no cleaning for us, and cleaning them costs more than all the rest."""
    return lambda context: None if context.engine.name == "excel" else stage(context)


class Cells(Accessor):  # type: ignore[misc]
    """Always rows of cells."""

    @classmethod
    def reader(cls, options: dict[str, Any]) -> Any:
        cleaning = _off_com(CleanDataFromReadStage(options))
        stages = [ReadValueFromRangeStage(options), Ensure2DStage(), cleaning]
        return Pipeline(stages if options.get("keep_times") else [*stages, _mark_times])

    @classmethod
    def writer(cls, options: dict[str, Any]) -> Any:
        return Pipeline([Ensure2DStage(), _off_com(CleanDataForWriteStage(options))])
