"""Workbooks as sources."""

import datetime
import zipfile
from pathlib import Path

import openpyxl
import pytest

from geoxl import _safe_files

NEAR = ("near", "book.xlsx", "--of", "26.1, 5.5")


def save(formats=None, **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    for cell, code in (formats or {}).items():
        book.worksheets[0][cell].number_format = code
    book.save("book.xlsx")


def edit_sheet(old, new):
    with zipfile.ZipFile("book.xlsx") as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    assert old in parts["xl/worksheets/sheet1.xml"]
    with zipfile.ZipFile("book.xlsx", "w") as archive:
        for name, data in parts.items():
            archive.writestr(name, data.replace(old, new) if "sheet1" in name else data)


def test_each_sheet_is_a_table(geoxl):
    shops = [["Shops"], [], [None, "id", "lat", "lon"], [None, "1", "26,1", "5.5"], [None, 2, 1, 1]]
    save(Empty=[], shops=shops, sales=[["id", "sum"], [1, 10], [2, 9]])
    sql = "SELECT id, lat FROM shops JOIN sales USING (id) WHERE sum > 9"
    assert geoxl.rows("query", "book.xlsx", sql) == [{"id": 1, "lat": 26.1}]
    assert geoxl.rows(*NEAR)[0]["distance_km"] == 0


def test_two_sheets_with_coordinates_need_a_choice(geoxl):
    save(a=[["lat", "lon"], [1, 2]], b=[["lat", "lon"], [3, 4]])
    assert "--table: a, b" in geoxl.refusal(*NEAR, code=2)
    assert geoxl.rows(*NEAR, "--table", "B")[0]["lat"] == 3


@pytest.mark.parametrize("code", ["[h]:mm:ss", "h:mm:ss", '[h]"°"mm"′"ss"″"'])
def test_degrees_stored_as_a_time(geoxl, code):
    save({"A2": code, "B2": code}, t=[["lat", "lon"], [26.1 / 24, 5.5 / 24]])
    assert geoxl.rows(*NEAR)[0]["distance_km"] == pytest.approx(0, abs=1e-6)
    (row,) = geoxl.rows("query", "book.xlsx", "SELECT * FROM t")
    assert row == pytest.approx({"lat": 26.1, "lon": 5.5})


def test_degrees_and_minutes_that_excel_took_for_minutes_and_seconds(geoxl):
    save({"A2": "mm:ss.0"}, t=[["lat", "lon"], [(26 * 60 + 6) / 86400, 5.5]])
    assert geoxl.rows(*NEAR)[0]["distance_km"] == pytest.approx(0, abs=1e-6)


def test_a_remark_in_the_margin_does_not_stop_the_reading(geoxl):
    save(t=[["lat", "lon"], *[[1, 2]] * 300, [26.1, 5.5, None, "check this"]])
    assert geoxl.rows(*NEAR)[0]["distance_km"] == 0
    assert "left out" in geoxl.said


def test_a_date_is_no_coordinate(geoxl):
    save(t=[["lat", "lon"], [1, 2], [datetime.date(2024, 5, 26), 5.5]])
    assert len(geoxl.rows(*NEAR)) == 1
    assert "row 3" in geoxl.said


@pytest.mark.parametrize("command", [NEAR, ("query", "book.xlsx", "SELECT * FROM book")])
def test_other_columns_come_out_as_they_went_in(geoxl, command):
    day, moment = datetime.date(2024, 1, 31), datetime.datetime(2024, 1, 31, 8, 30)
    header = ["zip", "code", "day", "moment", "name", "lat", "lon"]
    save({"A2": "00000"}, t=[header, [1310, "007", day, moment, "São", 1.5, 2.5]])
    geoxl(*command, "-o", "out.xlsx")
    _, row = openpyxl.load_workbook("out.xlsx").active.values
    assert row[:7] == ("01310", "007", datetime.datetime(2024, 1, 31), moment, "São", 1.5, 2.5)
    assert geoxl.rows(*command)[0]["day"] == "2024-01-31"


def test_formulas_count_by_their_stored_values(geoxl):
    save(t=[["lat", "lon"], ["=26+0.1", 5.5]])
    assert "t!A2 is a formula without a stored value" in geoxl.refusal(*NEAR)
    assert "without stored values" in geoxl.refusal("query", "book.xlsx", "SELECT * FROM t")
    empty = (
        b"<v />"
        if b"<v />" in zipfile.ZipFile("book.xlsx").read("xl/worksheets/sheet1.xml")
        else b"<v></v>"
    )
    edit_sheet(empty, b"<v>0</v>")
    assert "without a stored value" in geoxl.refusal(*NEAR)
    edit_sheet(b"<v>0</v>", b"<v>26.1</v>")
    assert geoxl.rows(*NEAR)[0]["distance_km"] == 0


def test_a_wrong_stored_dimension_hides_no_row(geoxl):
    save(t=[["lat", "lon"], [1, 2], [3, 4]])
    edit_sheet(b'ref="A1:B3"', b'ref="A1"')
    assert len(geoxl.rows(*NEAR)) == 2


def test_a_damaged_sheet_is_refused(geoxl):
    save(t=[["lat", "lon"], [1, 2]])
    edit_sheet(b"</sheetData>", b"")
    assert "damaged" in geoxl.refusal(*NEAR)
    Path("book.xlsx").write_bytes(_safe_files.OLE_SIGNATURE + bytes(600))
    assert "password" in geoxl.refusal(*NEAR)


def test_an_archive_that_packs_too_well_is_refused_unread(geoxl):
    save(t=[["lat", "lon"], [1, 2]])
    with zipfile.ZipFile("book.xlsx", "a", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("xl/padding.xml", bytes(110 << 20))
    assert "past the limit" in geoxl.refusal(*NEAR)
