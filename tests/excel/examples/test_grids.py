"""The sheets of the grids, recalculated."""

import pytest

from tests.excel.examples.test_staged import ENGINES, FOLDER, on_each_engine
from tests.support import grids


@on_each_engine
def test_changed_inputs_give_the_oracles_answer(engine, tmp_path):
    rounds = list(zip(grids.in_utm(6), grids.on_os_grid(6), range(6), strict=True))
    changes = []
    for point, place, digits in rounds:
        british = grids.from_os_grid(*place)
        typed = {
            "UTM": {"lat": point[0], "lon": point[1]},
            "MGRS": {"lat": point[0], "lon": point[1], "digits": digits},
            "From UTM": dict(
                zip(("zone", "hemisphere", "easting", "northing"), grids.utm(*point), strict=True)
            ),
            "OS grid": {"lat": british[0], "lon": british[1]},
            "OS reference": {"lat": british[0], "lon": british[1], "digits": digits},
            "From OS grid": {"easting": place[0], "northing": place[1]},
        }
        changes.append({(sheet, name): v for sheet in typed for name, v in typed[sheet].items()})
    found = ENGINES[engine](FOLDER / "grids.xlsx", changes, tmp_path)
    for (point, place, digits), calculated in zip(rounds, found, strict=True):

        def parts(sheet, names, calculated=calculated):
            return tuple(calculated(sheet, f"result_{name}") for name in names.split())

        in_utm = parts("UTM", "zone hemisphere easting northing")
        assert in_utm[:2] == grids.utm(*point)[:2]
        assert in_utm[2:] == pytest.approx(grids.utm(*point)[2:], abs=1e-3, rel=0)
        assert parts("From UTM", "lat lon") == pytest.approx(point, abs=1e-8, rel=0)
        assert calculated("MGRS", "result") == grids.mgrs(*point, digits)
        assert parts("OS grid", "easting northing") == pytest.approx(place, abs=0.02, rel=0)
        assert parts("From OS grid", "lat lon") == pytest.approx(
            grids.from_os_grid(*place), abs=1e-7, rel=0
        )
        assert calculated("OS reference", "result") == grids.os_ref_of(*place, digits)
