"""Reads latitudes, longitudes, bearings, points and plain numbers from numbers or text."""

import re
from collections.abc import Callable, Iterator, Sequence
from functools import cache, partial

from geoxl.core import limits
from geoxl.core.errors import unreadable
from geoxl.core.results import Point
from geoxl.core.text import angles, grammar, marks, points
from geoxl.core.text.rules import Doubt, Group

_SIMPLE = re.compile(grammar.SIMPLE).fullmatch
_LOWER = str.maketrans("ABCDEFGHIJKLMNOPQRSTUVWXYZ", "abcdefghijklmnopqrstuvwxyz")


class _Refusal(Exception):
    """Carries a complaint up to where the argument's name and value are known."""


def read_latitude(name: str, value: object) -> float | None:
    number = _read(name, value, lambda text: _in_any_form(text, "ns"))
    return None if number is None else limits.LATITUDE.check(name, number)


def read_longitude(name: str, value: object) -> float | None:
    number = _read(name, value, lambda text: _in_any_form(text, "ew"))
    return None if number is None else limits.LONGITUDE.check(name, number)


def read_bearing(name: str, value: object) -> float | None:
    number = _read(name, value, _bearing)
    return None if number is None else limits.FINITE.check(name, number)


def read_number(name: str, value: object) -> float | None:
    return _read(name, value, _plain_number)


def read_point(name: str, value: object) -> Point[float] | None:
    if not isinstance(value, str):
        if limits.as_number(name, value) is None:
            return None
        raise unreadable(name, value, grammar.NOT_A_POINT)
    try:
        text = _tidy(_carried(value))
        if text in grammar.MISSING_WORDS:
            return None
        text = _unless_in_doubt(_rewrite(text, points.FORMS), points.DOUBTS)
        first, second = _halves(_rewrite(text, points.HEIGHTS))
        if _letter(first) in ("e", "w") and _letter(second) in ("n", "s"):
            first, second = second, first
        lat, lon = _in_any_form(first, "ns"), _in_any_form(second, "ew")
    except _Refusal as refusal:
        raise unreadable(name, value, str(refusal)) from None
    return Point(limits.LATITUDE.check("lat", lat), limits.LONGITUDE.check("lon", lon))


def is_missing(value: object) -> bool:
    if isinstance(value, str):
        return len(value) <= grammar.LONGEST and _tidy(value) in grammar.MISSING_WORDS
    return limits.is_null(value)


def hemisphere(value: object) -> str:
    """N, S, E or W for text that is just a hemisphere, in any language that is read. Else empty."""
    is_short_text = isinstance(value, str) and len(value) <= grammar.LONGEST
    letter = _tidy(str(value)) if is_short_text else ""
    return letter.upper() if letter in ("n", "s", "e", "w") else ""


def own_letter(value: object) -> str:
    """The hemisphere's letter, in a capital, that an angle carries. Else empty."""
    if not isinstance(value, str) or len(value) > grammar.LONGEST:
        return ""
    plain = _rewrite(_tidy(value), (*angles.FORMS["ns"], *angles.FORMS["ew"]))
    return (_letter(plain) or "").upper()


def _read(name: str, value: object, parse: Callable[[str], float]) -> float | None:
    if not isinstance(value, str):
        return limits.as_number(name, value)
    if _SIMPLE(value):
        return float(value)
    try:
        text = _tidy(value)
        return None if text in grammar.MISSING_WORDS else parse(text)
    except _Refusal as refusal:
        raise unreadable(name, value, str(refusal)) from None


def _tidy(text: str) -> str:
    if len(text) > grammar.LONGEST:
        raise _Refusal(grammar.TOO_LONG)
    return _rewrite(_rewrite(text, marks.MARKS).translate(_LOWER), marks.WORDS)


# The cache of re holds too few patterns to be relied on, and compiling all would slow the import.
_compiled = cache(partial(re.compile, flags=re.DOTALL | re.ASCII))


def _rewrite(text: str, groups: Sequence[Group]) -> str:
    for gate, rules in groups:
        if _compiled(gate).search(text):
            for rule in rules:
                text = _compiled(rule.pattern).sub(rule.replacement, text)
    return text


def _unless_in_doubt(text: str, doubts: Sequence[Doubt]) -> str:
    for doubt in doubts:
        if match := _compiled(doubt.pattern).match(text):
            raise _Refusal(match.expand(doubt.complaint))
    return text


def _carried(text: str) -> str:
    """The point in a link, in GeoJSON or in an NMEA sentence. Other text stays as it is."""
    lower, is_carrier = text.translate(_LOWER), _compiled(points.IS_CARRIER).match
    if len(text) > grammar.LONGEST_LINK or not is_carrier(lower):
        return text
    found = _rewrite(lower, points.CARRIERS)
    if is_carrier(found):
        raise _Refusal(grammar.NO_POINT_IN_LINK)
    return found


def _in_any_form(text: str, letters: str) -> float:
    plain = _rewrite(text, angles.FORMS[letters])
    return _coordinate(_unless_in_doubt(plain, angles.DOUBTS[letters]), letters)


def _no_match(text: str, complaint: str) -> _Refusal:
    causes = (cause for pattern, cause in grammar.DIAGNOSES if re.search(pattern, text))
    return _Refusal(next(causes, complaint))


def _decimal(digits: str) -> float:
    return float(digits.replace(",", "."))


def _plain_number(text: str) -> float:
    if not re.match(grammar.PLAIN_NUMBER, text):
        raise _Refusal(grammar.NOT_A_NUMBER)
    if re.match(grammar.THOUSANDS, text):
        raise _Refusal(grammar.MAYBE_THOUSANDS)
    return _decimal(text)


def _sexagesimal(*written: str | None) -> float:
    parts = [part for part in written if part]
    if not all(part.isdigit() for part in parts[:-1]):
        raise _Refusal(grammar.EARLY_FRACTION)
    degrees, minutes, seconds = (_decimal(part or "0") for part in written)
    # Exactly 60 is let through: other programs write it when they round without a carry.
    if seconds > 60 or minutes + seconds / 60 > 60:
        raise _Refusal(grammar.PAST_SIXTY)
    return degrees + minutes / 60 + seconds / 3600


def _coordinate(text: str, letters: str) -> float:
    """Signed degrees. `letters` are the positive and the negative hemisphere."""
    match = re.match(grammar.ANGLE, text)
    if not match:
        raise _no_match(text, grammar.NOT_AN_ANGLE)
    before, sign, degrees, minutes, seconds, after = match.groups()
    letter = before or after
    if before and after:
        raise _Refusal(grammar.TWO_LETTERS)
    if letter and letter not in letters:
        raise _Refusal(grammar.WRONG_LETTER[letters])
    if letter and (sign == "-" or (sign and letter == letters[1])):
        raise _Refusal(grammar.SIGN_AND_LETTER)
    if letter and not minutes and re.match(grammar.PACKED_START, degrees):
        degrees, minutes, seconds = _unpack(degrees, letters)
    size = _sexagesimal(degrees, minutes, seconds)
    return -size if sign == "-" or letter == letters[1] else size


def _unpack(digits: str, letters: str) -> tuple[str, str, str | None]:
    match = re.match(grammar.PACKED[letters], digits)
    if not match:
        raise _Refusal(grammar.BADLY_PACKED)
    degrees, minutes, seconds, fraction = match.groups("")
    if seconds:
        return degrees, minutes, seconds + fraction
    return degrees, minutes + fraction, None


def _bearing(text: str) -> float:
    point = re.sub("[ -]", "", text).upper()
    if point in grammar.COMPASS and not text.startswith("-"):
        return grammar.COMPASS.index(point) * 22.5
    if quadrant := re.match(grammar.QUADRANT, text):
        start, angle, towards = quadrant.groups()
        turn = _unlettered(angle)
        if turn > 90:
            raise _Refusal(grammar.PAST_QUADRANT)
        clockwise = turn if towards == "e" else -turn
        return clockwise if start == "n" else 180 - clockwise
    return _unlettered(re.sub(grammar.TRUE_NORTH, "", text))


def _unlettered(text: str) -> float:
    if _letter(text) != "":
        raise _Refusal(grammar.NOT_A_BEARING)
    return _coordinate(text, "ns")


def _letter(text: str) -> str | None:
    """An angle's hemisphere letter: empty where it has none, None where it is no angle."""
    match = re.match(grammar.ANGLE, text)
    if not match or (match[1] and match[6]):
        return None
    return match[1] or match[6] or ""


def _halves(text: str) -> tuple[str, str]:
    parts = re.split(grammar.SEPARATOR, text)
    if len(parts) == 2:
        return parts[0], parts[1]
    # "12,5" is as likely one number as two.
    if len(parts) == 1 and not re.match(grammar.PLAIN_NUMBER, text):
        readings = set(_unmarked_cuts(text))
        if len(readings) == 1:
            return readings.pop()
    raise _no_match(text, grammar.NOT_A_POINT)


def _unmarked_cuts(text: str) -> Iterator[tuple[str, str]]:
    """Every cut into two angles that both have a letter, or are both written the same way."""
    for index in range(1, len(text)):
        gap = text[index] in " ,"
        if not gap and text[index] not in "nsew" and text[index - 1] not in "nsew":
            continue
        first, second = text[:index].strip(), text[index + gap :].strip()
        letters = _letter(first), _letter(second)
        if all(letters) or (gap and letters == ("", "") and _shape(first) == _shape(second)):
            yield first, second


def _shape(angle: str) -> str:
    return re.sub(grammar.DECIMAL, "0", angle.lstrip("+-"))
