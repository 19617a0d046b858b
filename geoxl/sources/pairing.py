"""Opens the two tables of `geoxl match`, which may be one."""

import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

from geoxl import _safe_files
from geoxl.core.errors import GeoError
from geoxl.sources import locating, opening, table_names
from geoxl.sources.source import Source
from geoxl.tables import match
from geoxl.tables.positions import Positions
from geoxl.tables.reading import coordinates
from geoxl.tables.table import Columns, Reporter, Table, counted

_FLAG = re.compile(r"--(?=(lat|lon|table|encoding|delimiter|header)\b)")


class Pair(NamedTuple):
    tables: match.Tables
    paths: list[Path | None]


class _AboutOther:
    """Passes messages on with the flags that OTHER takes."""

    def __init__(self, reporter: Reporter) -> None:
        self._reporter = reporter

    def note(self, message: str) -> None:
        self._reporter.note(_FLAG.sub("--to-", message))

    def progress(self, text: str) -> None:
        self._reporter.progress(text)

    def end_progress(self) -> None:
        self._reporter.end_progress()

    @contextmanager
    def errors(self) -> Iterator[None]:
        try:
            yield
        except GeoError as error:
            raise type(error)(_FLAG.sub("--to-", str(error))) from None


@contextmanager
def _located(
    name: str, choices: Mapping[str, Any], reporter: Reporter
) -> Iterator[tuple[Source, str, Columns]]:
    overrides = dict(choices)
    wanted = [overrides.pop(flag) for flag in ("table", "lat", "lon")]
    with opening.opened(name, reporter, **overrides) as source:
        yield source, *locating.with_coordinates(source, *wanted)


def _streamed(source: Source, name: str, reporter: Reporter) -> Table:
    table = source.whole(name)
    table.chunks = counted(table.chunks, reporter)
    return table


def _held(other: Positions, reporter: Reporter) -> match.Block:
    rows = match.whole(other)
    other.report(reporter.note, f"{other.table.name}: passed over")
    return rows


def _with_itself(
    table: Table, columns: Columns, choices: Mapping[str, Any], strict: bool, other: _AboutOther
) -> match.Tables:
    chunks = list(table.chunks)
    first, second = (replace(table, chunks=iter(chunks)) for _ in range(2))
    source = Positions(first, columns, strict)
    if not (choices["lat"] or choices["lon"]):
        candidates = Positions(second, columns, strict)
        return match.Tables(source, candidates, match.whole(candidates), are_one=True)
    with other.errors():
        named = coordinates.find(
            table.labels, table.columns, second.head(), choices["lat"], choices["lon"]
        )
        candidates = Positions(second, named, strict)
        return match.Tables(source, candidates, _held(candidates, other), are_one=True)


def _is_named(source: Source, name: str, wanted: str | None) -> bool:
    if wanted is None:
        return len(source.names()) == 1
    return name in (wanted, table_names.among(source, wanted))


@contextmanager
def paired(
    source: str,
    choices: Mapping[str, Any],
    other: str,
    other_choices: Mapping[str, Any],
    strict: bool,
    reporter: Reporter,
) -> Iterator[Pair]:
    """The choices are the values of the flags that say how each is read."""
    about_other = _AboutOther(reporter)
    with _located(source, choices, reporter) as (first, name, columns):
        table = _streamed(first, name, reporter)
        is_one_source = source == other or _safe_files.is_same(first.path, opening.path_of(other))
        is_one_table = is_one_source and _is_named(first, name, other_choices["table"])
        if not is_one_table:
            with about_other.errors(), _located(other, other_choices, about_other) as located:
                second, other_name, other_columns = located
                is_one_table = is_one_source and other_name == name
                if not is_one_table:
                    rows = _streamed(second, other_name, about_other)
                    candidates = Positions(rows, other_columns, strict)
                    held = _held(candidates, about_other)
        if is_one_table:
            tables = _with_itself(table, columns, other_choices, strict, about_other)
        else:
            tables = match.Tables(
                Positions(table, columns, strict), candidates, held, are_one=False
            )
        yield Pair(tables, [first.path, opening.path_of(other)])
