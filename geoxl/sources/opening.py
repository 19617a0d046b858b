"""What SOURCE names, and which of its tables holds the coordinates."""

import re
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Any, Protocol

from geoxl import data
from geoxl.core.errors import ChoiceError, GeoError
from geoxl.sources.explaining import explained
from geoxl.sources.files import File
from geoxl.tables.near import Search
from geoxl.tables.reading import coordinates
from geoxl.tables.reading.delimited import Overrides
from geoxl.tables.result import Result
from geoxl.tables.table import Columns, Reporter, Table

_SQLITE_SIGNATURE = b"SQLite format 3\0"


class Source(Protocol):
    path: Path | None

    def names(self) -> list[str]: ...

    def sample(self, name: str) -> Table | None:
        """A table with at least its first rows; None where it is an empty sheet."""

    def candidates(self, name: str, columns: Columns, search: Search) -> Table:
        """A table with at least the rows that the search finds."""

    def query(self, sql: str) -> Result: ...

    def close(self) -> None: ...


def is_database(source: str) -> bool:
    if re.match(r"\s*[\w+]{2,}://", source):
        return True
    if source in ("sample", "-"):
        return False
    path = Path(source)
    if not path.exists():
        raise GeoError(f"there is no file {source}")
    if not path.is_file():
        return False
    with path.open("rb") as file:
        return file.read(len(_SQLITE_SIGNATURE)) == _SQLITE_SIGNATURE


@contextmanager
def opened(source: str, reporter: Reporter, **overrides: Any) -> Iterator[Source]:
    if is_database(source):
        from geoxl.sources import databases

        with (
            explained(*databases.ERRORS),
            closing(databases.Database(source, reporter)) as database,
        ):
            yield database
    else:
        path = {"sample": data.AIRPORTS, "-": None}.get(source, Path(source))
        with explained(), closing(File(path, Overrides(**overrides), reporter)) as file:
            yield file


def with_coordinates(
    source: Source, name: str | None, lat: str | None, lon: str | None
) -> tuple[str, Columns]:
    """The table that was named, or else the only one that has coordinate columns."""
    names = source.names()
    if name is not None:
        # What is not listed may still be a table, such as one of another schema.
        names = (
            [name] if name in names else [n for n in names if n.lower() == name.lower()] or [name]
        )
    found, refusals = {}, []
    for candidate in names:
        if table := source.sample(candidate):
            try:
                found[candidate] = coordinates.find(
                    table.labels, table.columns, table.head(), lat, lon
                )
            except ChoiceError as refusal:
                refusals.append(refusal)
    if len(found) == 1:
        return found.popitem()
    if len(refusals) == 1 and not found:
        raise refusals[0]
    if not found and not refusals:
        raise GeoError(f"{name or 'the source'} is empty")
    raise ChoiceError(f"name the table with --table: {', '.join(found or names)}")
