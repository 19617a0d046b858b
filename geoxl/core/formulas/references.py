"""What the references of both grids share: letters for a square, then two runs of digits."""

from typing import NamedTuple

from geoxl.core.arguments import DIGITS, REFERENCE, Argument
from geoxl.core.formulas.angles import remainder
from geoxl.core.language.expressions import (
    Expr,
    Name,
    Number,
    floor,
    join,
    length,
    lower,
    number_of,
    padded,
    position,
    substring,
    where,
    without,
)
from geoxl.core.language.steps import Steps

SQUARE_M = 100_000
FIGURES = "0123456789"
PRECISION = Argument("digits", DIGITS, "Digits for each axis: 0 for 100 km, to 5 for 1 m", 5)


def reference(example: str) -> Argument:
    return Argument("text", REFERENCE, f"A reference such as {example}, with or without blanks")


def letter(alphabet: str, index: Expr) -> Expr:
    """Counted from 0."""
    return substring(alphabet, index + 1, 1)


def written_digits(step: Steps, easting: Expr, northing: Expr, digits: Expr, gap: str) -> Name:
    size = step(
        "square_size", "Side of the square that is named", Number(10.0) ** (5 - digits), "m"
    )
    east, north = (
        padded(floor(remainder(floor(metres), SQUARE_M) / size), digits)
        for metres in (easting, northing)
    )
    both = join(gap, east, gap, north) if gap else join(east, north)
    return step("figures", "Metres into the 100 km square, cut short", where(digits > 0, both, ""))


class Typed(NamedTuple):
    text: Expr
    packed: Name

    def place_in(self, place: Expr | int, alphabet: str) -> Expr:
        """Of a character in an alphabet, from 0; or -1, also past the end."""
        return position(substring(join(self.packed, "?????"), place, 1), alphabet.lower()) - 1


def typed(step: Steps, text: Expr) -> Typed:
    return Typed(text, step("packed", "In lower case, without blanks", without(lower(text), " ")))


def read_digits(step: Steps, given: Typed, start: Expr | int, example: str) -> tuple[Name, Name]:
    """Metres east and north from the corner of the 100 km square to the centre of the small one."""
    figures = step("figures", "What follows the letters", substring(given.packed, start, 200))
    step.refuse(
        length(without(figures, FIGURES)) > 0,
        f"cannot be read as a grid reference such as {example}",
    )
    half = step("half", "Digits for each axis", length(figures) / 2)
    step.refuse(
        half > floor(half), "has an odd number of digits; easting and northing need as many"
    )
    step.refuse(half > 5, "has more than 5 digits for each axis")
    end = length(given.text)
    first_blank = step(
        "first_blank",
        "Where a blank stands among the last characters, which should be all the digits",
        position(" ", substring(given.text, end - 2 * half + 1, 200)),
    )
    northing_start = position(" ", substring(given.text, end - half, 200))
    blank_in_northing = position(" ", substring(given.text, end - half + 1, 200))
    step.refuse(
        (first_blank > 0) & ((abs(northing_start - 1) > 0) | (blank_in_northing > 0)),
        "has groups of digits that differ in length",
    )
    size = step("square_size", "Side of the square that is named", Number(10.0) ** (5 - half), "m")
    east, north = (number_of(substring(figures, first, half)) for first in (1, half + 1))
    return (
        step("east", "Metres east to its centre", (east + 0.5) * size, "m"),
        step("north", "Metres north to its centre", (north + 0.5) * size, "m"),
    )
