"""Saves a workbook with the values of its formulas, and always to the same bytes."""

import io
import re
import zipfile
from collections.abc import Mapping, Sequence
from pathlib import Path
from xml.etree import ElementTree
from xml.sax.saxutils import escape

from openpyxl import Workbook
from openpyxl.writer.excel import ExcelWriter

_DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
FIXED_DATE = (2026, 1, 1, 0, 0, 0)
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


def _with_values(xml: str, values: Mapping[str, object]) -> str:
    def stored(match: re.Match[str]) -> str:
        address, style, options, formula = match.groups("")
        value = values[address]
        kind = {bool: ' t="b"', str: ' t="str"'}.get(type(value), "")
        text = str(int(value)) if isinstance(value, bool) else escape(str(value))
        dynamic = ' cm="1"' if "array" in options else ""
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
        return {member.date_time for member in archive.infolist()} == {FIXED_DATE}


def _parts(workbook: Workbook) -> dict[str, str]:
    written = io.BytesIO()
    # Workbook.save would stamp the time.
    ExcelWriter(workbook, zipfile.ZipFile(written, "w")).save()
    with zipfile.ZipFile(written) as archive:
        # Canonical XML is the same whether or not openpyxl found lxml.
        return {
            name: ElementTree.canonicalize(archive.read(name).decode())
            for name in archive.namelist()
        }


def _add_metadata(parts: dict[str, str]) -> None:
    parts["xl/metadata.xml"] = _METADATA
    for name, link in _METADATA_LINKS.items():
        start, _, end = parts[name].rpartition("</")
        parts[name] = f"{start}{link}</{end}"


def _zipped(parts: Mapping[str, str]) -> bytes:
    zipped = io.BytesIO()
    with zipfile.ZipFile(zipped, "w") as archive:
        for name in sorted(parts):
            member = zipfile.ZipInfo(name, FIXED_DATE)
            member.create_system, member.compress_type = 0, zipfile.ZIP_DEFLATED
            archive.writestr(member, _DECLARATION + parts[name])
    return zipped.getvalue()


def packed(workbook: Workbook, values: Sequence[Mapping[str, object]]) -> bytes:
    """`values` has, for each sheet in order, what its formulas come to, by address."""
    parts = _parts(workbook)
    for number, of_sheet in enumerate(values, 1):
        name = f"xl/worksheets/sheet{number}.xml"
        parts[name] = _with_values(parts[name], of_sheet)
    if any(' cm="1"' in xml for xml in parts.values()):
        _add_metadata(parts)
    return _zipped(parts)
