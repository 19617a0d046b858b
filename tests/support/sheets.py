"""Recalculates the staged workbooks with changed inputs, in IronCalc or LibreOffice.

A case maps (sheet, name) to a value. An engine returns, for each case, a function that reads
the value of (sheet, name), and the error values that any cell shows.
"""

import shutil
import subprocess

import ironcalc
import openpyxl
from openpyxl.utils import coordinate_to_tuple

from tests.support.excel import put
from tests.support.machine import require


def address(workbook, sheet, name):
    ((_, cell),) = workbook[sheet].defined_names[name].destinations
    return cell.replace("$", "")


def formula_cells(workbook):
    cells = (cell for sheet in workbook for row in sheet.iter_rows() for cell in row)
    return [(cell.parent.title, cell.coordinate) for cell in cells if cell.data_type == "f"]


class Calculated:
    def __init__(self, workbook, formulas, value_at):
        self.workbook = workbook
        self.values = {cell: value_at(*cell) for cell in formulas}

    def __call__(self, sheet, name):
        return self.values[sheet, address(self.workbook, sheet, name)]

    @property
    def errors(self):
        return {cell: v for cell, v in self.values.items() if str(v).startswith(("#", "Err:"))}


def by_ironcalc(path, cases, scratch=None):
    workbook = openpyxl.load_workbook(path)
    formulas, number = formula_cells(workbook), workbook.sheetnames.index
    loaded = ironcalc.load_from_xlsx(str(path), "en", "UTC").to_bytes()
    for case in cases:
        model = ironcalc.load_from_bytes(loaded)
        for (sheet, name), value in case.items():
            put(model, *coordinate_to_tuple(address(workbook, sheet, name)), value, number(sheet))
        model.evaluate()
        yield Calculated(
            workbook,
            formulas,
            lambda sheet, cell, m=model: m.get_cell_value(
                number(sheet), *coordinate_to_tuple(cell)
            ),
        )


def convert(files, ending, scratch):
    """Has LibreOffice save the files in the folder `out` of `scratch`."""
    soffice = shutil.which("soffice")
    require(soffice, "LibreOffice")
    profile = f"-env:UserInstallation={(scratch / 'profile').as_uri()}"
    task = ["--headless", "--convert-to", ending, "--outdir", scratch / "out"]
    subprocess.run([soffice, profile, *task, *files], check=True, capture_output=True)


def by_libreoffice(path, cases, scratch):
    files = [scratch / f"{number}.xlsx" for number in range(len(cases))]
    # openpyxl drops the stored values, so LibreOffice has to calculate.
    workbook = openpyxl.load_workbook(path)
    for file, case in zip(files, cases, strict=True):
        cells = {
            workbook[s][address(workbook, s, name)]: value for (s, name), value in case.items()
        }
        before = {cell: cell.value for cell in cells}
        for cell, value in cells.items():
            cell.value = value
        workbook.save(file)
        for cell, value in before.items():
            cell.value = value
    convert(files, "xlsx", scratch)
    formulas = formula_cells(workbook)
    for file in files:
        book = openpyxl.load_workbook(scratch / "out" / file.name, read_only=True, data_only=True)
        cells = ((sheet.title, cell) for sheet in book for row in sheet.rows for cell in row)
        values = {(title, c.coordinate): c.value for title, c in cells if c.value is not None}
        book.close()
        yield Calculated(workbook, formulas, lambda *cell, found=values: found.get(cell))
