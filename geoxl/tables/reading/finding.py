"""Finds a table's coordinate columns: those that the user names, else by names and shapes."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from geoxl.core.errors import ChoiceError
from geoxl.tables.layout import REFERENCES, Choices, Columns, Coordinate
from geoxl.tables.reading import column_names, grids, hemispheres, parts
from geoxl.tables.reading.column_names import BOTH, LATITUDE, LONGITUDE
from geoxl.tables.reading.sample import Sample
from geoxl.tables.table import Note, Table

_AXES = (LATITUDE, LONGITUDE)
_FLAGS = {LATITUDE: "--lat", LONGITUDE: "--lon"}


class NotFound(ChoiceError):
    """Nothing in the table settles where its coordinates are."""


class _Axis(NamedTuple):
    """The columns that may start a coordinate, with their qualifiers; or what the user `gave`."""

    starts: dict[int, tuple[str, ...]]
    gave: list[int]


def _place(name: str, names: Sequence[str]) -> int | None:
    for spell in (str, lambda text: " ".join(text.lower().split())):
        if spell(name) in (spelled := list(map(spell, names))):
            return spelled.index(spell(name))
    is_number = name.isascii() and name.strip().isdigit() and 0 < int(name) <= len(names)
    return int(name) - 1 if is_number else None


def given(wanted: Sequence[str], names: Sequence[str]) -> list[int]:
    """The places of columns, each named alone or in a list with commas."""
    places = []
    for text in wanted:
        for name in text.split(",") if _place(text, names) is None else [text]:
            place = _place(name, names)
            if place is None:
                raise NotFound(f"there is no column {name!r}; the columns are {', '.join(names)}")
            places.append(place)
    return places


def _qualifier(sample: Sample, place: int, axis: str) -> tuple[str, ...] | None:
    reading = column_names.read(sample.labels[place])
    if not reading or reading.axis != axis:
        return None
    own_side = {LATITUDE: {"S"}, LONGITUDE: {"W", "O"}}.get(axis, set())
    return tuple(word for word in reading.qualifier if not column_names.sides(word) & own_side)


def _named(sample: Sample, axis: str) -> dict[int, tuple[str, ...]]:
    """The columns whose names say so, with their qualifiers."""
    qualifiers = {place: _qualifier(sample, place, axis) for place in sample.places}
    found = {place: words for place, words in qualifiers.items() if words is not None}
    if axis == BOTH:
        return {place: words for place, words in found.items() if sample.is_readable(BOTH, place)}
    for place in list(found):
        if place in found:
            coordinate = parts.of(sample, axis, place).coordinate(lambda part: part.is_named)
            for further in coordinate.places[1:]:
                found.pop(further, None)
    plain = {place: words for place, words in found.items() if not words}
    if len(plain) == 1:
        # lat beside lat_error is clear. Beside lat2 it is not.
        return {place: words for place, words in found.items() if all(map(str.isdigit, words))}
    readable = {
        place: words
        for place, words in found.items()
        # Also as a longitude, which takes a swapped latitude.
        if sample.is_readable(axis, place) or sample.is_readable(LONGITUDE, place)
    }
    return readable or plain


def _axis(sample: Sample, axis: str, wanted: Sequence[str]) -> _Axis:
    gave = given(wanted, sample.names)
    if gave:
        return _Axis({gave[0]: ()}, gave)
    return _Axis(_named(sample, axis) or dict.fromkeys(parts.lettered(sample, axis), ()), [])


def _as_given(sample: Sample, axis: str, places: list[int]) -> Coordinate:
    letters = [place for place in places if parts.letters_in(sample, place)]
    numbers = tuple(place for place in places if place not in letters)
    if len(letters) > 1 or not 1 <= len(numbers) <= 3:
        raise ChoiceError(
            f"{_FLAGS[axis]} takes degrees, minutes, seconds and a hemisphere, in that order"
        )
    return Coordinate(numbers, letters[0] if letters else None)


def _with_parts(
    sample: Sample, axis: str, own: _Axis, shapes: dict[str, parts.Parts], note: Note
) -> Coordinate:
    if len(own.gave) > 1:
        return _as_given(sample, axis, own.gave)
    shape, (other,) = shapes[axis], (shapes[key] for key in shapes if key != axis)

    def is_certain(part: parts.Part) -> bool:
        """By its header, or since the other coordinate has such a part too."""
        if part == shape.letter:
            return part.is_named or bool(other.letter)
        if own.gave:
            return column_names.is_unnamed(sample.labels[part.place])
        return part.is_named or shape.sixtieths.index(part) < len(other.sixtieths)

    found, flag = shape.coordinate(is_certain), _FLAGS[axis]
    whole = shape.coordinate()
    name, mend = sample.names[shape.degrees], f"{flag} {whole.spelled(sample.names)}"
    if len(found.places) > 1:
        note(f"the {axis} is read from {found.spelled(sample.names)}; {flag} overrides")
    if len(found.parts) == 1 and shape.sixtieths and (shape.sixtieths[0].is_named or not own.gave):
        note(f"{name} is whole degrees; if its minutes stand beside it, give {mend}")
    is_unsigned = all(number >= 0 for number in sample.numbers(shape.degrees))
    unused = shape.letter if found.letter is None and is_unsigned and not own.gave else None
    if unused and parts.letters_in(sample, unused.place) - {"N", "E"}:
        raise ChoiceError(
            f"the hemisphere of {name} seems to stand in the column beside it; "
            f"give {mend} if it does, and {flag} {name} if not"
        )
    return found


def _pair(sample: Sample, axes: dict[str, _Axis], note: Note) -> Columns:
    starts = {axis: next(iter(own.starts)) for axis, own in axes.items()}
    lat, lon = starts.values()
    if lat == lon and grids.holds_references(sample, lat):
        return Columns(Coordinate((lat,)), Coordinate((lon,)), REFERENCES)
    if lat == lon:
        return Columns(Coordinate((lat,)), Coordinate((lon,)))
    is_in_metres = grids.are_metres(sample, lat) and grids.are_metres(sample, lon)
    # Up to 9000 it may be degrees and minutes without a letter.
    if is_in_metres and not sample.is_readable(LATITUDE, lat) and max(sample.numbers(lat)) > 9000:
        raise ChoiceError(grids.advice(sample, lon, lat))
    for axis, own in axes.items():
        if not own.gave and sample.words(starts[axis]) & column_names.RADIANS:
            raise ChoiceError(
                f"the header of {sample.names[starts[axis]]} speaks of radians. Make degrees of "
                "them in geoxl query, or name the columns with --lat and --lon if they are degrees"
            )
    shapes = {axis: parts.of(sample, axis, start, (lat, lon)) for axis, start in starts.items()}
    north, east = (_with_parts(sample, axis, axes[axis], shapes, note) for axis in _AXES)
    return Columns(north, east)


def _one_column(sample: Sample, lats: _Axis, lons: _Axis) -> list[int]:
    points = [place for place in sample.places if sample.is_readable(BOTH, place)]
    if lats.gave or lons.gave:
        return [place for place in points if [place] in (lats.gave, lons.gave)]
    if _named(sample, LATITUDE) or _named(sample, LONGITUDE):
        return []
    longitude_first = re.compile(r"(?i)lo?ng?.*lat|x.?y|[经經経].*[纬緯]")
    unnamed = [place for place in points if not longitude_first.search(sample.labels[place])]
    return [*_named(sample, BOTH)] or unnamed


def _not_found(sample: Sample, axes: dict[str, _Axis]) -> ChoiceError:
    def candidates(axis: str) -> str:
        starts = axes[axis].starts or [p for p in sample.places if sample.is_readable(axis, p)]
        points = [place for place in sample.places if sample.is_readable(BOTH, place)]
        found = [parts.of(sample, axis, place) for place in sorted({*starts, *points})]
        spelled = [shape.coordinate(lambda part: part.is_named) for shape in found]
        within = {place for coordinate in spelled for place in coordinate.places[1:]}
        listed = (c.spelled(sample.names) for c in spelled if c.first not in within)
        return ", ".join(listed) or "none"

    names = f"All columns: {', '.join(sample.names)}"
    if not any(own.starts for own in axes.values()) and (pair := grids.likely(sample)):
        return ChoiceError(
            f"{grids.advice(sample, *pair)}.\n  Degrees are named with --lat and --lon. {names}"
        )
    return NotFound(
        "cannot tell which columns hold the coordinates; name them with --lat and --lon.\n"
        f"  Candidates for --lat: {candidates(LATITUDE)}\n"
        f"  Candidates for --lon: {candidates(LONGITUDE)}\n  {names}"
    )


def _on_grid(sample: Sample, choices: Choices) -> Columns:
    if not choices.grid:
        raise ChoiceError("name the grid too, with --grid osgb or a UTM zone such as --grid 33N")
    if choices.lat or choices.lon or choices.hemisphere:
        raise ChoiceError("with --grid, the columns are named by --easting and --northing")
    eastings, northings = (
        given([name], sample.names) if name else found
        for name, found in zip(
            (choices.easting, choices.northing), grids.by_name(sample), strict=True
        )
    )
    if len(eastings) == len(northings) == 1 and eastings != northings:
        return Columns(Coordinate((northings[0],)), Coordinate((eastings[0],)), choices.grid)
    metres = [sample.names[place] for place in sample.places if grids.are_metres(sample, place)]
    raise NotFound(
        "cannot tell which columns hold the metres; name them with --easting and --northing.\n"
        f"  Candidates: {', '.join(metres) or 'none'}\n  All columns: {', '.join(sample.names)}"
    )


def _of_references(sample: Sample, lats: _Axis, lons: _Axis, note: Note) -> Columns | None:
    """Where the user names such a column, or no name shows degrees."""
    named = {*lats.gave, *lons.gave}
    if not named and lats.starts and lons.starts:
        return None
    found = [place for place in named or sample.places if grids.holds_references(sample, place)]
    if len(found) > 1:
        listed = ", ".join(sample.names[place] for place in found)
        raise ChoiceError(f"several columns hold grid references; name one with --lat: {listed}")
    if not found:
        return None
    note(f"{sample.names[found[0]]} is read as grid references, each as the centre of its square")
    return Columns(Coordinate((found[0],)), Coordinate((found[0],)), REFERENCES)


def find(table: Table, choices: Choices, note: Note) -> Columns:
    sample = Sample(table)
    if choices.grid or choices.easting or choices.northing:
        return _on_grid(sample, choices)
    lats, lons = _axis(sample, LATITUDE, choices.lat), _axis(sample, LONGITUDE, choices.lon)
    axes = {LATITUDE: lats, LONGITUDE: lons}
    belong_together = lats.gave or lons.gave or [*lats.starts.values()] == [*lons.starts.values()]
    by_letters = not (lats.gave or lons.gave or _named(sample, LATITUDE))
    points = _one_column(sample, lats, lons) if by_letters else []
    if len(lats.starts) == len(lons.starts) == 1 and belong_together and len(points) != 1:
        columns = _pair(sample, axes, note)
    elif len(points := _one_column(sample, lats, lons)) == 1:
        columns = Columns(Coordinate((points[0],)), Coordinate((points[0],)))
    elif references := _of_references(sample, lats, lons, note):
        return references
    else:
        raise _not_found(sample, axes)
    return (
        columns if columns.grid else hemispheres.applied(sample, columns, choices.hemisphere, note)
    )


def spelled_out(table: Table) -> dict[int, str]:
    """The axis of each column that has a coordinate's name, and values such as 51°30′N."""
    sample = Sample(table)
    return {
        place: axis
        for place in sample.places
        if (axis := sample.axis(place)) in _AXES
        and sample.is_readable(axis, place)
        and any(re.search(r"\d[ :°NSEW]", str(value)) for value in sample.values(place))
    }
