"""The functions over whole lists of points, in Excel's array functions.

A list is read once, into a column of numbers with #N/A for blanks. A search takes the law of
cosines over the whole column, which is cheap, and leaves it to `distance` to decide among the few
candidates whose cosines come within a margin of what is looked for.
"""

from geoxl.core.arguments import ANYTHING, LATITUDE, LONGITUDE, REACH, WEIGHT, Kind
from geoxl.core.declarations import Function, Spelling
from geoxl.core.formulas.mass import CENTRE_OF_MASS
from geoxl.core.units import EARTH_RADIUS_KM
from geoxl.excel.lambdas import calls, chains, inputs, shapes
from geoxl.excel.syntax import number

_EARTH = number(EARTH_RADIUS_KM)
# Far above the rounding of a cosine, and above the 15 digits that Excel compares.
_MARGIN = "1E-13"
_KINDS = {"lats": LATITUDE, "lons": LONGITUDE, "values": ANYTHING, "weights": WEIGHT}


def _list(name: str, length: str) -> str:
    return f"_geo_list({inputs.clean(_KINDS[name.split('_')[0]], name, length)}, {length})"


def _lists(*names: str) -> str:
    """Defines each as a clean column of the one length, under its name with _list added."""
    length = f"{names[0]}_length"
    lengths = ",".join(f"_geo_length({name})" for name in names)
    return f"{length}, MAX({lengths}), " + ",".join(f"{n}_list, {_list(n, length)}" for n in names)


def _single(kind: Kind, name: str) -> str:
    return inputs.read(kind, f"_geo_single({name})")


def _options(function: Function) -> str:
    """Defines each as a clean number, under its name with _given added."""
    options = (a for a in function.arguments if a.optional and not a.is_range)
    return "".join(
        f"{a.name}_given, {calls.unless_omitted(a, _single(a.kind, a.name))}," for a in options
    )


def _nearness(y: str, x: str) -> str:
    """The cosine of the angle to each candidate; for a blank one, less than any cosine."""
    return f"IFNA(SIN(RADIANS({y}))*sines+COS(RADIANS({y}))*cosines*COS(RADIANS(lons-{x})), -9)"


_SINES_AND_COSINES = "sines, SIN(RADIANS(lats)), cosines, COS(RADIANS(lats))"

_HELPERS = {
    "_geo_length": "LAMBDA(v, IF(TYPE(v)=64, _geo_height(v)*COLUMNS(v), 1))",
    "_geo_list": """LAMBDA(v, n, LET(down, _geo_rows(v), across, _geo_columns(v),
        IF(AND(down*across=n, MIN(down, across)=1),
            IF(down>1, v, TOCOL(IF(SEQUENCE(1, n), v))), IF(SEQUENCE(n), #VALUE!))))""",
    "_geo_single": """LAMBDA(v, IF(_geo_rows(v)*_geo_columns(v)=1,
        _geo_unboxed(_geo_unblank(v)), #VALUE!))""",
    "_geo_list_fault": "LAMBDA(v, IF(ISERROR(SUM(v)), SUM(IFNA(v, 0))*0, 0))",
    "_geo_lengths": f"""LAMBDA(y, x, lats, lons, chosen, metres, _geo_distance_each_1(
        y, x, FILTER(lats, chosen), FILTER(lons, chosen), metres, {_EARTH}))""",
    # The position of the candidate of a rank.
    "_geo_ranked": f"""LAMBDA(y, x, lats, lons, nearness, wanted, metres, LET(
        least, IFERROR(LARGE(nearness, wanted), -9),
        before, IF(wanted>1, IFERROR(LARGE(nearness, wanted-1), -9), 9),
        after, IFERROR(LARGE(nearness, wanted+1), -9),
        IF(least<-2, NA(), IF(MIN(before-least, least-after)>{_MARGIN}, MATCH(least, nearness, 0),
            _geo_ranked_among(y, x, lats, lons, nearness>least-{_MARGIN}, wanted, metres)))))""",
    # Only the sign of a difference compares exactly.
    "_geo_ranked_among": """LAMBDA(y, x, lats, lons, chosen, wanted, metres, LET(
        lengths, _geo_lengths(y, x, lats, lons, chosen, metres),
        beyond, SIGN(lengths-SMALL(lengths, wanted)),
        INDEX(FILTER(FILTER(SEQUENCE(ROWS(chosen)), chosen), beyond=0),
            wanted-SUM(IF(beyond<0, 1, 0)), 1)))""",
    "_geo_counted": f"""LAMBDA(y, x, lats, lons, nearness, reach, metres, LET(
        radius, {_EARTH}*1000/metres,
        rim, COS(MIN(reach, PI()*radius)/radius),
        inside, SUM(--(nearness>rim+{_MARGIN})),
        IF(IFERROR(LARGE(nearness, inside+1), -9)<rim-{_MARGIN}, inside, LET(
            on_rim, (nearness>rim-2*{_MARGIN})*(nearness<=rim+{_MARGIN}),
            inside+SUM(--(SIGN(_geo_lengths(y, x, lats, lons, on_rim, metres)-reach)<=0))))))""",
    "_geo_nearest": f"""LAMBDA(y, x, lats, lons, wanted, metres, LET(
        {_SINES_AND_COSINES},
        nearness, {_nearness("y", "x")},
        chosen, nearness>MAX(-2, LARGE(nearness, MIN(wanted, ROWS(lats)))-{_MARGIN}),
        IF(MAX(nearness)<-2, NA(), LET(
            lengths, _geo_lengths(y, x, lats, lons, chosen, metres),
            TAKE(SORTBY(HSTACK(FILTER(SEQUENCE(ROWS(lats)), chosen), lengths), lengths),
                MIN(wanted, ROWS(lats)))))))""",
    "_geo_center": """LAMBDA(lats, lons, masses, LET(
        total, LAMBDA(part,
            SUM(IFNA(lats*0+lons*0+_geo_moment_each_1(lats, lons, masses, part), 0))),
        fault, _geo_list_fault(lats)+_geo_list_fault(lons)+_geo_list_fault(masses),
        IF(ISERROR(fault), HSTACK(fault, fault), LET(
            sum_x, total(1), sum_y, total(2), sum_z, total(3), sum_mass, total(4),
            HSTACK(_geo_above_mass_1(sum_x, sum_y, sum_z, sum_mass, 1),
                _geo_above_mass_1(sum_x, sum_y, sum_z, sum_mass, 2))))))""",
}


def _for_each_point(per_point: dict[str, Kind], options: list[str], answer: str) -> str:
    """A helper that gives `answer` for each point, which it sees with _one after each name.

    It takes the points as they were typed, clean lists, and clean options.
    """
    ones = [f"{point}_one" for point in per_point]
    singles = ",".join(inputs.read(kind, point) for point, kind in per_point.items())
    types = ",".join(f"TYPE({point})" for point in per_point)
    ranges = ",".join(
        f"IF(shape, _geo_fit({inputs.clean(kind, point, 'ROWS(shape)')}, shape))"
        for point, kind in per_point.items()
    )
    known = [*ones, "fault", *options]
    return f"""LAMBDA({",".join([*per_point, "lats, lons", *options])}, LET(
        fault, _geo_list_fault(lats)+_geo_list_fault(lons),
        {_SINES_AND_COSINES},
        for_one, LAMBDA({",".join(ones)},
            IF(COUNT({",".join(known)})={len(known)}, {answer}, {calls.first_fault(known)}+NA())),
        IF(MAX({types})<64, for_one({singles}),
            LET(shape, {shapes.common_shape(list(per_point))},
                _geo_unboxed(MAP({ranges}, for_one))))))"""


def helpers() -> dict[str, str]:
    point = {"lat": LATITUDE, "lon": LONGITUDE}
    searched = f"lat_one, lon_one, lats, lons, {_nearness('lat_one', 'lon_one')}"
    ranked = f"_geo_ranked({searched}, wanted, metres)"
    counted = f"_geo_counted({searched}, reach_one, metres)"
    moments = chains.on_arrays(CENTRE_OF_MASS.terms)
    assert moments
    return {
        **_HELPERS,
        "_geo_positions": _for_each_point(point, ["wanted", "metres"], ranked),
        "_geo_counts": _for_each_point(point | {"reach": REACH}, ["metres"], counted),
        # What stands in a clean list at each of the positions.
        "_geo_picked": """LAMBDA(items, positions, IF(TYPE(positions)=64,
            MAP(positions, LAMBDA(v, IF(ISERROR(v), v, INDEX(items, v, 1)))),
            IF(ISERROR(positions), positions, INDEX(items, positions, 1))))""",
        **moments.links,
        **chains.on_numbers(CENTRE_OF_MASS.finish).links,
    }


def _match(part: int | None) -> str:
    # The position's error, where it has one, is the distance's too.
    lengths = f"""positions*0+_geo_distance(lat, lon, _geo_picked(lats_list, positions),
        _geo_picked(lons_list, positions), unit_given, {_EARTH})"""
    parts = {0: "positions", 1: lengths, None: f"LET(lengths, {lengths}, {_BOTH})"}
    return f"""{_lists("lats", "lons")},
        positions, _geo_positions(lat, lon, lats_list, lons_list, rank_given, unit_given),
        {parts[part]}"""


_BOTH = shapes.stacked("positions", ["lengths"])


def _center(part: int | None) -> str:
    both = "_geo_center(lats_list, lons_list, masses)"
    return f"""length, MAX(_geo_length(lats), _geo_length(lons),
            IF(ISOMITTED(weights), 1, _geo_length(weights))),
        lats_list, {_list("lats", "length")},
        lons_list, {_list("lons", "length")},
        masses, IF(ISOMITTED(weights), SEQUENCE(length, 1, 1, 0), {_list("weights", "length")}),
        {both if part is None else f"INDEX({both}, 1, {part + 1})"}"""


_NEAREST_OF = ["lats_list", "lons_list", "y", "x", "unit_given"]

# The insides of a LET, after the options.
_BODIES = {
    "lookup": f"""{_lists("lats", "lons", "values")},
        positions, _geo_positions(lat, lon, lats_list, lons_list, rank_given, 1000),
        found, _geo_picked(values_list, positions),
        IF(found="", NA(), found)""",
    "count_within": f"""{_lists("lats", "lons")},
        _geo_counts(lat, lon, distance, lats_list, lons_list, unit_given)""",
    "distance_matrix": f"""{_lists("lats_1", "lons_1")}, {_lists("lats_2", "lons_2")},
        shape, SEQUENCE(lats_1_length, lats_2_length),
        _geo_distance_each(shape, lats_1_list, lons_1_list,
            TRANSPOSE(lats_2_list), TRANSPOSE(lons_2_list), UNITS, {_EARTH})""",
    "nearest": f"""{_lists("lats", "lons")},
        y, {_single(LATITUDE, "lat")},
        x, {_single(LONGITUDE, "lon")},
        fault, _geo_list_fault(lats_list)+_geo_list_fault(lons_list)+y+x+unit_given+count_given,
        IF(ISERROR(fault), SUM({calls.first_fault(_NEAREST_OF)})+count_given+NA(),
            _geo_nearest(y, x, lats_list, lons_list, count_given, unit_given))""",
    "path_length": f"""{_lists("lats", "lons")},
        known, IFNA(lats_list*0+lons_list*0+unit_given*0, -1)=0,
        points, SUM({calls.first_fault(["lats_list", "lons_list", "unit_given"])})+SUM(known*1),
        IF(points=0, NA(), IF(points=1, 0, LET(
            north, FILTER(lats_list, known),
            east, FILTER(lons_list, known),
            SUM(_geo_distance_each_1(DROP(north, -1), DROP(east, -1),
                DROP(north, 1), DROP(east, 1), unit_given, {_EARTH})))))""",
}


def over_lists(spelling: Spelling) -> str:
    """The body of a public name."""
    function = spelling.function
    if function.name == "distance_matrix":
        # Its unit may be a range, as that of `distance` may.
        unit = function.arguments[-1]
        body = _BODIES[function.name].replace("UNITS", calls.fitted(unit, "unit_given"))
        return f"LET(unit_given, {calls.option(unit)}, {body})"
    in_parts = {"match": _match, "center": _center}
    body = (
        in_parts[function.name](spelling.part) if function.result.parts else _BODIES[function.name]
    )
    return f"LET({_options(function)}{body})"
