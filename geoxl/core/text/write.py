"""Writes coordinates as text. Excel and PostgreSQL round by the same float operations."""

import math

from geoxl.core.text.grammar import COMPASS

# For each style: how many of its last part make a degree, and its default decimals.
STYLES = {"dms": (3600, 0), "dm": (60, 2), "d": (1, 4)}
MOST_DECIMALS = 12

MAP_URL = "https://www.openstreetmap.org/?mlat={0}&mlon={1}#map=12/{0}/{1}"
MAP_DECIMALS = 7


def signed_longitude(lon: float) -> float:
    return lon - 360 if lon > 180 else lon + 0.0


def circle_bearing(bearing: float) -> float:
    # A tiny negative bearing gives 360 the first time.
    return bearing % 360 % 360


def latitude(degrees: float, style: str, decimals: int | None) -> str:
    return _lettered(degrees, style, decimals, 2, "NS")


def longitude(degrees: float, style: str, decimals: int | None) -> str:
    return _lettered(signed_longitude(degrees), style, decimals, 3, "EW")


def bearing(degrees: float, style: str, decimals: int | None) -> str:
    return _unsigned(circle_bearing(degrees), style, decimals, 3)


def compass_point(degrees: float, points: int) -> str:
    sector = math.floor(circle_bearing(degrees) * points / 360 + 0.5) % points
    return COMPASS[sector * len(COMPASS) // points]


def map_link(lat: float, lon: float) -> str:
    return MAP_URL.format(_short_decimal(lat), _short_decimal(signed_longitude(lon)))


def _rounded(size: float, decimals: int) -> tuple[int, str]:
    """The whole part, and the point with its decimals, rounded half up."""
    whole = math.floor(size)
    carry, fraction = divmod(math.floor((size - whole) * 10**decimals + 0.5), 10**decimals)
    return whole + carry, f".{fraction:0{decimals}}" if decimals else ""


def _unsigned(size: float, style: str, decimals: int | None, width: int) -> str:
    per_degree, default_decimals = STYLES[style]
    count, fraction = _rounded(
        size * per_degree, default_decimals if decimals is None else decimals
    )
    degrees, rest = divmod(count, per_degree)
    start = f"{degrees % 360:0{width}}"
    if style == "d":
        return f"{start}{fraction}°"
    if style == "dm":
        return f"{start}°{rest:02}{fraction}′"
    return f"{start}°{rest // 60:02}′{rest % 60:02}{fraction}″"


def _lettered(degrees: float, style: str, decimals: int | None, width: int, letters: str) -> str:
    text = _unsigned(abs(degrees), style, decimals, width)
    return text + letters[degrees < 0 and bool(text.strip("0.°′″"))]


def _short_decimal(degrees: float) -> str:
    whole, fraction = _rounded(abs(degrees), MAP_DECIMALS)
    text = f"{whole}{fraction.rstrip('0').rstrip('.')}"
    return "-" + text if degrees < 0 and text != "0" else text
