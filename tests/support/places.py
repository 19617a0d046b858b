"""Seeded rows and circles that crowd the poles and 180°, for comparing an index with a scan."""

import random

from tests.support import inputs

UNUSABLE = [(None, 5.0), (5.0, None), (None, None), (95.0, 5.0), (5.0, 999.0), (-1e308, 1e308)]


def rows(count=3000):
    rng = random.Random(11)
    return [inputs.pair(rng)[2:] for _ in range(count)] + [(5e-324, -5e-324), (10.0, 360.0)]


def circles(places, count):
    rng = random.Random(12)
    radii = (0.0, 0.0, 1e-6, 20015.0, 20016.0, 40000.0, 1e300)
    return [
        (
            *rng.choice((rng.choice(places), inputs.point(rng))),
            rng.choice((rng.choice(radii), inputs.length(rng), 10 ** rng.uniform(1, 4))),
        )
        for _ in range(count)
    ] + [(10.0, 0.0, 0.0), (0.0, 180.0, 0.0), (0.0, 0.0, 5e-324)]


def grid(count=20_000):
    """Enough ordinary rows that a planner wants an index."""
    rng = random.Random(13)
    return [(rng.uniform(-80, 80), rng.uniform(-180, 180)) for _ in range(count)]


def crowded(count, seed):
    """Places on a coarse grid, so that ties abound, with blanks and a crowd on one place."""
    rng = random.Random(seed)

    def place():
        on_grid = (
            rng.choice((-90, -89, -1, 0, 1, 89, 90)),
            rng.choice((-180, -179, 0, 179, 180, 181)),
        )
        return rng.choice((on_grid, on_grid, inputs.point(rng), (10.5, 20.5), (None, 5)))

    return [list(values) for values in zip(*(place() for _ in range(count)), strict=True)]
