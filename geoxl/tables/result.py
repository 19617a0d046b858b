"""What a command has to write, and how its values are spelled as text."""

import datetime
import json
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

from geoxl.tables.table import Columns, Row


@dataclass
class Result:
    """`decimals` are those to show of a column, by its place; files keep every digit."""

    names: list[str]
    rows: Iterable[Row]
    position: Columns | None = None
    decimals: Mapping[int, int] = field(default_factory=dict)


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
