"""A workbook with a contents sheet."""

import datetime
from collections.abc import Sequence

from openpyxl import Workbook

from geoxl.excel.examples import packing
from geoxl.excel.examples.page import CONTENTS, Page


class Book:
    def __init__(self, title: str, introduction: str) -> None:
        self.workbook = Workbook()
        self.workbook.worksheets[0].title = CONTENTS
        properties = self.workbook.properties
        properties.title, properties.creator = title, "geoxl"
        properties.created = properties.modified = datetime.datetime(*packing.FIXED_DATE)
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
        return packing.packed(self.workbook, [page.values for page in self.pages])
