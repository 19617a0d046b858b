"""A text file or workbook as a source."""

import re
import shutil
import sqlite3
import sys
import tempfile
from contextlib import ExitStack
from functools import cache, partial
from pathlib import Path

import sqlfuncs
from geoxl import _safe_files
from geoxl.core.errors import ChoiceError, GeoError
from geoxl.sources import loading, sql_text, sqlite_queries
from geoxl.tables.near import Search
from geoxl.tables.reading import delimited
from geoxl.tables.result import Result
from geoxl.tables.table import Columns, Reporter, Table, counted

_NO_TABLE = re.compile(r"no such table: (?:main\.)?(.*)", re.DOTALL)


def _loose(name: str) -> str:
    """So that "My places.csv" is also the table my_places."""
    return re.sub(r"\W+", "_", name.strip()).lower()


class File:
    def __init__(
        self, path: Path | None, overrides: delimited.Overrides, reporter: Reporter
    ) -> None:
        """Without a path it reads standard input."""
        self._reporter = reporter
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
        self._stem = stem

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

    def _known(self, name: str) -> str:
        matches = [n for n in self._names if n.lower() == name.lower()]
        matches = matches or [n for n in self._names if _loose(n) == _loose(name)]
        # A workbook's only sheet also goes by the name of the file.
        if not matches and _loose(name) == _loose(self._stem):
            matches = [n for n in self._names if self._read(n)]
        if len(matches) != 1:
            listed = ", ".join(f'"{known}"' for known in self._names)
            raise ChoiceError(f"there is no table {name!r}; the tables are {listed}")
        return matches[0]

    def sample(self, name: str) -> Table | None:
        return self._read(self._known(name))

    def candidates(self, name: str, columns: Columns, search: Search) -> Table:
        table = self.sample(name)
        assert table
        return table

    def query(self, sql: str) -> Result:
        # An empty name is a database in a temporary file.
        connection = sqlfuncs.connect("")
        self._resources.callback(connection.close)
        loaded: dict[str, str] = {}
        # SQLite names the tables that it misses, so only those are read.
        while True:
            try:
                return sqlite_queries.query(connection, sql, self._reporter)
            except sqlite3.OperationalError as error:
                if (
                    not (missing := _NO_TABLE.fullmatch(str(error)))
                    or missing[1] in loaded.values()
                ):
                    raise
            name, wanted = self._known(missing[1]), missing[1]
            table = self._read(name)
            if table is None:
                raise GeoError(f"the sheet {name} is empty")
            if name in loaded:
                raise ChoiceError(f"call the table by one name, not {loaded[name]} and {wanted}")
            loaded[name] = wanted
            sqlite_queries.allow_writing(connection)
            table.chunks = counted(table.chunks, self._reporter)
            loading.load(
                connection, wanted, table, partial(sql_text.compares, sql), self._reporter.note
            )
