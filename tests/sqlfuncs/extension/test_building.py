"""The C file, and the ways in which it is built."""

import importlib.util
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from geoxl.core.targets import Target, spellings_on
from sqlfuncs._extension import source
from tests.support import cases, oracle
from tests.support.machine import require
from tests.support.targets import with_extension

WARNINGS = ("-Wall", "-Wextra", "-Wpedantic", "-Wshadow", "-Wconversion", "-Werror")
KM = pytest.approx(float(oracle.distance(51.5, -0.12, 48.86, 2.35)))
QUERY = "SELECT geo_distance(51.5, -0.12, 48.86, 2.35)"


@pytest.fixture
def cc(tmp_path):
    """Compiles text that may include geoxl.c."""
    require(shutil.which("cc"), "a C compiler")
    probe = subprocess.run(["cc", "-E", "-"], input=b"#include <sqlite3ext.h>", capture_output=True)
    require(probe.returncode == 0, "SQLite's headers")
    (tmp_path / "geoxl.c").write_text(source.text(), "utf-8")

    def compiled(text, *flags):
        (tmp_path / "test.c").write_text(text)
        run = subprocess.run(
            ["cc", "-std=c11", "test.c", *flags], cwd=tmp_path, capture_output=True
        )
        assert run.returncode == 0, run.stderr.decode()
        return tmp_path / "a.out"

    return compiled


def test_it_compiles_without_a_warning_or_a_header(cc):
    cc('#include "geoxl.c"', "-O2", "-c", *WARNINGS)
    assert re.findall(
        "#include (.*)", re.sub(r"(?s)#ifdef SQLITE_CORE.*?#else", "", source.text())
    ) == [f"<{header}.h>" for header in ("math", "stddef", "stdlib", "string")]


def test_its_declarations_are_those_of_the_real_header(cc):
    own = source.text().replace("\\\n", "")
    routines = re.findall(r"#define sqlite3_(\w+) ROUTINE\((\d+), ([^,]+), (.*)\)", own)
    constants = re.findall(r"#define (SQLITE_\w+) (\w+)\n", own)
    assert len(routines) == own.count(" ROUTINE(") - 1
    claims = [f"{name} == {value}" for name, value in constants]
    for name, slot, result, parameters in routines:
        member = name.replace("snprintf", "xsnprintf")
        claims.append(
            f"offsetof(sqlite3_api_routines, {member}) == {slot} * sizeof(void (*)(void))"
        )
        claims.append(
            f"_Generic(((sqlite3_api_routines *)0)->{member}, {result} (*){parameters}: 1)"
        )
    types = re.findall(r"typedef void \w+\(.*", own)
    asserted = [f'_Static_assert({claim}, "");' for claim in claims]
    cc("\n".join(["#include <stddef.h>", "#include <sqlite3ext.h>", *types, *asserted]), "-c")


LINKED_IN = r"""
#define SQLITE_CORE
#include <stdio.h>
#include "geoxl.c"
int main(void) {
  static char line[1 << 16];
  int refused = 0, answered = 0;
  sqlite3 *db;
  if (sqlite3_open("", &db) || sqlite3_geoxl_init(db, 0, 0)) return 1;
  while (fgets(line, sizeof line, stdin)) {
    if (!sqlite3_exec(db, line, 0, 0, 0)) answered++;
    else if (strstr(sqlite3_errmsg(db), " = ")) refused++;
    else return puts(sqlite3_errmsg(db)), 1;
  }
  printf("%d %d", answered, refused);
  return sqlite3_close(db);
}
"""


def as_sql(value):
    if isinstance(value, str):
        return f"CAST(x'{value.encode().hex()}' AS TEXT)"
    return "NULL" if value is None else repr(value)


def bad_calls():
    odd = [
        None,
        0,
        -1,
        90,
        95,
        360.5,
        1e15,
        1e300,
        -1e-320,
        2**63 - 1,
        "",
        "NA",
        "furlongs",
        "1e999",
    ]
    odd += ["1e", ".", "-", "9" * 200, "9" * 201, "é" * 100, "a\0b", "%s%n", "7 Harbour Road"]
    values = [*map(as_sql, odd), "x''", "x'ff00'", "CAST(x'c2' AS TEXT)", "9e999"]
    for spelling in spellings_on(Target.EXTENSION):
        function = spelling.function
        usual = [1] * 3 if function.sums else list(function.example)
        usual += [a.default or 1 for a in function.row_arguments[len(usual) :]]
        for place in range(len(usual)):
            for value in values:
                given = [*map(as_sql, usual[:place]), value, *map(as_sql, usual[place + 1 :])]
                yield f"{spelling.name}({', '.join(given)})"
        for args, _ in cases.by_function("hazards").get(function.name, ()):
            yield f"{spelling.name}({', '.join(map(as_sql, args))})"
    for _, (text,), _ in cases.load("spellings", "more_spellings", "pasted"):
        yield f"geo_distance({as_sql(text)}, {as_sql(text)}, 0, 0)"


def test_bad_inputs_under_the_sanitizers(cc):
    checks = ("-fsanitize=address,undefined,float-cast-overflow", "-fno-sanitize-recover=all")
    program = cc(LINKED_IN, *checks, "-lsqlite3", "-lm")
    lines = [f"SELECT {call};\n" for call in bad_calls()]
    run = subprocess.run(program, input="".join(lines), capture_output=True, text=True)
    assert (run.returncode, run.stderr) == (0, ""), run.stdout
    answered, refused = map(int, run.stdout.split())
    assert answered + refused == len(lines)
    assert min(answered, refused) > 1000


@pytest.mark.slow
def test_the_printed_line_loads_it_in_the_shell(geoxl):
    require(shutil.which("sqlite3") and shutil.which("cc"), "the sqlite3 shell and a compiler")
    line = geoxl("sql", "extension", "my 'own' folder")
    assert sorted(os.listdir("my 'own' folder")) in (
        ["geoxl.c", f"geoxl.{e}"] for e in ("so", "dylib")
    )
    assert float(subprocess.check_output(["sqlite3"], input=f"{line}{QUERY};", text=True)) == KM


def test_in_php(library):
    require(shutil.which("php"), "PHP")
    folder, name = os.path.split(library)
    program = f"""$db = new SQLite3(':memory:'); $db->loadExtension('{name}');
        echo $db->querySingle('{QUERY}');"""
    said = subprocess.check_output(["php", "-d", f"sqlite3.extension_dir={folder}", "-r", program])
    assert float(said) == KM


@pytest.mark.parametrize(
    ("flags", "mend"), [([], "install gcc or clang"), (["--target", "windows"], "ziglang")]
)
def test_without_a_compiler_the_c_is_still_written(geoxl, monkeypatch, flags, mend):
    monkeypatch.setenv("PATH", "")
    monkeypatch.delenv("CC", raising=False)
    monkeypatch.setitem(sys.modules, "ziglang", None)
    assert mend in geoxl.refusal("sql", "extension", "out", *flags)
    assert os.listdir("out") == ["geoxl.c"]


def test_a_file_of_the_users_is_left_alone(geoxl):
    Path("geoxl.c").write_text("mine")
    assert "not ours" in geoxl.refusal("sql", "extension", ".")
    assert Path("geoxl.c").read_text() == "mine"
    assert "linux, macos or windows" in geoxl.refusal(
        "sql", "extension", "x", "--target", "os2", code=2
    )


def test_zig_stands_in_for_a_compiler_and_builds_for_other_systems(geoxl, monkeypatch):
    require(importlib.util.find_spec("ziglang"), "ziglang")
    monkeypatch.setenv("CC", "false")
    geoxl("sql", "extension", "here")
    assert with_extension("here/geoxl").execute(QUERY).get == KM
    assert geoxl("sql", "extension", "mac", "--target", "macos-arm64") == ".load ./geoxl.dylib\n"
    assert Path("mac/geoxl.dylib").read_bytes()[:8] == bytes.fromhex("cffaedfe0c000001")


@pytest.mark.slow
def test_several_programs_may_ask_for_the_path_at_once(library, tmp_path):
    command = [sys.executable, "-c", "import sqlfuncs; print(sqlfuncs.extension_path())"]
    env = {**os.environ, "XDG_CACHE_HOME": str(tmp_path)}
    running = [
        subprocess.Popen(command, env=env, stdout=subprocess.PIPE, text=True) for _ in range(3)
    ]
    (path,) = {program.communicate()[0].strip() for program in running}
    assert with_extension(path).execute(QUERY).get == KM
    assert os.listdir(os.path.dirname(path)) == [os.path.basename(library)]
    # Now it needs no compiler.
    assert subprocess.check_output(command, env={**env, "PATH": ""}, text=True).strip() == path
