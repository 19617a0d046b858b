"""What functions return."""

from dataclasses import dataclass
from typing import Any, Generic, NamedTuple, TypeVar

T = TypeVar("T")
P = TypeVar("P")
H = TypeVar("H")


class Point(NamedTuple, Generic[T]):
    """A position in degrees: two floats, or two arrays where the arguments were arrays."""

    lat: T
    lon: T


class Bounds(NamedTuple, Generic[T]):
    """A box in degrees. Where it crosses the 180° meridian, `west` is greater than `east`."""

    south: T
    west: T
    north: T
    east: T


class Utm(NamedTuple, Generic[P, H, T]):
    """A position in UTM: its zone, N or S, and metres."""

    zone: P
    hemisphere: H
    easting: T
    northing: T


class GridPoint(NamedTuple, Generic[T]):
    """A position on a grid, in metres."""

    easting: T
    northing: T


class Neighbour(NamedTuple):
    """One of the nearest points: its position in the list, from 0, and how far it is."""

    position: int
    distance: float


class Match(NamedTuple, Generic[P, T]):
    """A point's candidate: its position in the list, from 0, and how far it is.

    For a list of points both are arrays. There a point without a match has the distance NaN, and
    a position one past the last candidate, so that indexing with it fails.
    """

    position: P
    distance: T


Point.__module__ = Bounds.__module__ = Match.__module__ = Neighbour.__module__ = "geoxl"
Utm.__module__ = GridPoint.__module__ = "geoxl"


@dataclass(frozen=True)
class Result:
    """The type of a function's value; of each of its parts, where it has a `record`."""

    scalar: type
    record: Any = None  # a named tuple
    # The type of each part, where they are not all `scalar`.
    mixed: tuple[type, ...] = ()

    @property
    def scalars(self) -> tuple[type, ...]:
        return self.mixed or (self.scalar,) * self.width

    @property
    def width(self) -> int:
        """How many values it has."""
        return len(self.parts) or 1

    @property
    def parts(self) -> tuple[str, ...]:
        return tuple(self.record._fields) if self.record else ()


NUMBER = Result(float)
TRUTH = Result(bool)
TEXT = Result(str)
POINT = Result(float, Point)
BOX = Result(float, Bounds)
UTM = Result(object, Utm, (int, str, float, float))
GRID_POINT = Result(float, GridPoint)
MATCH = Result(float, Match)
ITEM = Result(object)
TABLE = Result(list)
