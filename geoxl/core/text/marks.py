"""Tidies any typed coordinate: afterwards its marks are * ' and ", and its letters n, s, e, w."""

from geoxl.core.text.grammar import NUMBER
from geoxl.core.text.rules import Group, Rule, escaped

# Characters that stand for a plainer one. Excel's parser reads this table too.
LOOKALIKES = {
    "": "\u200b\u200e\u200f\u202a\u202c\ufeff",
    " ": "\t\n\r\u00a0\u2007\u2009\u202f\u3000",
    "-": "\u2010\u2011\u2012\u2013\u2014\u2212",
    "*": "\u00aa\u00b0\u00ba\u02da\u2070\u2218",
    "'": "`\u00b4\u02b9\u02bc\u2018\u2019\u2032",
    '"': "\u02ba\u02dd\u201c\u201d\u2033",
}


def _garbled(characters: str) -> str:
    """A pattern for the characters' UTF-8 bytes, as shown by a reader of a Western code page."""
    forms = {
        "".join(bytes([byte]).decode(codec, "ignore") or chr(byte) for byte in mark.encode())
        for mark in characters
        for codec in ("latin-1", "cp1252")
    }
    return "|".join(sorted(map(escaped, forms)))


def _lookalike(plain: str, characters: str) -> Rule:
    listed = "".join(f"\\u{ord(character):04x}" for character in characters)
    example = {"": "{}37", "-": "{}37", "*": "37{}", "'": "37 21{}", '"': "37 21 30{}"}
    shown = example.get(plain, "37{}21").format(characters[0])
    return Rule(f"what looks like {plain!r}", shown, f"[{listed}]", plain)


def _wide(plain: str) -> str:
    return "".join(chr(ord(character) + 0xFEE0) for character in plain)


def _foreign(name: str, example: str, pattern: str, plain: str) -> Rule:
    return Rule(name, example, escaped(pattern), plain)


_GARBLED = Group(
    f"[{escaped('ÂËâ')}]",
    (
        Rule("a garbled degree sign", "37Â°", _garbled("°º˚ª"), "*"),
        Rule("a garbled prime", "37°21â€²", _garbled("′’´"), "'"),
        Rule("a garbled double prime", "37°21′30â€³", _garbled("″”"), '"'),
        Rule("a garbled minus", "âˆ’37", _garbled("−"), "-"),
        Rule("a garbled blank", "37Â\u00a021", _garbled("\u00a0"), " "),
    ),
)

_FULL_WIDTH = Group(
    r"[\uff01-\uff5e]",
    tuple(
        Rule(f"a full-width {plain}", _wide(example), escaped(_wide(plain)), plain)
        for example, plains in {
            "(+12.345,-67.890)": "0123456789.,+-()",
            "N1:2;E3:4": "NE:;",
            "S1:2'/W3:4:5\"": "SW/'\"",
        }.items()
        for plain in plains
    ),
)

# Only letters that mean one thing. A small с may be seconds, and a Greek Ν looks like north.
_OTHER_SCRIPTS = Group(
    r"[\u00d6\u00d8\u00dc\u00fc\u0391-\ud7a3]",
    (
        _foreign("north in Asia", "北纬37", "北[纬緯]?|북위", "N"),
        _foreign("south in Asia", "南緯37", "南[纬緯]?|남위", "S"),
        _foreign("east in Asia", "동경 127", "[东東][经經経]?|동경", "E"),
        _foreign("west in Asia", "西経71", "西[经經経]?|서경", "W"),
        _foreign("degrees in Asia", "37度", "[度도]", "*"),
        _foreign("minutes in Asia", "37도 21분", "[分분]", "'"),
        _foreign("seconds in Asia", "37度21分30秒", "[秒초]", '"'),
        _foreign("the comma of lists in Asia", "37.25、139.5", "、", ", "),
        _foreign("a Cyrillic label of latitude", "Ш=45", "[Шшφϕ] ?[=:]", "lat="),
        _foreign("a Cyrillic label of longitude", "Д=139", "[Ддλ] ?[=:]", "lon="),
        _foreign("Cyrillic north", "55 с. ш.", r"(?:[сС]|пн)\.? ?[шШ]\.?|С|Β", "N"),
        _foreign("Cyrillic south", "37 Ю", r"(?:[юЮ]|пд)\.? ?[шШ]\.?|[юЮ]", "S"),
        _foreign("Cyrillic east", "137 в. д.", r"(?:[вВиИ]|сх)\.? ?[дД]\.?|[вВИΑ]", "E"),
        _foreign("Cyrillic west", "137 З", r"(?:[зЗ]|зх)\.? ?[дД]\.?|[зЗΔ]", "W"),
        _foreign("Nordic east", "12 Ø", "[ØÖ](?:st)?", "E"),
        _foreign("German south", "12 Süd", "[sS][üÜ][dD]", "S"),
    ),
)

_SECONDS = f" ?{NUMBER} ?"

# For text as it was typed.
MARKS = (
    _GARBLED,
    _FULL_WIDTH,
    Group("[^ -_a-z]", tuple(_lookalike(*entry) for entry in LOOKALIKES.items())),
    _OTHER_SCRIPTS,
    Group(
        "''|  |^[ '\"]| $",
        (
            Rule("two primes for seconds", "37 21 30''", "''", '"'),
            Rule("several blanks", "37  21", "  +", " "),
            Rule("blanks at the ends", " 37 ", "^ | $", ""),
            Rule("in quotes", '"37.25"', r"""^"([^"]+)"$|^'([^']+)'$""", r"\1\2"),
            Rule("a spreadsheet's mark for text", "'-37.25", "^'(?=[-+0-9])", ""),
        ),
    ),
    Group(
        "[mM]|sec",
        (
            # After minutes marked m, a small s is seconds and a capital S is south.
            Rule("s for seconds", "12d30m15s", rf"(m(?:in)?{_SECONDS})s(?!ec|outh)", r'\1"'),
            Rule("S right after sec", "12d30m15secS", "(sec|second)S", r"\1 S"),
            # In capitals, S is seconds only where another letter or a sign gives the hemisphere.
            Rule(
                "S before a letter", "12D30M15SN", rf"(M{_SECONDS})S( ?[NSEW])(?![A-Z])", r'\1"\2'
            ),
            Rule(
                "S after a letter or sign",
                "N12D30M15S",
                rf"((?:^|[ ,;])[NSEW+-] ?[0-9]+ ?D ?[0-9]+ ?M{_SECONDS})S(?![A-Z])",
                r'\1"',
            ),
            Rule(
                "any other S, which is refused", "12D30M15S", rf"(M{_SECONDS})S(?![A-Za-z])", r"\1?"
            ),
        ),
    ),
)


def _words(letter: str, english: str, others: str) -> Rule:
    whole_words = f"(?<![a-z])(?:{others.replace(' ', '|')})(?![a-z])"
    return Rule(
        f"{english} as a word", f"12 {others.split()[0]}", f"{english}|{whole_words}", letter
    )


# For the same text in lower case.
WORDS = (
    Group(
        "[dm]|sec",
        (
            Rule("degrees as a word", "12 deg", r"([0-9.] ?)(?:deg(?:rees?)?\.?|d)", r"\1*"),
            Rule(
                "minutes as a word",
                "12 deg 30 min",
                r"(\* ?[0-9.,]+ ?)(?:min(?:utes?|s)?\.?|m)",
                r"\1'",
            ),
            Rule(
                "minutes after degrees without a mark",
                "37 21m 30s N",
                r"((?:^|[^0-9.])[0-9]{1,3} [0-9]{1,2})m(?= ?[0-9]| ?[nsew](?![a-z]))",
                r"\1'",
            ),
            Rule(
                "seconds as a word",
                "12 deg 30 min 15 sec",
                r"(' ?[0-9.,]+ ?)sec(?:onds?|s(?![a-z]))?\.?",
                r'\1"',
            ),
        ),
    ),
    Group(
        "th|st|or[dt]|su[dlr]|zuid|syd",
        (
            _words("n", "north", "nord norte noord"),
            _words("s", "south", "sud sur sul zuid syd"),
            _words("e", "east", "est este leste ost oost"),
            _words("w", "west", "ouest oeste ovest vest"),
        ),
    ),
)
