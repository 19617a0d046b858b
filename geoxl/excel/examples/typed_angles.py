"""Degrees, minutes and seconds into and out of a sheet, by formulas that any locale reads alike."""

from geoxl.core.arguments import BEARING, LATITUDE, LONGITUDE, Kind
from geoxl.core.language.expressions import Expr, floor, join, padded, where
from geoxl.excel.examples.book import Book
from geoxl.excel.examples.live import Live
from geoxl.excel.examples.page import Page
from geoxl.excel.examples.textbook.declaring import mod
from geoxl.excel.syntax import substituted, text

LETTERS = {LATITUDE: "NS", LONGITUDE: "EW", BEARING: ""}

_TITLE = "Typed angles"
_PLAINER = {**dict.fromkeys("°º′'’″\"”:\u00a0", " "), ",": ".", "−": "-"}
_UNREADABLE = "unreadable"
_COLUMNS = (
    "Input",
    "Tidied",
    "Letter",
    "Numbers",
    "Degrees",
    "Minutes",
    "Seconds",
    "Decimal degrees",
)
# Blanks are widened to so many, so that MID finds each number at a known place.
_GAP = 40


def as_dms(angle: Expr, letters: str) -> Expr:
    """To the nearest second. A bearing has no `letters`."""
    seconds = floor(abs(angle) * 3600 + 0.5)
    whole = floor(seconds / 3600) if letters else mod(floor(seconds / 3600), 360)
    size = join(
        padded(whole, 2 if letters == "NS" else 3),
        "°",
        padded(mod(floor(seconds / 60), 60), 2),
        "′",
        padded(mod(seconds, 60), 2),
        "″",
    )
    return join(size, where(angle * 3600 <= -0.5, letters[1], letters[0])) if letters else size


def _without(formula: str, characters: str) -> str:
    return substituted(formula, [(character, "") for character in characters])


def _page(book: Book) -> Page:
    page = book.named(_TITLE)
    if page is None:
        summary = "Reads each input that is typed as text, such as 51 30 26 N, into degrees."
        page = book.page(_TITLE, summary, (40, 20, 9, 20, 14, 14, 14, 20), is_behind=True)
        page.heading(*_COLUMNS, right=range(5, 9))
    return page


def _part(numbers: str, place: int) -> str:
    """VALUE sees only digits, since it would take its decimal mark from the locale."""
    word = f'TRIM(MID(SUBSTITUTE({numbers}," ",REPT(" ",{_GAP})),{1 + _GAP * place},{_GAP}))'
    decimals = f'MAX(0,LEN({word})-FIND(".",{word}&"."))'
    digits = f'SUBSTITUTE({word},".","")'
    return f'IFERROR(VALUE("0"&{digits})/10^{decimals},0)'


def _is_well_formed(numbers: str) -> str:
    """One to three numbers, of which only the last has a fraction."""
    after_point = f'MID({numbers},FIND(".",{numbers}&".")+1,{_GAP})'
    return (
        f'LEN({numbers})<{_GAP - 10},{_without(numbers, "0123456789. ")}="",'
        f'{_without(numbers, ". ")}<>"",LEN({numbers})-LEN({_without(numbers, " ")})<3,'
        f'{_without(after_point, "0123456789")}=""'
    )


def read(book: Book, label: str, typed: Live, kind: Kind) -> Live:
    """The degrees of a cell that holds a number or text, or else a word. `typed` is a number."""
    page, letters, cell = _page(book), LETTERS[kind], typed.formula
    page.put(1, label)
    plain = substituted(cell, _PLAINER.items())
    tidied = page.put(2, Live(f'IF(ISTEXT({cell}),UPPER(TRIM({plain})),"")', "")).formula
    found = '""'
    for side in letters:
        found = f'IF(OR(LEFT({tidied})="{side}",RIGHT({tidied})="{side}"),"{side}",{found})'
    letter = page.put(3, Live(found, "")).formula
    signed = f'OR(LEFT({tidied})="-",LEFT({tidied})="+")'
    unsigned = f"IF({signed},MID({tidied},2,99),{tidied})"
    bare = f'TRIM(IF({letter}="",{unsigned},SUBSTITUTE({tidied},{letter},"",1)))'
    numbers = page.put(4, Live(bare, "")).formula
    whole, minutes, seconds = (
        page.put(5 + place, Live(_part(numbers, place), 0)).formula for place in range(3)
    )
    negative = f'OR(LEFT({tidied})="-",{letter}="S",{letter}="W")'
    size = f"IF({negative},-1,1)*({whole}+{minutes}/60+{seconds}/3600)"
    # Four digits would be degrees and minutes, packed.
    is_short = f'FIND(" ",SUBSTITUTE({numbers},"."," ")&" ")<5'
    is_angle = f"AND({_is_well_formed(numbers)},{minutes}<60,{seconds}<60,{is_short})"
    from_text = f"IFERROR(IF({is_angle},{size},{text(_UNREADABLE)}),{text(_UNREADABLE)})"
    value = page.put(8, Live(f"IF(ISNUMBER({cell}),{cell},{from_text})", typed.value))
    page.row += 1
    return page.outside(value)
