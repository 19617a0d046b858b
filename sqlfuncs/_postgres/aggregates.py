"""The aggregates, which add up one formula's terms and put the sums through another."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from geoxl.core.declarations import Function, Spelling, Sums
from sqlfuncs._postgres import functions
from sqlfuncs._postgres.routine import Parameter, Routine, helper
from sqlfuncs._postgres.syntax import FLOAT, HOME


@dataclass(frozen=True)
class Aggregate(Routine):
    """Its `body` lists the functions that it is made of."""

    kind = "AGGREGATE"

    @property
    def head(self) -> str:
        return f"{self.name}({', '.join(map(str, self.parameters))})"

    @property
    def joint(self) -> str:
        return ""


def _adders(function: Function, sums: Sums) -> Iterator[Routine]:
    """The helpers that give a row's terms, merge two arrays of sums, and add a row to one."""
    own, places = function.name, range(1, len(sums.finish.arguments) + 1)
    terms = functions.as_array(sums.terms)
    yield replace(terms, name=f"_geo_{own}_terms", returns="float8[]", summary="")
    added = ", ".join(f"one[{place}] + two[{place}]" for place in places)
    yield helper(
        f"{own}_merge",
        "one float8[], two float8[]",
        "float8[]",
        f"""
        BEGIN
          RETURN CASE WHEN one IS NULL OR two IS NULL THEN coalesce(one, two)
            ELSE ARRAY[{added}] END;
        END""",
    )
    for count in function.argument_counts:
        row = ", ".join(argument.name for argument in sums.terms.arguments[:count])
        body = f"BEGIN RETURN {HOME}._geo_{own}_merge(sums, {HOME}._geo_{own}_terms({row})); END"
        yield helper(f"{own}_add", f"sums float8[], {row}", "float8[]", body)


def routines(function: Function, sums: Sums) -> Iterator[Routine]:
    own = function.name
    yield from _adders(function, sums)
    totals = ", ".join(f"sums[{place + 1}]" for place in range(len(sums.finish.arguments)))
    for part, part_name in enumerate(function.result.parts):
        finish = f"_geo_{own}_{part_name}"
        yield replace(functions.routine(Spelling(sums.finish, part)), name=finish, summary="")
        body = f"BEGIN RETURN {HOME}.{finish}({totals}); END"
        yield helper(f"{own}_{part_name}_of", "sums float8[]", FLOAT, body)
        made_of = (
            f"(SFUNC = {HOME}._geo_{own}_add, STYPE = float8[], FINALFUNC = {HOME}.{finish}_of, "
            f"COMBINEFUNC = {HOME}._geo_{own}_merge, PARALLEL = SAFE)"
        )
        spelling = Spelling(function, part)
        # An aggregate has no defaults, so there is one for each number of arguments.
        for count in function.argument_counts:
            parameters = [Parameter(argument.name) for argument in sums.terms.arguments[:count]]
            yield Aggregate(spelling.name, parameters, FLOAT, made_of, spelling.summary)
