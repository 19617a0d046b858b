"""The catalogue's text functions."""

from geoxl.core import arguments as kinds
from geoxl.core.arguments import HEADING, ONE_POINT, Argument
from geoxl.core.errors import GeoError
from geoxl.core.function import procedure
from geoxl.core.results import NUMBER, POINT, TEXT, Point
from geoxl.core.text import parse, write

_LOOK = (
    Argument("style", kinds.STYLE, "dms (degrees, minutes, seconds), dm or d", "dms"),
    Argument("decimals", kinds.DECIMALS, "Decimals of the last part; by style 0, 2 or 4", None),
)


@procedure(
    Argument("text", kinds.LATITUDE, "A latitude as people write it"),
    result=NUMBER,
    example=["51°28′40″N"],
)
def parse_lat(text: float) -> float:
    """Latitude in degrees, read from text such as 51°28′40″N, S33 52.067 or 48,2082."""
    return text + 0.0


@procedure(
    Argument("text", kinds.LONGITUDE, "A longitude as people write it"),
    result=NUMBER,
    example=["73 59 11W"],
)
def parse_lon(text: float) -> float:
    """Longitude in degrees from -180 to 180, read from text such as 73°59′11″W or 16,37."""
    return write.signed_longitude(text)


@procedure(
    Argument("text", kinds.BEARING, "A bearing as people write it"),
    result=NUMBER,
    example=["S 20°30′ E"],
)
def parse_bearing(text: float) -> float:
    """Bearing in degrees, read from text such as 096°01′18″, S 20°30′ E or NNE."""
    return write.circle_bearing(text)


@procedure(
    Argument("text", kinds.POINT_TEXT, "A latitude and a longitude in one text"),
    result=POINT,
    example=["40°44′55″N, 73°59′11″W"],
)
def parse_point(text: Point[float]) -> Point[float]:
    """The point in one text that holds both coordinates, such as 40.7486, -73.9864."""
    return Point(text.lat + 0.0, write.signed_longitude(text.lon))


@procedure(
    Argument("degrees", kinds.LATITUDE, "Latitude, -90 to 90"),
    *_LOOK,
    result=TEXT,
    example=[51.4778],
)
def format_lat(degrees: float, style: str, decimals: int | None) -> str:
    """A latitude as text, such as 51°28′40″N."""
    return write.latitude(degrees, style, decimals)


@procedure(
    Argument("degrees", kinds.LONGITUDE, "Longitude, -180 to 360"),
    *_LOOK,
    result=TEXT,
    example=[-0.0015],
)
def format_lon(degrees: float, style: str, decimals: int | None) -> str:
    """A longitude as text, such as 000°00′05″W."""
    return write.longitude(degrees, style, decimals)


@procedure(Argument("degrees", kinds.BEARING, HEADING.help), *_LOOK, result=TEXT, example=[9.1198])
def format_bearing(degrees: float, style: str, decimals: int | None) -> str:
    """A bearing as text, such as 009°07′11″."""
    return write.bearing(degrees, style, decimals)


@procedure(*ONE_POINT, *_LOOK, result=TEXT, example=[51.4778, -0.0015, "dm"])
def format_point(lat: float, lon: float, style: str, decimals: int | None) -> str:
    """A point as text: its latitude, a comma and its longitude."""
    return f"{write.latitude(lat, style, decimals)}, {write.longitude(lon, style, decimals)}"


@procedure(
    HEADING,
    Argument("points", kinds.POINTS, "Points on the compass: 4, 8 or 16", 16),
    result=TEXT,
    example=[24],
)
def compass(bearing: float, points: int) -> str:
    """The compass point nearest to a bearing, such as NNE."""
    return write.compass_point(bearing, points)


@procedure(
    Argument("lat", kinds.ANYTHING, "What should be a latitude"),
    Argument("lon", kinds.ANYTHING, "What should be a longitude"),
    result=TEXT,
    example=[151.2, -33.9],
)
def check(lat: object, lon: object) -> str:
    """Says "ok", or in words what is missing or wrong with a point. Never an error."""
    faults = []
    for name, value, read in ("lat", lat, parse.read_latitude), ("lon", lon, parse.read_longitude):
        try:
            if read(name, value) is None:
                faults.append(f"{name} is missing")
        except GeoError as error:
            faults.append(str(error))
    return "; ".join(faults) or "ok"


@procedure(*ONE_POINT, result=TEXT, example=[51.4778, -0.0015])
def map_url(lat: float, lon: float) -> str:
    """A link to OpenStreetMap with a marker on the point."""
    return write.map_link(lat, lon)
