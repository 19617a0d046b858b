"""Where a table's coordinates stand, and what the user has said about reading it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

OSGB, REFERENCES = "osgb", "references"


@dataclass(frozen=True)
class Choices:
    """The flags that say how a source is read."""

    table: str | None = None
    lat: Sequence[str] = ()
    lon: Sequence[str] = ()
    hemisphere: str = ""
    grid: str | None = None
    easting: str | None = None
    northing: str | None = None
    encoding: str | None = None
    delimiter: str | None = None
    header: int | None = None
    # Whether a workbook's cells are wanted as they are stored, for another workbook.
    keeps_cells: bool = False


@dataclass(frozen=True)
class Coordinate:
    """The places of a latitude or a longitude: its degrees, then any minutes and seconds."""

    parts: tuple[int, ...]
    # The place of a column of hemisphere letters.
    letter: int | None = None
    # S or W where that holds for the whole column, and whether the user said so or the header.
    hemisphere: str = ""
    is_stated: bool = False

    @property
    def first(self) -> int:
        return self.parts[0]

    @property
    def places(self) -> tuple[int, ...]:
        return self.parts if self.letter is None else (*self.parts, self.letter)

    @property
    def is_plain(self) -> bool:
        return len(self.places) == 1 and not self.hemisphere

    def among(self, kept: Sequence[int], start: int) -> "Coordinate":
        moved = {place: start + kept.index(place) for place in self.places}
        letter = None if self.letter is None else moved[self.letter]
        return replace(self, parts=tuple(moved[place] for place in self.parts), letter=letter)

    def spelled(self, names: Sequence[str]) -> str:
        """As --lat or --lon takes it."""
        return ",".join(names[place] for place in self.places)


class Columns(NamedTuple):
    """A table's coordinates. One column that holds both is both.

    On a `grid`, which is osgb or such as 33N, `lat` is the northing and `lon` the easting. In one
    column they are references, and the grid is REFERENCES.
    """

    lat: Coordinate
    lon: Coordinate
    grid: str | None = None

    @property
    def places(self) -> list[int]:
        return list(dict.fromkeys(self.lat.places + self.lon.places))

    @property
    def are_one(self) -> bool:
        return self.lat.parts == self.lon.parts

    @property
    def are_plain(self) -> bool:
        """Whether each is one column of its own, to be taken as it stands."""
        return self.lat.is_plain and self.lon.is_plain and not (self.are_one or self.grid)

    def among(self, kept: Sequence[int], start: int = 0) -> "Columns":
        """In rows that have only the `kept` places, from `start` on."""
        return self._replace(lat=self.lat.among(kept, start), lon=self.lon.among(kept, start))
