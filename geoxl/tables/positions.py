"""Reads the positions of a table's rows, and keeps count of the rows that have none."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from geoxl.core import limits
from geoxl.core.errors import GeoError, show
from geoxl.core.text import reader
from geoxl.python.kernels import Floats
from geoxl.tables.reading import coordinates, numbers
from geoxl.tables.table import Chunk, Columns, Note, Row, Table

_EXAMPLES = 5


class Positions:
    """Is shown every chunk of a table. With `strict`, a row without a position is an error."""

    def __init__(self, table: Table, columns: Columns, strict: bool) -> None:
        self.table, self.columns, self._strict = table, columns, strict
        self.profile = numbers.Profile(table)
        self.good = self._bad = self._swapped = 0
        self._reasons: list[str] = []

    def _refuse(self, number: int, row: Row, reason: str) -> None:
        """Rows that a database has picked out have no number."""
        reason = f"row {number or f'that starts with {show(row[0])}'}: {reason}"
        if self._strict:
            raise GeoError(f"{self.table.name}, {reason}")
        self._bad += 1
        if len(self._reasons) < _EXAMPLES:
            self._reasons.append(reason)

    def _fits_swapped(self, row: Row) -> bool:
        try:
            swapped = Columns(self.columns.lon, self.columns.lat)
            return bool(coordinates.position(row, self.table.columns, swapped))
        except GeoError:
            return False

    def _of_row(self, number: int, row: Row) -> tuple[float, float] | None:
        names = self.table.columns
        try:
            found = coordinates.position(row, names, self.columns)
        except GeoError as error:
            self._refuse(number, row, str(error))
            self._swapped += self._fits_swapped(row)
            return None
        if not found:
            blank = (names[p] for p in dict.fromkeys(self.columns) if reader.is_missing(row[p]))
            self._refuse(number, row, f"no value in {' and '.join(blank)}")
        return found

    def of(self, chunk: Chunk) -> tuple[Floats, Floats]:
        """Latitudes and longitudes, with NaN for the rows that have no position."""
        values: Sequence[Sequence[Any]] = chunk.columns()
        # The first coordinates are enough to show how the file writes its numbers.
        self.profile.add(values, skip=self.columns if self.good else ())
        lats, lons = (np.array(coordinates.plain_degrees(values[place])) for place in self.columns)
        clean = (abs(lats) <= 90) & (lons >= limits.LONGITUDE.low) & (lons <= limits.LONGITUDE.high)
        for index in np.flatnonzero(~clean | (self.columns.lat == self.columns.lon)).tolist():
            found = self._of_row(chunk.numbers[index], chunk.rows[index])
            lats[index], lons[index] = found or (math.nan, math.nan)
        self.good += int(np.count_nonzero(~np.isnan(lats)))
        return lats, lons

    @property
    def if_swapped(self) -> str:
        lat, lon = (self.table.columns[place] for place in self.columns)
        return f"if they are, use --lat {lon} --lon {lat}"

    @property
    def names(self) -> str:
        return " and ".join(self.table.columns[place] for place in self.columns)

    @property
    def look_swapped(self) -> bool:
        return self._swapped * 10 > self.good

    def report(self, note: Note, fate: str = "passed over") -> None:
        """After the last chunk. `fate` is what became of the bad rows."""
        if self._bad:
            listed = "".join(f"\n  {reason}" for reason in self._reasons)
            more = f"\n  and {self._bad - _EXAMPLES:,} more" * (self._bad > _EXAMPLES)
            rows = f"{self._bad:,} row{'s' * (self._bad > 1)}"
            note(f"{fate} {rows} with missing or bad coordinates:{listed}{more}")
        if self.look_swapped:
            note(f"{self.names} look swapped, and were not swapped for you; {self.if_swapped}")
        if self._bad and not self.good and not self.table.typed:
            raise GeoError(f"no row of {self.table.name} has usable coordinates")
