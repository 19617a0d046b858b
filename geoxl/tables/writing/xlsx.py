"""Writes a result as an .xlsx workbook."""

import datetime
import math
import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from decimal import Decimal
from pathlib import Path
from typing import Any

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter

from geoxl.core.errors import GeoError
from geoxl.tables.result import Result, as_text
from geoxl.tables.table import CHUNK_ROWS, Row, batches, spooled
from geoxl.tables.writing.plain_text import display_width

MOST_ROWS, MOST_COLUMNS, LONGEST_TEXT = 1_048_576, 16_384, 32_767

_ISO_DATE = re.compile(r"(?:19|[2-9]\d)\d\d-\d\d-\d\d(?:[ T]\d\d:\d\d:\d\d)?")
# XML cannot hold these, so Excel has its own escape for them.
_UNWRITABLE = re.compile("[\x00-\x08\x0b-\x1f\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")


def _for_cell(value: Any) -> Any:
    """A value that Excel holds without loss, or else its text."""
    if isinstance(value, str) and _ISO_DATE.fullmatch(value):
        # SQLite and CSV have no dates but these.
        with suppress(ValueError):
            moment = datetime.datetime.fromisoformat(value)
            return moment if len(value) > 10 else moment.date()
    if isinstance(value, int | float | Decimal):
        if value != value:
            return None
        is_exact = math.isfinite(value) and (isinstance(value, float) or -1e15 < value < 1e15)
        return value if is_exact else str(value)
    is_time = isinstance(value, datetime.date | datetime.time | datetime.timedelta)
    if is_time and getattr(value, "tzinfo", None) is None and getattr(value, "year", 1900) >= 1900:
        return value
    return None if value is None else as_text(value)


def _measured(result: Result, widths: list[int]) -> Iterator[list[Row]]:
    """Checks every limit before any time is spent on writing, and widens the columns."""
    total = 1
    for batch in batches(result.typed_rows()):
        if (total := total + len(batch)) > MOST_ROWS:
            raise GeoError(
                f"the result has more than the {MOST_ROWS - 1:,} rows that a sheet holds; "
                "write a .csv file, or ask for fewer"
            )
        rows: list[Row] = [list(map(_for_cell, row)) for row in batch]
        for place, values in enumerate(zip(*rows, strict=True)):
            longest = max(
                (as_text(v)[: 14 if isinstance(v, float) else None] for v in values), key=len
            )
            if len(longest) > LONGEST_TEXT:
                raise GeoError(
                    f"a value in {result.names[place]} is longer than the {LONGEST_TEXT:,} "
                    "characters that a cell holds; write a .csv or .json file"
                )
            widths[place] = max(widths[place], display_width(longest[:60]))
        yield rows


def _cell(sheet: Any, value: Any, decimals: int | None) -> Any:
    if isinstance(value, str):
        cell = WriteOnlyCell(sheet, _UNWRITABLE.sub(lambda match: f"_x{ord(match[0]):04X}_", value))
        # openpyxl would take =... for a formula and #N/A for an error.
        cell.data_type, cell.number_format = "s", "@" if value.isdigit() else "General"
        cell.quotePrefix = value.startswith(("=", "+", "-", "@"))
        return cell
    if decimals is None and not (type(value) is int and abs(value) >= 1e11):
        return value
    cell = WriteOnlyCell(sheet, value)
    cell.number_format = f"#,##0.{'0' * decimals}" if decimals else "0"
    return cell


def write(result: Result, path: Path, progress: Callable[[str], None]) -> None:
    if len(result.names) > MOST_COLUMNS:
        raise GeoError(f"the result has more than the {MOST_COLUMNS:,} columns that a sheet holds")
    widths = [min(60, display_width(name)) for name in result.names]
    with spooled(_measured(result, widths)) as chunks:
        book = Workbook(write_only=True)
        sheet = book.create_sheet("Result")
        sheet.freeze_panes = "A2"
        for place, width in enumerate(widths, 1):
            sheet.column_dimensions[get_column_letter(place)].width = width + 3
        header = [_cell(sheet, name, None) for name in result.names]
        for cell in header:
            cell.font = Font(name="Calibri", size=11, bold=True)
        sheet.append(header)
        for number, rows in enumerate(chunks):
            progress(f"{number * CHUNK_ROWS:,} rows packed")
            for row in rows:
                sheet.append([_cell(sheet, v, result.decimals.get(p)) for p, v in enumerate(row)])
        book.save(path)
