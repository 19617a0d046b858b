"""What a command has to write, and how its values are spelled as text."""

import datetime
import json
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from operator import call
from typing import Any

from geoxl.tables.layout import Columns
from geoxl.tables.table import Note, Row, unique_names


@dataclass
class Result:
    """`decimals` are those to show of a column, by its place; files keep every digit.

    Rows from a file hold its text as it was. `converters`, one for each of the first columns,
    make numbers of it for the formats that tell the two apart.
    """

    names: list[str]
    rows: Iterable[Row]
    position: Columns | None = None
    decimals: Mapping[int, int] = field(default_factory=dict)
    converters: Sequence[Callable[[Any], Any]] = ()
    # The columns whose text is known to be no date, since their source has dates of its own.
    typed_text: Collection[int] = ()
    # Whether bad coordinates have been reported already, and are no error in writing.
    is_checked: bool = False

    def typed_rows(self) -> Iterator[Row]:
        count = len(self.converters)
        for row in self.rows:
            yield [*map(call, self.converters, row), *row[count:]] if count else row


def with_added(table: str, own: Sequence[str], added: Sequence[str], note: Note) -> list[str]:
    """The names of a table's columns and of further ones, which give way."""
    names = unique_names([*own, *added])
    for wanted, name in zip(added, names[len(own) :], strict=True):
        if name != wanted:
            note(f"{table} has a column {wanted} of its own, so the added one is {name}")
    return names


def as_text(value: Any) -> str:
    if value is None:
        return ""
    if isinstance(value, bool):
        return "true" if value else "false"
    if isinstance(value, bytes | memoryview):
        return value.hex()
    if isinstance(value, datetime.timedelta):
        minutes, seconds = divmod(round(abs(value.total_seconds()), 3), 60)
        clock = f"{minutes // 60:02.0f}:{minutes % 60:02.0f}:{seconds:06.3f}".rstrip("0").rstrip(
            "."
        )
        return "-" * (value.days < 0) + clock
    if isinstance(value, dict | list):
        return json.dumps(value, ensure_ascii=False, default=str)
    return str(value)
