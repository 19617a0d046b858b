"""The functions over whole lists of points, in Excel's array functions."""

from geoxl.core.catalogue import FUNCTIONS
from geoxl.core.units import EARTH_RADIUS_KM
from geoxl.excel.lambdas.calls import mapped
from geoxl.excel.syntax import WHOLE_COLUMN, number


def _distances(*points: str) -> str:
    return mapped(FUNCTIONS["distance"], [*points, "unit_given", number(EARTH_RADIUS_KM)])


def _lists(lats: str, lons: str) -> str:
    """Defines the two as columns of one length, under their names with _list added."""
    length = f"MAX(_geo_length({lats}), _geo_length({lons}))"
    return f"{lats}_list, _geo_list({lats}, {length}), {lons}_list, _geo_list({lons}, {length})"


HELPERS = {
    "_geo_length": "LAMBDA(v, _geo_height(v)*_geo_columns(v))",
    "_geo_list": f"""LAMBDA(v, n, LET(
        used, IF(_geo_rows(v)<{WHOLE_COLUMN}, v, TAKE(v, n)),
        IF(AND(_geo_rows(used)*_geo_columns(used)=n, MIN(_geo_rows(used), _geo_columns(used))=1),
            TOCOL(IF(SEQUENCE(_geo_rows(used), _geo_columns(used)), _geo_unblank(used))),
            IF(SEQUENCE(n), #VALUE!))))""",
    "_geo_single": "LAMBDA(v, IF(_geo_rows(v)*_geo_columns(v)=1, _geo_unblank(v), #VALUE!))",
}

_BETWEEN_LISTS = _distances(
    "lats_1_list", "lons_1_list", "TRANSPOSE(lats_2_list)", "TRANSPOSE(lons_2_list)"
)
_TO_THE_POINT = _distances("lats_list", "lons_list", "_geo_single(lat)", "_geo_single(lon)")
_LEGS = _distances("DROP(north, -1)", "DROP(east, -1)", "DROP(north, 1)", "DROP(east, 1)")

# In `known`, a blank row is -1 and a bad row is still its error, which SUM passes on.
BODIES = {
    "distance_matrix": f"""LET({_lists("lats_1", "lons_1")}, {_lists("lats_2", "lons_2")},
        shape, SEQUENCE(ROWS(lats_1_list), ROWS(lats_2_list)),
        {_BETWEEN_LISTS})""",
    "nearest": f"""LET({_lists("lats", "lons")},
        shape, SEQUENCE(ROWS(lats_list)),
        known, MAP({_TO_THE_POINT}, LAMBDA(v, IFNA(v, -1))),
        wanted, _geo_read_count(_geo_single(count_given)),
        IF(SUM(known)*0+wanted*0+MAX(known)<0, NA(), TAKE(
            SORTBY(FILTER(HSTACK(shape, known), known>=0), FILTER(known, known>=0)), wanted)))""",
    "path_length": f"""LET({_lists("lats", "lons")},
        known, MAP(lats_list, lons_list, LAMBDA(y, x,
            IFNA(_geo_distance(y, x, 0, 0, _geo_single(unit_given), 1), -1))),
        points, SUM(known)*0+SUM(IF(known>=0, 1, 0)),
        IF(points=0, NA(), IF(points=1, 0, LET(
            north, FILTER(lats_list, known>=0),
            east, FILTER(lons_list, known>=0),
            shape, SEQUENCE(points-1),
            SUM({_LEGS})))))""",
}
