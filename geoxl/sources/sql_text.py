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


def _without_remarks(sql: str) -> str:
    """Nor its text values. Names stay."""
    return _COMMENT_OR_QUOTED.sub(lambda m: m[0] if m[0][0] in '"`[' else " ", sql)


def _name(column: str) -> str:
    """A pattern for the column, with or without its table and its quotes."""
    spelled = re.escape(column).replace('"', '""?').replace("`", "``?")
    return rf"""(?:(?:\w+|"[^"]*")\.)?["`\[]?(?<!\w){spelled}(?!\w)["`\]]?"""


def _has(pattern: str, sql: str) -> bool:
    return bool(re.search(pattern, _without_remarks(sql), re.IGNORECASE | re.DOTALL))


def names(sql: str, column: str) -> bool:
    # Even text in single quotes may be taken for a name.
    return bool(re.search(_name(column), sql, re.IGNORECASE)) or "'" in column


def takes_all_columns(sql: str) -> bool:
    return _has(r"(?:\b(?:select|distinct|all)|[,.])\s*\*|\bnatural\b|\bin\b\s*[^(\s]", sql)


def calculates_with(sql: str, column: str) -> bool:
    """Whether the SQL seems to do sums with a column, or to ask which value is larger."""
    # An operator or a function before it, where <> is no ordering and SELECT * no product.
    before = r"(?:(?<!<)[<>]=?|[-+/]|[\w)]\s*\*|\b(?:sum|avg|min|max|total|round|abs)\s*\()\s*"
    after = r"\s*(?:<(?!>)|[>*/+-]|between\b)"
    return _has(f"{before}{_name(column)}|{_name(column)}{after}", sql)


def sorts_by(sql: str, column: str) -> bool:
    return _has(rf"\border\s+by\b[^()]*?{_name(column)}", sql)


def hands_to_geo(sql: str, column: str) -> bool:
    """Whether a column is a whole argument of one of our functions, and is never negated."""
    earlier = r"(?:(?:[^()]|\([^()]*\))*,)?"
    is_argument = _has(rf"\bgeo_\w+\s*\({earlier}\s*{_name(column)}\s*[,)]", sql)
    return is_argument and not _has(rf"-\s*(?:1\s*\*\s*)?{_name(column)}", sql)


def sorts_blanks_first(sql: str) -> bool:
    """Whether it sorts by one of our functions in such a way that NULL comes out on top."""
    aliases = re.findall(r"(?is)\bgeo_.*?\)\s+(?:as\s+)?(\w+)", _without_remarks(sql))
    key = "|".join([r"(?:round\s*\(\s*)?geo_\w+", *aliases])
    is_mended = _has(r"\bnulls\s+last|\bnull\b|\bdesc\b|\b(?:where|on)\b.*\bgeo_.*\border\b", sql)
    return _has(rf"\border\s+by\s+(?:{key})\b", sql) and not is_mended
