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


@pytest.mark.parametrize(
    ("text", "mend"),
    [
        ("Store code,Town\nST0412,Leeds\nSU7730,York", "give it to --lat alone"),
        ("Store,Town\nST0001,Leeds\nST0002,York", "give it to --lat alone"),
        ("Ref,X,Y\nSO1207,-1.5491,53.8008\nSO4711,-1.0815,53.959", "Candidates for --lat: X, Y"),
        ("Ref,Easting,Northing\nSO1207,429000,433000", "--grid osgb"),
    ],
)
def test_codes_are_not_taken_for_references(geoxl, text, mend):
    assert mend in geoxl.refusal("near", save(text), "--of", "51, 0", code=2)
    first = text.partition(",")[0]
    assert geoxl.rows("near", "sites.csv", "--of", "51, 0", "--lat", first)


@pytest.mark.parametrize(
    "text",
    [
        "ref\nTQ300803\nTQ412655",
        "grid ref no\nTQ300803\nTQ300804",
        "ref,Easting,Northing\nTQ300803,530050,180350\nSU123456,412350,145650",
    ],
)
def test_references_without_blanks_are_still_found(geoxl, text):
    rows = geoxl.rows("near", save(text), "--of", "{}, {}".format(*IN_LONDON))
    assert rows[0]["distance_km"] == pytest.approx(0, abs=0.1)


def test_a_postcode_is_not_taken_for_a_place_without_a_word(geoxl):
    geoxl("route", "SE10", "51, 0")
    assert "10 km grid square" in geoxl.said
    for place in ("SE1", "SW1A 1AA", "New York"):
        assert "does not look up" in geoxl.refusal("near", "sample", "--of", place, code=2)


def test_query_is_told_of_functions_and_not_of_a_flag_that_it_lacks(geoxl):
    path = save("Easting,Northing\n530028,180380")
    said = geoxl.refusal("query", path, "SELECT * FROM sites", "-o", "map.html", code=2)
    assert "geo_from_os_grid_lat" in said
    assert "--grid" not in said
