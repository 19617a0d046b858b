"""A whole column through xlwings' own CallUDF, conversions included. COM's share is not here."""

import geoxl
from tests.benchmarks import harness
from tests.support import xlwings_host


def run():
    lats, lons = harness.points(100_000)
    ranges = [
        tuple((value,) for value in column.tolist())
        for column in (lats, lons, lats[::-1], lons[::-1])
    ]
    args = [*ranges, xlwings_host.OMITTED, xlwings_host.OMITTED]
    server = xlwings_host.start()
    (cells,), (seconds,) = harness.race(
        lambda: server.CallUDF(xlwings_host.MODULE, "GEO_DISTANCE", args)
    )
    harness.agree(
        [cell for (cell,) in cells], geoxl.distance(lats, lons, lats[::-1], lons[::-1]), 0
    )
    harness.under("`GEO_DISTANCE` over 100,000 rows of four columns", seconds, 0.3)
