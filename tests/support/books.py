"""Small workbooks, written by openpyxl."""

import zipfile

import openpyxl


def save(formats=None, merged=(), path="book.xlsx", **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    for cell, code in (formats or {}).items():
        book.worksheets[0][cell].number_format = code
    for cells in merged:
        book.worksheets[0].merge_cells(cells)
    book.save(path)


def edit_sheet(change):
    with zipfile.ZipFile("book.xlsx") as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    sheet = "xl/worksheets/sheet1.xml"
    before, parts[sheet] = parts[sheet], change(parts[sheet])
    assert parts[sheet] != before
    with zipfile.ZipFile("book.xlsx", "w") as archive:
        for name, data in parts.items():
            archive.writestr(name, data)
