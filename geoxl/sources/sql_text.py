"""What the commands need to know about a user's SQL, short of parsing it."""

import re

# As SQLite reads them.
_COMMENT_OR_QUOTED = re.compile(
    r"""(?sx) --[^\n]* | /\*.*?\*/ | '[^']*' | "(?:[^"]|"")*" | `[^`]*` | \[[^]]*\]"""
)


def with_strict_names(sql: str) -> str:
    """With `name` for "name", which SQLite takes for text where there is no such column."""

    def respelled(match: re.Match[str]) -> str:
        if not match[0].startswith('"'):
            return match[0]
        return "`" + match[0][1:-1].replace('""', '"').replace("`", "``") + "`"

    return _COMMENT_OR_QUOTED.sub(respelled, sql)


def compares(sql: str, column: str) -> bool:
    """Whether the SQL seems to put a column in order or do sums with it."""
    name = rf"""(?:\w+\.)?["`\[]?(?<!\w){re.escape(column)}(?!\w)["`\]]?"""
    before = r"(?:[<>]=?|[-+/]|\b(?:sum|avg|min|max|total)\s*\(|\border\s+by\b[^()]*?)\s*"
    after = r"\s*(?:[<>*/+-]|between\b)"
    return bool(re.search(f"{before}{name}|{name}{after}", sql, re.IGNORECASE))
