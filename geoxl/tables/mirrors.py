"""Notices rows that are far off, and would be close in another hemisphere."""

import math
from collections.abc import Callable, Sequence
from functools import cache
from typing import NamedTuple, TypeAlias

import numpy as np

import geoxl
from geoxl.python.candidates import Candidates
from geoxl.python.kernels import Floats
from geoxl.tables.positions import Positions
from geoxl.tables.table import Note

# The factors of latitude and longitude.
_Mirror: TypeAlias = tuple[int, int]

_AS_IT_IS, _MIRRORS = (1, 1), ((1, -1), (-1, 1), (-1, -1))
_FAR_KM, _TIMES_CLOSER = 50, 10
_SAMPLE = 200


def _signs(values: Floats) -> set[int]:
    return {sign for sign in (1, -1) if (sign * values > 0).any()}


class _Advice(NamedTuple):
    text: str
    # Whether the table has no minus at all where it seems to need one.
    lacks_a_minus: bool


def _turned_axes(mirror: _Mirror) -> list[int]:
    """0 for latitude, and 1 for longitude."""
    return [axis for axis, factor in enumerate(mirror) if factor < 0]


def _advice(
    positions: Positions, signs: Sequence[set[int]], km: Callable[[_Mirror], float]
) -> _Advice | None:
    """Only coordinates that all have one sign can have lost theirs."""
    possible = [m for m in _MIRRORS if all(len(signs[axis]) == 1 for axis in _turned_axes(m))]
    real = km(_AS_IT_IS)
    if positions.columns.grid or not (possible and _FAR_KM < real < math.inf):
        return None
    best = min(possible, key=km)
    if km(best) * _TIMES_CLOSER > real:
        return None
    axes, pair = _turned_axes(best), (positions.columns.lat, positions.columns.lon)
    names = " and ".join(positions.table.columns[pair[axis].first] for axis in axes)
    said = f"the nearest is {real:,.0f} km away, but would be {km(best):,.0f} km with"
    if any(signs[axis] == {-1} for axis in axes):
        return _Advice(f"{said} the other sign in {names}; has a point lost its minus?", False)
    letters = "".join("SW"[axis] for axis in axes)
    sides = " and ".join(("south", "west")[axis] for axis in axes)
    return _Advice(
        f"{said} {names} as {sides}; if that is meant, give --hemisphere {letters}", True
    )


class Mirrors:
    """Is shown all the positions of a search around `centre`."""

    def __init__(self, positions: Positions, centre: tuple[float, float]) -> None:
        self._positions, self._centre = positions, centre
        self._signs: tuple[set[int], set[int]] = (set(), set())
        self._km = dict.fromkeys((_AS_IT_IS, *_MIRRORS), math.inf)

    def watch(self, lats: Floats, lons: Floats) -> None:
        if self._km[_AS_IT_IS] <= _FAR_KM or all(len(signs) == 2 for signs in self._signs):
            return
        for signs, values in zip(self._signs, (lats, lons), strict=True):
            signs |= _signs(values)
        lat, lon = self._centre[0], geoxl.parse_lon(self._centre[1]) or 0
        for mirror, nearest in self._km.items():
            lengths = geoxl.distance(lats, lons, lat * mirror[0], lon * mirror[1])
            self._km[mirror] = float(np.fmin.reduce(lengths, initial=nearest))

    def report(self, note: Note) -> None:
        if advice := _advice(self._positions, self._signs, self._km.__getitem__):
            note(advice.text)


def _typical_km(
    lats: Floats, lons: Floats, candidates: Candidates, unit: float
) -> Callable[[_Mirror], float]:
    usable = np.flatnonzero(~np.isnan(lats))[:_SAMPLE]
    lats, lons = lats[usable], (lons[usable] + 180) % 360 - 180

    def km(mirror: _Mirror) -> float:
        found = candidates.nearest(lats * mirror[0], lons * mirror[1], 1)
        lengths = np.concatenate([[], *(pairs.lengths for pairs in found)])
        return float(np.median(lengths)) * unit / 1000 if len(lengths) else math.inf

    return cache(km)


class Side(NamedTuple):
    """One of two tables, with some of its points, and where notes about it go."""

    positions: Positions
    lats: Floats
    lons: Floats
    note: Note


def report_between(source: Side, other: Side, candidates: Candidates, unit: float) -> None:
    """By the typical distance from the source's points to the `candidates` of the other.

    They measure in a `unit` of so many metres.
    """
    km = _typical_km(source.lats, source.lons, candidates, unit)
    said = [
        (advice, side)
        for side in (source, other)
        if (advice := _advice(side.positions, [_signs(side.lats), _signs(side.lons)], km))
    ]
    # The table without a minus is the likelier one to have lost it.
    likelier = [(advice, side) for advice, side in said if advice.lacks_a_minus]
    for advice, side in likelier or said[:1]:
        side.note(f"{side.positions.table.name}: {advice.text}")
