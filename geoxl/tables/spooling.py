"""Lets rows wait in a temporary file, so that they need not all be in memory."""

import copyreg
import pickle
import tempfile
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from typing import Any, TypeVar

T = TypeVar("T")


def packed(column: Sequence[Any]) -> Sequence[Any]:
    """Text goes to the file and back fastest in one piece."""
    with suppress(TypeError):  # Not all text.
        joined = "\0".join(column)
        if joined.count("\0") < len(column):
            return joined
    return column


def unpacked(column: Sequence[Any]) -> Sequence[Any]:
    return column.split("\0") if isinstance(column, str) else column


@contextmanager
def spooled(items: Iterable[T]) -> Iterator[Iterator[T]]:
    """Runs through the items now, and replays them from a temporary file."""
    with tempfile.TemporaryFile() as file:
        total, pickler = 0, pickle.Pickler(file)
        # As psycopg2 gives binary values.
        as_bytes: dict[type, Any] = {memoryview: lambda view: (bytes, (bytes(view),))}
        pickler.dispatch_table = {**copyreg.dispatch_table, **as_bytes}
        for item in items:
            pickler.dump(item)
            pickler.clear_memo()
            total += 1
        file.seek(0)
        yield (pickle.load(file) for _ in range(total))
