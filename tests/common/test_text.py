"""Parsing and formatting, on every target."""

import random
import re
from decimal import ROUND_HALF_UP, Decimal
from urllib.parse import parse_qs, urlsplit

import pytest

from tests.support import cases, measure
from tests.support.targets import Refused

SPELLINGS = cases.by_function("spellings", "more_spellings", "pasted")
PASTED = {args[0] for _, args, _ in cases.load("pasted")}

# What Excel's named LAMBDAs may refuse, though never misread.
BEYOND_LAMBDAS = re.compile(
    r"(?i)\d ?d|[Ââ]|\d{4,7}(\.\d+)?[NSEW]|^[NSEW]\d{4}|point|geo:|lat|\d[+-]\d{3}"
)


@pytest.mark.parametrize("name", SPELLINGS)
def test_spellings(target, name):
    calls, readings = zip(*SPELLINGS[name], strict=True)
    wrong = []
    for (text,), got, expected in zip(calls, target.run(name, calls), readings, strict=True):
        if isinstance(got, Refused):
            excused = not target.reads_every_spelling and (
                text in PASTED or BEYOND_LAMBDAS.search(text)
            )
            right = expected == "error" or (excused and got.code == "#VALUE!")
        else:
            right = expected != "error" and measure.error(name, (), got, expected) < 1e-6
        if not right:
            wrong.append((text, got, expected))
    assert wrong == []


@pytest.mark.calls("parse_lat")
@pytest.mark.parametrize("text", ["3.725E+01", "+037.250", "0075.5", "37ª15'N"])
def test_what_only_looks_doubtful_is_read_everywhere(target, text):
    assert target.one("parse_lat", text) in (37.25, 75.5)


@pytest.mark.parametrize(
    ("name", "text", "readings"),
    [
        ("parse_lon", "1E01", ["1 times 10 to the power 01", "1 deg 01 min east"]),
        ("parse_lat", "0008.25", ["0008.25 degrees", "00 deg 08.25 min"]),
        ("parse_lon", "23015E", ["230 deg 15 min", "2 deg 30 min 15 sec"]),
        ("parse_point", "37.25,8,120", ["37.25, 8.120", "37.25, 8 at a height of 120"]),
    ],
)
def test_text_with_two_readings_is_refused_with_both(target, name, text, readings):
    refusal = target.one(name, text)
    assert refusal == Refused(code="#VALUE!") or all(r in refusal.message for r in readings)


@pytest.mark.calls("parse_point")
def test_our_own_link_reads_back(target):
    link = target.one("map_url", -0.0000015, 210)
    assert target.one("parse_point", link) == (-1.5e-6, -150) or not target.reads_every_spelling


@pytest.mark.calls("parse_lat")
def test_long_text_is_refused_by_its_length(target):
    refusal = target.one("parse_lat", "0" * 201)
    assert isinstance(refusal, Refused)
    assert refusal.message is None or "200 characters" in refusal.message
    assert len(refusal.message or "") < 200


@pytest.mark.calls("parse_lat")
def test_noise_is_read_as_python_reads_it(target, python):
    """Holds each language's parser to one grammar, far beyond the labelled spellings."""
    rng = random.Random(1)
    pieces = [*"0123456789" * 2, *"°′″'\":-+.,  ;NSEWsdme", "12", "45.5", "07", "059", " ", ", "]
    for name in ("parse_lat", "parse_lon", "parse_bearing", "parse_point"):
        count = int(3000 * target.share)
        calls = [("".join(rng.choices(pieces, k=rng.randint(1, 9))),) for _ in range(count)]
        pairs = zip(calls, target.run(name, calls), python.run(name, calls), strict=True)
        for args, got, expected in pairs:
            if isinstance(got, Refused):
                assert isinstance(expected, Refused) or not target.reads_every_spelling, args
            else:
                assert not isinstance(expected, Refused), (name, args, got)
                assert measure.error(name, args, got, expected) < 1e-6, (name, args, got)


def by_decimal_arithmetic(degrees, style, decimals, width, letters):
    parts = {"d": 1, "dm": 2, "dms": 3}[style]
    last = (abs(Decimal(degrees)) * 60 ** (parts - 1)).quantize(
        Decimal(10) ** -decimals, ROUND_HALF_UP
    )
    letter = letters[1] if degrees < 0 and last else letters[0]
    fields = [last]
    while len(fields) < parts:
        fields[:1] = divmod(fields[0], 60)
    widths = [width, 2, 2][:parts]
    widths[-1] += decimals + 1 if decimals else 0
    marked = (
        f"{field:0{size}f}{mark}" for field, size, mark in zip(fields, widths, "°′″", strict=False)
    )
    return "".join(marked) + letter


@pytest.mark.parametrize(
    ("name", "most", "width", "letters"),
    [("format_lat", 90, 2, "NS"), ("format_lon", 180, 3, "EW")],
)
def test_formatting_rounds_and_carries(target, name, most, width, letters):
    rng = random.Random(2)
    calls = [
        (
            rng.choice(
                (rng.uniform(-most, most), rng.randint(1 - most, most) - 10 ** rng.uniform(-9, -2))
            ),
            rng.choice(("d", "dm", "dms")),
            rng.randint(0, 6),
        )
        for _ in range(int(500 * target.share))
    ]
    assert target.run(name, calls) == [by_decimal_arithmetic(*a, width, letters) for a in calls]


@pytest.mark.parametrize(
    ("name", "args", "expected"),
    [
        ("format_point", (51.4778, -0.0015), "51°28′40″N, 000°00′05″W"),
        ("format_point", (5.5, 210, "D", 1), "05.5°N, 150.0°W"),
        ("format_lat", (0.5, "d", 12), "00.500000000000°N"),
        ("format_bearing", (9.1198,), "009°07′11″"),
        ("format_bearing", (-90, "dm"), "270°00.00′"),
        ("format_bearing", (359.99999, "d"), "000.0000°"),
        ("compass", (24,), "NNE"),
        ("compass", (24, 8), "NE"),
        ("compass", (24, 4), "N"),
        ("compass", (11.25,), "NNE"),
        ("compass", (-100, 4), "W"),
        ("compass", (-1e-30,), "N"),
        ("check", (51.5, 359), "ok"),
        ("check", (0, 0), "ok"),
        ("check", (None, 5), "lat is missing"),
        ("check", (None, None), "lat is missing; lon is missing"),
        ("check", ("51.5", ""), "lon is missing"),
    ],
)
def test_words(target, name, args, expected):
    assert target.one(name, *args) == expected


@pytest.mark.parametrize(
    ("args", "words"),
    [
        ((151.2, -33.9), ("lat", "outside -90..90", "swapped")),
        ((10, 999), ("lon", "outside -180..360")),
        (("Harbour Road", "5"), ("lat", "read")),
    ],
)
def test_check_says_what_is_wrong(target, args, words):
    verdict = target.one("check", *args)
    assert all(word in verdict for word in words), verdict


@pytest.mark.parametrize(
    ("point", "lat", "lon"),
    [
        ((51.4778, -0.0015), "51.4778", "-0.0015"),
        ((-1e-9, 210), "0", "-150"),
        ((1e-6, 100), "0.000001", "100"),
    ],
)
def test_map_url_marks_the_point(target, point, lat, lon):
    url = urlsplit(target.one("map_url", *point))
    assert (url.scheme, url.netloc) == ("https", "www.openstreetmap.org")
    assert parse_qs(url.query) == {"mlat": [lat], "mlon": [lon]}
