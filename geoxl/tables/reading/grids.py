"""Finds columns of eastings and northings, and of grid references."""

import re
from collections.abc import Collection
from typing import Any

from geoxl.core.errors import ChoiceError, GeoError
from geoxl.tables.layout import REFERENCES, Choices, Columns, Coordinate
from geoxl.tables.reading import coordinates
from geoxl.tables.reading.column_names import word_set
from geoxl.tables.reading.given import NotFound, places_of
from geoxl.tables.reading.sample import MOST, Sample
from geoxl.tables.table import Note

_EASTING = word_set("x e east easting eastings este leste ost rechtswert utmx utme")
_NORTHING = word_set("y n north northing northings norte nord hochwert utmy utmn")


def are_metres(sample: Sample, place: int) -> bool:
    return sample.mostly(place, lambda number: 1000 <= abs(number) < 4e7)


def _named(sample: Sample, words: frozenset[str]) -> list[int]:
    """The columns with one of the words in their header, and a value too large for degrees."""
    places = [place for place in sample.places if sample.words(place) & words]
    return [place for place in places if any(abs(n) >= 1000 for n in sample.numbers(place))]


def likely(sample: Sample) -> tuple[int, int] | None:
    """By their names, or else two neighbours with the sizes that UTM has."""
    eastings, northings = _named(sample, _EASTING), _named(sample, _NORTHING)
    if eastings and northings and eastings[0] != northings[0]:
        return eastings[0], northings[0]
    for place in sample.places:
        if sample.mostly(place, lambda number: 1e5 <= number < 9e5):
            for beside in {place - 1, place + 1}.intersection(sample.places):
                if sample.mostly(beside, lambda number: 1e5 <= number < 1e7):
                    return place, beside
    return None


def advice(sample: Sample, easting: int, northing: int) -> str:
    return (
        f"{sample.names[easting]} and {sample.names[northing]} look like metres on a grid, not "
        "degrees; name the grid with --grid osgb, or a UTM zone such as --grid 33N"
    )


def _is_reference(value: Any) -> bool:
    """With fewer than four digits it is more likely a code, such as the postcode SW19."""
    try:
        point = coordinates.of_reference("", value)
    except GeoError:
        return False
    return bool(point and re.search(r"(?:\d ?){4}$", value.strip()))


def _holds_references(sample: Sample, place: int) -> bool:
    values = sample.values(place)
    return sum(map(_is_reference, values)) > MOST * len(values)


def in_metres(sample: Sample, choices: Choices) -> Columns:
    if not choices.grid:
        raise ChoiceError("name the grid too, with --grid osgb or a UTM zone such as --grid 33N")
    if choices.lat or choices.lon or choices.hemisphere:
        raise ChoiceError("with --grid, the columns are named by --easting and --northing")
    eastings, northings = (
        places_of([name], sample.names) if name else _named(sample, words)
        for name, words in ((choices.easting, _EASTING), (choices.northing, _NORTHING))
    )
    if len(eastings) == len(northings) == 1 and eastings != northings:
        return Columns(Coordinate((northings[0],)), Coordinate((eastings[0],)), choices.grid)
    metres = [sample.names[place] for place in sample.places if are_metres(sample, place)]
    raise NotFound(
        "cannot tell which columns hold the metres; name them with --easting and --northing.\n"
        f"  Candidates: {', '.join(metres) or 'none'}\n  All columns: {', '.join(sample.names)}"
    )


def of_references(sample: Sample, named: Collection[int], note: Note) -> Columns | None:
    """Among the columns that the user has `named`, or else among all."""
    found = [place for place in named or sample.places if _holds_references(sample, place)]
    if len(found) > 1:
        listed = ", ".join(sample.names[place] for place in found)
        raise ChoiceError(f"several columns hold grid references; name one with --lat: {listed}")
    if not found:
        return None
    note(f"{sample.names[found[0]]} is read as grid references, each as the centre of its square")
    return Columns(Coordinate((found[0],)), Coordinate((found[0],)), REFERENCES)
