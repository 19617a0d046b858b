"""Reads .xlsx and .xlsm files, each sheet as a table."""

import datetime
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import repeat
from pathlib import Path
from typing import Any

import openpyxl
from openpyxl.utils.datetime import to_excel
from openpyxl.utils.escape import unescape

from geoxl import _safe_files
from geoxl.core.errors import GeoError
from geoxl.tables.reading import header
from geoxl.tables.table import Note, Row, Table

_FORMULA_TAG = re.compile(rb"<(?:\w+:)?f[ >/]")
_LITERALS = re.compile(r'"[^"]*"|\\.|\[(?![hms]+\])[^\]]*\]')


@contextmanager
def _reading(path: Path) -> Iterator[None]:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # About features that only saving would lose.
            yield
    except GeoError:
        raise
    except Exception as error:  # A damaged part can fail anywhere in openpyxl, in any way.
        raise GeoError(f"{path} is not an .xlsx workbook, or is damaged ({error})") from None


def _time(value: Any, number_format: str, epoch: datetime.datetime) -> object:
    """A date or time as its format shows it."""
    codes = _LITERALS.sub("", number_format).lower()
    if "d" in codes or "y" in codes or "mmm" in codes:
        is_date = isinstance(value, datetime.datetime) and value.time() == datetime.time()
        return value.date() if is_date and "h" not in codes else value
    days = to_excel(value, epoch)  # type: ignore[no-untyped-call]
    if "h" not in codes:
        # Excel takes a typed 26:05.5 for minutes and seconds.
        minutes, seconds = divmod(round(abs(days) * 86400, 3), 60)
        return f"{'-' * (days < 0)}{minutes:.0f}:{seconds:06.3f}".rstrip("0").rstrip(".")
    return value if isinstance(value, datetime.time) else datetime.timedelta(days=days)


def _value(cell: Any, epoch: datetime.datetime) -> object:
    value = cell.value
    if isinstance(value, str):
        return unescape(value) if "_x00" in value else value
    if type(value) is int and re.fullmatch("00+", cell.number_format or ""):
        return f"{value:0{len(cell.number_format)}}"  # A postcode, padded by its format.
    if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        return _time(value, cell.number_format, epoch)
    return value


def _has_formulas(archive: zipfile.ZipFile) -> bool:
    for name in archive.namelist():
        if name.endswith(".xml") and "worksheets/" in name:
            with archive.open(name) as part:
                while block := part.read(1 << 20):
                    if _FORMULA_TAG.search(block + part.peek(16)[:16]):  # type: ignore[attr-defined]
                        return True
    return False


def _asks_to_be_calculated(archive: zipfile.ZipFile) -> bool:
    names = [name for name in archive.namelist() if name.endswith("workbook.xml")]
    return any(re.search(rb'fullCalcOnLoad="(1|true)"', archive.read(name)) for name in names)


class Workbook:
    def __init__(self, path: Path, header_row: int | None, note: Note) -> None:
        self.path, self._header_row, self._note = path, header_row, note
        with _safe_files.open_workbook(path) as archive, _reading(path):
            # openpyxl gives values or formulas, so telling a blank from a formula that has no
            # stored value takes a second reader.
            modes = (True, False) if _has_formulas(archive) else (True,)
            self._never_calculated = _asks_to_be_calculated(archive)
            # As open files, since openpyxl would judge a path by its ending.
            self._files = [path.open("rb") for _ in modes]
            self._books = [
                openpyxl.load_workbook(file, read_only=True, data_only=mode, keep_links=False)
                for file, mode in zip(self._files, modes, strict=True)
            ]
        self.names = [sheet.title for sheet in self._books[0].worksheets]

    def close(self) -> None:
        for file in self._files:
            file.close()

    def _cells(self, name: str) -> Iterator[tuple[Any, Any]]:
        """Each row's cells with values, and with formulas."""
        readers: list[Any] = []
        for book in self._books:
            book[name].reset_dimensions()  # Programs often store wrong ones.
            readers.append(book[name].iter_rows())
        rows = zip(*readers, *[repeat(())] * (2 - len(readers)), strict=False)
        while True:
            with _reading(self.path):
                row = next(rows, None)
            if row is None:
                return
            yield row

    def _has_placeholders(self, name: str) -> bool:
        """XlsxWriter, and pandas through it, store 0 for every formula."""
        if not self._never_calculated or len(self._books) == 1:
            return False
        pairs = (pair for row in self._cells(name) for pair in zip(*row, strict=True))
        return all(not cell.value for cell, source in pairs if source.data_type == "f")

    def _rows(self, name: str, uncalculated: set[int]) -> Iterator[Row]:
        epoch, placeholders = self._books[0].epoch, self._has_placeholders(name)
        for cells, sources in self._cells(name):
            row = [_value(cell, epoch) for cell in cells]
            for column, source in enumerate(sources):
                is_empty = row[column] is None and cells[column].data_type != "str"
                if source.data_type == "f" and (is_empty or placeholders):
                    if not uncalculated:
                        self._note(
                            f"{name}!{source.coordinate} is a formula without a stored value, and "
                            "counts as blank; open the workbook in Excel and save it"
                        )
                    uncalculated.add(column)
                    row[column] = None
            while row and row[-1] is None and len(row) - 1 not in uncalculated:
                row.pop()
            yield row

    def table(self, name: str) -> Table | None:
        uncalculated: set[int] = set()
        rows = self._rows(name, uncalculated)
        table = header.table(name, rows, self._header_row, self._note, is_grid=True)
        if table:
            table.uncalculated = uncalculated
        return table
