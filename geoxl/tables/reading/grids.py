"""Finds columns of eastings and northings, and of grid references."""

import re

from geoxl.core.errors import GeoError
from geoxl.tables.reading import coordinates
from geoxl.tables.reading.sample import Sample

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


def holds_references(sample: Sample, place: int) -> bool:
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
