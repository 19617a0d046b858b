"""Reads CSV, TSV and other delimited text."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from itertools import chain, count, islice
from typing import Any, BinaryIO, TextIO

from geoxl.core.errors import ChoiceError, GeoError
from geoxl.tables.reading import encoding, header
from geoxl.tables.table import CHUNK_ROWS, Note, Table

LONGEST_FIELD = 10_000_000

# A tie goes to the earlier, since commas also stand in numbers and names.
_DELIMITERS = "\t;|,"
_NAMED = {"tab": "\t", "\\t": "\t", "comma": ",", "semicolon": ";", "bar": "|", "space": " "}
_SAMPLE_LINES = 300
_TWO_NUMBERS = re.compile(r"[-+\d.]+, ?[-+\d.]+")
_EXCEL_HINT = re.compile(r'(?i)"?sep=(.)"?[,;\s]*')


@dataclass(frozen=True)
class Overrides:
    encoding: str | None = None
    delimiter: str | None = None
    header: int | None = None


def _blocks(text: TextIO, name: str) -> Iterator[TextIO]:
    """Whole lines, a megabyte at a time: a file without line ends must not fill the memory."""
    try:
        while block := text.read(1 << 20):
            rest = text.readline(LONGEST_FIELD + 1)
            if len(rest) > LONGEST_FIELD:
                raise GeoError(f"{name} has a line past the limit of {LONGEST_FIELD:,} characters")
            # Old Windows programs end a file with Ctrl-Z, and some pad it with zero bytes.
            yield io.StringIO((block + rest).rstrip("\x1a\0"), newline="")
    except UnicodeError:
        raise GeoError(
            f"{name} cannot be read as {text.encoding}; name its encoding with --encoding"
        ) from None


def _reader(lines: Iterable[str], **dialect: Any) -> Any:
    csv.field_size_limit(LONGEST_FIELD)
    return csv.reader(lines, **dialect)


def _evenness(sample: list[str], delimiter: str) -> int:
    """How many rows have the commonest number of fields, where that is more than one."""
    widths: Counter[int] = Counter()
    with suppress(csv.Error):
        widths.update(map(len, _reader(sample, delimiter=delimiter, skipinitialspace=True)))
    return max((rows for width, rows in widths.items() if width > 1), default=0)


def _delimiter(sample: list[str]) -> str:
    scores = {delimiter: _evenness(sample, delimiter) for delimiter in _DELIMITERS}
    best = max(scores, key=scores.__getitem__)
    top, *below = [line.strip() for line in sample if line.strip()] or [""]
    if below and "," not in top and all(map(_TWO_NUMBERS.fullmatch, below)):
        return "\t"  # One column under one header, of decimal commas or of points.
    # A stray mark in a single column does not part it.
    is_stray = scores[best] <= 1 and sum(map(bool, map(str.strip, sample))) > 3
    return "," if is_stray else best


def _dialect(sample: list[str], delimiter: str) -> dict[str, Any]:
    parted = [line for line in sample if delimiter in line]
    padded = sum(line.count(delimiter + " ") >= line.count(delimiter) - 1 > 0 for line in parted)
    dialect = {
        "delimiter": delimiter,
        "skipinitialspace": delimiter == " "
        or 2 * padded > len(parted)
        or f'{delimiter} "' in "".join(parted[:2]),
        "strict": True,
    }
    # Many programs write tabs without any quoting, and then a quote is just a character.
    opening = [field for line in sample for field in line.split("\t") if field.startswith('"')]
    if delimiter == "\t" and any(re.match(r'"[^"]*"[^"\r\n]', field) for field in opening):
        dialect["quoting"] = csv.QUOTE_NONE
    return dialect


def _note_swallowed_rows(
    rows: list[list[str]], first: int, delimiter: str, name: str, note: Note
) -> None:
    for number, row in enumerate(rows, first):
        for field in row:
            _, *further = field.splitlines() or [""]
            if further and field.count(delimiter) >= len(further) * (len(row) - 1) > 0:
                note(f"{name}, row {number}: a value holds several rows; is a quote astray?")
                return


def _batches(reader: Any, name: str, note: Note) -> Iterator[list[list[str]]]:
    for before in count(0, CHUNK_ROWS):
        batch: list[list[str]] = []
        lines_before = reader.line_num
        try:
            batch.extend(islice(reader, CHUNK_ROWS))
        except csv.Error as error:
            cause = "a quote is not closed, or text follows a closing quote"
            if "limit" in str(error):
                cause = f"a field is past the limit of {LONGEST_FIELD:,} characters, or {cause}"
            raise GeoError(f"{name}, row {before + len(batch) + 1}: {cause}") from None
        if not batch:
            return
        if reader.line_num - lines_before > len(batch):
            _note_swallowed_rows(batch, before + 1, reader.dialect.delimiter, name, note)
        yield batch


def read(file: BinaryIO, name: str, overrides: Overrides, note: Note) -> Table:
    codec = encoding.detect(file, name, overrides.encoding, note)
    file.seek(0)
    lines = chain.from_iterable(_blocks(io.TextIOWrapper(file, codec, newline=""), name))
    sample = list(islice(lines, _SAMPLE_LINES))
    hint = _EXCEL_HINT.fullmatch(sample[0]) if sample else None
    if hint:
        sample[0] = ""
    if overrides.delimiter is None:
        delimiter = hint[1] if hint else _delimiter(sample)
    else:
        delimiter = _NAMED.get(overrides.delimiter.lower(), overrides.delimiter)
    if len(delimiter) != 1 or delimiter in '"\r\n':
        raise ChoiceError(f"the delimiter must be one character or tab, not {delimiter!r}")
    reader = _reader(chain(sample, lines), **_dialect(sample, delimiter))
    rows = chain.from_iterable(_batches(reader, name, note))
    table = header.table(name, rows, overrides.header, note)
    if table is None:
        raise GeoError(f"{name} is empty")
    table.decimal_hint = "," if delimiter == ";" else ""
    return table
