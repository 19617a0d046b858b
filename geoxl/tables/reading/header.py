"""Finds the header among a file's first rows, and lines up the rest under it."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import count, islice, tee
from operator import itemgetter

from geoxl.core.errors import GeoError
from geoxl.core.text import reader
from geoxl.tables.reading import column_names
from geoxl.tables.table import CHUNK_ROWS, Chunk, Note, Row, Table, batches

_SAMPLE_ROWS = 200
_STARTS_LIKE_A_NUMBER = re.compile(r"\s*[(\[]?[-+−'$€£]?\s?[.,]?\d|(?i:[nsew]\s?\d|point ?\()")


def _is_blank(row: Row) -> bool:
    return all(cell is None or (isinstance(cell, str) and not cell.strip()) for cell in row)


def _filled(row: Row) -> int:
    return sum(not reader.is_missing(cell) for cell in row)


def _is_figure(cell: object) -> bool:
    """A number, date or coordinate, as opposed to a word."""
    return bool(_STARTS_LIKE_A_NUMBER.match(cell)) if isinstance(cell, str) else cell is not None


def _label(cell: object) -> str:
    text = "" if cell is None else re.sub("[\ufeff\u200b\0]", "", str(cell))
    return " ".join(text.split())


def _header_place(rows: Sequence[Row]) -> tuple[int, bool]:
    """Where the table starts below any title rows, and whether it starts with a header."""
    filled = list(map(_filled, rows))
    usual = max(Counter(filled).items(), key=lambda item: item[0] * item[1])[0]
    wide = [place for place, cells in enumerate(filled) if cells > usual / 2]
    figures = Counter(c for place in wide for c, cell in enumerate(rows[place]) if _is_figure(cell))
    numeric = [column for column, times in figures.items() if times >= (len(wide) - 1) / 2]

    def is_data(row: Row) -> bool:
        cells = [row[c] for c in numeric if c < len(row) and not reader.is_missing(row[c])]
        return bool(cells) and all(map(_is_figure, cells))

    first_data = next((p for p in wide if filled[p] >= usual - 1 and is_data(rows[p])), len(rows))
    has_figures = [any(map(_is_figure, row)) for row in rows]
    named = [
        place
        for place, cells in enumerate(filled)
        if 2 * cells >= usual
        and (place <= first_data or not has_figures[place])
        and column_names.name_a_position(list(map(_label, rows[place])))
    ]
    above = [p for p in wide if p < first_data and not is_data(rows[p])]
    # A header may leave most of its columns unnamed.
    sparse = [p for p in range(len(rows))[first_data - 1 : first_data] if not has_figures[p]]
    candidates = named or above or [place for place in sparse if filled[place] > 1]
    if candidates:
        return max(candidates, key=lambda p: (min(filled[p], usual), not has_figures[p])), True
    return min(wide, default=0), False


def _labels(row: Row, width: int) -> list[str]:
    return [*map(_label, row), *[""] * width][:width]


def _needs_no_mending(batch: list[Row], width: int, header: Row | None) -> bool:
    """The usual case, settled without a loop in Python."""
    if set(map(len, batch)) != {width} or header in batch:
        return False
    try:
        starts, wholes = map(itemgetter(0), batch), map("".join, batch)
        return all(map(str.strip, starts)) or all(map(str.strip, wholes))
    except TypeError:  # Not all text.
        return False


def _aligned(
    name: str, body: Iterator[Row], first: int, width: int, header: Row | None, note: Note
) -> Iterator[Chunk]:
    for start, batch in zip(count(first, CHUNK_ROWS), batches(body)):
        if _needs_no_mending(batch, width, header):
            yield Chunk(range(start, start + len(batch)), batch)
            continue
        numbers, rows = [], []
        for number, row in enumerate(batch, start):
            if _is_blank(row):
                continue
            if row == header:
                note(f"{name} repeats its header further down; the repeats are left out")
                continue
            if len(row) != width:
                if not _is_blank(row[width:]):
                    raise GeoError(
                        f"{name}, row {number} has {len(row)} fields where the table has {width}; "
                        "a value that holds the delimiter, such as a decimal comma, needs quotes. "
                        "If the header was misjudged, give its row with --header"
                    )
                row = [*row[:width], *[None] * (width - len(row))]
            numbers.append(number)
            rows.append(row)
        if rows:
            yield Chunk(numbers, rows)


def _without_margin(name: str, rows: Iterator[Row], width: int, note: Note) -> Iterator[Row]:
    for row in rows:
        if not _is_blank(row[width:]):
            note(f"{name}: cells far down and right of the table, without a header, are left out")
        yield row[:width]


def table(
    name: str,
    rows: Iterator[Row],
    header_row: int | None,
    note: Note,
    *,
    is_grid: bool = False,
) -> Table | None:
    """None where there is no row at all.

    `header_row` overrides the search; 0 says there is no header. In a grid, such as a sheet, a
    cell right of the header is a further column and not a sign of a misplaced delimiter.
    """
    ahead, rows = tee(rows)
    used = (n for n in enumerate(ahead, 1) if n[0] >= (header_row or 0) and not _is_blank(n[1]))
    sample = list(islice(used, _SAMPLE_ROWS))
    if not sample:
        return None
    if header_row is None:
        start, has_header = _header_place([row for _, row in sample])
    else:
        start, has_header = 0, header_row > 0
    number, first = sample[start]
    if start:
        note(f"{name}: the rows above row {number} are taken for a title; --header overrides")
    if header_row is None and not has_header:
        note(f"{name} has no header, so its columns are column_1 and so on; --header overrides")
    header = first if has_header else None
    lengths = [len(row) for _, row in sample[start:]]
    if is_grid:
        width = max(lengths)
    else:
        width = len(header) if header else Counter(lengths).most_common(1)[0][0]
    labels = _labels(header or (), width)
    if header and start:
        upper_number, upper = sample[start - 1]
        # A header of two rows, in which some cells are merged downwards.
        if upper_number == number - 1 and _filled(upper) > 1:
            labels = [own or top for own, top in zip(labels, _labels(upper, width), strict=True)]
    above = number if has_header else number - 1
    body: Iterator[Row] = islice(rows, above, None)
    if is_grid:
        body = _without_margin(name, body, width, note)
    return Table(name, labels, _aligned(name, body, above + 1, width, header, note))
