"""Runs a user's SQL on one source or across several."""

import re
import sqlite3
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from itertools import chain, islice

import sqlfuncs
from geoxl.core.errors import ChoiceError, GeoError
from geoxl.sources import culprits, loading, sql_text, sqlite_queries, table_names
from geoxl.sources.source import Source
from geoxl.tables.result import Result
from geoxl.tables.table import Reporter, counted
from sqlfuncs._door import quoted

_NO_TABLE = re.compile(r"no such table: (?:main\.)?(.*)", re.DOTALL)


class _Workshop:
    """A SQLite connection into which tables are copied as the SQL turns out to need them."""

    def __init__(
        self,
        connection: sqlite3.Connection,
        sources: Sequence[Source],
        hemisphere: str,
        reporter: Reporter,
    ) -> None:
        self._connection, self._sources, self._reporter = connection, sources, reporter
        self._hemisphere = hemisphere
        self.copies: list[loading.Copy] = []
        self._copied: dict[tuple[Source, str], str] = {}

    def _schema(self, name: str) -> str:
        attached = [row[1].lower() for row in self._connection.execute("PRAGMA database_list")]
        if name.lower() not in (*attached, "temp"):
            # An empty name is a database in a temporary file.
            self._connection.execute(f"ATTACH '' AS {quoted(name)}")
            self._connection.execute(f"PRAGMA {quoted(name)}.journal_mode = off")
        return name

    def _copy(self, wanted: str, sql: str) -> None:
        title, _, bare = wanted.partition(".")
        owner = table_names.titled(self._sources, title) if bare else None
        if owner and not any(table_names.among(source, wanted) for source in self._sources):
            found, schema = table_names.find([owner], bare), title
        else:
            found, schema, bare = table_names.find(self._sources, wanted), "geoxl_copies", wanted
        source, name = found
        if found in self._copied:
            raise ChoiceError(f"call the table by one name, not {self._copied[found]} and {wanted}")
        self._copied[found] = wanted
        table = source.whole(name)
        table.chunks = counted(table.chunks, self._reporter)
        sqlite_queries.allow_writing(self._connection)
        hemisphere = self._hemisphere if source is self._sources[0] else ""
        loader = loading.Loader(table, sql, hemisphere, self._reporter.note)
        self.copies.append(loader.copy(self._connection, self._schema(schema), bare))
        if len(self._sources) > 1:
            loader.index(self._connection, self.copies[-1])

    def columns(self) -> str:
        """A line for each table that was copied."""
        listed = ((copy.name, copy.columns(self._connection)) for copy in self.copies)
        return "".join(f"\n  {name} has the columns {', '.join(own)}" for name, own in listed)

    def query(self, sql: str) -> Result:
        # SQLite names the tables that it misses, so only those are read.
        while True:
            try:
                return sqlite_queries.query(self._connection, sql, self._reporter)
            except sqlite3.OperationalError as error:
                missing = _NO_TABLE.fullmatch(str(error))
                if not missing or missing[1] in self._copied.values():
                    raise
            self._copy(missing[1], sql)


def _note_hidden_tables(first: Source, others: Sequence[Source], reporter: Reporter) -> None:
    own = {name.lower() for name in first.names()}
    for other, title in zip(others, table_names.titles([first, *others])[1:], strict=True):
        for name in other.names():
            if name.lower() in own:
                reporter.note(
                    f'{name} is the table of {first.title}; the other is {title}."{name}"'
                )


def _note_comparisons(sql: str, reporter: Reporter) -> None:
    """SQLite takes them without a word, and gives rows that nobody meant."""
    if text := sql_text.text_compared_with_geo(sql):
        reporter.note(
            f"{text} is text, which SQLite takes for greater than every number; "
            "write the number alone, without quotes"
        )
    if date := sql_text.local_date_compared(sql):
        reporter.note(
            f"{date} compares as text, and not as a date; only YYYY-MM-DD keeps the order"
        )
    if code := sql_text.number_with_leading_zero(sql):
        reporter.note(f"{code} is the number {code.lstrip('0') or 0}; for the code, write '{code}'")


def _note_blanks_first(result: Result, copies: Sequence[loading.Copy], reporter: Reporter) -> None:
    rows = iter(result.rows)
    first = list(islice(rows, 1))
    result.rows = chain(first, rows)
    if any(None in row for row in first) or any(copy.has_blank_coordinates for copy in copies):
        reporter.note(
            "SQLite sorts rows without a position first; write NULLS LAST after the ORDER BY"
        )


@contextmanager
def queried(
    sources: Sequence[Source], sql: str, hemisphere: str, reporter: Reporter
) -> Iterator[Result]:
    first, *others = sources
    if hemisphere and (first.server_query or first.sqlite_uri):
        raise ChoiceError("--hemisphere is for files; in a database, put a minus into the SQL")
    if first.server_query and not others:
        yield first.server_query(sql)
        return
    if first.server_query:
        reporter.note("with --with the SQL runs in SQLite, on copies of the tables that it names")
    if first.sqlite_uri:
        _note_hidden_tables(first, others, reporter)
    with closing(sqlfuncs.connect(first.sqlite_uri or "", uri=True)) as connection:
        workshop = _Workshop(connection, sources, hemisphere, reporter)
        try:
            result = workshop.query(sql)
            _note_comparisons(sql, reporter)
            if sql_text.sorts_blanks_first(sql):
                _note_blanks_first(result, workshop.copies, reporter)
            yield result
        except sqlite3.OperationalError as error:
            if str(error).startswith("no such column") and workshop.copies:
                raise sqlite3.OperationalError(f"{error}{workshop.columns()}") from None
            if not isinstance(error, GeoError):
                raise
            said = culprits.explained(connection, workshop.copies, sql, str(error))
            raise sqlite3.OperationalError(said) from None
