"""Reads text whose columns are lined up by blanks."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from geoxl.core.errors import GeoError
from geoxl.tables.reading import column_names, coordinates
from geoxl.tables.table import Row

_RULE = re.compile(r"\s*[-=]+(?: +[-=]+)+\s*")
_WIDE_GAP = re.compile(" {2,}")


def _cells(line: str) -> Sequence[str]:
    """What stands at each place of a line on the screen."""
    line = line.rstrip()
    if line.isascii():
        return line
    cells: list[str] = []
    for character in line:
        if cells and unicodedata.combining(character):
            cells[-1] += character
        else:
            cells += (
                [character, ""] if unicodedata.east_asian_width(character) in "WF" else character
            )
    return cells


def _cut(line: str, starts: Sequence[int]) -> list[str] | None:
    """None where a value lies across the start of a column."""
    cells = _cells(line)
    if any(start < len(cells) and " " not in cells[start - 1 : start + 1] for start in starts[1:]):
        return None
    return ["".join(cells[a:b]).strip() for a, b in pairwise([*starts, len(cells)])]


def _starts(lines: Sequence[str]) -> list[int]:
    """Where text follows a place that is blank in all the lines."""
    used = {p for line in lines for p, cell in enumerate(_cells(line)) if cell != " "}
    return [0, *[place for place in sorted(used) if place - 1 not in used][1:]]


def _without_gaps_in_values(lines: Sequence[str], starts: list[int], share: float) -> list[int]:
    """A column that few of the lines fill is the tail of the one before it."""
    columns = zip(*(_cut(line, starts) or () for line in lines), strict=True)
    filled = [sum(map(bool, values)) / len(lines) for values in columns]
    return [0, *(start for start, own in zip(starts[1:], filled[1:], strict=True) if own > share)]


class Layout(NamedTuple):
    """`top` are the lines down to the header and its rule, as rows."""

    starts: list[int]
    top: list[list[str]]

    def _row(self, line: str, name: str, number: int) -> Row:
        if number <= len(self.top):
            return self.top[number - 1]
        if _RULE.fullmatch(line):
            return []
        # A long value pushes the rest of its line along.
        row = _cut(line, self.starts)
        ways = (_WIDE_GAP.split(line.strip()), line.split())
        if row is None or _WIDE_GAP.search("\n".join(row)):
            row = next((way for way in ways if len(way) == len(self.starts)), row)
        if row is None:
            raise GeoError(f"{name}, row {number} does not keep to the columns of fixed width")
        return row

    def batches(self, pieces: Iterator[list[str]], name: str) -> Iterator[list[Row]]:
        before = 0
        for lines in pieces:
            yield [self._row(line, name, number) for number, line in enumerate(lines, before + 1)]
            before += len(lines)


def _under_header(header: str, rule: str, data: Sequence[str]) -> tuple[list[int], list[str]]:
    """The starts of the columns, and their labels."""
    if rule and all(_cut(line, _starts([rule])) for line in [header, *data[:1]]):
        starts = _starts([rule])
        if sum(_cut(line, starts) is None for line in data) <= len(data) / 10:
            return starts, _cut(header, starts) or []
    # Some lists have a header that is not lined up with the rest.
    words = header.split()
    starts = _without_gaps_in_values(data, _starts(data), 0.5) if data else []
    if len(starts) != len(words) and not _WIDE_GAP.search("".join(data)):
        starts = []
    if len(starts) == len(words):
        return starts, words
    starts = _without_gaps_in_values([header], _starts([header, *data]), 0)
    if len(starts) < len(words) and all(len(line.split()) == len(words) for line in data):
        # Parted by blanks, and not lined up: every line is cut by its words.
        return list(range(len(words))), words
    return starts, _cut(header, starts) or []


def layout(sample: Sequence[str], *, is_certain: bool, is_parted: bool) -> Layout | None:
    """None where the lines do not look like it. Those that a delimiter parts never do."""
    if is_parted and not is_certain:
        return None
    rules = [place for place, line in enumerate(sample) if place and _RULE.fullmatch(line)]
    named = [
        place
        for place, line in enumerate(sample[:30])
        if not re.search("[,;\t|]", line) and column_names.name_a_position(line.split())
    ]
    place = rules[0] - 1 if rules else named[0] if named else None
    end = 0 if place is None else place + 1 + bool(rules)
    data = [line for line in sample[end:] if line.strip() and not _RULE.fullmatch(line)]
    if not is_certain and not rules:
        are_points = coordinates.share_readable(column_names.BOTH, [line.strip() for line in data])
        # A comma between digits may be decimal, where wide gaps part the values.
        marks = "[\t;|]|,(?!\\d)" if all(map(_WIDE_GAP.search, data)) else "[\t;|,]"
        if len(data) < 1 + (place is None) or are_points > 0.5:
            return None
        if sum(bool(re.search(marks, line)) for line in data) > len(data) / 2:
            return None
    if place is None:
        starts = _without_gaps_in_values(data, _starts(data), 0.5) if data else []
        is_clear = len(starts) > 2 and all(_WIDE_GAP.search(line.strip()) for line in data)
        is_clear = is_clear and not any(re.search("[\t;|]|,\\D", line) for line in data)
        return Layout(starts, []) if len(starts) > 1 and (is_certain or is_clear) else None
    starts, labels = _under_header(sample[place], sample[rules[0]] if rules else "", data)
    titles = [[line.strip()] for line in sample[:place]]
    return Layout(starts, [*titles, labels]) if len(starts) > 1 else None
