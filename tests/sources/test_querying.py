"""`geoxl query` on files."""

from pathlib import Path

import pytest


def query(geoxl, text, sql, *flags):
    Path("t.csv").write_text(text)
    return [tuple(row.values()) for row in geoxl.rows("query", "t.csv", sql, *flags)]


PARTS = "lat_deg,lat_min,lon_deg,lon_min\n51,30,-0,9\n"
WEST = "lat,Long (W)\n51.5,0.15\n"


@pytest.mark.parametrize(
    ("text", "point"),
    [
        (PARTS, "lat_deg || ' ' || lat_min, lon_deg || ' ' || lon_min"),
        (PARTS, "lat_deg, lon_deg"),
        (WEST, 'lat, "Long (W)"'),
        (WEST, 'lat, -"Long (W)"'),
        ("lat,lon\n,W\n51.5,0.15\n", "lat, lon"),
    ],
)
def test_parts_and_hemispheres_reach_the_functions(geoxl, text, point):
    ((km,),) = query(geoxl, text, f"SELECT geo_distance({point}, 51.5, -0.15) FROM t")
    assert km == pytest.approx(0, abs=1e-9)


def test_a_stated_hemisphere(geoxl):
    assert query(geoxl, "lat,lon\n1,2", "SELECT * FROM t", "--hemisphere", "S") == [(-1, 2)]


LISTS = 'lat,lon,lines\n50.1,8.1,"1,2"\n50.2,8.2,"10,20"\n50.3,8.3,7\n'


def test_a_list_is_no_number(geoxl):
    assert query(geoxl, LISTS, "SELECT lines FROM t") == [("1,2",), ("10,20",), ("7",)]
    near = ("near", "t.csv", "--of", "50, 8")
    assert geoxl.rows(*near)[0]["lines"] == "1,2"
    assert all("10,20" in geoxl(*near, "--format", form) for form in ("csv", "table"))


def test_decimal_commas_beside_decimal_points_can_still_be_added(geoxl):
    assert query(geoxl, LISTS, "SELECT round(sum(lines), 1) FROM t") == [(18.4,)]


@pytest.mark.parametrize("value", ["-999", "up north"])
@pytest.mark.parametrize("good_rows", [1, 3000])
def test_a_value_that_stops_it_is_named_with_its_row(geoxl, value, good_rows):
    text = "name,breite,lon\n\n" + "A,50.1,8.1\n" * good_rows + f"B,{value},-999\n"
    Path("t.csv").write_text(text)
    sql = "SELECT geo_distance(breite, lon, 50, 8) FROM t"
    said = geoxl.refusal("query", "t.csv", sql, "-o", "out.csv")
    assert f"t.csv, row {good_rows + 3}, column breite" in said
    assert "swapped" not in said
    way_round = "WHERE geo_check(breite, lon) = 'ok'"
    assert way_round in said
    assert len(query(geoxl, text, f"{sql} {way_round}")) == good_rows


@pytest.mark.parametrize(
    ("ending", "first"),
    [
        ("ORDER BY geo_distance(lat, lon, 50, 8)", "blank"),
        ("ORDER BY km", "blank"),
        ("ORDER BY km NULLS LAST", "A"),
        ("WHERE km IS NOT NULL ORDER BY km", "A"),
    ],
)
def test_blanks_that_sort_first_are_pointed_out(geoxl, ending, first):
    sql = f"SELECT name, geo_distance(lat, lon, 50, 8) AS km FROM t {ending} LIMIT 1"
    assert query(geoxl, "name,lat,lon\nA,50.1,8.1\nblank,,\n", sql)[0][0] == first
    assert ("NULLS LAST" in geoxl.said) == (first == "blank")


@pytest.mark.parametrize(
    ("sql", "rows"),
    [
        ("SELECT t.* FROM t", [(1, "x", 2.5)]),
        ("SELECT /* all */ * FROM t", [(1, "x", 2.5)]),
        ('SELECT "b ""c""", [D%] FROM t', [("x", 2.5)]),
        ("SELECT count(*) FROM t NATURAL JOIN t AS u", [(1,)]),
        ("SELECT count(*) FROM t JOIN t AS u USING (A)", [(1,)]),
    ],
)
def test_every_column_that_the_sql_reads_is_loaded(geoxl, sql, rows):
    assert query(geoxl, 'a,"b ""c""",d%\n1,x,2.5\n', sql) == rows


def test_a_columns_type_is_settled_by_its_last_row(geoxl):
    text = "code,size\n" + "12345,1\n" * 50_000 + "01234,1.5\n"
    sql = "SELECT DISTINCT code, size, typeof(size) FROM t"
    assert query(geoxl, text, sql) == [("12345", 1, "real"), ("01234", 1.5, "real")]


@pytest.mark.parametrize(
    ("condition", "said"),
    [
        ("geo_distance(lat, lon, 50, (8)) < '50km'", "'50km' is text"),
        ("km <= '50'", "'50' is text"),
        ("day > '15/01/2024'", "YYYY-MM-DD"),
        ("day BETWEEN '1.2.24' AND '3.2.24'", "YYYY-MM-DD"),
        ("zip = 01067", "write '01067'"),
        ("zip IN (10115, 01067)", "write '01067'"),
        ("km < 50 AND zip = '01067' AND day >= '2024-01-15' AND lat <> 0.05 -- km < '5'", ""),
        ("day <> '15/01/2024' AND geo_mgrs(lat, lon) > '32'", ""),
    ],
)
def test_a_comparison_that_sqlite_takes_otherwise_is_pointed_out(geoxl, condition, said):
    sql = f"SELECT geo_distance(lat, lon, 50, 8) AS km FROM t WHERE {condition}"
    query(geoxl, "lat,lon,zip,day\n50.1,8.1,01067,2024-02-01\n", sql)
    assert said in geoxl.said if said else not geoxl.said


def test_an_unknown_column_lists_those_that_there_are(geoxl):
    Path("t.csv").write_text("latitude,longitude\n1,2\n")
    said = geoxl.refusal("query", "t.csv", "SELECT lat FROM t")
    assert "t has the columns latitude, longitude" in said
