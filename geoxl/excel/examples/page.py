"""One worksheet, written from top to bottom in the workbooks' common style."""

import textwrap
from collections.abc import Sequence
from typing import Any, NamedTuple

from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.utils import get_column_letter, quote_sheetname
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.formula import ArrayFormula
from openpyxl.worksheet.hyperlink import Hyperlink
from openpyxl.worksheet.properties import PageSetupProperties
from openpyxl.worksheet.worksheet import Worksheet

from geoxl.excel.examples.live import Live

CONTENTS = "Contents"
ATAN2_NOTE = "ATAN2 takes (x, y), where maths has (y, x)"
_POINTS_A_CHARACTER = 6

_INK, _RULE = "FF1F3864", Side("thin", color="FFD9D9D9")
_BOX = Side("thin", color="FFBF9000")


class _Style(NamedTuple):
    font: Font
    fill: str | None = None
    border: Border = Border(bottom=_RULE)
    # The width of a character and the height of a line, beside those of plain text.
    scale: float = 1.0


def _font(size: int = 11, name: str = "Calibri", **options: Any) -> Font:
    return Font(name=name, size=size, **options)


_STYLES = {
    "plain": _Style(_font()),
    "title": _Style(_font(18, bold=True, color=_INK), border=Border(), scale=1.8),
    "note": _Style(_font(color="FF595959"), border=Border()),
    "link": _Style(_font(color="FF0563C1", underline="single"), border=Border()),
    "heading": _Style(_font(bold=True, color="FFFFFFFF"), _INK, scale=1.05),
    "maths": _Style(_font(color=_INK), scale=0.92),
    "code": _Style(_font(9, "Courier New"), scale=1.12),
    "input": _Style(_font(color="FF0000C0"), "FFFFF2CC", Border(_BOX, _BOX, _BOX, _BOX)),
    "result": _Style(_font(bold=True), "FFE2EFDA", scale=1.05),
    "wrong": _Style(_font(bold=True, color="FF9C0006"), "FFFCE4E4", scale=1.05),
}


# To LibreOffice a truth is a number.
TRUTH_FORMAT = '"TRUE";"TRUE";"FALSE"'
STAGE_FORMAT = "0.0#########"
TINY_FORMAT = "0.000000E+00"


class Page:
    def __init__(self, sheet: Worksheet, widths: Sequence[float], is_tight: bool = False) -> None:
        """A tight page has to fit one screen, and so has no blank rows."""
        self._is_tight = is_tight
        self.sheet, self.widths = sheet, widths
        self.row = 1
        # What the formula cells come to, by address.
        self.values: dict[str, object] = {}
        # The heading over its formulas, which then also points out the order of ATAN2.
        self.formula_heading: str | None = None
        for column, width in enumerate(widths, 1):
            sheet.column_dimensions[get_column_letter(column)].width = width
        sheet.sheet_view.showGridLines = False
        sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
        sheet.page_setup.orientation = "landscape"
        sheet.page_setup.fitToWidth, sheet.page_setup.fitToHeight = 1, 0
        sheet.page_margins.left = sheet.page_margins.right = 0.4
        sheet.page_margins.top = sheet.page_margins.bottom = 0.5

    def put(
        self,
        column: int,
        content: object,
        style: str = "plain",
        number_format: str = "General",
        *,
        span: int = 1,
        align: str | None = None,
    ) -> Live:
        """Fill a cell of the current row, and return a reference to it."""
        cell, look = self.sheet.cell(self.row, column), _STYLES[style]
        value: Any = None if content == "" else content
        if isinstance(content, Live):
            cell.value, value = "=" + content.formula, content.value
            self.values[cell.coordinate] = value
        else:
            cell.value = value
            if isinstance(value, str) and value.startswith("="):
                cell.data_type, cell.quotePrefix = "s", True
        align = align or ("left" if isinstance(value, str) else "right")
        cell.font, cell.border, cell.number_format = look.font, look.border, number_format
        cell.alignment = Alignment(align, "center", wrap_text=True, indent=1)
        if look.fill:
            cell.fill = PatternFill("solid", start_color=look.fill)
        if span > 1:
            last = f"{get_column_letter(column + span - 1)}{self.row}"
            self.sheet.merge_cells(f"{cell.coordinate}:{last}")
        self._make_room(value, style, sum(self.widths[column - 1 : column - 1 + span]))
        return Live(cell.coordinate, value)

    def _make_room(self, value: object, style: str, width: float) -> None:
        """Spreadsheets do not size the rows of merged cells, nor do previews size any."""
        scale = _STYLES[style].scale
        wrapped = textwrap.wrap(value, int((width - 2) / scale)) if isinstance(value, str) else ""
        line = {"code": 12.5, "title": 26}.get(style, 15)
        row = self.sheet.row_dimensions[self.row]
        padding = 0.5 if self._is_tight else 4
        row.height = max(row.height or 0, padding + line * max(1, len(wrapped)))

    def spill(
        self,
        column: int,
        formula: str,
        rows: Sequence[Sequence[object]],
        style: str = "plain",
        decimals: str = "General",
    ) -> None:
        """A dynamic-array formula, with the values that it spills. The row stays where it is."""
        top = self.row
        for down, values in enumerate(rows):
            self.row = top + down
            for across, value in enumerate(values):
                number_format = decimals if isinstance(value, float) else "General"
                last = self.put(column + across, value, style, number_format).formula
                if isinstance(value, str):
                    self.sheet[last].data_type = "str"  # A formula's text, which blocks no spill.
        self.row, anchor = top, self.sheet.cell(top, column)
        first = anchor.coordinate
        anchor.value = ArrayFormula(first if first == last else f"{first}:{last}", "=" + formula)
        self.values[first] = rows[0][0]

    def result(
        self,
        column: int,
        formula: str,
        value: object,
        style: str = "plain",
        decimals: str = "General",
    ) -> None:
        """A dynamic-array formula that gives one value."""
        self.spill(column, formula, [[value]], style, decimals)

    def name(self, name: str, cell: Live) -> Live:
        """Name a cell, on this sheet alone."""
        self.sheet.defined_names[name] = DefinedName(name, attr_text=self.outside(cell).formula)
        return Live(name, cell.value)

    def outside(self, cell: Live) -> Live:
        """A reference to one of this sheet's cells or names that works on any sheet."""
        if cell.formula in self.sheet.defined_names:
            return Live(self.sheet.defined_names[cell.formula].attr_text, cell.value)
        target = self.sheet[cell.formula]
        address = f"${target.column_letter}${target.row}"
        return Live(f"{quote_sheetname(self.sheet.title)}!{address}", cell.value)

    def note_atan2(self) -> None:
        """Once, on a sheet that uses it."""
        cells = [cell for row in self.sheet.iter_rows() for cell in row]
        is_used = any(cell.data_type == "f" and "ATAN2(" in str(cell.value) for cell in cells)
        if not is_used or any(ATAN2_NOTE in str(cell.value) for cell in cells):
            return
        if self.formula_heading:
            self.sheet[self.formula_heading].value += f". Its {ATAN2_NOTE}"
        else:
            self.row = self.sheet.max_row + 2
            self.line(f"Excel's {ATAN2_NOTE}.")

    def fit_height(self) -> None:
        """Print on one page a sheet that is a little longer, so that its result is not alone."""
        height = sum(row.height or 15 for row in self.sheet.row_dimensions.values())
        if self.sheet.max_row < 100 and height < _POINTS_A_CHARACTER * sum(self.widths):
            self.sheet.page_setup.fitToHeight = 1

    def line(self, content: object, style: str = "note") -> None:
        self.put(1, content, style, span=len(self.widths))
        self.row += 1

    def aside(self, column: int, top: int, bottom: int, text: str) -> None:
        """Paragraphs beside a table, which leave the heights of its rows alone."""
        cell = self.sheet.cell(top, column, text)
        cell.font = _STYLES["note"].font
        cell.alignment = Alignment("left", "top", wrap_text=True, indent=1)
        self.sheet.merge_cells(None, top, column, bottom, column)

    def heading(self, *titles: str, right: Sequence[int] = ()) -> None:
        """After a blank row. The columns in `right` hold numbers."""
        if self.row > 1 and not self._is_tight:
            self.row += 1
        for column in range(1, len(self.widths) + 1):
            title = titles[column - 1] if column <= len(titles) else None
            cell = self.put(column, title, "heading", align="right" if column in right else "left")
            if title == "Excel formula":
                self.formula_heading = self.formula_heading or cell.formula
        self.row += 1

    def link(self, column: int, label: str, sheet: str, span: int = 1) -> None:
        address = self.put(column, label, "link", span=span).formula
        self.sheet[address].hyperlink = Hyperlink(address, location=f"{quote_sheetname(sheet)}!A1")
