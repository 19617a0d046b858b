"""Renders a formula as a chain of small LAMBDAs, each of which calls the next."""

from collections.abc import Sequence

from geoxl.core.declarations import Function
from geoxl.core.language.steps import Loop, NoAnswer, Stage, Step, names_read
from geoxl.excel.syntax import LAMBDA, excel_name

# Name Manager edits about 2,000 characters, and a formula holds 8,192 with its prefixes.
_LINK_LENGTH = 900


def _let(steps: Sequence[Step], body: str) -> str:
    pairs = "".join(f"{excel_name(step.name)},{LAMBDA(step.expr)}," for step in steps)
    return f"LET({pairs}{body})" if steps else body


class _Chain:
    def __init__(self, function: Function) -> None:
        self.function = function
        self.links: dict[str, str] = {}

    def link(self, known: list[str], stages: Sequence[Stage]) -> str:
        """Define a helper that runs the stages, and return a call of it."""
        name = f"_geo_{self.function.name}_{len(self.links) + 1}"
        self.links[name] = ""
        needed = names_read(stages) | {*self.function.formula.outputs, "part"}
        # The first link takes every argument, used or not.
        carried = [n for n in known if n in needed or len(self.links) == 1]
        listed = ",".join(map(excel_name, carried))
        if not isinstance(loop := stages[0], Loop):
            self.links[name] = f"LAMBDA({listed},{self._run(carried, stages)})"
            return f"{name}({listed})"
        steps = [*loop.body, loop.improved]
        after = self.link([*carried, *(step.name for step in (loop.state, *steps))], stages[1:])
        again = f"IF(left_over=0,NA(),{name}({listed},{loop.improved.name},left_over-1))"
        body = _let(steps, f"IF({LAMBDA(loop.unsettled)},{again},{after})")
        self.links[name] = f"LAMBDA({listed},{loop.state.name},left_over,{body})"
        return f"{name}({listed},{LAMBDA(loop.state.expr)},{loop.limit - 1})"

    def _run(self, known: list[str], stages: Sequence[Stage], length: int = 0) -> str:
        steps: list[Step] = []
        for index, stage in enumerate(stages):
            now_known = [*known, *(step.name for step in steps)]
            if isinstance(stage, Loop) or length > _LINK_LENGTH:
                return _let(steps, self.link(now_known, stages[index:]))
            if isinstance(stage, NoAnswer):
                rest = self._run(now_known, stages[index + 1 :], length)
                return _let(steps, f"IF({LAMBDA(stage.condition)},NA(),{rest})")
            steps.append(stage)
            length += len(stage.name) + len(LAMBDA(stage.expr))
        return _let(steps, self._result())

    def _result(self) -> str:
        outputs = ",".join(map(excel_name, self.function.formula.outputs))
        chosen = f"CHOOSE(part,{outputs})" if self.function.result.parts else outputs
        # Adding 0 turns a negative zero positive.
        return f"{chosen}+0" if self.function.result.scalar is float else chosen


def helpers(function: Function) -> dict[str, str]:
    """The first is `_geo_NAME_1`: clean numbers and, for a point or box, which `part` from 1."""
    chain = _Chain(function)
    part = ["part"] if function.result.parts else []
    chain.link([*(a.name for a in function.arguments), *part], function.formula.stages)
    return chain.links
