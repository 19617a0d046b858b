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
