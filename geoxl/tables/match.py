"""Joins each row of one table to the nearest rows of another, which is held in memory."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import chain
from typing import Any, NamedTuple

import numpy as np

import geoxl
from geoxl.core.units import METRES_PER
from geoxl.python.candidates import Candidates, Pairs
from geoxl.python.kernels import Floats, measure
from geoxl.tables import mirrors
from geoxl.tables.positions import Positions
from geoxl.tables.result import Matches, Result
from geoxl.tables.table import Note, Row, batches, spooled

# So many chunks are searched together, and about so many pairs come of one search.
_CHUNKS_A_SEARCH = 8
_PAIRS_A_SEARCH = 1 << 17


@dataclass(frozen=True)
class Request:
    """`limit` None is all that are `within`."""

    unit: str
    within: float | None
    limit: int | None
    count: bool


class Block(NamedTuple):
    """Rows with their positions, and how many rows came before them."""

    start: int
    rows: Sequence[Row]
    lats: Floats
    lons: Floats

    def part(self, start: int, stop: int) -> "Block":
        cut = slice(start, stop)
        return Block(self.start + start, self.rows[cut], self.lats[cut], self.lons[cut])


class Tables(NamedTuple):
    """`candidates` is the whole of the other table. Where both `are_one`, no row matches itself."""

    source: Positions
    other: Positions
    candidates: Block
    are_one: bool
    # Takes the notes that name flags of the other table.
    note_other: Note


def blocks(positions: Positions, size: int | None = _CHUNKS_A_SEARCH) -> Iterator[Block]:
    """Of `size` chunks each."""
    start = 0
    for chunks in batches(positions.table.chunks, size):
        lats, lons = map(np.concatenate, zip(*map(positions.of, chunks), strict=True))
        yield Block(start, [row for chunk in chunks for row in chunk.for_output], lats, lons)
        start += len(lats)


def whole(positions: Positions) -> Block:
    return next(blocks(positions, None), Block(0, [], np.empty(0), np.empty(0)))


def _with_none(values: Floats) -> list[Any]:
    cells = values.astype(object)
    cells[np.isnan(values)] = None
    return list(cells.tolist())


def _cut_to(rows: Sequence[Row], kept: Sequence[int]) -> Sequence[Row]:
    if not rows or len(kept) == len(rows[0]):
        return rows
    return [[row[place] for place in kept] for row in rows]


def _merged(*several: Pairs) -> Pairs:
    """In the order of their points."""
    none = Pairs(np.empty(0, np.intp), np.empty(0, np.intp), np.empty(0))
    pairs = Pairs(*map(np.concatenate, zip(none, *several, strict=True)))
    return pairs.where(pairs.points.argsort(kind="stable"))


class _Matcher:
    def __init__(self, tables: Tables, request: Request) -> None:
        self._request, self._are_one, others = request, tables.are_one, tables.candidates
        self._unit = METRES_PER[request.unit]
        self._candidates = Candidates(others.lats, others.lons, self._unit)
        # One past the last row stands a blank one, for the rows without a match.
        self._lats, self._lons = np.append(others.lats, np.nan), np.append(others.lons, np.nan)
        self._blank = len(others.rows)

    def report_mirrors(self, tables: Tables, first: Block, note: Note) -> None:
        others = tables.candidates
        source = mirrors.Side(tables.source, first.lats, first.lons, note)
        other = mirrors.Side(tables.other, others.lats, others.lons, tables.note_other)
        mirrors.report_between(source, other, self._candidates, self._unit)

    def _reach(self, block: Block) -> Floats:
        return np.full(len(block.lats), self._request.within)

    def _nearest(self, block: Block, limit: int) -> Pairs:
        # One of the nearest may be the row itself.
        count = limit + 1 if self._are_one else limit
        return _merged(*self._candidates.nearest(block.lats, block.lons, count))

    def _wanted(self, block: Block, pairs: Pairs) -> Pairs:
        if self._are_one:
            pairs = pairs.where(pairs.positions != pairs.points + block.start)
        if self._request.limit is not None:
            pairs = pairs.where(pairs.ranks() < self._request.limit)
        if self._request.within is not None:
            pairs = pairs.where(pairs.lengths <= self._request.within)
        return pairs

    def _with_blanks(self, pairs: Pairs, start: int, stop: int) -> Pairs:
        """With a pair for every point from `start` up to `stop`."""
        alone = np.setdiff1d(np.arange(start, stop), pairs.points)
        blanks = Pairs(alone, np.full(len(alone), self._blank), np.full(len(alone), np.nan))
        return _merged(pairs, blanks)

    def _pairs(self, block: Block) -> Iterator[Pairs]:
        """In the order of the rows, and at least one for each."""
        limit, done = self._request.limit, 0
        if limit is None:
            found = self._candidates.within(block.lats, block.lons, self._reach(block))
        else:
            found = iter([self._nearest(block, limit)])
        for pairs in found:
            if len(pairs.points):
                stop = int(pairs.points[-1]) + 1
                yield self._with_blanks(self._wanted(block, pairs), done, stop)
                done = stop
        yield self._with_blanks(_merged(), done, len(block.rows))

    def matched(self, block: Block, kept: Sequence[int], others: Sequence[Row]) -> Iterator[Row]:
        step = max(1, _PAIRS_A_SEARCH // min(self._request.limit or 1, self._blank + 1))
        for part in (block.part(start, start + step) for start in range(0, len(block.rows), step)):
            rows = _cut_to(part.rows, kept)
            for points, positions, lengths in self._pairs(part):
                ends = self._lats[positions], self._lons[positions]
                headings = geoxl.bearing(part.lats[points], part.lons[points], *ends)
                added = map(_with_none, (lengths, headings))
                yield from (
                    [*rows[point], *others[position], length, heading]
                    for point, position, length, heading in zip(
                        points.tolist(), positions.tolist(), *added, strict=True
                    )
                )

    def counted(self, block: Block, kept: Sequence[int]) -> Iterator[Row]:
        counts = self._candidates.count_within(block.lats, block.lons, self._reach(block))
        if self._are_one:
            own = slice(block.start, block.start + len(counts))
            itself = measure(block.lats, block.lons, self._lats[own], self._lons[own], self._unit)
            counts -= itself <= self._reach(block)
        for row, count in zip(_cut_to(block.rows, kept), _with_none(counts), strict=True):
            yield [*row, None if count is None else int(count)]


def _with_count(source: Positions, rows: Iterable[Row], note: Note) -> Result:
    result = source.result(["count"], rows, note)
    result.is_checked = True
    return result


def _with_matches(tables: Tables, rows: Iterable[Row], unit: str, note: Note) -> Result:
    """The source's columns, the other's, and then the distance and the bearing."""
    source, other = tables.source, tables.other
    start, end = len(source.kept), len(source.kept) + len(other.kept)
    added = [f"match_{name}" for name in other.output_names()]
    result = source.result([*added, f"distance_{unit}", "bearing"], rows, note)
    result.is_checked, result.decimals = True, {end: 3, end + 1: 1}
    result.converters = [*result.converters, *other.profile.for_output(other.kept)]
    if other.table.has_cell_types:
        result.typed_text = [*result.typed_text, *range(start, end)]
    behind = other.columns.among(other.kept, start)
    result.drawing = Matches(start, behind, other.table.name, len(tables.candidates.rows))
    return result


def _result(tables: Tables, points: Iterator[Block], request: Request, note: Note) -> Result:
    matcher, kept = _Matcher(tables, request), tables.source.kept
    if first := next(points, None):
        matcher.report_mirrors(tables, first, note)
        points = chain([first], points)
    if request.count:
        rows = chain.from_iterable(matcher.counted(block, kept) for block in points)
        return _with_count(tables.source, rows, note)
    blank = [None] * len(tables.other.kept)
    others = [*_cut_to(tables.candidates.rows, tables.other.kept), blank]
    rows = chain.from_iterable(matcher.matched(block, kept, others) for block in points)
    return _with_matches(tables, rows, request.unit, note)


@contextmanager
def matching(tables: Tables, request: Request, note: Note) -> Iterator[Result]:
    # A column's type is known only after its last row, so the source waits in a temporary file.
    with spooled(blocks(tables.source)) as waiting:
        tables.source.report(note, f"{tables.source.table.name}: no match for")
        yield _result(tables, waiting, request, note)
