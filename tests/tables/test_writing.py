"""Results that people can open, and in which their text stays text."""

import csv
import io
import json
import os
from pathlib import Path

import openpyxl
import pytest

from geoxl.tables.writing import xlsx

TEXTS = ["=1+1", "+SUM(A1)", "-2+3", "@cmd", "\t=1", "#N/A", "\x1b[31m[bold]\x9b", "a\rb", "Zürich"]
NEAR = ("near", "in.csv", "--of", "0.5,0.5")


@pytest.fixture(autouse=True)
def source(geoxl):
    with open("in.csv", "w", encoding="utf-8", newline="") as file:
        rows = ([text, "1.50", -1 - n, 350] for n, text in enumerate(TEXTS))
        csv.writer(file).writerows([["=name", "price", "lat", "lon"], *rows])


def test_csv_has_no_formula_and_keeps_numbers(geoxl):
    header, *rows = csv.reader(io.StringIO(geoxl(*NEAR, "--format", "csv"), newline=""))
    assert header[0] == "'=name"
    assert [row[0] for row in rows] == ["'" + text for text in TEXTS[:5]] + TEXTS[5:]
    assert rows[0][1:4] == ["1.50", "-1", "350"]


def test_a_csv_file_with_accents_is_marked_for_excel(geoxl):
    geoxl(*NEAR, "-o", "all.csv")
    geoxl(*NEAR, "-o", "ascii.csv", "--limit", 1)
    assert Path("all.csv").read_bytes().startswith(b"\xef\xbb\xbf'=name,")
    assert Path("ascii.csv").read_bytes().startswith(b"'=name,")


@pytest.mark.parametrize("form", ["table", "json"])
def test_no_escape_code_reaches_the_terminal(geoxl, form):
    shown = geoxl(*NEAR, "--format", form)
    assert "[31m[bold]" in shown
    assert not set(shown) & set("\x1b\x9b\r")


def test_json_keeps_the_text(geoxl):
    assert [row["=name"] for row in geoxl.rows(*NEAR)] == TEXTS
    sql = "SELECT 1e999 AS a, x'ff' AS a, NULL AS c"
    assert geoxl.rows("query", "in.csv", sql) == [{"a": None, "a_2": "ff", "c": None}]


def test_a_message_spells_out_escape_codes(geoxl):
    Path("in.csv").write_text("\x1b[2Ja,b\n1,2\n")
    assert "\x1b" not in geoxl.refusal(*NEAR, code=2)


def test_geojson_has_longitude_first_and_in_range(geoxl):
    geoxl(*NEAR, "-o", "out.geojson")
    collection = json.loads(Path("out.geojson").read_text("utf-8"))
    assert collection["type"] == "FeatureCollection"
    first = collection["features"][0]
    assert (first["type"], first["properties"]["price"]) == ("Feature", 1.5)
    assert first["geometry"] == {"type": "Point", "coordinates": [-10, -1]}


def test_geojson_from_a_query_needs_coordinates(geoxl):
    query = (
        "query",
        "in.csv",
        "SELECT 1.5 AS a, 2.5 AS b UNION ALL SELECT NULL, 1",
        "--format",
        "geojson",
    )
    assert "--lat and --lon" in geoxl.refusal(*query, code=2)
    features = json.loads(geoxl(*query, "--lat", "a", "--lon", "b"))["features"]
    assert [f["geometry"] for f in features] == [{"type": "Point", "coordinates": [2.5, 1.5]}, None]


def test_xlsx_is_laid_out_and_has_no_formula(geoxl):
    geoxl(*NEAR, "-o", "out.xlsx")
    page = openpyxl.load_workbook("out.xlsx").active
    assert {cell.data_type for cell in page["A"]} == {"s"}
    assert [openpyxl.utils.escape.unescape(cell.value) for cell in page["A"]] == ["=name", *TEXTS]
    assert (page.freeze_panes, page["A1"].font.b, page["C2"].value) == ("A2", True, -1)
    assert page["E2"].number_format == "#,##0.000"
    assert page.column_dimensions["E"].width > len("distance_km")


@pytest.mark.parametrize(
    ("limit", "value", "cause"), [("MOST_ROWS", 9, "8 rows"), ("LONGEST_TEXT", 11, "longer")]
)
def test_what_a_sheet_cannot_hold_is_an_error_that_leaves_the_old_file(
    geoxl, monkeypatch, limit, value, cause
):
    monkeypatch.setattr(xlsx, limit, value)
    Path("out.xlsx").write_text("old")
    assert cause in geoxl.refusal(*NEAR, "-o", "out.xlsx")
    assert Path("out.xlsx").read_text() == "old"
    assert sorted(os.listdir()) == ["in.csv", "out.xlsx"]


def test_an_error_after_many_rows_leaves_no_file(geoxl):
    sql = """WITH RECURSIVE n(i) AS (SELECT 0 UNION ALL SELECT i + 1 FROM n)
        SELECT geo_format_lat(i / 50.0) FROM n"""
    assert "outside" in geoxl.refusal("query", "in.csv", sql, "-o", "out.csv")
    assert os.listdir() == ["in.csv"]


def test_the_source_is_never_written(geoxl):
    before = Path("in.csv").read_bytes()
    os.link("in.csv", "link.csv")
    for name in ("in.csv", "./link.csv"):
        assert "is the source" in geoxl.refusal(*NEAR, "-o", name, code=2)
    assert Path("in.csv").read_bytes() == before


def test_only_our_own_links_can_be_clicked(geoxl, monkeypatch):
    monkeypatch.setattr(xlsx, "MOST_LINKS", 2)
    sql = """SELECT geo_map_url(lat, lon), geo_map_url(lat, lon) || '&x', 'https://example.org',
        replace(geo_map_url(lat, lon), '.org', '.example') FROM "in" LIMIT 3"""
    geoxl("query", "in.csv", sql, "-o", "out.xlsx")
    page = openpyxl.load_workbook("out.xlsx").active
    assert [cell.coordinate for row in page for cell in row if cell.hyperlink] == ["A2", "A3"]
    link = page["A2"].hyperlink
    assert f"{link.target}#{link.location}" == page["A2"].value
    assert "mlat=-3&mlon=-10" in page["A4"].value
    assert "the rest are text" in geoxl.said
