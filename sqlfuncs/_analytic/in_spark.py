"""The functions in a SparkSession: two in Spark's own SQL, and the others over Arrow."""

from typing import Any

import numpy as np
import pandas as pd
from pyspark.sql.functions import pandas_udf

from geoxl.core.arguments import Argument
from geoxl.core.declarations import Spelling
from geoxl.core.errors import GeoError
from geoxl.core.targets import Target, spellings_on
from sqlfuncs._analytic import columns, native

_TYPES: dict[type, str] = {float: "double", int: "int", str: "string"}


def _parameter(argument: Argument) -> str:
    declared = f"{argument.name} {_TYPES[argument.kind.scalar]}"
    return f"{declared} DEFAULT {argument.default!r}" if argument.optional else declared


def _evaluated(name: str, given: tuple[pd.Series, ...]) -> Any:
    """On an executor, to which a function travels by its name."""
    spelling = next(s for s in spellings_on(Target.SPARK) if s.name == name)
    function, listed = spelling.function, [column.to_numpy() for column in given]
    if len(given) not in function.argument_counts:
        raise GeoError(f"{name} takes {', '.join(a.name for a in function.row_arguments)}")
    if not function.sums:
        return columns.evaluate(function, listed)[spelling.part or 0]
    totals = [
        np.array([np.nansum(terms)]) for terms in columns.evaluate(function.sums.terms, listed)
    ]
    value = columns.evaluate(function.sums.finish, totals)[spelling.part or 0][0]
    return None if np.isnan(value) else float(value)


def _over_arrow(spelling: Spelling) -> Any:
    name = spelling.name

    def each_row(*given: pd.Series) -> pd.Series:
        return pd.Series(_evaluated(name, given))

    def all_rows(*given: pd.Series) -> float:
        return _evaluated(name, given)  # type: ignore[no-any-return]

    return pandas_udf(all_rows if spelling.function.sums else each_row, _TYPES[spelling.scalar])


def register(spark: Any) -> None:
    for spelling in spellings_on(Target.SPARK):
        function = spelling.function
        if function.name not in native.NAMES:
            spark.udf.register(spelling.name, _over_arrow(spelling))
            continue
        parameters = ", ".join(map(_parameter, function.arguments))
        returns = "boolean" if spelling.scalar is bool else "double"
        body = native.SPARK.expression(function, {a.name: a.name for a in function.arguments})
        spark.sql(
            f"CREATE OR REPLACE TEMPORARY FUNCTION {spelling.name}({parameters}) "
            f"RETURNS {returns} RETURN {body}"
        )
