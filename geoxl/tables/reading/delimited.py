"""Reads CSV, TSV and other delimited text."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import chain, islice, pairwise
from typing import Any, BinaryIO, TextIO

from geoxl.core.errors import ChoiceError, GeoError
from geoxl.tables.layout import Choices
from geoxl.tables.reading import encoding, fixed_width, header
from geoxl.tables.table import ByColumn, Note, Row, Table

LONGEST_FIELD = 10_000_000

# A tie goes to the earlier, since commas also stand in numbers and names.
_DELIMITERS = "\t;|,"
_NAMED = {"tab": "\t", "\\t": "\t", "comma": ",", "semicolon": ";", "bar": "|", "space": " "}
_SAMPLE_LINES = 300
# In characters. The first piece is the sample.
_FIRST_PIECE, _PIECE = 1 << 18, 1 << 16
_STRAY_QUOTE = re.compile(r'"(?!(?:[^"]|"")*"$).*')
_TWO_NUMBERS = re.compile(r"[-+\d.]+, ?[-+\d.]+")
_EXCEL_HINT = re.compile(r'(?i)"?sep=(.)"?[,;\s]*')


def _pieces(text: TextIO, name: str) -> Iterator[str]:
    """Whole lines, some at a time: a file without line ends must not fill the memory."""
    try:
        size = _FIRST_PIECE
        while piece := text.read(size):
            rest, size = text.readline(LONGEST_FIELD + 1), _PIECE
            if len(rest) > LONGEST_FIELD:
                raise GeoError(f"{name} has a line past the limit of {LONGEST_FIELD:,} characters")
            # Old Windows programs end a file with Ctrl-Z, and some pad it with zero bytes.
            yield (piece + rest).rstrip("\x1a\0")
    except UnicodeError:
        raise GeoError(
            f"{name} cannot be read as {text.encoding}; name its encoding with --encoding"
        ) from None


def _lines(piece: str) -> list[str]:
    return io.StringIO(piece, newline="").readlines()


def _reader(lines: Iterable[str], **dialect: Any) -> Any:
    csv.field_size_limit(LONGEST_FIELD)
    return csv.reader(lines, **dialect)


def _evenness(sample: list[str], delimiter: str) -> int:
    """How many rows have the commonest number of fields, where that is more than one."""
    widths: Counter[int] = Counter()
    quoting = csv.QUOTE_NONE if delimiter == "\t" else csv.QUOTE_MINIMAL
    with suppress(csv.Error):
        rows = _reader(sample, delimiter=delimiter, skipinitialspace=True, quoting=quoting)
        widths.update(map(len, rows))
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


def _as_text(line: str) -> str:
    """With quotes around each field that opens a quote and does not close it."""
    text = line.rstrip("\r\n")
    fields = (
        '"' + field.replace('"', '""') + '"' if _STRAY_QUOTE.fullmatch(field) else field
        for field in text.split("\t")
    )
    return "\t".join(fields) + line[len(text) :]


def _without_stray_quotes(pieces: Iterator[str], tabs: int) -> Iterator[str]:
    """Among lines that all have their tabs, a quote is no start of a value of several lines."""
    before = ""
    for piece, following in pairwise(chain(pieces, [""])):
        if '"' in piece:
            lines = [before, *_lines(piece), following.partition("\n")[0]]
            whole = [line.count("\t") == tabs or not line.strip() for line in lines]
            piece = "".join(
                _as_text(line) if '"' in line and all(whole[place - 1 : place + 2]) else line
                for place, line in enumerate(lines[1:-1], 1)
            )
        before = piece[:-1].rpartition("\n")[2]
        yield piece


def _split(piece: str, dialect: dict[str, Any]) -> ByColumn | None:
    """Lines of one width and without quotes need no parser, and that is twice as fast."""
    text, delimiter = piece.replace("\r\n", "\n") if "\r" in piece else piece, dialect["delimiter"]
    text = text.removesuffix("\n")
    if '"' in text or "\r" in text or dialect["skipinitialspace"] or len(text) > LONGEST_FIELD:
        return None
    lines, width = text.count("\n") + 1, text.partition("\n")[0].count(delimiter) + 1
    cells = text.replace("\n", f"{delimiter}\n{delimiter}").split(delimiter)
    ends = cells[width :: width + 1]
    if len(cells) != lines * (width + 1) - 1 or ends.count("\n") != lines - 1:
        return None
    return ByColumn([cells[place :: width + 1] for place in range(width)])


def _parsed(
    piece: str, further: Iterator[str], dialect: dict[str, Any], name: str, first: int, note: Note
) -> list[list[str]]:
    """With as many `further` pieces as it takes to close a quote."""
    while True:
        rows: list[list[str]] = []
        reader = _reader(_lines(piece), **dialect)
        try:
            rows.extend(reader)
        except csv.Error as error:
            if "end of data" in str(error) and (more := "".join(islice(further, _more(piece)))):
                piece += more
                continue
            cause = "a quote is not closed, or text follows a closing quote"
            if "limit" in str(error):
                cause = f"a field is past the limit of {LONGEST_FIELD:,} characters, or {cause}"
            raise GeoError(f"{name}, row {first + len(rows)}: {cause}") from None
        if reader.line_num > len(rows):
            _note_swallowed_rows(rows, first, dialect["delimiter"], name, note)
        return rows


def _more(piece: str) -> int:
    """Of a long value, as much again; so it is not parsed many times over."""
    return max(1, len(piece) // _PIECE - 1)


def _batches(
    pieces: Iterator[str], dialect: dict[str, Any], name: str, note: Note
) -> Iterator[Sequence[Row]]:
    first = 1
    for piece in pieces:
        batch = _split(piece, dialect) or _parsed(piece, pieces, dialect, name, first, note)
        first += len(batch)
        yield batch


def _chosen_delimiter(given: str) -> str:
    delimiter = _NAMED.get(given.lower(), given)
    if len(delimiter) != 1 or delimiter in '"\r\n':
        raise ChoiceError(f"the delimiter must be one character, tab or fixed, not {delimiter!r}")
    return delimiter


def _rows(
    pieces: Iterator[str], given: str | None, name: str, note: Note
) -> tuple[Iterator[Sequence[Row]], str]:
    """And the delimiter, which is empty for columns of fixed width."""
    start = next(pieces, "")
    sample = _lines(start)[:_SAMPLE_LINES]
    hint = _EXCEL_HINT.fullmatch(sample[0]) if sample else None
    if hint:
        start, sample[0] = "\n" + start[len(sample[0]) :], ""
    pieces = chain([start], pieces)
    if given == "fixed" or (given is None and not hint):
        is_parted = any(_evenness(sample, mark) == len(sample) for mark in _DELIMITERS)
        if spans := fixed_width.layout(sample, is_certain=bool(given), is_parted=is_parted):
            note(f"{name} is read as columns of fixed width; --delimiter overrides")
            return spans.batches(map(_lines, pieces), name), ""
    if given is None:
        delimiter = hint[1] if hint else _delimiter(sample)
    else:
        delimiter = _chosen_delimiter("tab" if given == "fixed" else given)
    dialect = _dialect(sample, delimiter)
    if delimiter == "\t" and sample and "quoting" not in dialect:
        ((tabs, _),) = Counter(line.count("\t") for line in sample).most_common(1)
        pieces = _without_stray_quotes(pieces, tabs) if tabs else pieces
    return _batches(pieces, dialect, name, note), delimiter


def read(file: BinaryIO, name: str, choices: Choices, note: Note) -> Table:
    codec = encoding.detect(file, name, choices.encoding, note)
    file.seek(0)
    pieces = _pieces(io.TextIOWrapper(file, codec, newline=""), name)
    batches, delimiter = _rows(pieces, choices.delimiter, name, note)
    table = header.table(name, batches, choices.header, note)
    if table is None:
        raise GeoError(f"{name} is empty")
    table.decimal_hint = "," if delimiter == ";" else ""
    return table
