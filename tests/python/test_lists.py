"""match, lookup and count_within against brute force, with and without the tree."""

import datetime
import math
import subprocess
import sys

import numpy as np
import pandas as pd
import pytest

import geoxl
from geoxl.python import candidates
from tests.support import oracle, places
from tests.support.machine import ROOT

POINTS, CANDIDATES = places.crowded(300, 1), places.crowded(400, 2)
MATRIX = geoxl.distance(*(np.array(c, float)[:, None] for c in POINTS), *CANDIDATES)


@pytest.fixture(params=["tree", "small batches", "no tree"], autouse=True)
def way(request, monkeypatch):
    monkeypatch.setattr(candidates, "_FEW_PAIRS", math.inf if request.param == "no tree" else 0)
    if request.param == "small batches":
        monkeypatch.setattr(candidates, "_BATCH", 50)


@pytest.mark.parametrize("rank", [1, 2, 9, 150, 400])
def test_match_is_brute_force(rank):
    positions = MATRIX.argsort(axis=1, kind="stable")[:, rank - 1]
    lengths = MATRIX[np.arange(len(MATRIX)), positions]
    found = geoxl.match(*POINTS, *CANDIDATES, rank)
    np.testing.assert_array_equal(found.distance, lengths)
    np.testing.assert_array_equal(found.position, np.where(np.isnan(lengths), 400, positions))


def test_the_matches_are_the_oracles():
    lats, lons = (values[:25] for values in POINTS)
    usable = [place for place in zip(*CANDIDATES, strict=True) if None not in place][:80]
    found = geoxl.match(lats, lons, *zip(*usable, strict=True), unit="mi")
    for lat, lon, position, miles in zip(lats, lons, *found, strict=True):
        if lat is not None:
            lengths = [oracle.distance(lat, lon, *place) for place in usable]
            assert miles * 1.609344 == pytest.approx(float(min(lengths)), abs=1e-9)
            assert lengths[position] - min(lengths) < 1e-12


@pytest.mark.parametrize("column", [0, 7, 8, 31])
def test_count_within_is_brute_force_on_the_rim(column):
    for reach in (MATRIX[:, column], np.nextafter(MATRIX[:, column], 0)):
        counts = (reach[:, None] >= MATRIX).sum(axis=1)
        got = geoxl.count_within(*POINTS, *CANDIDATES, reach)
        np.testing.assert_array_equal(got, np.where(np.isnan(reach), np.nan, counts))


@pytest.mark.parametrize("km", [0, 1e-9, 111.2, 20015.086796020572, 20016, 1e308])
def test_count_within_one_distance(km):
    counts = np.where(np.isnan(np.array(POINTS[0], float)), np.nan, (km >= MATRIX).sum(axis=1))
    np.testing.assert_array_equal(geoxl.count_within(*POINTS, *CANDIDATES, km), counts)


@pytest.mark.parametrize(
    ("point", "twins"),
    [
        ((10.3, 170.1), [(10, 180), (10, -180)]),
        ((10.3, 10.1), [(10, 360), (10, 0)]),
        ((10.3, 180), [(10, 179.1), (10, -179.1)]),
        ((80.3, 10.1), [(90, 77), (90, -5.5)]),
        ((-90, 10.1), [(-80.3, 77), (-80.3, -5.5)]),
    ],
)
def test_of_equally_near_ones_the_earlier_wins_however_it_is_spelled(point, twins):
    for order in (twins, twins[::-1]):
        found = geoxl.match([point[0]] * 2, point[1], *zip(*order, strict=True))
        assert found.position.tolist() == [0, 0]


def test_one_point_gives_plain_values():
    stores = [None, 0, 0], [5, 2, 1]
    found = geoxl.match("0N", 0, *stores, unit="m")
    assert found == (2, pytest.approx(float(oracle.distance(0, 0, 0, 1)) * 1000))
    assert (type(found), *map(type, found)) == (geoxl.Match, int, float)
    assert geoxl.lookup(0, 0, *stores, ["a", "b", "c"], 2) == "b"
    assert repr(geoxl.count_within(0, 0, *stores, 150)) == "1"
    assert geoxl.count_within(0, 0, [], [], 150) == 0
    for missing in (
        geoxl.match(None, 0, *stores),
        geoxl.match(0, 0, *stores, 3),
        geoxl.match(0, 0, *stores, 1e300),
        geoxl.match(0, 0, *stores, unit=None),
        geoxl.match(0, 0, [], []),
        geoxl.lookup(0, "", *stores, ["a", "b", "c"]),
        geoxl.count_within(0, 0, *stores, None),
    ):
        assert missing is None


@pytest.mark.parametrize(
    "values",
    [
        ["007", 7],
        [("a", 1), ("b", 2)],
        pd.Series(["x", "y"], index=[1, 0]),
        pd.Series(pd.to_datetime(["2020-01-01", "2021-01-01"])),
        np.array(["2020-01-01", "2021-01-01"], "datetime64[ns]"),
        [datetime.date.min, {"a": 1}],
    ],
)
def test_lookup_gives_each_item_as_it_is(values):
    first, second = values
    found = geoxl.lookup([0, None, 9], 0, [1, 8], [0, 0], values)
    assert found.tolist() == [first, None, second]
    assert list(map(type, found)) == [type(first), type(None), type(second)]


def test_the_result_has_the_shape_of_the_points():
    assert geoxl.match([[0, 9], [9, 0]], 0, [1, 8], [0, 0]).position.tolist() == [[0, 1], [1, 0]]
    assert geoxl.count_within(0, 0, [1, 8], [0, 0], [50, 200, 999]).tolist() == [0, 1, 2]
    assert geoxl.match([], [], [1], [1]).distance.shape == (0,)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: geoxl.match([1, 95], 0, [1], [1]), r"lat = 95 .* position 1"),
        (lambda: geoxl.match(None, 0, [1, 95], [1, 1]), r"lats = 95 .* position 1"),
        (lambda: geoxl.match(0, 0, [1], [1], 1.5), "rank = 1.5 must be a whole number"),
        (lambda: geoxl.match([1, 2], [1, 2, 3], [1], [1]), "lat has 2, lon has 3"),
        (lambda: geoxl.lookup(0, 0, [1, 2], [1, 2], ["a"]), "lons has 2, values has 1"),
        (lambda: geoxl.count_within(0, 0, [1], [1], -1), "distance = -1"),
        (lambda: geoxl.center([1, 2], [1, 2], [1]), "weights has 1"),
    ],
)
def test_a_wrong_argument_is_named(call, message):
    with pytest.raises(geoxl.GeoError, match=message):
        call()


@pytest.mark.parametrize("way", ["tree"], indirect=True)
def test_the_tree_is_imported_only_for_much_work():
    code = """import sys, geoxl
for size in (5, 500):
    geoxl.match([1] * size, 1, [n / 10 for n in range(size)], [0] * size)
    print("scipy" in sys.modules)"""
    said = subprocess.check_output([sys.executable, "-c", code], text=True, cwd=ROOT)
    assert said.split() == ["False", "True"]
