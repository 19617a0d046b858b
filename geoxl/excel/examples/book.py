"""A workbook with a contents sheet, saved with its values and always to the same bytes."""

import datetime
import io
import re
import zipfile
from collections.abc import Sequence
from pathlib import Path
from xml.etree import ElementTree
from xml.sax.saxutils import escape

from openpyxl import Workbook
from openpyxl.writer.excel import ExcelWriter

from geoxl.excel.examples.page import CONTENTS, Page

_FIXED_DATE = (2026, 1, 1, 0, 0, 0)
_MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
_FORMULA_CELL = re.compile(r'<c r="(\w+)"( s="\d+")?><f([^>]*)>([^<]*)</f><v></v></c>')

# Marks the cells with cm="1" as dynamic arrays. Without it Excel shows them in braces.
_FLAGS = "copy pasteAll pasteValues merge splitFirst rowColShift clearFormats clearComments"
_METADATA = (
    f'<metadata xmlns="{_MAIN}" '
    'xmlns:xda="http://schemas.microsoft.com/office/spreadsheetml/2017/dynamicarray">'
    '<metadataTypes count="1"><metadataType name="XLDAPR" minSupportedVersion="120000" '
    + " ".join(f'{flag}="1"' for flag in f"{_FLAGS} assign coerce cellMeta".split())
    + '/></metadataTypes><futureMetadata name="XLDAPR" count="1"><bk><extLst>'
    '<ext uri="{bdbb8cdc-fa1e-496e-a857-3c3f30c029c3}">'
    '<xda:dynamicArrayProperties fDynamic="1" fCollapsed="0"/></ext></extLst></bk>'
    '</futureMetadata><cellMetadata count="1"><bk><rc t="1" v="0"/></bk></cellMetadata></metadata>'
)
_METADATA_LINKS = {
    "[Content_Types].xml": (
        '<Override PartName="/xl/metadata.xml" ContentType="application/'
        'vnd.openxmlformats-officedocument.spreadsheetml.sheetMetadata+xml"/>'
    ),
    "xl/_rels/workbook.xml.rels": (
        '<Relationship Id="rIdMetadata" Target="metadata.xml" Type="http://'
        'schemas.openxmlformats.org/officeDocument/2006/relationships/sheetMetadata"/>'
    ),
}


def _with_values(xml: str, values: dict[str, object]) -> str:
    def stored(match: re.Match[str]) -> str:
        address, style, options, formula = match.groups("")
        value = values[address]
        if isinstance(value, bool):
            kind, text = ' t="b"', str(int(value))
        else:
            kind, text = ' t="str"' * isinstance(value, str), escape(str(value))
        dynamic = ' cm="1"' * ("array" in options)
        return f'<c r="{address}"{style}{kind}{dynamic}><f{options}>{formula}</f><v>{text}</v></c>'

    filled, count = _FORMULA_CELL.subn(stored, xml)
    if count != len(values):
        raise RuntimeError("this version of openpyxl writes formula cells in an unknown form")
    return filled


def is_as_written(path: Path) -> bool:
    """Whether a file is one of ours that nobody has saved since, which would change its dates."""
    if not zipfile.is_zipfile(path):
        return False
    with zipfile.ZipFile(path) as archive:
        return {member.date_time for member in archive.infolist()} == {_FIXED_DATE}


class Book:
    def __init__(self, title: str, introduction: str) -> None:
        self.workbook = Workbook()
        self.workbook.worksheets[0].title = CONTENTS
        properties = self.workbook.properties
        properties.title, properties.creator = title, "geoxl"
        properties.created = properties.modified = datetime.datetime(*_FIXED_DATE)
        self.contents = Page(self.workbook.worksheets[0], (30, 100))
        self.contents.line(title, "title")
        self.contents.line(introduction)
        self.contents.heading("Sheet", "What it shows")
        self.pages = [self.contents]
        self._behind: dict[Page, str] = {}

    def _list(self, title: str, summary: str) -> None:
        self.contents.link(1, title, title)
        self.contents.put(2, summary)
        self.contents.row += 1

    def page(
        self,
        title: str,
        summary: str,
        widths: Sequence[float],
        *,
        bare: bool = False,
        is_tight: bool = False,
        is_behind: bool = False,
    ) -> Page:
        """A new sheet, listed in the contents. Unless `bare`, it opens with title and summary.

        One that `is_behind` holds working, and comes after all the others.
        """
        page = Page(self.workbook.create_sheet(title), widths, is_tight)
        self.pages.append(page)
        if is_behind:
            self._behind[page] = summary
        else:
            self._list(title, summary)
        if not bare:
            page.put(1, title, "title", span=len(widths) - 1)
            page.link(len(widths), CONTENTS, CONTENTS)
            page.row += 1
            page.line(summary)
        return page

    def open_on(self, page: Page) -> None:
        """Make it the first sheet, and the one that shows."""
        self.workbook.move_sheet(page.sheet, -self.pages.index(page))
        self.pages.sort(key=lambda other: other is not page)
        self.contents.sheet.sheet_view.tabSelected = False
        page.sheet.sheet_view.tabSelected = True

    def named(self, title: str) -> Page | None:
        return next((page for page in self.pages if page.sheet.title == title), None)

    def _put_working_last(self) -> None:
        if self._behind:
            self.contents.heading("Behind the lessons", "What it holds")
        for page, summary in self._behind.items():
            self._list(page.sheet.title, summary)
            page.sheet.sheet_properties.tabColor = "BFBFBF"
            self.workbook.move_sheet(page.sheet, len(self.pages) - 1 - self.pages.index(page))
            self.pages.sort(key=lambda other: other is page)
        self._behind.clear()

    def packed(self) -> bytes:
        self._put_working_last()
        for page in self.pages:
            page.note_atan2()
            page.fit_height()
        written = io.BytesIO()
        # Workbook.save would stamp the time.
        ExcelWriter(self.workbook, zipfile.ZipFile(written, "w")).save()
        with zipfile.ZipFile(written) as archive:
            # Canonical XML is the same whether or not openpyxl found lxml.
            parts = {
                name: ElementTree.canonicalize(archive.read(name).decode())
                for name in archive.namelist()
            }
        for number, page in enumerate(self.pages, 1):
            name = f"xl/worksheets/sheet{number}.xml"
            parts[name] = _with_values(parts[name], page.values)
        if any(' cm="1"' in xml for xml in parts.values()):
            parts["xl/metadata.xml"] = _METADATA
            for name, link in _METADATA_LINKS.items():
                start, _, end = parts[name].rpartition("</")
                parts[name] = f"{start}{link}</{end}"

        packed = io.BytesIO()
        with zipfile.ZipFile(packed, "w") as archive:
            for name in sorted(parts):
                member = zipfile.ZipInfo(name, _FIXED_DATE)
                member.create_system, member.compress_type = 0, zipfile.ZIP_DEFLATED
                declaration = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
                archive.writestr(member, declaration + parts[name])
        return packed.getvalue()
