"""What the commands need to know about a user's SQL, short of parsing it."""

import re

# As SQLite reads them.
_COMMENT_OR_QUOTED = re.compile(
    r"""(?sx) --[^\n]* | /\*.*?\*/ | '[^']*' | "(?:[^"]|"")*" | `[^`]*` | \[[^]]*\]"""
)
_ORDERING = r"(?:<=?|(?<!<)>=?|\bbetween\b)"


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


def _without_comments(sql: str) -> str:
    return _COMMENT_OR_QUOTED.sub(lambda m: " " if m[0][0] in "-/" else m[0], sql)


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


def _aliases_of_geo(sql: str) -> list[str]:
    return re.findall(r"(?is)\bgeo_.*?\)\s+(?:as\s+)?(\w+)", _without_remarks(sql))


def text_compared_with_geo(sql: str) -> str | None:
    """Text that starts like a number, as '50km' does, and is ordered against one of our results."""
    call = r"\bgeo_(?!format|mgrs|os_ref)\w+\s*\((?:[^()]|\([^()]*\))*\)"
    result = "|".join([call, *(rf"\b{alias}" for alias in _aliases_of_geo(sql))])
    found = re.search(
        rf"(?i)(?:{result})\s*{_ORDERING}\s*('\s*[\d.][^']*')", _without_comments(sql)
    )
    return found[1] if found else None


def local_date_compared(sql: str) -> str | None:
    """A date such as '15/01/2024' that is ordered against something."""
    date = r"'\d{1,2}[./-]\d{1,2}[./-](?:\d\d){1,2}\b[^']*'"
    found = re.search(rf"(?i){_ORDERING}\s*({date})", _without_comments(sql))
    return found[1] if found else None


def number_with_leading_zero(sql: str) -> str | None:
    """One that something is said to equal, as in zip = 01067."""
    found = re.search(r"(?i)(?:=|<>|\bin\s*\([\d\s,]*?)\s*\b(0\d+)\b(?!\.)", _without_remarks(sql))
    return found[1] if found else None


def sorts_blanks_first(sql: str) -> bool:
    """Whether it sorts by one of our functions in such a way that NULL comes out on top."""
    key = "|".join([r"(?:round\s*\(\s*)?geo_\w+", *_aliases_of_geo(sql)])
    is_mended = _has(r"\bnulls\s+last|\bnull\b|\bdesc\b|\b(?:where|on)\b.*\bgeo_.*\border\b", sql)
    return _has(rf"\border\s+by\s+(?:{key})\b", sql) and not is_mended
