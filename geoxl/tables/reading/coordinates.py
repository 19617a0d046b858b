"""Finds a table's coordinate columns, and reads them."""

import datetime
import math
import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from decimal import Decimal
from typing import Any

from geoxl.core.errors import ChoiceError, GeoError, unreadable
from geoxl.core.text import reader
from geoxl.tables.reading import column_names
from geoxl.tables.reading.column_names import BOTH, LATITUDE, LONGITUDE
from geoxl.tables.table import Columns, Row

_SAMPLE = 200
is_plain = re.compile(r"-?[0-9]{1,3}(?:[.,][0-9]{1,30})?").fullmatch
_WITHOUT_DIGITS = str.maketrans("", "", "0123456789.,-;")
_READERS: dict[str, Callable[[str, Any], Any]] = {
    LATITUDE: reader.read_latitude,
    LONGITUDE: reader.read_longitude,
    BOTH: reader.read_point,
}


def _untimed(value: object) -> object:
    """A spreadsheet stores a typed 26:05:35 as a time, whose hours are the degrees."""
    if isinstance(value, datetime.time):
        return value.isoformat()
    return value.total_seconds() / 3600 if isinstance(value, datetime.timedelta) else value


def read(axis: str, name: str, value: object) -> Any:
    if isinstance(value, datetime.date):
        raise unreadable(name, str(value), "is a date; the spreadsheet may have taken it for one")
    return _READERS[axis](name, _untimed(value))


def position(row: Row, names: Sequence[str], columns: Columns) -> tuple[float, float] | None:
    """None where a coordinate is missing."""
    lat, lon = columns
    if lat == lon:
        return read(BOTH, names[lat], row[lat])  # type: ignore[no-any-return]
    pair = read(LATITUDE, names[lat], row[lat]), read(LONGITUDE, names[lon], row[lon])
    return None if None in pair else pair


def _plain(value: object) -> float:
    text = value if type(value) is str else str(value) if type(value) in (int, Decimal) else ""
    return float(text.replace(",", ".")) if is_plain(text) else math.nan


def plain_degrees(values: Sequence[Any]) -> list[float]:
    """A fast first pass without range checks: NaN for what needs a closer look."""
    with suppress(TypeError, ValueError):  # Some value is no text, or no number.
        joined = ";".join(values)
        if not joined.translate(_WITHOUT_DIGITS) and joined.count(";") < len(values):
            texts = joined.replace(",", ".").split(";") if "," in joined else values
            return list(map(float, texts if all(texts) else (text or "nan" for text in texts)))
    return [value if type(value) is float else _plain(value) for value in values]


def _share_readable(axis: str, place: int, rows: Sequence[Row]) -> float:
    values = [row[place] for row in rows[:_SAMPLE] if not reader.is_missing(row[place])]
    readable = 0
    for value in values:
        try:
            read(axis, "", value)
        except GeoError:
            continue
        # Two bare whole numbers are more often something else.
        readable += axis != BOTH or not re.fullmatch(r"[\d\s,;/|-]+", value) or value.count(",") > 1
    return readable / len(values) if values else 0


def _named(axis: str, labels: Sequence[str], rows: Sequence[Row]) -> dict[int, tuple[str, ...]]:
    """The columns whose names say so, with their qualifiers."""
    found = {
        place: reading.qualifier
        for place, label in enumerate(labels)
        if (reading := column_names.read(label)) and reading.axis == axis
    }
    plain = {place: words for place, words in found.items() if not words}
    if len(plain) == 1 and axis != BOTH:
        # lat beside lat_error is clear. Beside lat2 it is not.
        return {p: words for p, words in found.items() if all(map(str.isdigit, words))}
    # Also as a longitude, which takes a swapped latitude.
    judges = {axis} if axis == BOTH else {axis, LONGITUDE}
    readable = {
        place: words
        for place, words in found.items()
        if any(_share_readable(judge, place, rows) > 0.5 for judge in judges)
    }
    return readable if readable or axis == BOTH else plain


def _doubt(place: int, labels: Sequence[str], rows: Sequence[Row]) -> str | None:
    """Why a column with the right name may hold less than the whole coordinate."""
    if column_names.has_other_convention(labels[place]):
        return "its header speaks of south, west or radians"
    letters = {
        str(cell or "").strip().upper() for row in rows for cell in row[place + 1 : place + 2]
    }
    # N alone may be a column of "no".
    if letters - {""} in ({"S"}, {"N", "S"}, {"E"}, {"W"}, {"E", "W"}):
        return "its hemisphere seems to stand in the next column"
    if column_names.name_minutes(labels[place + 1 : place + 3]):
        return "its minutes seem to stand in the next column"
    return None


def spelled_out(labels: Sequence[str], rows: Sequence[Row]) -> dict[int, str]:
    """The axis of each column that has a coordinate's name, and values such as 51°30′N."""
    return {
        place: reading.axis
        for place, label in enumerate(labels)
        if (reading := column_names.read(label))
        and reading.axis != BOTH
        and _share_readable(reading.axis, place, rows) > 0.5
        and any(re.search(r"\d[ :°NSEW]", str(row[place])) for row in rows[:_SAMPLE])
    }


def _given(name: str, names: Sequence[str]) -> int:
    for spell in (str, lambda text: " ".join(text.lower().split())):
        if spell(name) in (spelled := list(map(spell, names))):
            return spelled.index(spell(name))
    if name.isascii() and name.isdigit() and 0 < int(name) <= len(names):
        return int(name) - 1
    raise ChoiceError(f"there is no column {name!r}; the columns are {', '.join(names)}")


def find(
    labels: Sequence[str],
    names: Sequence[str],
    rows: Sequence[Row],
    lat: str | None = None,
    lon: str | None = None,
) -> Columns:
    """By the names given, else by the usual names, else the one column that holds points."""
    lats = {_given(lat, names): ()} if lat else _named(LATITUDE, labels, rows)
    lons = {_given(lon, names): ()} if lon else _named(LONGITUDE, labels, rows)
    if len(lats) == len(lons) == 1 and (lat or lon or [*lats.values()] == [*lons.values()]):
        for place in [*lats] * (not lat) + [*lons] * (not lon):
            if doubt := _doubt(place, labels, rows):
                raise ChoiceError(
                    f"{names[place]} may not be plain degrees: {doubt}. Work them out in "
                    "geoxl query, or name the columns with --lat and --lon to take them as they are"
                )
        return Columns(*lats, *lons)
    points = [place for place in range(len(names)) if _share_readable(BOTH, place, rows) > 0.5]
    if lat or lon:
        chosen = [place for place in points if place in (lats if lat else lons)]
    elif lats or lons:
        chosen = []
    else:
        unnamed = [p for p in points if not re.search(r"(?i)lo?ng?.*lat|x.?y", labels[p])]
        chosen = [*_named(BOTH, labels, rows)] or unnamed
    if len(chosen) == 1:
        return Columns(chosen[0], chosen[0])

    def candidates(axis: str, named: dict[int, Any]) -> str:
        places = named or [p for p in range(len(names)) if _share_readable(axis, p, rows) > 0.5]
        return ", ".join(names[place] for place in sorted({*places, *points})) or "none"

    raise ChoiceError(
        "cannot tell which columns hold the coordinates; name them with --lat and --lon.\n"
        f"  Candidates for --lat: {candidates(LATITUDE, lats)}\n"
        f"  Candidates for --lon: {candidates(LONGITUDE, lons)}\n"
        f"  All columns: {', '.join(names)}"
    )
