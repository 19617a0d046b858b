"""The worked-example workbooks, and the one that is ready to use."""

from collections.abc import Callable
from pathlib import Path

from geoxl import _safe_files
from geoxl.core.catalogue import GROUPS
from geoxl.core.errors import GeoError
from geoxl.excel.examples import lessons, ready, route, staged
from geoxl.excel.examples.book import Book, is_as_written

READY = "geoxl-functions.xlsx"

_Lesson = Callable[[Book], None]

# For each file: its title, the catalogue's groups that it works through, and further sheets.
_STAGED: dict[str, tuple[str, list[str], list[_Lesson]]] = {
    "distance-and-bearing.xlsx": (
        "Distance and bearing, stage by stage",
        ["Great circles"],
        [lessons.atan2_order, lessons.haversine_or_cosines, lessons.from_dms, lessons.to_dms],
    ),
    "tracks-and-circles.xlsx": (
        "Tracks and circles, stage by stage",
        ["Paths and tracks", "Circles"],
        [],
    ),
    "rhumb-lines.xlsx": ("Rhumb lines, stage by stage", ["Rhumb lines"], [route.add]),
    "wgs84.xlsx": ("The WGS84 ellipsoid, stage by stage", ["The WGS84 ellipsoid"], []),
}

_HOW_TO_USE = (
    "Change the yellow cells on any sheet and follow the values down. Every cell is a plain "
    "formula, without macros, and the right-hand column shows it as text. Angles are in degrees, "
    "latitude first; north and east are positive, and bearings run clockwise from north. "
    "In the maths, rad() and deg() convert to radians and degrees, and wrap() adds or takes off "
    "360 to give −180 to 180. The test for ok around each formula only catches unusable inputs."
)


def _staged_book(title: str, groups: list[str], extras: list[_Lesson]) -> Book:
    book = Book(title, _HOW_TO_USE)
    for group in groups:
        for function in GROUPS[group]:
            staged.add(book, function)
    for add in extras:
        add(book)
    return book


def write_all(folder: Path) -> list[Path]:
    for path in (folder / name for name in (*_STAGED, READY)):
        if path.exists() and not is_as_written(path):
            raise GeoError(f"{path} may hold your own work; move it, or name another folder")
    folder.mkdir(parents=True, exist_ok=True)
    books = {name: _staged_book(*plan) for name, plan in _STAGED.items()} | {READY: ready.build()}
    for name, book in books.items():
        with _safe_files.replacing(folder / name) as temporary:
            temporary.write_bytes(book.packed())
    return [folder / name for name in books]
