"""The centre of mass, on every target."""

import random

import pytest

from tests.support import inputs, measure, oracle
from tests.support.targets import Refused

pytestmark = pytest.mark.parametrize("name", ["center"])


def test_seeded_lists(target, name):
    rng = random.Random(4)
    for count in (1, 2, 3, 7, 60):
        lats, lons = map(list, zip(*(inputs.point(rng) for _ in range(count)), strict=True))
        weights = [10 ** rng.uniform(-3, 9) for _ in lats]
        for lists in ((lats, lons), (lats, lons, weights)):
            got = target.over_lists(name, *lists)
            assert measure.error(name, (), got, oracle.center(*lists)) <= measure.MILLIMETRE


@pytest.mark.parametrize(
    ("lists", "expected"),
    [
        (([0, 0], [179, -177]), (0, -179)),
        (([80, 80, 80], [0, 120, 240]), (90, 0)),
        (([10, None, 50, 30], [20, 5, None, 20]), (20, 20)),
        (([10, 50, 70], [20, 5, 5], [2, 0, None]), (10, 20)),
        (([1e-200, 0], [1e-200, 0], [1e-20, 1e30]), (0, 0)),
        (([10.1, -10.1], [20.1, -159.9]), None),
        (([0, 0, 0], [0, 120, 240]), None),
        (([10], [20], [0]), None),
        (([None], [20]), None),
        (([], []), None),
    ],
)
def test_hazards(target, name, lists, expected):
    got = target.over_lists(name, *lists)
    assert measure.error(name, (), got, expected) <= measure.MILLIMETRE


@pytest.mark.parametrize(
    ("lists", "cause"),
    [(([1, 95], [1, 1]), "= 95 is outside"), (([1, 2], [1, 1], [1, -1]), "= -1 must be 0 or more")],
)
def test_a_wrong_row_is_an_error(target, name, lists, cause):
    got = target.over_lists(name, *lists)
    assert isinstance(got, Refused)
    assert cause in (got.message or "") or got == Refused(code="#NUM!")
