"""Puts the named LAMBDAs into a workbook by editing the bytes of workbook.xml alone.

Loading and saving through a library would lose buttons, text boxes, stored values and more.
"""

import codecs
import posixpath
import shutil
import zipfile
from copy import copy
from dataclasses import dataclass, field
from pathlib import Path
from xml.parsers import expat
from xml.sax.saxutils import escape

from geoxl import _safe_files
from geoxl.core.errors import GeoError
from geoxl.excel.lambdas.names import HELPER_PREFIX, MARK, DefinedName, defined_names

_MOST_XML_BYTES = 128 * 1024**2
# The schema's order: the names come after the last of these that is present.
_BEFORE_NAMES = ("sheets", "functionGroups", "externalReferences")


@dataclass
class _Element:
    """An element with where it stands in the bytes."""

    tag: str
    attributes: dict[str, str]
    start: int
    end: int = 0
    text: str = ""
    children: list["_Element"] = field(default_factory=list)

    @property
    def kind(self) -> str:
        return self.tag.rpartition(":")[2]

    def named(self, *kinds: str) -> list["_Element"]:
        return [child for child in self.children if child.kind in kinds]


@dataclass(frozen=True)
class Report:
    added: int
    upgraded: bool
    clashes: list[str]


def _parse(xml: bytes) -> _Element:
    parser = expat.ParserCreate()
    open_elements = [_Element("", {}, 0)]
    just_closed: list[_Element] = []

    def advance(*ignored: object) -> None:
        # An element ends where whatever follows it begins.
        while just_closed:
            just_closed.pop().end = parser.CurrentByteIndex

    def start(tag: str, attributes: dict[str, str]) -> None:
        advance()
        element = _Element(tag, attributes, parser.CurrentByteIndex)
        open_elements[-1].children.append(element)
        open_elements.append(element)

    def end(tag: str) -> None:
        advance()
        just_closed.append(open_elements.pop())

    def characters(text: str) -> None:
        advance()
        open_elements[-1].text += text

    def doctype(*ignored: object) -> None:
        raise expat.ExpatError("a workbook has no DTD")

    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.CharacterDataHandler, parser.DefaultHandler = characters, advance
    parser.StartDoctypeDeclHandler = doctype
    parser.Parse(xml, True)
    return open_elements[0].children[0]


def _read_xml(archive: zipfile.ZipFile, part: str) -> bytes:
    """A part's bytes, in an encoding that ASCII can be spliced into."""
    if archive.getinfo(part).file_size > _MOST_XML_BYTES:
        raise GeoError(
            f"{archive.filename}: {part} unpacks past the limit of {_MOST_XML_BYTES >> 20} MiB"
        )
    xml = archive.read(part)
    if xml.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        text = xml.decode("utf-16")
        return (text.partition("?>")[2] if text.startswith("<?xml") else text).encode()
    return xml


def _workbook_part(archive: zipfile.ZipFile) -> str:
    for link in _parse(_read_xml(archive, "_rels/.rels")).children:
        if link.attributes.get("Type", "").endswith("/officeDocument"):
            return posixpath.normpath(link.attributes["Target"]).lstrip("/")
    raise KeyError("officeDocument")


def _table_names(archive: zipfile.ZipFile) -> set[str]:
    parts = [p for p in archive.namelist() if p.startswith("xl/tables/") and p.endswith(".xml")]
    return {_parse(_read_xml(archive, p)).attributes.get("displayName", "") for p in parts}


def _xml(name: DefinedName, prefix: str) -> str:
    comment = escape(name.comment, {'"': "&quot;"})
    hidden = ' hidden="1"' if name.hidden else ""
    start = f'<{prefix}definedName name="{name.name}" comment="{comment}"{hidden}>'
    return f"{start}{escape(name.formula)}</{prefix}definedName>"


def _is_ours(element: _Element, current: dict[str, DefinedName]) -> bool:
    """By our mark or, since some programs drop comments, by a formula that only we write."""
    name = element.attributes.get("name", "").upper()
    if element.attributes.get("comment", "").endswith(MARK):
        return name.startswith(("GEO_", HELPER_PREFIX.upper()))
    ours = current.get(name)
    return ours is not None and (element.text == ours.formula or HELPER_PREFIX in element.text)


def _spliced(xml: bytes, tables: set[str]) -> tuple[bytes, Report]:
    root = _parse(xml)
    current = {name.name.upper(): name for name in defined_names()}
    block = next(iter(root.named("definedNames")), None)
    present = block.named("definedName") if block else []
    # Copying a sheet between workbooks leaves sheet-level copies of our names, which go too.
    theirs = [element for element in present if not _is_ours(element, current)]
    taken = {e.attributes["name"].upper() for e in theirs if "localSheetId" not in e.attributes}
    taken |= {table.upper() for table in tables}
    shadowing = {element.attributes["name"].upper() for element in theirs}
    clashes = [name for key, name in current.items() if key in taken | shadowing]
    for name in clashes:
        if name.hidden:
            raise GeoError(
                f"the workbook has its own name {name.name}, which geoxl needs; rename it"
            )

    prefix = root.tag.removesuffix(root.kind)
    added = [name for key, name in current.items() if key not in taken]
    new = b"".join(
        [
            f"<{prefix}definedNames>".encode(),
            *(xml[element.start : element.end] for element in theirs),
            *(_xml(name, prefix).encode("ascii", "xmlcharrefreplace") for name in added),
            f"</{prefix}definedNames>".encode(),
        ]
    )
    start, end = (block.start, block.end) if block else (root.named(*_BEFORE_NAMES)[-1].end,) * 2
    report = Report(
        sum(not name.hidden for name in added),
        len(theirs) < len(present),
        [n.name for n in clashes],
    )
    return xml[:start] + new + xml[end:], report


def _copy(archive: zipfile.ZipFile, target: Path, part: str, xml: bytes) -> None:
    with zipfile.ZipFile(target, "w") as output:
        output.comment = archive.comment
        for member in archive.infolist():
            if member.filename == part:
                output.writestr(copy(member), xml)
                continue
            with archive.open(member) as source, output.open(copy(member), "w") as sink:
                shutil.copyfileobj(source, sink)


def add_names(book: Path, output: Path | None = None) -> Report:
    """Add or upgrade our names, in place unless `output` is given."""
    if output and output.suffix.lower() != book.suffix.lower():
        raise GeoError(
            f"{output} must end in {book.suffix} as {book} does, or Excel will refuse it"
        )
    # The archive closes first: Windows cannot replace an open file.
    with (
        _safe_files.replacing(output or book) as temporary,
        _safe_files.open_workbook(book) as archive,
    ):
        try:
            part = _workbook_part(archive)
            if part.endswith(".bin"):
                raise GeoError(f"{book} is a binary workbook; save it as .xlsx or .xlsm in Excel")
            xml, report = _spliced(_read_xml(archive, part), _table_names(archive))
            _copy(archive, temporary, part, xml)
        except (*_safe_files.ARCHIVE_ERRORS, expat.ExpatError, LookupError, UnicodeError) as error:
            raise GeoError(f"{book} is not an .xlsx workbook, or is damaged ({error})") from None
    return report
