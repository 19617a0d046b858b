"""Steps in mathematical notation."""

from geoxl.core.formulas.angles import short_way, sin_degrees
from geoxl.core.language.expressions import Call, Expr, Name, Number, call, radians, sin
from geoxl.core.language.rendering import Language, infix, plain_number, prefix

_GREEK = {
    **{"alpha": "α", "beta": "β", "delta": "δ", "eta": "η", "theta": "θ", "lambda": "λ", "nu": "ν"},
    **{"xi": "ξ", "sigma": "σ", "tau": "τ", "phi": "φ", "chi": "χ", "psi": "ψ"},
}
_WHOLE_NAMES = {
    **{f"big_{letter}": letter.upper() for letter in "abc"},
    "b_x": "Bx",
    "b_y": "By",
    "lam": "λ",
    "theta_way": "θ",
    "d_xt": "d_xt",
    "d_at": "d_at",
    "u_squared": "u²",
    "radius": "R",
    "earth_radius": "R_km",
    "unit": "metres",
    "lat_out": "lat",
    "lon_out": "lon",
}
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


def symbol(name: str) -> str:
    """sin_phi_1 is sin φ₁, and d_lambda is Δλ."""
    if name in _WHOLE_NAMES:
        return _WHOLE_NAMES[name]
    if name.endswith("_held"):
        return symbol(name.removesuffix("_held")) + "′"
    first, _, rest = name.partition("_")
    if not rest:
        return _GREEK.get(name, name.translate(_SUBSCRIPTS))
    if first.rstrip("²") in ("sin", "cos"):
        return f"{first}\u00a0{symbol(rest)}"
    if first == "d":
        return f"Δ{symbol(rest)}"
    return symbol(first) + ("" if rest.isdigit() else "_") + symbol(rest)


def _conventional(node: Call) -> Expr:
    match node:
        case Call("where", (Call(">", (x, _)), _, _)) if node == short_way(x):
            return call("wrap", x)
        case Call("sin", (Call("radians", (Call("where", (Call(">", (x, _)), _, _)),)),)):
            return sin(radians(x)) if node == sin_degrees(x) else node
        case Call("^", (Call("sin" | "cos" as op, args), Number(2))):
            return Call(op + "²", args)
        case Call("^", (Name(name), Number(2))) if name.startswith(("sin_", "cos_")):
            return Name(name.replace("_", "²_", 1))
        case Call("where", (Call("<", (x, Number(0))), Number(-1), Number(1))):
            return call("sign", x)
    return node


MATHS = Language(
    operators={
        **infix("+", "/", "<", ">", "and", "or"),
        "-": "{0} − {1}",
        "*": "{0} · {1}",
        "<=": "{0} ≤ {1}",
        ">=": "{0} ≥ {1}",
        "^": "{0}^{1}",
        "negate": "−{0}",
        "join": "{0} & {1}",
    },
    functions={
        **prefix("sin", "cos", "sin²", "cos²", "tan", "asin", "acos", "asinh", "floor", "sign"),
        **prefix("ln", "sinh", "cosh"),
        "mod": "mod({0}, {1})",
        "wrap": "wrap({0})",
        "sqrt": "√({0})",
        "cbrt": "∛({0})",
        "abs": "|{0}|",
        "radians": "rad({0})",
        "degrees": "deg({0})",
        "less_turns": "({0} rem 360)",
        "atan2": "atan2({0}, {1})",
        "min": "min({0}, {1})",
        "max": "max({0}, {1})",
        "pi": "π",
        "substring": "characters({0}, {1}, {2})",
        "padded": "digits({0}, {1})",
        "where": "[{1} if {0}, else {2}]",
    },
    number=lambda value: plain_number(value).replace("-", "−"),
    name=symbol,
    rewrite=_conventional,
)


def equation(expr: Expr) -> str:
    written = MATHS(expr).replace("^2", "²").replace("^3", "³")
    is_choice = isinstance(expr, Call) and expr.op == "where"
    return written[1:-1] if is_choice and written.startswith("[") else written
