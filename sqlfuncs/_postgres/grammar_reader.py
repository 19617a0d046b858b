"""Coordinate text in PL/pgSQL, step for step as in `geoxl.core.text.reader` and on its patterns.

Helpers return a complaint and do not raise, because geo_check must not fail, and catching an
error is not allowed in a parallel query. In all of them `t` is the text as far as it is tidied, and
`m` the groups of a match, which `grammar` lists.
"""

from collections.abc import Sequence

from geoxl.core.text import angles, grammar, marks, points
from geoxl.core.text.rules import Doubt, Group
from sqlfuncs._postgres.inputs import MISSING_WORDS, QUOTED_GIVEN, refuse
from sqlfuncs._postgres.routine import helper
from sqlfuncs._postgres.syntax import FLOAT, HOME, text

_READING = "OUT amount, complaint text"
_SIMPLE = text(f"^{grammar.SIMPLE}$")
_ANGLE = text(grammar.ANGLE)
_COMPASS = "ARRAY[" + ", ".join(text(point.lower()) for point in grammar.COMPASS) + "]"


def _refuse(complaint: str) -> str:
    return refuse("'text'", QUOTED_GIVEN, complaint, unreadable=True)


def _rewrites(groups: Sequence[Group]) -> str:
    lines = []
    for gate, rules in groups:
        lines.append(f"IF t ~ {text(gate)} THEN")
        lines += [
            f"  t := regexp_replace(t, {text(rule.pattern)}, {text(rule.replacement)}, 'g');"
            for rule in rules
        ]
        lines.append("END IF;")
    return "\n          ".join(lines)


def _doubts(doubts: Sequence[Doubt]) -> str:
    """The complaint, or NULL."""
    cases = (
        f"WHEN t ~ {text(d.pattern)} THEN regexp_replace(t, {text(d.pattern)}, {text(d.complaint)})"
        for d in doubts
    )
    return f"CASE {' '.join(cases)} END"


def _no_match(complaint: str) -> str:
    causes = " ".join(f"WHEN t ~ {text(a)} THEN {text(b)}" for a, b in grammar.DIAGNOSES)
    return f"CASE {causes} ELSE {text(complaint)} END"


def _by_letters(table: dict[str, str]) -> str:
    return f"CASE letters WHEN 'ns' THEN {text(table['ns'])} ELSE {text(table['ew'])} END"


def _shape(angle: str) -> str:
    return f"regexp_replace(ltrim({angle}, '+-'), {text(grammar.DECIMAL)}, '0', 'g')"


ROUTINES = [
    # NULL for a missing value.
    helper(
        "tidy",
        "given text",
        "text",
        f"""
        DECLARE
          t text COLLATE "C" := given;
        BEGIN
          {_rewrites(marks.MARKS)}
          t := lower(t);
          {_rewrites(marks.WORDS)}
          RETURN CASE WHEN t NOT IN ({MISSING_WORDS}) THEN t END;
        END""",
    ),
    # By way of numeric, since a float that overflows or underflows is an error.
    helper(
        "decimal",
        "digits text",
        FLOAT,
        """
        DECLARE
          exact numeric := coalesce(replace(digits, ',', '.'), '0');
        BEGIN
          RETURN CASE WHEN exact > 1.79e308 THEN 'Infinity'::float8 WHEN exact < 1e-300 THEN 0
            ELSE exact::float8 END;
        END""",
    ),
    helper(
        "letter",
        "t text",
        "text",
        f"""
        DECLARE
          m text[] := regexp_match(t, {_ANGLE});
        BEGIN
          RETURN CASE WHEN m IS NOT NULL AND num_nonnulls(m[1], m[6]) < 2
            THEN coalesce(m[1], m[6], '') END;
        END""",
    ),
    helper(
        "coordinate",
        "t text, letters text",
        _READING,
        f"""
        DECLARE
          m text[] := regexp_match(t, {_ANGLE});
          letter text := coalesce(m[1], m[6]);
          packed text[];
          minutes float8;
          seconds float8;
        BEGIN
          complaint := CASE
            WHEN m IS NULL THEN {_no_match(grammar.NOT_AN_ANGLE)}
            WHEN num_nonnulls(m[1], m[6]) = 2 THEN {text(grammar.TWO_LETTERS)}
            WHEN strpos(letters, letter) = 0 THEN {_by_letters(grammar.WRONG_LETTER)}
            WHEN letter IS NOT NULL AND (m[2] = '-' OR m[2] = '+' AND letter = right(letters, 1))
              THEN {text(grammar.SIGN_AND_LETTER)}
            WHEN m[4] IS NOT NULL AND ltrim(m[3], '0123456789') <> ''
              OR m[5] IS NOT NULL AND ltrim(m[4], '0123456789') <> ''
              THEN {text(grammar.EARLY_FRACTION)} END;
          IF complaint IS NOT NULL THEN RETURN; END IF;
          IF letter IS NOT NULL AND m[4] IS NULL AND m[3] ~ {text(grammar.PACKED_START)} THEN
            packed := regexp_match(m[3], {_by_letters(grammar.PACKED)});
            IF packed IS NULL THEN complaint := {text(grammar.BADLY_PACKED)}; RETURN; END IF;
            m[3] := packed[1];
            m[4] := concat(packed[2], CASE WHEN packed[3] IS NULL THEN packed[4] END);
            m[5] := packed[3] || coalesce(packed[4], '');
          END IF;
          minutes := {HOME}._geo_decimal(m[4]);
          seconds := {HOME}._geo_decimal(m[5]);
          IF seconds > 60 OR minutes + seconds / 60 > 60 THEN
            complaint := {text(grammar.PAST_SIXTY)};
            RETURN;
          END IF;
          amount := {HOME}._geo_decimal(m[3]) + minutes / 60 + seconds / 3600;
          IF m[2] = '-' OR letter = right(letters, 1) THEN amount := -amount; END IF;
        END""",
    ),
    helper(
        "in_any_form",
        "given text, letters text",
        _READING,
        f"""
        DECLARE
          t text COLLATE "C" := given;
        BEGIN
          IF letters = 'ns' THEN
            {_rewrites(angles.FORMS["ns"])}
            complaint := {_doubts(angles.DOUBTS["ns"])};
          ELSE
            {_rewrites(angles.FORMS["ew"])}
            complaint := {_doubts(angles.DOUBTS["ew"])};
          END IF;
          IF complaint IS NULL THEN
            SELECT * INTO amount, complaint FROM {HOME}._geo_coordinate(t, letters);
          END IF;
        END""",
    ),
    helper(
        "course",
        "t text",
        _READING,
        f"""
        DECLARE
          m text[] := regexp_match(t, {text(grammar.QUADRANT)});
          angle text := coalesce(m[2], regexp_replace(t, {text(grammar.TRUE_NORTH)}, ''));
        BEGIN
          amount := (array_position({_COMPASS}, translate(t, ' -', '')) - 1) * 22.5;
          IF amount IS NOT NULL AND left(t, 1) <> '-' THEN RETURN; END IF;
          IF {HOME}._geo_letter(angle) IS DISTINCT FROM '' THEN
            complaint := {text(grammar.NOT_A_BEARING)};
            RETURN;
          END IF;
          SELECT * INTO amount, complaint FROM {HOME}._geo_coordinate(angle, 'ns');
          IF m IS NULL THEN RETURN; END IF;
          IF amount > 90 THEN complaint := {text(grammar.PAST_QUADRANT)}; END IF;
          IF m[3] = 'w' THEN amount := -amount; END IF;
          IF m[1] = 's' THEN amount := 180 - amount; END IF;
        END""",
    ),
    # Letters ns or ew read a coordinate, and none a bearing.
    helper(
        "reading",
        "given text, letters text",
        _READING,
        f"""
        DECLARE
          t text COLLATE "C" := given;
          found_reading record;
        BEGIN
          IF length(t) > {grammar.LONGEST} THEN
            complaint := {text(grammar.TOO_LONG)};
            RETURN;
          END IF;
          IF t ~ {_SIMPLE} THEN amount := t::float8; RETURN; END IF;
          t := {HOME}._geo_tidy(t);
          IF t IS NULL THEN RETURN; END IF;
          IF letters = '' THEN
            found_reading := {HOME}._geo_course(t);
          ELSE
            found_reading := {HOME}._geo_in_any_form(t, letters);
          END IF;
          amount := found_reading.amount;
          complaint := found_reading.complaint;
        END""",
    ),
    helper(
        "halves",
        "t text",
        "text[]",
        f"""
        DECLARE
          halves text[] := regexp_split_to_array(t, {text(grammar.SEPARATOR)});
          cut text[];
          marks text[];
          gap boolean;
        BEGIN
          IF cardinality(halves) = 2 THEN RETURN halves; END IF;
          IF cardinality(halves) > 2 OR t ~ {text(grammar.PLAIN_NUMBER)} THEN RETURN NULL; END IF;
          halves := NULL;
          FOR place IN 2..length(t) LOOP
            gap := substr(t, place, 1) IN (' ', ',');
            CONTINUE WHEN NOT gap AND length(translate(substr(t, place - 1, 2), 'nsew', '')) = 2;
            cut := ARRAY[btrim(left(t, place - 1)), btrim(substr(t, place + gap::int))];
            marks := ARRAY[{HOME}._geo_letter(cut[1]), {HOME}._geo_letter(cut[2])];
            IF marks[1] <> '' AND marks[2] <> ''
              OR gap AND marks = ARRAY['', ''] AND {_shape("cut[1]")} = {_shape("cut[2]")} THEN
              IF halves <> cut THEN RETURN NULL; END IF;
              halves := cut;
            END IF;
          END LOOP;
          RETURN halves;
        END""",
    ),
    helper(
        "point",
        "given text",
        "float8[]",
        f"""
        DECLARE
          t text COLLATE "C";
          halves text[] COLLATE "C";
          lat record;
          lon record;
          complaint text;
        BEGIN
          t := lower(given COLLATE "C");
          IF length(t) <= {grammar.LONGEST_LINK} AND t ~ {text(points.IS_CARRIER)} THEN
            {_rewrites(points.CARRIERS)}
            IF t ~ {text(points.IS_CARRIER)} THEN
              {_refuse(text(grammar.NO_POINT_IN_LINK))}
            END IF;
          ELSE
            t := given;
          END IF;
          IF length(t) > {grammar.LONGEST} THEN
            {_refuse(text(grammar.TOO_LONG))}
          END IF;
          t := {HOME}._geo_tidy(t);
          IF t IS NULL THEN RETURN NULL; END IF;
          {_rewrites(points.FORMS)}
          complaint := {_doubts(points.DOUBTS)};
          {_rewrites(points.HEIGHTS)}
          halves := {HOME}._geo_halves(t);
          IF {HOME}._geo_letter(halves[1]) IN ('e', 'w')
            AND {HOME}._geo_letter(halves[2]) IN ('n', 's') THEN
            halves := ARRAY[halves[2], halves[1]];
          END IF;
          lat := {HOME}._geo_in_any_form(halves[1], 'ns');
          lon := {HOME}._geo_in_any_form(halves[2], 'ew');
          complaint := CASE WHEN complaint IS NOT NULL THEN complaint
            WHEN halves IS NULL THEN {_no_match(grammar.NOT_A_POINT)}
            ELSE coalesce(lat.complaint, lon.complaint) END;
          IF complaint IS NOT NULL THEN
            {_refuse("complaint")}
          END IF;
          RETURN ARRAY[{HOME}._geo_read_latitude('lat', lat.amount),
            {HOME}._geo_read_longitude('lon', lon.amount)];
        END""",
    ),
]
