"""The other forms of one tidied latitude or longitude, and those that have two readings."""

from geoxl.core.text.rules import Doubt, Group, Rule

_PART = r"[0-9]{1,2}(?:\.[0-9]+)?"
LAT_LABEL, LON_LABEL = "lat(?:itude)?", "l(?:on|ng|ong|ongitude)"

_FORMS = Group(
    "[0-9][nsew][0-9]|,|;|[.][0-9]+[.]",
    (
        Rule(
            "the letter in the middle",
            "71W15'36\"",
            r"""^([0-9]{1,3})([nsw])([0-9][0-9.' "]*)$""",
            r"\1*\3\2",
        ),
        Rule(
            "an E in the middle that is no exponent",
            "12E30",
            r"""^([0-9]{1,3})e([0-9]{1,2}[.' ][0-9.' "]*)$"""
            r"|^(?!0+e)([0-9]{1,3})e(0[3-9]|[1-5][0-9])$"
            r"|^([4-9]|[0-9]{2,3})e(02)$",
            r"\1\3\5*\2\4\6e",
        ),
        Rule("NMEA, with its comma", "3721.500,S", r"^([0-9]{4,5}\.[0-9]+), ?([nsew])$", r"\1\2"),
        Rule(
            "a photo's XMP, with minutes",
            "52,7.3125N",
            r"^([0-9]{1,3}),([0-9]{1,2}\.[0-9]+) ?([nsew])$",
            r"\1*\2\3",
        ),
        Rule(
            "a photo's XMP, with seconds",
            "52,7,18N",
            rf"^([0-9]{{1,3}}),([0-9]{{1,2}}),({_PART}) ?([nsew])$",
            r"\1*\2'\3\4",
        ),
        Rule(
            "a photo's details in Windows",
            "52; 7; 18.75",
            rf"^([0-9]{{1,3}}); ([0-9]{{1,2}}); ({_PART})$",
            r"\1*\2'\3",
        ),
        Rule(
            "parted by points, with a letter",
            "37.21.30S",
            r"^([0-9]{1,3})\.([0-9]{2})\.([0-9]{2}(?:[.,][0-9]+)?) ?([nsew])$",
            r"\1*\2'\3\4",
        ),
    ),
)


def _labelled(label: str, example: str) -> Group:
    return Group("^[gl]", (Rule("with its label", example, f"^(?:gps ?)?{label} ?[:=] ?", ""),))


# By the letters of the two hemispheres.
FORMS = {
    "ns": (_labelled(LAT_LABEL, "GPS Latitude : 37.25"), _FORMS),
    "ew": (_labelled(LON_LABEL, "lon=137.25"), _FORMS),
}


def _nmea(example: str, digits: int) -> Doubt:
    return Doubt(
        "NMEA's width without a letter",
        example,
        rf"^(?![0.,]*$)([0-9]{{{digits}}})([0-5][0-9](?:[.,][0-9]+)?)$",
        r"may be \1\2 degrees, or NMEA's \1 deg \2 min; "
        "for minutes add the hemisphere's letter, and for degrees drop the leading zeros",
    )


_PACKED_PAST_180 = "(?=18[1-9]|19|[23])([0-9])([0-9]{2})([0-9]{2}(?:[0-9]{2})?(?:[.,][0-9]*)?)"

DOUBTS = {
    "ns": (_nmea("0008.25", 2),),
    "ew": (
        _nmea("00004.250", 3),
        Doubt(
            "an E in the middle that may be an exponent",
            "1E01",
            "^([0-9]{1,3})e([0-5][0-9])$",
            r"may be \1 times 10 to the power \2, or \1 deg \2 min east; "
            r"write a plain number, or \1 \2 E",
        ),
        Doubt(
            "packed past 180",
            "23015E",
            f"^(?=.*[ew])(?:[ew][ :]?)?{_PACKED_PAST_180}(?:[ -]?[ew])?$",
            r"may be \1\2 deg \3 min, or \1 deg \2 min \3 sec that has lost its zeros; "
            "part it by blanks",
        ),
    ),
}
