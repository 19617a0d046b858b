r"""How coordinates are spelled: patterns and complaints, shared by Python and PostgreSQL.

Patterns keep to what both regex engines read alike: ASCII with \uXXXX escapes, no \b, \d or
lazy quantifiers, and only one way to match.
"""

LONGEST = 200

MISSING_WORDS = ("", "na", "n/a", "#n/a", "nan", "null", "none", "<na>", "\\n")

# Characters that stand for a plainer one. Excel's parser reads this table too.
LOOKALIKES = {
    "": "\u200b\u200e\u200f\u202a\u202c\ufeff",
    " ": "\t\n\r\u00a0\u2007\u2009\u202f\u3000",
    "-": "\u2010\u2011\u2012\u2013\u2014\u2212",
    "*": "\u00b0\u00ba\u02da\u2070\u2218",
    "'": "`\u00b4\u02b9\u02bc\u2018\u2019\u2032",
    '"': "\u02ba\u02dd\u201c\u201d\u2033",
}


def _escaped(characters: str) -> str:
    return "".join(f"\\u{ord(character):04x}" for character in characters)


def _garbled(characters: str) -> str:
    """A pattern for the characters' UTF-8 bytes, as shown by a reader of a Western code page."""
    forms = {
        "".join(bytes([byte]).decode(codec, "ignore") or chr(byte) for byte in mark.encode())
        for mark in characters
        for codec in ("latin-1", "cp1252")
    }
    return "|".join(sorted(map(_escaped, forms)))


_NUMBER = r"[0-9]+(?:[.,][0-9]+|\.)?"
_SECONDS = rf" ?{_NUMBER} ?"

# Rewrites come in groups, each with a pattern that says whether it can apply. That saves time,
# and keeps PostgreSQL within the 32 patterns that it holds compiled.
Rewrites = tuple[tuple[str, tuple[tuple[str, str], ...]], ...]

# Afterwards the marks are * ' and ", and blanks are single spaces.
MARK_REWRITES: Rewrites = (
    (
        f"[{_escaped('ÂËâ')}]",
        (
            (_garbled("°º˚"), "*"),
            (_garbled("′’´"), "'"),
            (_garbled("″”"), '"'),
            (_garbled("−"), "-"),
            (_garbled("\u00a0"), " "),
        ),
    ),
    (
        "[^ -_a-z]",
        tuple((f"[{_escaped(marks)}]", plain) for plain, marks in LOOKALIKES.items()),
    ),
    ("''|  |^ | $", (("''", '"'), ("  +", " "), ("^ | $", ""))),
    (
        "[mM]|sec",
        (
            # After minutes marked m, a small s is seconds and a capital S is south.
            (rf"(m(?:in)?{_SECONDS})s(?!ec|outh)", r'\1"'),
            ("(sec|second)S", r"\1 S"),
            # In capitals, S is seconds only where another letter or a sign gives the hemisphere.
            (rf"(M{_SECONDS})S( ?[NSEW])(?![A-Z])", r'\1"\2'),
            (rf"((?:^|[ ,;])[NSEW+-] ?[0-9]+ ?D ?[0-9]+ ?M{_SECONDS})S(?![A-Z])", r'\1"'),
            (rf"(M{_SECONDS})S(?![A-Za-z])", r"\1?"),
        ),
    ),
)

# For the same text in lower case.
WORD_REWRITES: Rewrites = (
    (
        "[dm]|sec",
        (
            (r"([0-9.] ?)(?:deg(?:rees?)?\.?|d)", r"\1*"),
            (r"(\* ?[0-9.,]+ ?)(?:min(?:utes?|s)?\.?|m)", r"\1'"),
            (r"(' ?[0-9.,]+ ?)sec(?:onds?|s(?![a-z]))?\.?", r'\1"'),
        ),
    ),
    ("th|st", (("north", "n"), ("south", "s"), ("east", "e"), ("west", "w"))),
)

# For a tidied point, to leave its two coordinates.
POINT_REWRITES: Rewrites = (
    (
        r"^[(\[]|point|geo|lat",
        (
            (r"^(?:srid=4326; ?)?point ?\( ?([0-9.e+-]+) ([0-9.e+-]+) ?\)$", r"\2;\1"),
            (r"^geo:([0-9.+-]+),([0-9.+-]+)$", r"\1;\2"),
            (r"^[(\[] ?([^ ].*[^ ]) ?[)\]]$", r"\1"),
            (
                r"^lat(?:itude)?[:= ]+([^l:= ][^l]*[^l,; ]|[0-9])"
                r"[,; ]+l(?:on|ng|ong|ongitude)[:= ]+",
                r"\1;",
            ),
        ),
    ),
    (
        # ISO 6709, whose signs become letters so that packed digits are read as such.
        r"^[+-](?:[0-9]{2}){1,3}(?:\.[0-9]+)?[+-][0-9](?:[0-9]{2}){1,3}(?:\.[0-9]+)?/?$",
        (("/$", ""), (r"^\+", "n"), ("^-", "s"), (r"\+", ";e"), ("-", ";w")),
    ),
)

DECIMAL = rf"(?:{_NUMBER}|\.[0-9]+)(?:e[+-]?[0-9]{{1,3}})?"

# Groups: letter before, sign, degrees, minutes, seconds, letter after.
ANGLE = (
    rf"^(?:([nsew])[ :]?)?(?:([+-]) ?)?({DECIMAL})"
    rf"(?:(?: ?\* ?| ?: ?|[ -])({_NUMBER})"
    rf"""(?:(?: ?' ?| ?: ?|[ -])({_NUMBER})(?: ?")?|(?: ?')?)|(?: ?\*)?)"""
    r"(?:[ -]?([nsew]))?$"
)

# Groups: degrees, minutes, seconds, and the fraction of the last of them.
PACKED = {
    "ns": r"^([0-9]{2})([0-9]{2})([0-9]{2})?([.,][0-9]*)?$",
    "ew": r"^([0-9]{3})([0-9]{2})([0-9]{2})?([.,][0-9]*)?$",
}
PACKED_START = "^[0-9]{4}"

PLAIN_NUMBER = rf"^[+-]?{DECIMAL}$"
THOUSANDS = r"^[+-]?[1-9][0-9]{0,2},[0-9]{3}$"
QUADRANT = r"^([ns]) ?([0-9.].*[^ ]|[0-9]) ?([ew])$"
TRUE_NORTH = r" ?t$"
SEPARATOR = r" ?[;/|] ?| ?, | ,"

COMPASS = tuple("N NNE NE ENE E ESE SE SSE S SSW SW WSW W WNW NW NNW".split())  # noqa: SIM905

TOO_LONG = f"is longer than {LONGEST} characters, so it is no coordinate"
NOT_AN_ANGLE = "cannot be read as degrees; write it like 51.4778 or 51 28 40 N"
NOT_A_BEARING = "cannot be read as a bearing; write it like 96.5, 96 30 00, S 20 E or NNE"
NOT_A_NUMBER = "cannot be read as a number"
NOT_A_POINT = "cannot be read as one point; write it like 51.4778, -0.0015"
MAYBE_THOUSANDS = "may have a decimal comma or a thousands comma; write it without the comma"
MAYBE_ONE_NUMBER = "may be one number with a decimal comma; for two, put a space after the comma"
MAYBE_SOUTH = "has an S that may mean seconds or south; add the hemisphere's letter"
MAYBE_WEST = "has an O, which is east in German and west in French or Spanish; write E or W"
SIGN_AND_LETTER = "has both a sign and a hemisphere letter; keep one"
TWO_LETTERS = "has two hemisphere letters; keep one"
EARLY_FRACTION = "has a fraction before its last part; only the last part may have one"
PAST_SIXTY = "has minutes or seconds past 60"
BADLY_PACKED = "is not packed as it should be: DDMM or DDMMSS, and a longitude has one D more"
WRONG_LETTER = {
    "ns": "is marked east or west, so it is no latitude; are latitude and longitude swapped?",
    "ew": "is marked north or south, so it is no longitude; are latitude and longitude swapped?",
}
PAST_QUADRANT = "has an angle past 90 between its letters"

# What to say of text that matches nothing, where a pattern shows the cause.
DIAGNOSES = (
    (r"[0-9] ?\?", MAYBE_SOUTH),
    (r"""^o ?[0-9]|[0-9*'"] ?o(?![a-z])""", MAYBE_WEST),
    (r"^[+-]?[0-9]+,[0-9]+$", MAYBE_ONE_NUMBER),
)
