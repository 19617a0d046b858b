"""What only Python has: arrays, pandas, the range functions, and a light import."""

import datetime
import inspect
import math
import pickle
import random
import subprocess
import sys
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest

import geoxl
from geoxl.core.catalogue import FUNCTIONS
from tests.support import inputs, oracle
from tests.support.machine import ROOT

PARIS = (48.86, 2.35)
LATS, LONS = [51.5, 52.5, 40.25], [-0.125, 13.5, -3.75]
TO_PARIS = [float(oracle.distance(*town, *PARIS)) for town in zip(LATS, LONS, strict=True)]


def close(expected):
    return pytest.approx(expected, abs=1e-9, rel=0, nan_ok=True)


@pytest.mark.parametrize(
    "column",
    [
        tuple,
        np.array,
        pd.Series,
        lambda values: np.array(values, np.float32),
        lambda values: np.array(values, ">f8"),
        lambda values: np.array(values).repeat(2)[::2],
        lambda values: np.array(values, str),
        lambda values: pd.Series(values, dtype="Float64", index=[7, 3, 5]),
        lambda values: pd.Series(list(map(str, values))),
        lambda values: list(map(Decimal, values)),
    ],
)
def test_any_kind_of_column_mixes_with_single_values(column):
    assert geoxl.distance(column(LATS), column(LONS), *PARIS).tolist() == close(TO_PARIS)


@pytest.mark.parametrize("kind", [np.float32, np.array, Decimal, Fraction, str])
def test_any_kind_of_number_gives_a_float(kind):
    got = geoxl.distance(kind(LATS[0]), kind(LONS[0]), *PARIS)
    assert (type(got), got) == (float, close(TO_PARIS[0]))


@pytest.mark.parametrize(
    "lats",
    [
        [51.5, None],
        [51.5, math.nan],
        ["51°30′N", ""],
        pd.Series([51.5, pd.NA], dtype="Float64"),
        pd.Series(["51.5", None]),
        np.ma.array([51.5, 0], mask=[0, 1]),
    ],
)
def test_missing_is_nan_and_not_within(lats):
    assert geoxl.distance(lats, LONS[0], *PARIS).tolist() == close([TO_PARIS[0], math.nan])
    assert geoxl.within(lats, LONS[0], *PARIS, 1e5).tolist() == [True, False]
    assert np.isnan(geoxl.bounds(lats, 0, 1e5).west).tolist() == [False, True]


@pytest.mark.parametrize("value", [math.nan, np.float32("nan"), pd.NA, pd.NaT, np.ma.masked])
def test_a_single_missing_value_is_none(value):
    assert geoxl.midpoint(value, 0, 0, 0) is None


@pytest.mark.parametrize(
    ("lats", "message"),
    [
        (np.array([1, math.nan, 151.2]), r"lat1 = 151\.2 is outside .* position 2"),
        (np.array([[1, 2], [3, -91]]), r"lat1 = -91 .* position \(1, 1\)"),
        ([1, math.inf], "lat1 = inf"),
        ([1.0, True], "TRUE or FALSE.* position 1"),
        (np.array([True]), "TRUE or FALSE"),
        ([1, "road"], "'road' cannot be read.* position 1"),
        ([1, 10**400], "huge number"),
        (np.array([5], "timedelta64[ns]"), "neither a number nor text"),
        ([[1, 2], [3]], "lat1"),
    ],
)
def test_an_error_in_an_array_names_the_position(lats, message):
    with pytest.raises(geoxl.GeoError, match=message):
        geoxl.distance(lats, 0, 0, 0)


@pytest.mark.parametrize("value", [b"51", 1j, {}, datetime.date.min, np.True_, math.inf, 10**400])
@pytest.mark.parametrize("name", ["distance", "destination"])
def test_other_values_raise_only_our_error(name, value):
    for place in range(6):
        args = [1.0, 2.0, 3.0, 4.0, "km", 6371.0]
        args[place] = value
        with pytest.raises(geoxl.GeoError):
            getattr(geoxl, name)(*args)


def test_shapes_broadcast_or_are_refused():
    table = geoxl.distance(np.c_[LATS], np.c_[LONS], [PARIS[0]] * 2, PARIS[1], ["km", "m"])
    assert table.tolist() == [pytest.approx([km, km * 1000]) for km in TO_PARIS]
    assert geoxl.wgs84_distance([], [], 0, 0).shape == geoxl.distance([], 0, 0, 0).shape == (0,)
    with pytest.raises(geoxl.GeoError, match="lat1 has 3, lon1 has 2"):
        geoxl.distance(LATS, LONS[:2], 0, 0)


@pytest.mark.parametrize("name", ["distance", "wgs84_bearing"])
def test_a_row_does_not_depend_on_its_block_and_inputs_stay_unchanged(name):
    columns = np.array(inputs.arguments(name, 701)).T
    tiled = np.tile(columns, 30)
    before = tiled.copy()
    function = getattr(geoxl, name)
    np.testing.assert_array_equal(function(*tiled), np.tile(function(*columns), 30))
    np.testing.assert_array_equal(tiled, before)


def test_the_geodesic_iteration_always_settles():
    """Crowds the cusp of the astroid, where it is slowest."""
    rng, count = np.random.default_rng(5), 200_000

    def tiny(least):
        return rng.choice([-1, 0, 1], count) * 10 ** rng.uniform(least, 0, count)

    lat = np.where(rng.random(count) < 0.3, tiny(-20), rng.uniform(-90, 90, count))
    cusp = 180 / 298.257223563 * np.cos(np.radians(lat)) * (1 + tiny(-16))
    lengths = geoxl.wgs84_distance(lat, 0, np.clip(tiny(-20) - lat, -90, 90), 180 - cusp)
    assert 19_000 < lengths.min() < lengths.max() < 20_004


def test_the_range_functions():
    lats, lons = [LATS[0], None, *LATS[1:]], [LONS[0], 5, *LONS[1:]]
    matrix = geoxl.distance_matrix(lats, lons, [PARIS[0]], [PARIS[1]])
    assert matrix[:, 0].tolist() == close([TO_PARIS[0], math.nan, *TO_PARIS[1:]])
    assert geoxl.nearest(*PARIS, lats, lons) == [(0, close(TO_PARIS[0]))]
    assert [found.position for found in geoxl.nearest(*PARIS, lats, lons, 9)] == [0, 2, 3]
    assert geoxl.nearest(None, 0, lats, lons) is None
    legs = (oracle.distance(LATS[n], LONS[n], LATS[n + 1], LONS[n + 1]) for n in (0, 1))
    assert geoxl.path_length(lats, lons, "m") == pytest.approx(float(sum(legs)) * 1000)
    assert (geoxl.path_length([1], [2]), geoxl.path_length([], [])) == (0, None)
    with pytest.raises(geoxl.GeoError, match="lats has 4, lons has 3"):
        geoxl.path_length(lats, LONS)
    with pytest.raises(geoxl.GeoError, match=r"lats = 95 .* position 1"):
        geoxl.nearest(0, 0, [1, 95], [1, 1])


def test_the_parsers_raise_only_our_error():
    rng = random.Random(3)
    alphabet = [*"0123456789 .,:;+-°′″'\"()NSEWOdmse\0\n²٣\ud800", "e999", "POINT", "lat", "deg"]
    outcomes = set()
    for _ in range(10_000):
        text = "".join(rng.choices(alphabet, k=rng.randint(0, 12)))
        assert isinstance(geoxl.check(text, text), str)
        for parse in (geoxl.parse_lat, geoxl.parse_lon, geoxl.parse_bearing, geoxl.parse_point):
            try:
                outcomes.add(type(parse(text)))
            except geoxl.GeoError:
                outcomes.add(geoxl.GeoError)
    assert outcomes == {float, geoxl.Point, type(None), geoxl.GeoError}


@pytest.mark.parametrize("value", [object(), b"x", True, 10**400, math.inf, [[1], [1, 2]], {1: 2}])
def test_check_never_raises(value):
    assert "lat" in str(geoxl.check(value, 0))


@pytest.mark.parametrize("name", FUNCTIONS)
def test_functions_have_a_signature_and_help_and_can_be_pickled(name):
    function, entry = getattr(geoxl, name), FUNCTIONS[name]
    parameters = inspect.signature(function).parameters.values()
    assert [p.name for p in parameters] == [a.name for a in entry.arguments]
    assert function.__doc__.startswith(entry.description)
    assert pickle.loads(pickle.dumps(function)) is function


def test_importing_is_light():
    code = "import sys, geoxl; geoxl.distance(1, '2 W', 3, 4); print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True, cwd=ROOT).split()
    assert not {"numpy", "sqlalchemy", "openpyxl", "xlwings", "click", "sqlfuncs"} & set(loaded)
