"""Finds the rows nearest to a point, holding no more of them than the result needs."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from operator import itemgetter
from typing import Any

import numpy as np

import geoxl
from geoxl.core import limits
from geoxl.core.errors import GeoError, show
from geoxl.core.text import reader
from geoxl.python.kernels import Floats
from geoxl.tables.reading import coordinates, numbers
from geoxl.tables.result import Result
from geoxl.tables.table import Chunk, Columns, Note, Row, Table, unique_names

_EXAMPLES = 5
# NumPy's distance or a database's may differ in its last digits, so they only preselect.
SLACK = 1 + 1e-9


@dataclass(frozen=True)
class Search:
    lat: float
    lon: float
    unit: str
    within: float | None
    limit: int | None
    strict: bool


@dataclass
class _Tally:
    """What went by: how many rows could be used, and why the others could not."""

    strict: bool
    good: int = 0
    bad: int = 0
    swapped: int = 0
    reasons: list[str] = field(default_factory=list)

    def refuse(self, number: int, row: Row, reason: str) -> None:
        """Rows that a database has picked out have no number."""
        reason = f"row {number or f'that starts with {show(row[0])}'}: {reason}"
        if self.strict:
            raise GeoError(reason)
        self.bad += 1
        if len(self.reasons) < _EXAMPLES:
            self.reasons.append(reason)


def _fits_swapped(row: Row, table: Table, columns: Columns) -> bool:
    try:
        return bool(coordinates.position(row, table.columns, Columns(*reversed(columns))))
    except GeoError:
        return False


def _positions(
    table: Table, columns: Columns, chunk: Chunk, values: Sequence[Sequence[Any]], tally: _Tally
) -> tuple[Floats, Floats]:
    """NaN for the rows that are passed over."""
    lats, lons = (np.array(coordinates.plain_degrees(values[place])) for place in columns)
    clean = (abs(lats) <= 90) & (lons >= limits.LONGITUDE.low) & (lons <= limits.LONGITUDE.high)
    for index in np.flatnonzero(~clean | (columns.lat == columns.lon)).tolist():
        row, found = chunk.rows[index], None
        try:
            found = coordinates.position(row, table.columns, columns)
        except GeoError as error:
            tally.refuse(chunk.numbers[index], row, str(error))
            tally.swapped += _fits_swapped(row, table, columns)
        else:
            if not found:
                blank = (
                    table.columns[p] for p in dict.fromkeys(columns) if reader.is_missing(row[p])
                )
                tally.refuse(chunk.numbers[index], row, f"no value in {' and '.join(blank)}")
        lats[index], lons[index] = found or (math.nan, math.nan)
    tally.good += int(np.count_nonzero(lats == lats))
    return lats, lons


def _report(table: Table, columns: Columns, tally: _Tally, hits_swapped: int, note: Note) -> None:
    lat, lon = (table.columns[place] for place in columns)
    if tally.bad:
        listed = "".join(f"\n  {reason}" for reason in tally.reasons)
        more = f"\n  and {tally.bad - _EXAMPLES:,} more" * (tally.bad > _EXAMPLES)
        rows = f"{tally.bad:,} row{'s' * (tally.bad > 1)}"
        note(f"passed over {rows} with missing or bad coordinates:{listed}{more}")
    mend = f"if they are, use --lat {lon} --lon {lat}"
    if tally.swapped * 10 > tally.good:
        note(f"{lat} and {lon} look swapped, and were not swapped for you; {mend}")
    elif hits_swapped:
        note(f"{lat} and {lon} may be swapped: then {hits_swapped:,} would match; {mend}")
    if tally.bad and not tally.good and not table.typed:
        raise GeoError(f"no row of {table.name} has usable coordinates")


def _nearest_rows(
    table: Table, columns: Columns, search: Search, profile: numbers.Profile, note: Note
) -> list[tuple[float, float, float, Row]]:
    tally, centre = _Tally(search.strict), (search.lat, search.lon)
    reach = math.inf if search.within is None else search.within
    found: list[tuple[float, float, float, Row]] = []
    hits_swapped = 0
    for chunk in table.chunks:
        values = chunk.columns()
        # The first coordinates are enough to show how the file writes its numbers.
        profile.add(values, skip=columns if tally.good else ())
        lats, lons = _positions(table, columns, chunk, values, tally)
        lengths = geoxl.distance(lats, lons, *centre, search.unit)
        for index in np.flatnonzero(lengths <= reach * SLACK).tolist():
            lat, lon = float(lats[index]), float(lons[index])
            length = geoxl.distance(lat, lon, *centre, search.unit)
            if length is not None and length <= reach:
                found.append((length, lat, lon, chunk.rows[index]))
        if search.limit is not None and len(found) >= 2 * search.limit:
            found = sorted(found, key=itemgetter(0))[: search.limit]
            reach = found[-1][0]
        if not found and search.within is not None and columns.lat != columns.lon:
            turned = geoxl.distance(
                np.where(abs(lons) <= 90, lons, np.nan), lats, *centre, search.unit
            )
            hits_swapped += int(np.count_nonzero(turned <= reach))
    _report(table, columns, tally, 0 if found else hits_swapped, note)
    return sorted(found, key=itemgetter(0))[: search.limit]


def near(table: Table, columns: Columns, search: Search, note: Note) -> Result:
    """The table's columns, then the distance and the bearing from the point, nearest first."""
    if columns.lat == columns.lon and any("[" in str(row[columns.lat]) for row in table.head()):
        note("points in [brackets] are read latitude first, though GeoJSON has longitude first")
    profile = numbers.Profile(table)
    found = _nearest_rows(table, columns, search, profile, note)
    converters, kept = profile.converters(), profile.kept()
    added = [f"distance_{search.unit}", "bearing"]
    names = unique_names([*(table.columns[place] for place in kept), *added])
    for wanted, name in zip(added, names[-2:], strict=True):
        if name != wanted:
            note(f"{table.name} has a column {wanted} of its own, so the added one is {name}")

    def rows() -> Iterator[Row]:
        for length, lat, lon, row in found:
            heading = geoxl.bearing(search.lat, search.lon, lat, lon)
            yield [*numbers.converted(row, converters, kept), length, heading]

    return Result(
        names,
        rows(),
        Columns(*map(kept.index, columns)),
        decimals={len(kept): 3, len(kept) + 1: 1},
    )
