"""Tells what SOURCE names, and opens it."""

import os
import re
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from geoxl import data
from geoxl.core.errors import GeoError
from geoxl.sources.explaining import explained
from geoxl.sources.files import File
from geoxl.sources.source import Source
from geoxl.tables.layout import Choices
from geoxl.tables.table import Reporter

_SQLITE_SIGNATURE = b"SQLite format 3\0"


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


def path_of(source: str) -> Path | None:
    """The file that it names, if any."""
    if source == "-":
        # Standard input may be redirected from a file.
        return Path("/dev/stdin")
    if re.match(r"\s*sqlite[\w+]*://", source):
        return Path(source.partition(":///")[2].partition("?")[0])
    if source == "sample":
        return data.AIRPORTS
    return Path(source) if os.path.exists(source) else None


@contextmanager
def opened(source: str, choices: Choices, reporter: Reporter) -> Iterator[Source]:
    if is_database(source):
        from geoxl.sources import databases

        with explained(*databases.ERRORS), closing(databases.Database(source)) as database:
            yield database
    else:
        path = None if source == "-" else path_of(source)
        with explained(), closing(File(path, choices, reporter)) as file:
            yield file
