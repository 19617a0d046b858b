"""A text file or workbook as a source."""

import shutil
import sys
import tempfile
from collections.abc import Callable
from contextlib import ExitStack
from functools import cache
from pathlib import Path

from geoxl import _safe_files
from geoxl.core.errors import GeoError
from geoxl.sources import table_names
from geoxl.tables.near import Search
from geoxl.tables.reading import delimited
from geoxl.tables.result import Result
from geoxl.tables.table import Columns, Reporter, Table


class File:
    sqlite_uri: str | None = None
    server_query: Callable[[str], Result] | None = None

    def __init__(
        self, path: Path | None, overrides: delimited.Overrides, reporter: Reporter
    ) -> None:
        """Without a path it reads standard input."""
        self._resources = ExitStack()
        # Standard input may be redirected from a file.
        self.path: Path | None = path or Path("/dev/stdin")
        name, stem = (path.name, path.stem) if path else ("standard input", "stdin")
        if path and path.is_dir():
            raise GeoError(f"{path} is a folder")
        if path is None or not path.is_file():
            path = self._copy_of(path)
        file = self._resources.enter_context(path.open("rb"))
        start = file.read(8)
        file.seek(0)
        if start.startswith((b"PK\x03\x04", _safe_files.OLE_SIGNATURE)) or path.suffix.lower() in (
            ".xlsx",
            ".xlsm",
        ):
            from geoxl.tables.reading.xlsx import Workbook

            book = Workbook(path, overrides.header, reporter.note)
            self._resources.callback(book.close)
            self._names, self._read = book.names, cache(book.table)
        else:
            table = delimited.read(file, name, overrides, reporter.note)
            self._names, self._read = [stem], cache(lambda name: table)
        self.title = stem

    def _copy_of(self, pipe: Path | None) -> Path:
        """The encoding is known only after the last byte, and a pipe cannot be read twice."""
        copy = Path(self._resources.enter_context(tempfile.TemporaryDirectory())) / "stdin"
        with copy.open("wb") as sink, pipe.open("rb") if pipe else sys.stdin.buffer as source:
            shutil.copyfileobj(source, sink)
        return copy

    def close(self) -> None:
        self._resources.close()

    def names(self) -> list[str]:
        return self._names

    def sample(self, name: str) -> Table | None:
        known = table_names.among(self, name)
        if known is None:
            raise table_names.unknown(name, [self])
        return self._read(known)

    def whole(self, name: str) -> Table:
        table = self.sample(name)
        if table is None:
            raise GeoError(f"the sheet {name} is empty")
        return table

    def candidates(self, name: str, columns: Columns, search: Search) -> Table:
        return self.whole(name)
