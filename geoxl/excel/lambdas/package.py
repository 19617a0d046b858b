"""A workbook as its XML parts, of which one is edited byte by byte.

Loading and saving through a library would lose buttons, text boxes, stored values and more.
"""

import codecs
import posixpath
import shutil
import zipfile
from collections.abc import Callable
from copy import copy
from dataclasses import dataclass, field
from pathlib import Path
from typing import TypeVar
from xml.parsers import expat

from geoxl import _safe_files
from geoxl.core.errors import GeoError

T = TypeVar("T")

_MOST_XML_BYTES = 128 * 1024**2


@dataclass(eq=False)
class Element:
    """An element with where it stands in the bytes."""

    tag: str
    attributes: dict[str, str]
    start: int
    end: int = 0
    text: str = ""
    children: list["Element"] = field(default_factory=list)

    @property
    def kind(self) -> str:
        return self.tag.rpartition(":")[2]

    @property
    def prefix(self) -> str:
        """That of its namespace, with the colon; mostly there is none."""
        return self.tag.removesuffix(self.kind)

    def named(self, *kinds: str) -> list["Element"]:
        return [child for child in self.children if child.kind in kinds]


def refuse_doctype(*ignored: object) -> None:
    raise expat.ExpatError("a workbook has no DTD")


def parse(xml: bytes) -> Element:
    parser = expat.ParserCreate()
    open_elements = [Element("", {}, 0)]
    just_closed: list[Element] = []

    def advance(*ignored: object) -> None:
        # An element ends where whatever follows it begins.
        while just_closed:
            just_closed.pop().end = parser.CurrentByteIndex

    def start(tag: str, attributes: dict[str, str]) -> None:
        advance()
        element = Element(tag, attributes, parser.CurrentByteIndex)
        open_elements[-1].children.append(element)
        open_elements.append(element)

    def end(tag: str) -> None:
        advance()
        just_closed.append(open_elements.pop())

    def characters(text: str) -> None:
        advance()
        open_elements[-1].text += text

    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.CharacterDataHandler, parser.DefaultHandler = characters, advance
    parser.StartDoctypeDeclHandler = refuse_doctype
    parser.Parse(xml, True)
    return open_elements[0].children[0]


def read_xml(archive: zipfile.ZipFile, part: str) -> bytes:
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


def workbook_part(archive: zipfile.ZipFile) -> str:
    for link in parse(read_xml(archive, "_rels/.rels")).children:
        if link.attributes.get("Type", "").endswith("/officeDocument"):
            return posixpath.normpath(link.attributes["Target"]).lstrip("/")
    raise KeyError("officeDocument")


def _copy(archive: zipfile.ZipFile, target: Path, part: str, xml: bytes) -> None:
    with zipfile.ZipFile(target, "w") as output:
        output.comment = archive.comment
        for member in archive.infolist():
            if member.filename == part:
                output.writestr(copy(member), xml)
                continue
            with archive.open(member) as source, output.open(copy(member), "w") as sink:
                shutil.copyfileobj(source, sink)


def edited(
    book: Path, output: Path | None, edit: Callable[[zipfile.ZipFile, str, bytes], tuple[bytes, T]]
) -> T:
    """In place unless `output` is given. `edit` gets the name and the bytes of workbook.xml."""
    if output and output.suffix.lower() != book.suffix.lower():
        raise GeoError(
            f"{output} must end in {book.suffix} as {book} does, or Excel will refuse it"
        )
    # The archive closes first: Windows cannot replace an open file.
    with (
        _safe_files.replacing(output or book) as temporary,
        _safe_files.open_workbook(book) as archive,
    ):
        if "content.xml" in archive.namelist():
            raise GeoError(f"{book} is an OpenDocument file; save it as .xlsx, for use in Excel")
        try:
            part = workbook_part(archive)
            if part.endswith(".bin"):
                raise GeoError(f"{book} is a binary workbook; save it as .xlsx or .xlsm in Excel")
            xml, outcome = edit(archive, part, read_xml(archive, part))
            _copy(archive, temporary, part, xml)
        except (*_safe_files.ARCHIVE_ERRORS, expat.ExpatError, LookupError, UnicodeError) as error:
            raise GeoError(f"{book} is not an .xlsx workbook, or is damaged ({error})") from None
    return outcome
