"""`geoxl route`."""

import json
from itertools import pairwise

import pytest

from tests.support import oracle

TRIP = [(35.55, 139.78), (-33.95, 151.18), (37.62, -122.38)]
POINTS = ["35 33 N 139 46 48 E", "-33.95, 151.18", "37.62 -122.38"]


def test_a_row_for_each_leg(geoxl):
    rows = geoxl.rows("route", *POINTS, "--unit", "nmi")
    for number, (row, (start, end)) in enumerate(zip(rows, pairwise(TRIP), strict=True), 1):
        ends = (*start, *end)
        expected = [number, *ends, oracle.distance(*ends) / 1.852, oracle.bearing(*ends)]
        expected += [oracle.final_bearing(*ends), *oracle.midpoint(*ends)]
        expected += [oracle.rhumb_distance(*ends) / 1.852, oracle.rhumb_bearing(*ends)]
        assert list(row.values()) == pytest.approx(list(map(float, expected)), abs=1e-6)
    assert {"distance_nmi", "rhumb_distance_nmi"} < set(rows[0])


def test_the_terminal_has_dms_beside_decimals_and_a_total(geoxl):
    shown = geoxl("route", *POINTS)
    assert "-33.950000, 151.180000    33°57′00″S, 151°10′48″E" in shown
    total = sum(oracle.distance(*start, *end) for start, end in pairwise(TRIP))
    assert f"{float(total):.3f} km" in shown.partition("Total")[2]


@pytest.mark.parametrize(
    "ends",
    [(35.55, 139.78, 37.62, -122.38), (10, -170, 20, 180), (80, 10, 80, -170), (90, 0, 0, 200)],
)
def test_geojson_has_both_lines_cut_at_180(geoxl, ends):
    points = ["{}, {}".format(*point) for point in (ends[:2], ends[2:])]
    features = json.loads(geoxl("route", *points, "--format", "geojson"))["features"]
    for feature, length in zip(features, (oracle.distance, oracle.rhumb_distance), strict=True):
        geometry = feature["geometry"]
        pieces = geometry["coordinates"]
        pieces = pieces if geometry["type"] == "MultiLineString" else [pieces]
        steps = [(*a[::-1], *b[::-1]) for piece in pieces for a, b in pairwise(piece)]
        assert all(
            abs(s[1]) <= 180 >= abs(s[3]) and (abs(s[1] - s[3]) < 2 or s[0] > 89.9) for s in steps
        )
        walked = sum(oracle.distance(*step) for step in steps)
        assert float(walked) == pytest.approx(float(length(*ends)), rel=1e-4)


def test_a_leg_without_a_bearing_keeps_its_length(geoxl):
    (row,) = geoxl.rows("route", "10, 20", "-10, -160")
    assert (round(row["distance_km"]), row["bearing"], row["midpoint_lat"]) == (20015, None, None)
    assert "opposite" in geoxl.said
    for ending in ("html", "geojson", "xlsx", "txt"):
        geoxl("route", "10, 20", "-10, -160", "-10, -160", "-o", f"out.{ending}")


@pytest.mark.parametrize(
    ("args", "mend"),
    [
        (["1, 2"], "two points"),
        (["51.5", "-0.12", "48", "2"], "in quotes"),
        (["95, 0", "1, 2"], "outside"),
    ],
)
def test_bad_usage(geoxl, args, mend):
    assert mend in geoxl.refusal("route", *args, code=2)
