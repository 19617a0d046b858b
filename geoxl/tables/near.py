"""Finds the rows nearest to a point, holding no more of them than the result needs."""

import math
from collections.abc import Iterator
from operator import itemgetter

import numpy as np

import geoxl
from geoxl.tables.layout import Columns
from geoxl.tables.mirrors import Mirrors
from geoxl.tables.positions import Positions
from geoxl.tables.result import Around, Result, with_added
from geoxl.tables.search import SLACK, Search
from geoxl.tables.table import Note, Row, Table


def _nearest_rows(
    positions: Positions, search: Search, note: Note
) -> list[tuple[float, float, float, Row]]:
    table, columns, centre = positions.table, positions.columns, (search.lat, search.lon)
    reach = math.inf if search.within is None else search.within
    found: list[tuple[float, float, float, Row]] = []
    hits_swapped, mirrors = 0, Mirrors(positions, centre)
    for chunk in table.chunks:
        lats, lons = positions.of(chunk)
        lengths = geoxl.distance(lats, lons, *centre, search.unit)
        mirrors.watch(lats, lons)
        for index in np.flatnonzero(lengths <= reach * SLACK).tolist():
            lat, lon = float(lats[index]), float(lons[index])
            length = geoxl.distance(lat, lon, *centre, search.unit)
            if length is not None and length <= reach:
                found.append((length, lat, lon, chunk.for_output[index]))
        if search.limit is not None and len(found) >= 2 * search.limit:
            found = sorted(found, key=itemgetter(0))[: search.limit]
            reach = found[-1][0]
        if not found and search.within is not None and not (columns.are_one or columns.grid):
            turned = geoxl.distance(
                np.where(abs(lons) <= 90, lons, np.nan), lats, *centre, search.unit
            )
            hits_swapped += int(np.count_nonzero(turned <= reach))
    positions.report(note)
    if hits_swapped and not found and not positions.look_swapped:
        would = f"then {hits_swapped:,} would match"
        note(f"{positions.names} may be swapped: {would}; {positions.if_swapped}")
    mirrors.report(note)
    return sorted(found, key=itemgetter(0))[: search.limit]


def near(table: Table, columns: Columns, search: Search, note: Note) -> Result:
    """The table's columns, then the distance and the bearing from the point, nearest first."""
    if columns.are_one and any(str(r[columns.lat.first]).startswith("[") for r in table.head()):
        note("points in [brackets] are read latitude first, though GeoJSON has longitude first")
    positions = Positions(table, columns, search.strict)
    found = _nearest_rows(positions, search, note)
    kept = positions.profile.kept()
    own = positions.output_names(kept)

    def rows() -> Iterator[Row]:
        for length, lat, lon, row in found:
            heading = geoxl.bearing(search.lat, search.lon, lat, lon)
            yield [*(row[place] for place in kept), length, heading]

    return Result(
        with_added(table.name, own, [f"distance_{search.unit}", "bearing"], note),
        rows(),
        columns.among(kept),
        decimals={len(kept): 3, len(kept) + 1: 1},
        converters=positions.profile.for_output(kept),
        typed_text=range(len(kept) * table.has_cell_types),
        title=table.name,
        drawing=Around((search.lat, search.lon), search.within, search.unit),
    )
