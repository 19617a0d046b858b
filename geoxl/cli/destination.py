"""Where a result goes, and in which format."""

import shutil
import sys
import tempfile
from collections.abc import Iterable, Iterator
from itertools import chain, islice
from pathlib import Path

from geoxl import _files
from geoxl.cli import console
from geoxl.core.errors import ChoiceError
from geoxl.tables import coordinates, formats
from geoxl.tables.result import Result
from geoxl.tables.table import Row

_ENDINGS = {
    ".txt": "table",
    **{f".{name}": name for name in ("csv", "tsv", "json", "geojson", "xlsx")},
}


def _counted(rows: Iterable[Row]) -> Iterator[Row]:
    for number, row in enumerate(rows, 1):
        if not number % 1000:
            console.progress(f"{number:,} rows written")
        yield row


def _write_text(result: Result, form: str, path: Path) -> None:
    with tempfile.TemporaryFile("w+", encoding="utf-8", newline="", errors="replace") as text:
        formats.WRITERS[form](result, text)
        text.seek(0)
        # Without a mark Excel reads accents in the system's code page. Plain ASCII needs none.
        marked = form in ("csv", "tsv") and not all(map(str.isascii, text))
        text.seek(0)
        with path.open("w", encoding="utf-8-sig" if marked else "utf-8", newline="") as file:
            shutil.copyfileobj(text, file)


class Destination:
    """Checked before any work is done."""

    def __init__(self, form: str | None, path: Path | None, source: Path | None) -> None:
        self.path = path = None if str(path) == "-" else path
        by_ending = _ENDINGS.get(path.suffix.lower()) if path else "table"
        chosen = form or by_ending
        if chosen is None:
            raise ChoiceError(f"{path} has none of the endings {', '.join(_ENDINGS)}; add --format")
        if (chosen == "xlsx") != (by_ending == "xlsx"):
            raise ChoiceError("the format xlsx goes with -o FILE.xlsx, and with nothing else")
        if path and source and path.exists() and source.exists() and path.samefile(source):
            raise ChoiceError(f"{path} is the source; write the result to another file")
        self.form = chosen

    def write(self, result: Result, lat: str | None = None, lon: str | None = None) -> None:
        # The first rows come before any output, so that an early error leaves none.
        rows = iter(result.rows)
        first = list(islice(rows, 1000))
        result.rows = chain(first, rows)
        if self.form == "geojson" and not result.position:
            result.position = coordinates.find(result.names, result.names, first, lat, lon)
        console.end_progress()
        if not first:
            console.note("no rows match")
        if self.path is None:
            formats.WRITERS[self.form](result, sys.stdout)
            return
        result.rows = _counted(result.rows)
        with _files.replacing(self.path) as temporary:
            if self.form == "xlsx":
                from geoxl.tables import sheet

                sheet.write(result, temporary, console.progress)
            else:
                _write_text(result, self.form, temporary)
        console.note(str(self.path), "Wrote")
