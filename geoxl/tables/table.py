"""A table from any source: named columns, and rows that stream in chunks."""

import pickle
import tempfile
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from itertools import chain, count, islice
from typing import Any, NamedTuple, Protocol, TypeAlias, TypeVar

T = TypeVar("T")
Row: TypeAlias = Sequence[Any]
# Tells the user something that they should know, such as a guess that was made.
Note: TypeAlias = Callable[[str], None]

CHUNK_ROWS = 1024


class Reporter(Protocol):
    """Where notes and progress go. The commands pass their console."""

    def note(self, message: str) -> None: ...

    def progress(self, text: str) -> None: ...

    def end_progress(self) -> None: ...


class Columns(NamedTuple):
    """The places of a table's coordinates. One column that holds both is both."""

    lat: int
    lon: int


class Chunk(NamedTuple):
    """Rows, and the number by which the user would find each."""

    numbers: Sequence[int]
    rows: Sequence[Row]

    def columns(self) -> list[list[Any]]:
        cells, width = list(chain.from_iterable(self.rows)), len(self.rows[0])
        return [cells[place::width] for place in range(width)]


@dataclass
class Table:
    """`labels` are the headers as found, and `chunks` can be read once.

    In a `typed` table, as from a database, text is never taken for a number.
    """

    name: str
    labels: list[str]
    chunks: Iterator[Chunk]
    typed: bool = False
    # The decimal mark to assume where no value shows which it is, if any.
    decimal_hint: str = ""
    # Columns with a formula that has no stored value, as they are met.
    uncalculated: set[int] = field(default_factory=set)

    def __post_init__(self) -> None:
        self.columns = unique_names(self.labels)

    def head(self) -> Sequence[Row]:
        """The first rows, which are not used up."""
        first = next(self.chunks, None)
        if first is None:
            return []
        self.chunks = chain([first], self.chunks)
        return first.rows


def counted(chunks: Iterator[Chunk], reporter: Reporter) -> Iterator[Chunk]:
    total = 0
    for chunk in chunks:
        total += len(chunk.rows)
        reporter.progress(f"{total:,} rows read")
        yield chunk


def unique_names(labels: Sequence[str]) -> list[str]:
    """No name is empty, and none repeats in any letter case, as SQL and JSON need."""
    reserved, taken, names = {label.lower() for label in labels}, set(), []
    for place, label in enumerate(labels, 1):
        name = base = label or f"column_{place}"
        suffixes = count(2)
        while name.lower() in taken or (name != label and name.lower() in reserved):
            name = f"{base}_{next(suffixes)}"
        taken.add(name.lower())
        names.append(name)
    return names


def batches(items: Iterable[T], size: int | None = CHUNK_ROWS) -> Iterator[list[T]]:
    iterator = iter(items)
    while batch := list(islice(iterator, size)):
        yield batch


@contextmanager
def spooled(items: Iterable[T]) -> Iterator[Iterator[T]]:
    """Runs through the items now, and replays them from a temporary file."""
    with tempfile.TemporaryFile() as file:
        total = 0
        for item in items:
            pickle.dump(item, file)
            total += 1
        file.seek(0)
        yield (pickle.load(file) for _ in range(total))
