"""The ready-to-use workbook, and that all committed workbooks are today's."""

import re
import shutil
import subprocess
import sys

import ironcalc
import openpyxl
import pytest

from geoxl import GeoError, data
from geoxl.excel.examples import READY, write_all
from geoxl.excel.lambdas.installing import add_names
from tests.support import books, oracle
from tests.support.cases import EXCEL_SPELLINGS
from tests.support.machine import ROOT, public_data

PATH = ROOT / "workbooks" / READY
STORED_NUMBER = re.compile(r"<v>([-+.e\d]+)</v>")


def parts(path):
    return {name: xml.decode() for name, xml in books.parts(path).items()}


@pytest.mark.slow
def test_the_workbooks_are_reproducible_and_not_stale(tmp_path):
    built = write_all(tmp_path / "here")
    command = [sys.executable, "-m", "geoxl", "excel", "examples", tmp_path / "there"]
    subprocess.run(command, check=True, capture_output=True, cwd=ROOT)
    assert sorted(p.name for p in built) == sorted(p.name for p in PATH.parent.glob("*.xlsx"))
    for path in built:
        assert path.read_bytes() == (tmp_path / "there" / path.name).read_bytes()
        # Another machine's maths library and zlib may differ in the last digit and in packing.
        fresh, committed = parts(path), parts(PATH.with_name(path.name))
        assert list(fresh) == list(committed)
        for name in fresh:
            new, old = (STORED_NUMBER.split(xml[name]) for xml in (fresh, committed))
            is_current = new[::2] == old[::2] and all(
                a == b or float(a) == pytest.approx(float(b), rel=1e-12, abs=1e-8)
                for a, b in zip(new[1::2], old[1::2], strict=True)
            )
            assert is_current, f"{path.name} is stale; run python -m tests.generated"


def test_every_stored_value_is_that_of_a_recalculation():
    stored = openpyxl.load_workbook(PATH, data_only=True)
    model = ironcalc.load_from_xlsx(str(PATH), "en", "UTC")
    model.evaluate()
    for number, sheet in enumerate(stored.worksheets[:-1]):
        for cell in (cell for row in sheet.iter_rows() for cell in row if cell.value is not None):
            value = model.get_cell_value(number, cell.row, cell.column)
            assert cell.value == (pytest.approx(value) if type(value) is float else value), cell
    documented = {row[0] for row in stored["Functions"].iter_rows(values_only=True)}
    assert {spelling.name.upper() for spelling in EXCEL_SPELLINGS} <= documented


def test_changed_inputs_reach_the_routes_and_the_search():
    workbook = openpyxl.load_workbook(PATH)
    assert workbook["Routes"]["E2"].value.text == "=GEO_DISTANCE(A2,B2,C2,D2)"
    routes, search = map(workbook.sheetnames.index, ("Routes", "Nearest airport"))
    model = ironcalc.load_from_xlsx(str(PATH), "en", "UTC")
    for column, value in enumerate((10, 170, 10, -160), 1):
        model.update_cell_with_number(routes, 2, column, value)
    model.update_cell_with_number(search, 5, 4, -17)
    model.update_cell_with_number(search, 6, 4, 179.9)
    model.evaluate()
    assert model.get_cell_value(routes, 2, 5) == pytest.approx(
        float(oracle.distance(10, 170, 10, -160))
    )
    fiji = [airport for airport in data.airports() if airport.country == "FJ"]
    nearest = min(fiji, key=lambda a: oracle.distance(a.lat, a.lon, -17, 179.9))
    assert model.get_cell_value(search, 9, 2) == nearest.iata


def test_it_opens_where_one_can_try_the_functions_and_the_licence_is_by_the_airports():
    workbook = openpyxl.load_workbook(PATH)
    assert workbook.active is workbook.worksheets[0]
    assert workbook.active["E2"].value.text == "=GEO_DISTANCE(A2,B2,C2,D2)"
    assert "Permission is hereby granted" in workbook["Airports"]["H2"].value
    assert "Permission" not in str(list(workbook["Contents"].values))


def test_a_moved_store_reaches_the_customers():
    workbook = openpyxl.load_workbook(PATH)
    formula = "=GEO_LOOKUP(A2,B2,Stores[lat],Stores[lon],Stores[name])"
    assert workbook["Nearest store"]["D2"].value.text == formula
    sheet = workbook.sheetnames.index("Nearest store")
    model = ironcalc.load_from_xlsx(str(PATH), "en", "UTC")
    for column, value in ((9, 51.75), (10, -1.25)):
        model.update_cell_with_number(sheet, 4, column, value)
    model.evaluate()
    km = pytest.approx(float(oracle.distance(51.752, -1.2577, 51.75, -1.25)))
    assert [model.get_cell_value(sheet, 2, column) for column in (4, 5)] == ["Edinburgh", km]


def test_nothing_stands_in_the_way_of_pasted_lists():
    sheet = openpyxl.load_workbook(PATH)["Nearest store"]
    assert all(merged.min_col > 10 for merged in sheet.merged_cells)
    assert not any(cell.value for row in sheet["A8:J40"] for cell in row)


def test_an_example_that_someone_has_saved_is_not_overwritten(tmp_path):
    openpyxl.Workbook().save(tmp_path / READY)
    with pytest.raises(GeoError, match="your own work"):
        write_all(tmp_path)
    assert [path.name for path in tmp_path.iterdir()] == [READY]


def test_its_names_are_known_as_ours(tmp_path):
    report = add_names(shutil.copy(PATH, tmp_path / READY))
    assert (report.upgraded, report.clashes) == (True, [])


def test_dynamic_arrays_are_marked_as_excel_marks_them():
    ours, excels = parts(PATH), parts(public_data("excel-saved") / "dynamic_array01.xlsx")

    def body(package):
        return package["xl/metadata.xml"].partition("<metadataTypes")[2].strip()

    assert body(ours) == body(excels)
    for name in ("[Content_Types].xml", "xl/_rels/workbook.xml.rels"):
        assert re.search(r'"([^"]*sheetMetadata[^"]*)"', excels[name])[1] in ours[name]
    assert re.search(
        r'<c r="E2"[^>]* cm="1"><f ref="E2" t="array">', ours["xl/worksheets/sheet1.xml"]
    )
