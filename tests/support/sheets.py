"""Recalculates the staged workbooks with changed inputs, in IronCalc or LibreOffice.

A case maps (sheet, name) to a value. An engine returns, for each case, a function that reads
the value of (sheet, name), and the error values that any cell shows.
"""

import re
import shutil
import subprocess
import zipfile
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory
from xml.sax.saxutils import escape

import ironcalc
import openpyxl
from openpyxl.utils import coordinate_to_tuple
from python_calamine import CalamineWorkbook

from tests.support import books
from tests.support.excel import put
from tests.support.machine import require


def address(workbook, sheet, name):
    ((_, cell),) = workbook[sheet].defined_names[name].destinations
    return cell.replace("$", "")


@cache
def opened(path):
    """Shared, so not to be changed."""
    return openpyxl.load_workbook(path)


@cache
def formula_cells(workbook):
    cells = (cell for sheet in workbook for row in sheet.iter_rows() for cell in row)
    return [(cell.parent.title, cell.coordinate) for cell in cells if cell.data_type == "f"]


class Calculated:
    def __init__(self, workbook, value_at):
        self.workbook = workbook
        self.values = {cell: value_at(*cell) for cell in formula_cells(workbook)}

    def __call__(self, sheet, name):
        return self.values[sheet, address(self.workbook, sheet, name)]

    @property
    def errors(self):
        return {cell: v for cell, v in self.values.items() if str(v).startswith(("#", "Err:"))}


def by_ironcalc(path, cases, scratch=None):
    workbook = opened(path)
    number = {sheet: place for place, sheet in enumerate(workbook.sheetnames)}
    loaded = ironcalc.load_from_xlsx(str(path), "en", "UTC").to_bytes()
    for case in cases:
        model = ironcalc.load_from_bytes(loaded)
        for (sheet, name), value in case.items():
            put(model, *coordinate_to_tuple(address(workbook, sheet, name)), value, number[sheet])
        model.evaluate()

        def value_at(sheet, cell, model=model):
            return model.get_cell_value(number[sheet], *coordinate_to_tuple(cell))

        yield Calculated(workbook, value_at)


@cache
def _profile():
    """One for each process: LibreOffice takes seconds to fill a new one."""
    return TemporaryDirectory()


def convert(files, ending, scratch):
    """Has LibreOffice save the files in the folder `out` of `scratch`."""
    soffice = shutil.which("soffice")
    require(soffice, "LibreOffice")
    profile = f"-env:UserInstallation={Path(_profile().name).as_uri()}"
    task = ["--headless", "--convert-to", ending, "--outdir", scratch / "out"]
    subprocess.run([soffice, profile, *task, *files], check=True, capture_output=True)


def _with_cell(xml, cell, value):
    typed = f' t="inlineStr"><is><t xml:space="preserve">{escape(str(value))}</t></is>'
    content = ">" if value is None else typed if isinstance(value, str) else f"><v>{value!r}</v>"
    found = re.search(f'<c r="{cell}"( s="\\d+")?.*?</c>', xml)
    return xml.replace(found[0], f'<c r="{cell}"{found[1] or ""}{content}</c>')


def _save_changed(path, case, file):
    """Without stored values, so that LibreOffice has to calculate."""
    workbook = opened(path)
    parts = {name: xml.decode() for name, xml in books.parts(path).items()}
    for (sheet, name), value in case.items():
        part = f"xl/worksheets/sheet{workbook.sheetnames.index(sheet) + 1}.xml"
        parts[part] = _with_cell(parts[part], address(workbook, sheet, name), value)
    with zipfile.ZipFile(file, "w") as archive:
        for name, xml in parts.items():
            archive.writestr(name, re.sub("</f><v>[^<]*</v>", "</f>", xml))


def _values_in(file):
    book = CalamineWorkbook.from_path(file)
    grids = {
        n: book.get_sheet_by_name(n).to_python(skip_empty_area=False) for n in book.sheet_names
    }
    with zipfile.ZipFile(file) as archive:
        # Calamine gives a blank for an error.
        errors = {
            (name, cell): error
            for number, name in enumerate(book.sheet_names, 1)
            for cell, error in re.findall(
                r'<c r="(\w+)"[^>]* t="e">.*?<v>([^<]*)',
                archive.read(f"xl/worksheets/sheet{number}.xml").decode(),
            )
        }

    def value_at(sheet, cell):
        row, column = coordinate_to_tuple(cell)
        values = grids[sheet][row - 1] if row <= len(grids[sheet]) else []
        return errors.get((sheet, cell), values[column - 1] if column <= len(values) else "")

    return value_at


def by_libreoffice(path, cases, scratch):
    files = [scratch / f"{number}.xlsx" for number in range(len(cases))]
    for file, case in zip(files, cases, strict=True):
        _save_changed(path, case, file)
    convert(files, "xlsx", scratch)
    for file in files:
        yield Calculated(opened(path), _values_in(scratch / "out" / file.name))
