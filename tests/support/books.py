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


def parts(path):
    with zipfile.ZipFile(path) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def edit_part(path, part, change):
    contents = parts(path)
    contents[part] = change(contents[part])
    with zipfile.ZipFile(path, "w") as archive:
        for name, data in contents.items():
            archive.writestr(name, data)


def edit_sheet(change):
    before = parts("book.xlsx")
    edit_part("book.xlsx", "xl/worksheets/sheet1.xml", change)
    assert parts("book.xlsx") != before
