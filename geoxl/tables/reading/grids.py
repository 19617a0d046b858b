"""Finds columns of eastings and northings, and of grid references."""

import re
from collections.abc import Collection

from geoxl.core.errors import ChoiceError, GeoError
from geoxl.tables.layout import REFERENCES, Choices, Columns, Coordinate
from geoxl.tables.reading import coordinates
from geoxl.tables.reading.given import NotFound, places_of
from geoxl.tables.reading.sample import Sample
from geoxl.tables.table import Note

_EASTING = {
    "x",
    "e",
    "east",
    "easting",
    "eastings",
    "este",
    "leste",
    "ost",
    "rechtswert",
    "utmx",
    "utme",
}
_NORTHING = {
    "y",
    "n",
    "north",
    "northing",
    "northings",
    "norte",
    "nord",
    "hochwert",
    "utmy",
    "utmn",
}


def are_metres(sample: Sample, place: int) -> bool:
    return sample.mostly(place, lambda number: 1000 <= abs(number) < 4e7)


def by_name(sample: Sample) -> tuple[list[int], list[int]]:
    """The places of eastings, and those of northings."""
    eastings, northings = (
        [place for place in sample.places if sample.words(place) & words]
        for words in (_EASTING, _NORTHING)
    )
    return (
        [place for place in eastings if any(abs(n) >= 1000 for n in sample.numbers(place))],
        [place for place in northings if any(abs(n) >= 1000 for n in sample.numbers(place))],
    )


def likely(sample: Sample) -> tuple[int, int] | None:
    """By their names, or else two neighbours with the sizes that UTM has."""
    eastings, northings = by_name(sample)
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


def _holds_references(sample: Sample, place: int) -> bool:
    """With fewer than four digits it is more likely a code, such as the postcode SW19."""
    found = 0
    for value in sample.values(place):
        try:
            found += bool(
                coordinates.of_reference("", value) and re.search(r"(?:\d ?){4}$", value.strip())
            )
        except GeoError:
            continue
    return found > 0.6 * len(sample.values(place))


def in_metres(sample: Sample, choices: Choices) -> Columns:
    if not choices.grid:
        raise ChoiceError("name the grid too, with --grid osgb or a UTM zone such as --grid 33N")
    if choices.lat or choices.lon or choices.hemisphere:
        raise ChoiceError("with --grid, the columns are named by --easting and --northing")
    eastings, northings = (
        places_of([name], sample.names) if name else found
        for name, found in zip((choices.easting, choices.northing), by_name(sample), strict=True)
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
