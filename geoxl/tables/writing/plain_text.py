"""Writes a result as a table, CSV, JSON or GeoJSON."""

import csv
import json
import math
import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator
from decimal import Decimal
from itertools import chain, islice
from typing import Any, TextIO

import geoxl
from geoxl.core.errors import GeoError, for_terminal
from geoxl.tables.reading import coordinates
from geoxl.tables.result import Result, as_text
from geoxl.tables.table import Row

_ROWS_FOR_WIDTHS = 1000
_WIDEST_COLUMN = 60
_FORMULA = re.compile(r"[\t\r]|\s*[=+@-]")
_NEGATIVE_NUMBER = re.compile(r"-[0-9]*[.,]?[0-9]+(?:[eE][-+]?[0-9]+)?")
_C1_CONTROLS = re.compile("[\x7f-\x9f]")


def _is_number(value: object) -> bool:
    return isinstance(value, int | float | Decimal) and not isinstance(value, bool)


def display_width(text: str) -> int:
    if text.isascii():
        return len(text)
    spaced = (character for character in text if not unicodedata.combining(character))
    return sum(1 + (unicodedata.east_asian_width(character) in "WF") for character in spaced)


def _shown(value: Any, decimals: int | None) -> str:
    if type(value) is not float:
        return for_terminal(as_text(value))
    if decimals is not None:
        return f"{value:.{decimals}f}"
    return repr(value if abs(value) < 1e-3 else round(value, 7))


def _table(result: Result, out: TextIO) -> None:
    rows = iter(result.rows)
    first = list(islice(rows, _ROWS_FOR_WIDTHS))
    places = range(len(result.names))

    def cells(row: Row) -> list[str]:
        return [_shown(row[place], result.decimals.get(place)) for place in places]

    top = [cells(result.names), *map(cells, first)]
    widths = [min(_WIDEST_COLUMN, max(display_width(row[p]) for row in top)) for p in places]
    right = [any(_is_number(row[place]) for row in first) for place in places]
    top.insert(1, ["-" * width for width in widths])
    for texts in chain(top, map(cells, rows)):
        gaps = (" " * (width - display_width(t)) for t, width in zip(texts, widths, strict=True))
        padded = (gap + t if r else t + gap for t, gap, r in zip(texts, gaps, right, strict=True))
        out.write("  ".join(padded).rstrip() + "\n")


def _inert(value: Any) -> str:
    """Text that a spreadsheet would run as a formula gets an apostrophe before it."""
    text = as_text(value)
    is_formula = not _is_number(value) and _FORMULA.match(text)
    return "'" + text if is_formula and not _NEGATIVE_NUMBER.fullmatch(text) else text


def _csv(result: Result, out: TextIO, delimiter: str = ",") -> None:
    spell = (lambda value: for_terminal(_inert(value))) if out.isatty() else _inert
    # With \r in the line end, the writer quotes a value that holds one.
    writer = csv.writer(_UnixLines(out), delimiter=delimiter)
    writer.writerows(map(spell, row) for row in chain([result.names], result.rows))


class _UnixLines:
    def __init__(self, out: TextIO) -> None:
        self.write = lambda line: out.write(line[:-2] + "\n")


def _for_json(value: Any) -> Any:
    if isinstance(value, Decimal):
        value = int(value) if value.is_finite() and value == int(value) else float(value)
    if isinstance(value, float):
        return float(value) if math.isfinite(value) else None
    if isinstance(value, list):
        return list(map(_for_json, value))
    return value if value is None or isinstance(value, int | dict) else as_text(value)


def _record(result: Result, row: Row) -> dict[str, Any]:
    return dict(zip(result.names, map(_for_json, row), strict=True))


def _json_lines(items: Iterable[Any], out: TextIO) -> None:
    separator = "\n"
    for item in items:
        text = json.dumps(item, ensure_ascii=False)
        out.write(separator + _C1_CONTROLS.sub(lambda match: f"\\u{ord(match[0]):04x}", text))
        separator = ",\n"
    out.write("\n")


def _json(result: Result, out: TextIO) -> None:
    out.write("[")
    _json_lines((_record(result, row) for row in result.rows), out)
    out.write("]\n")


def _features(result: Result) -> Iterator[dict[str, Any]]:
    assert result.position
    for number, row in enumerate(result.rows, 1):
        try:
            found = coordinates.position(row, result.names, result.position)
        except GeoError as error:
            raise GeoError(f"row {number} of the result: {error}") from None
        # RFC 7946: longitude comes first, and a feature without a place has a null geometry.
        point = found and {"type": "Point", "coordinates": [geoxl.parse_lon(found[1]), found[0]]}
        yield {"type": "Feature", "geometry": point, "properties": _record(result, row)}


def _geojson(result: Result, out: TextIO) -> None:
    out.write('{"type": "FeatureCollection", "features": [')
    _json_lines(_features(result), out)
    out.write("]}\n")


WRITERS: dict[str, Callable[[Result, TextIO], None]] = {
    "table": _table,
    "csv": _csv,
    "tsv": lambda result, out: _csv(result, out, "\t"),
    "json": _json,
    "geojson": _geojson,
}
