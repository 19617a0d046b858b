"""Coordinates written as text."""

from string import Formatter
from typing import NamedTuple

from geoxl.core import arguments as kinds
from geoxl.core.arguments import HEADING, ONE_POINT, PARTS_A_DEGREE, Argument
from geoxl.core.declarations import formula
from geoxl.core.formulas.angles import circle_bearing, remainder, signed_longitude
from geoxl.core.language.expressions import (
    Expr,
    Name,
    Number,
    Operand,
    floor,
    join,
    padded,
    substring,
    where,
)
from geoxl.core.language.steps import Steps
from geoxl.core.results import TEXT
from geoxl.core.text.grammar import COMPASS

MAP_URL = "https://www.openstreetmap.org/?mlat={0}&mlon={1}#map=12/{0}/{1}"
_MAP_DECIMALS = 7

_LOOK = (
    Argument("style", kinds.STYLE, "dms (degrees, minutes, seconds), dm or d", "dms"),
    Argument("decimals", kinds.DECIMALS, "Decimals of the last part; by style 0, 2 or 4", None),
)


class _Rounded(NamedTuple):
    """A size as its whole part, and its decimals as a whole number."""

    whole: Expr
    fraction: Expr

    @property
    def is_above_zero(self) -> Expr:
        return self.whole + self.fraction > 0


def _by_style(style: Expr, d: Operand, dm: Operand, dms: Operand) -> Expr:
    return where(style < PARTS_A_DEGREE["dm"], d, where(style < PARTS_A_DEGREE["dms"], dm, dms))


def _places(step: Steps, style: Expr, decimals: Expr) -> Name:
    usual = _by_style(style, d=4, dm=2, dms=0)
    return step("places", "Decimals of the last part", where(decimals < 0, usual, decimals))


def _rounded(step: Steps, tag: str, size: Expr, scale: Operand) -> _Rounded:
    """Half up. The whole part comes off first, so that no number outgrows a float's digits."""
    exact = step(f"{tag}_size", "The size, counted in its last part", size)
    scaled = step(f"{tag}_scaled", "Its decimals", floor((exact - floor(exact)) * scale + 0.5))
    return _Rounded(
        step(
            f"{tag}_whole", "Its whole part, with any carry", floor(exact) + floor(scaled / scale)
        ),
        step(f"{tag}_fraction", "Its decimals, less the carry", remainder(scaled, scale)),
    )


def _unsigned(
    step: Steps, tag: str, degrees: Expr, style: Expr, places: Expr, width: int
) -> tuple[Name, _Rounded]:
    """Degrees, minutes and seconds with their marks. `style` is the last parts in a degree."""
    size = _rounded(step, tag, abs(degrees) * style, Number(10.0) ** places)
    # A bearing may round up to 360, which is written as 0.
    whole_degrees = remainder(floor(size.whole / style), 360)
    rest = step(f"{tag}_rest", "Last parts past the degree", remainder(size.whole, style))
    tail = step(
        f"{tag}_tail",
        "The point and the decimals",
        where(places > 0, join(".", padded(size.fraction, places)), ""),
    )
    minutes, seconds = padded(floor(rest / 60), 2), padded(remainder(rest, 60), 2)
    ending = _by_style(
        style,
        d=join(tail, "°"),
        dm=join("°", padded(rest, 2), tail, "′"),
        dms=join("°", minutes, "′", seconds, tail, "″"),
    )
    return step(f"{tag}_marked", "The angle", join(padded(whole_degrees, width), ending)), size


def _latitude(step: Steps, lat: Expr, style: Expr, places: Expr) -> Name:
    marked, size = _unsigned(step, "lat", lat, style, places, width=2)
    letter = where((lat < 0) & size.is_above_zero, "S", "N")
    return step("lat_text", "The latitude; what rounds to zero is north", join(marked, letter))


def _longitude(step: Steps, lon: Expr, style: Expr, places: Expr) -> Name:
    signed = step("lon_signed", "The longitude from −180 to 180", signed_longitude(lon))
    marked, size = _unsigned(step, "lon", signed, style, places, width=3)
    letter = where((signed < 0) & size.is_above_zero, "W", "E")
    return step("lon_text", "The longitude; what rounds to zero is east", join(marked, letter))


@formula(
    Argument("degrees", kinds.LATITUDE, "Latitude, -90 to 90"),
    *_LOOK,
    result=TEXT,
    example=[51.4778],
)
def format_lat(step: Steps, degrees: Expr, style: Expr, decimals: Expr) -> Name:
    """A latitude as text, such as 51°28′40″N."""
    return _latitude(step, degrees, style, _places(step, style, decimals))


@formula(
    Argument("degrees", kinds.LONGITUDE, "Longitude, -180 to 360"),
    *_LOOK,
    result=TEXT,
    example=[-0.0015],
)
def format_lon(step: Steps, degrees: Expr, style: Expr, decimals: Expr) -> Name:
    """A longitude as text, such as 000°00′05″W."""
    return _longitude(step, degrees, style, _places(step, style, decimals))


@formula(Argument("degrees", kinds.BEARING, HEADING.help), *_LOOK, result=TEXT, example=[9.1198])
def format_bearing(step: Steps, degrees: Expr, style: Expr, decimals: Expr) -> Name:
    """A bearing as text, such as 009°07′11″."""
    course, places = circle_bearing(step, degrees), _places(step, style, decimals)
    marked, _ = _unsigned(step, "course", course, style, places, width=3)
    return marked


@formula(*ONE_POINT, *_LOOK, result=TEXT, example=[51.4778, -0.0015, "dm"])
def format_point(step: Steps, lat: Expr, lon: Expr, style: Expr, decimals: Expr) -> Name:
    """A point as text: its latitude, a comma and its longitude."""
    places = _places(step, style, decimals)
    both = join(_latitude(step, lat, style, places), ", ", _longitude(step, lon, style, places))
    return step("point_text", "The point", both)


@formula(
    HEADING,
    Argument("points", kinds.POINTS, "Points on the compass: 4, 8 or 16", 16),
    result=TEXT,
    example=[24],
)
def compass(step: Steps, bearing: Expr, points: Expr) -> Name:
    """The compass point nearest to a bearing, such as NNE."""
    course = circle_bearing(step, bearing)
    sector = step("sector", "Points from north", floor(course * points / 360 + 0.5))
    place = step("place", "The same among all 16", remainder(sector, points) * 16 / points)
    letters = where(remainder(place, 2) > 0, 3, where(remainder(place, 4) > 0, 2, 1))
    table = "".join(point.ljust(3) for point in COMPASS)
    return step("point_name", "The point's name", substring(table, 3 * place + 1, letters))


def _short_decimal(step: Steps, tag: str, degrees: Expr) -> Name:
    """Without zeros at its end."""
    size = _rounded(step, tag, abs(degrees), 10**_MAP_DECIMALS)
    needed: Expr = Number(0.0)
    for places in range(1, _MAP_DECIMALS + 1):
        from_here = remainder(size.fraction, 10 ** (_MAP_DECIMALS - places + 1))
        needed = where(from_here > 0, places, needed)
    kept = step(f"{tag}_kept", "Decimals up to the last that is not 0", needed)
    tail = where(kept > 0, join(".", substring(padded(size.fraction, _MAP_DECIMALS), 1, kept)), "")
    sign = where((degrees < 0) & size.is_above_zero, "-", "")
    return step(f"{tag}_text", "The number", join(sign, padded(size.whole, 1), tail))


@formula(*ONE_POINT, result=TEXT, example=[51.4778, -0.0015])
def map_url(step: Steps, lat: Expr, lon: Expr) -> Name:
    """A link to OpenStreetMap with a marker on the point."""
    signed = step("lon_signed", "The longitude from −180 to 180", signed_longitude(lon))
    numbers = _short_decimal(step, "lat", lat), _short_decimal(step, "lon", signed)
    pieces: list[Operand] = []
    for literal, field, _, _ in Formatter().parse(MAP_URL):
        pieces += [literal, numbers[int(field or 0)]]
    return step("link", "The link", join(*pieces))
