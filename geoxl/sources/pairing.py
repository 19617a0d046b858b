"""Opens the two tables of `geoxl match`, which may be one."""

import re
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from geoxl import _safe_files
from geoxl.core.errors import ChoiceError, GeoError
from geoxl.sources import locating, opening, table_names
from geoxl.sources.source import Source
from geoxl.tables import match
from geoxl.tables.layout import Choices, Columns
from geoxl.tables.positions import Positions
from geoxl.tables.reading import finding
from geoxl.tables.table import Reporter, Table, counted

_FLAG = re.compile(
    r"--(?=(lat|lon|hemisphere|grid|easting|northing|table|encoding|delimiter|header)\b)"
)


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


class _Located(NamedTuple):
    source: Source
    name: str
    columns: Columns


@contextmanager
def _located(name: str, choices: Choices, reporter: Reporter) -> Iterator[_Located]:
    with opening.opened(name, choices, reporter) as source:
        yield _Located(source, *locating.with_coordinates(source, choices, reporter.note))


def _question_about(name: str, choices: Choices, reporter: _AboutOther) -> str:
    """What would have to be asked about OTHER next, so that one message asks for all."""
    try:
        with reporter.errors(), _located(name, choices, reporter):
            return ""
    except GeoError as question:
        return f"\nAnd for {name}: {question}" if isinstance(question, ChoiceError) else ""


def _streamed(source: Source, name: str, reporter: Reporter) -> Table:
    table = source.whole(name)
    table.chunks = counted(table.chunks, reporter)
    return table


def _held(other: Positions, reporter: Reporter) -> match.Block:
    rows = match.whole(other)
    other.report(reporter.note, f"{other.table.name}: passed over")
    return rows


def _with_itself(
    table: Table, columns: Columns, choices: Choices, strict: bool, other: _AboutOther
) -> match.Tables:
    chunks = list(table.chunks)
    first, second = (replace(table, chunks=iter(chunks)) for _ in range(2))
    source = Positions(first, columns, strict)
    if not (choices.lat or choices.lon or choices.grid):
        candidates = Positions(second, columns, strict)
        return match.Tables(source, candidates, match.whole(candidates), True, other.note)
    with other.errors():
        named = finding.find(second, choices, other.note)
        candidates = Positions(second, named, strict)
        return match.Tables(source, candidates, _held(candidates, other), True, other.note)


def _is_named(source: Source, name: str, wanted: str | None) -> bool:
    if wanted is None:
        return len(source.names()) == 1
    return name in (wanted, table_names.among(source, wanted))


@contextmanager
def paired(
    source: str,
    choices: Choices,
    other: str,
    other_choices: Choices,
    strict: bool,
    reporter: Reporter,
) -> Iterator[Pair]:
    about_other = _AboutOther(reporter)
    with ExitStack() as stack:
        try:
            first, name, columns = stack.enter_context(_located(source, choices, reporter))
        except ChoiceError as question:
            further = _question_about(other, other_choices, about_other) if other != source else ""
            raise ChoiceError(f"{source}: {question}{further}" if further else question) from None
        table = _streamed(first, name, reporter)
        is_one_source = source == other or _safe_files.is_same(first.path, opening.path_of(other))
        is_one_table = is_one_source and _is_named(first, name, other_choices.table)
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
                Positions(table, columns, strict), candidates, held, False, about_other.note
            )
        yield Pair(tables, [first.path, opening.path_of(other)])
