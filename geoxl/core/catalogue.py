"""Every function, by name. Registration, help, the reference page and the tests read this."""

from geoxl.core import ranges
from geoxl.core.formulas import circles, ellipsoid, rhumb, sphere, tracks
from geoxl.core.function import Function, Spelling
from geoxl.core.text import functions as text

GROUPS = {
    title: [member for member in vars(module).values() if isinstance(member, Function)]
    for title, module in {
        "Great circles": sphere,
        "Paths and tracks": tracks,
        "Rhumb lines": rhumb,
        "Circles": circles,
        "The WGS84 ellipsoid": ellipsoid,
        "Text": text,
        "Ranges": ranges,
    }.items()
}

FUNCTIONS = {function.name: function for group in GROUPS.values() for function in group}


def _parts(function: Function) -> list[Spelling]:
    return [Spelling(function, part) for part in range(len(function.result.parts))]


EXCEL_SPELLINGS = [
    spelling
    for function in FUNCTIONS.values()
    for spelling in (Spelling(function), *_parts(function))
]

SQL_SPELLINGS = [
    spelling
    for function in FUNCTIONS.values()
    if not function.takes_ranges
    for spelling in _parts(function) or [Spelling(function)]
]
