"""Files whose positions are on a grid."""

import json
from pathlib import Path

import pytest

from tests.support import grids, oracle

LONDON, TACNA = (530028.5, 180380.5), (380000.5, 8080000.5)
IN_LONDON, IN_TACNA = grids.from_os_grid(*LONDON), grids.from_utm(19, "S", *TACNA)


def save(text, name="sites.csv"):
    Path(name).write_text(text)
    return name


@pytest.mark.parametrize(
    ("text", "flags", "point"),
    [
        ("name,Este,Norte,Tmax\nA,380000.5,8080000.5,17.1", "--grid 19S", IN_TACNA),
        ("name;Y;X\nA;8080000,5;380000,5", "--grid 19south", IN_TACNA),
        ("name,a,b\nA,180380.5,530028.5", "--grid OSGB --easting b --northing a", IN_LONDON),
        ("name,Easting,Northing\nA,530028.5,180380.5\nB,,1\nC,9e9,1", "--grid osgb", IN_LONDON),
        ("postcode,NGR\nSW19,TQ 30028 80380", "", IN_LONDON),
        ("a,b\nTQ3002880380,SU1234", "--lat a", IN_LONDON),
        ("site,ref\nA,33UXP0206540353", "", grids.from_mgrs("33UXP0206540353")),
    ],
)
def test_near(geoxl, text, flags, point):
    command = ("near", save(text), "--of", "{}, {}".format(*point), *flags.split())
    assert [row["distance_km"] for row in geoxl.rows(*command)] == [pytest.approx(0, abs=1e-5)]
    (feature,) = json.loads(geoxl(*command, "--format", "geojson"))["features"]
    assert feature["geometry"]["coordinates"] == pytest.approx(point[::-1])


def test_of_takes_a_reference(geoxl):
    for text, point in (
        ("tq 30028 80380", IN_LONDON),
        ("33U XP 02 40", grids.from_mgrs("33UXP0240")),
    ):
        (row,) = geoxl.rows("near", save("lat,lon\n50,0"), "--of", text)
        assert row["distance_km"] == pytest.approx(float(oracle.distance(50, 0, *point)), abs=1e-5)
    assert "odd number" in geoxl.refusal("near", "sample", "--of", "TQ 300 80", code=2)


def test_match_takes_a_grid_for_each(geoxl):
    zone, _, *metres = grids.utm(*IN_LONDON)
    files = save("E,N\n530028.5,180380.5", "a.csv"), save("x,y\n{},{}".format(*metres), "b.csv")
    assert "--to-grid" in geoxl.refusal("match", *files, "--grid", "osgb", code=2)
    (row,) = geoxl.rows("match", *files, "--grid", "osgb", "--to-grid", f"{zone}N")
    assert row["distance_km"] == pytest.approx(0, abs=1e-5)


@pytest.mark.parametrize(
    ("flags", "mend"),
    [("--grid 33U", "band letters"), ("--easting a", "--grid osgb"), ("--grid 33N", "--easting")],
)
def test_what_is_unclear_is_asked(geoxl, flags, mend):
    command = ("near", save("a,b\n500000,5000000"), "--of", "45, 15", *flags.split())
    assert mend in geoxl.refusal(*command, code=2)


def test_swapped_metres_are_pointed_out(geoxl):
    said = geoxl.refusal("near", save("x,y\n5000000,500000"), "--of", "45, 15", "--grid", "33N")
    assert "--northing x --easting y" in said
