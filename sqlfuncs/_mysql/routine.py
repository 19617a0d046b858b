"""One stored function."""

import hashlib
from collections.abc import Sequence
from dataclasses import dataclass

from geoxl import __version__
from sqlfuncs._mysql.syntax import TEXT, quoted, text

# Every function's comment ends in "[geoxl VERSION DIGEST]", which is how we know ours.
MARKED = "ROUTINE_COMMENT LIKE '%[geoxl %]'"


@dataclass(frozen=True)
class Routine:
    """Every parameter is text: outside strict mode a DOUBLE would take any text for 0."""

    name: str
    parameters: Sequence[str]
    returns: str
    body: Sequence[str]
    summary: str = "Used by the geo_ functions."

    @property
    def comment(self) -> str:
        digest = hashlib.sha256(repr(self).encode()).hexdigest()[:8]
        summary = self.summary.encode("ascii", "ignore").decode()
        return f"{summary} [geoxl {__version__} {digest}]"

    def creation(self, schema: str | None) -> str:
        parameters = ", ".join(f"{quoted(name)} {TEXT}" for name in self.parameters)
        return "\n".join(
            [
                f"CREATE FUNCTION {quoted(schema, self.name)}({parameters})",
                f"RETURNS {self.returns} DETERMINISTIC NO SQL SQL SECURITY INVOKER",
                f"COMMENT {text(self.comment)}",
                "BEGIN",
                *(f"  {line}" for line in self.body),
                "END",
            ]
        )
