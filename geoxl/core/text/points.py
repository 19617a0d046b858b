"""The forms of a whole point. The rules leave its two coordinates, with a semicolon between."""

from geoxl.core.text.angles import LAT_LABEL, LON_LABEL
from geoxl.core.text.rules import Doubt, Group, Rule

_N = r"[+-]?[0-9]+(?:\.[0-9]+)?(?:e-[0-9]+)?"
_ENDED = "(?![0-9.])"


def _within(name: str, example: str, pattern: str, order: str = r"\1;\2") -> Rule:
    """A point that stands anywhere in a longer text."""
    return Rule(name, example, f"^.*{pattern}{_ENDED}.*$", order)


# Only maps that put latitude first, as some others do not. A route has several points.
_MAPS = (
    r"(?!.*/dir/|.*/directions|.*[?&](?:saddr|origin|route)=)(?:https?://)?(?:[a-z]+\.)*"
    r"(?:google\.[a-z.]+|apple\.com|openstreetmap\.[a-z]+|osm\.org|bing\.com|waze\.com)"
)
_PAIR = f"({_N})[,~][+ ]?({_N})"

# Whether text in lower case is a link, GeoJSON or an NMEA sentence, which may be long.
IS_CARRIER = r"""^[ "'<]*(?:https?://|www\.|maps\.|geo:|\$g|\{.*"coordinates")"""

# In order: a marker counts before the middle of the view.
CARRIERS = (
    Group(
        IS_CARRIER,
        (
            Rule("in quotes or brackets", "<geo:37.25,-8.5>", r"""^[ "'<]+|[\s"'>]+$""", ""),
            Rule("an encoded comma", "geo:37.25%2C-8.5", "%2c(?:%20)?", ","),
            Rule("an encoded tilde", "https://bing.com/maps?cp=37.25%7E-8.5", "%7e", "~"),
        ),
    ),
    Group(
        "^geo:",
        (
            _within("geo: with a query", "geo:0,0?q=37.25,-8.5(Depot)", f"[?&]q={_PAIR}"),
            Rule(
                "geo:, whose 0,0 before a query is no point",
                "geo:37.25,-8.5,120;u=10",
                rf"^geo:(?![0.]+,[0.]+\?q=|.*;crs=(?!wgs84)) ?{_PAIR}(?:,{_N})?(?:[;?].*)?$",
                r"\1;\2",
            ),
        ),
    ),
    Group(
        f"^{_MAPS}",
        (
            _within(
                "Google's place",
                "https://www.google.com/maps/place/Depot/@37.2,-8.4,15z/data=!3d37.25!4d-8.5",
                f"!3d({_N})!4d({_N})",
            ),
            _within(
                "OpenStreetMap's marker",
                "https://www.openstreetmap.org/?mlat=37.25&mlon=-8.5#map=12/37.2/-8.4",
                f"[?&]m?lat=({_N})&(?:amp;)?m?lon=({_N})",
            ),
            _within(
                "the same, longitude first",
                "https://osm.org/?mlon=-8.5&mlat=37.25",
                f"[?&]m?lon=({_N})&(?:amp;)?m?lat=({_N})",
                r"\2;\1",
            ),
            _within(
                "a search for a point",
                "https://www.google.com/maps/search/?api=1&query=37.25,-8.5",
                f"(?:[?&](?:q|query|coordinate|daddr)=(?:loc:)?|/place/|/search/){_PAIR}",
            ),
            _within(
                "the middle of a view",
                "https://maps.apple.com/?ll=37.25,-8.5&q=Depot",
                f"(?:[?&](?:ll|center|cp|viewpoint)=|/@){_PAIR}",
            ),
            _within(
                "OpenStreetMap's view",
                "https://www.openstreetmap.org/#map=12/37.25/-8.5",
                f"[#&]map=[0-9.]+/({_N})/({_N})",
            ),
        ),
    ),
    Group(
        r"^[{$]",
        (
            Rule(
                "a GeoJSON point, which has longitude first",
                '{"type": "Point", "coordinates": [-8.5, 37.25]}',
                r'^(?=.*"point")(?!.*"coordinates".*"coordinates"|.*"crs").*"coordinates"\s*:\s*'
                rf"\[\s*({_N})\s*,\s*({_N})\s*(?:,\s*{_N}\s*)?\].*$",
                r"\2;\1",
            ),
            Rule(
                "an NMEA sentence, unless it is marked void",
                "$GPRMC,120000,A,3721.500,N,00815.600,W,0.0,0.0,010126,,*1A",
                r"^\$g(?!.*,v[,*]|.*\$)[^*]*,([0-9]{4}\.[0-9]+),([ns]),([0-9]{5}\.[0-9]+),([ew]).*$",
                r"\1\2;\3\4",
            ),
        ),
    ),
)

_VALUE = "([^l:= ][^l]*[^l,;& ]|[0-9])"
_ISO_LAT, _ISO_LON = (
    r"[+-](?:[0-9]{2}){1,3}(?:\.[0-9]+)?",
    r"[+-][0-9](?:[0-9]{2}){1,3}(?:\.[0-9]+)?",
)
_ISO = f"{_ISO_LAT}{_ISO_LON}"
_DECIMAL = r"[+-]?[0-9]+\.[0-9]+"
_MIDDLE = """[0-9][0-9.'"]*"""

# For a tidied point.
FORMS = (
    Group(
        r"^[(\[{]|point|lat|gps",
        (
            Rule(
                "WKT, which has longitude first",
                "POINT Z (-8.5 37.25 120)",
                r"^(?:srid=4326; ?)?point ?(?:z|m|zm)? ?\( ?([0-9.e+-]+) ([0-9.e+-]+)"
                r"(?: [0-9.e+-]+){0,2} ?\)$",
                r"\2;\1",
            ),
            Rule("in brackets", "[37.25, -8.5]", r"^[(\[{] ?([^ ].*[^ ]) ?[)\]}]$", r"\1"),
            Rule(
                "labels in quotes",
                '{"lat": 37.25, "lng": -8.5}',
                f"""["']({LAT_LABEL}|{LON_LABEL})["']""",
                r"\1",
            ),
            Rule(
                "a photo's labels", "GPS Position : 37.25, -8.5", "gps ?(?:position ?: ?|(?=l))", ""
            ),
            Rule(
                "labelled, latitude first",
                "lat=37.25&lon=-8.5",
                f"^{LAT_LABEL}[:= ]+{_VALUE}[,;& ]+{LON_LABEL}[:= ]+",
                r"\1;",
            ),
            Rule(
                "labelled, longitude first",
                "lon: -8.5, lat: 37.25",
                f"^{LON_LABEL}[:= ]+{_VALUE}[,;& ]+{LAT_LABEL}[:= ]+([^l:= ][^l]*)$",
                r"\2;\1",
            ),
        ),
    ),
    Group(
        # Its signs become letters, so that packed digits are read as such.
        rf"^{_ISO}(?:[+-][0-9]+(?:\.[0-9]+)?)?(?:crswgs_?84)?/?$",
        (
            Rule(
                "ISO 6709, less its height", "+37.25-008.5+120/", f"^({_ISO})(?:[+c/-].*)$", r"\1"
            ),
            Rule("its north", "+4812+01621", r"^\+", "n"),
            Rule("its south", "-4812+01621", "^-", "s"),
            Rule("its east", "+4812+01621", r"\+", ";e"),
            Rule("its west", "+4812-01621", "-", ";w"),
        ),
    ),
    Group(
        "[nsew]",
        (
            Rule(
                "Wikipedia's, which gives the point twice",
                "37°15′N 8°30′W / 37.25°N 8.5°W",
                r"""^([0-9]+)\*[0-9.'"]+([ns]) ([0-9]+)\*[0-9.'"]+([ew]) / """
                r"(\1\.[0-9]+\*\2 \3\.[0-9]+\*\4)(?: / [0-9.; -]+)?$",
                r"\5",
            ),
            Rule(
                "NMEA's four fields",
                "3721.500,N,00815.600,W",
                r"^([0-9]{4}\.[0-9]+), ?([ns]), ?([0-9]{5}\.[0-9]+), ?([ew])$",
                r"\1\2;\3\4",
            ),
            Rule(
                "letters in the middle",
                "51N30 0E05",
                f"^([0-9]{{1,2}})([ns])({_MIDDLE})[ ,;/]+([0-9]{{1,3}})([ew])({_MIDDLE})$",
                r"\1*\3\2;\4*\6\5",
            ),
            Rule(
                "forms that only their letters part",
                "52,7.3125N 13,24.5E",
                r"^([0-9]+[.,][0-9]+[.,][0-9.]+[ns])[ ,]+([0-9]+[.,][0-9]+[.,][0-9.]+[ew])$",
                r"\1;\2",
            ),
        ),
    ),
)

_TWO_OR_THREE = r"; write it with decimal points, and leave out any height"

# Before any height comes off.
DOUBTS = (
    Doubt(
        "a decimal comma in the longitude, or a height",
        "37.25,8,120",
        rf"^({_N}),([+-]?[0-9]+),([0-9]+)$",
        r"may be the point \1, \2.\3, or \1, \2 at a height of \3" + _TWO_OR_THREE,
    ),
    Doubt(
        "a decimal comma in the latitude, or a height",
        "37,25,-8.5",
        rf"^([+-]?[0-9]+),([0-9]+),({_N})$",
        r"may be the point \1.\2, \3, or \1, \2 at a height of \3" + _TWO_OR_THREE,
    ),
)

HEIGHTS = (
    Group(
        "[ ,;].*[ ,;]",
        (
            Rule(
                "a height with its unit",
                "37.25, -8.5, 120m",
                rf"""(\.[0-9]+\*?|[nsew"])[ ,;]+{_N} ?(?:m|ft)(?: above sea level)?$""",
                r"\1",
            ),
            Rule(
                "a third number after two decimals",
                "37.25 -8.5 120",
                rf"^({_DECIMAL})(?:[,;] ?| )({_DECIMAL})(?:[,;] ?| ){_N}$",
                r"\1;\2",
            ),
            Rule(
                "a third number after a decimal and a whole number",
                "37.25, -8, 120",
                rf"^({_DECIMAL})(, ?)([+-]?[0-9]+)\2{_N}$",
                r"\1;\3",
            ),
        ),
    ),
)
