"""What only the xlwings route has: VBA wrappers, the Function Wizard, COM's values, set-up."""

import datetime
import sys

import pytest
import xlwings
from xlwings import cli
from xlwings.utils import read_user_config

from geoxl import GeoError
from geoxl.excel.addin import setup
from geoxl.excel.udfs import GEO_DISTANCE
from tests.support.cases import EXCEL_SPELLINGS
from tests.support.excel import Error


def test_importing_writes_a_wrapper_and_help_for_every_name(udfs):
    vba, wizard = udfs.ask("import")
    assert (
        "Function GEO_DISTANCE(lat1, lon1, lat2, lon2, Optional unit, Optional earth_radius)" in vba
    )
    assert set(wizard) == {spelling.name.upper() for spelling in EXCEL_SPELLINGS}
    for spelling in EXCEL_SPELLINGS:
        entry = wizard[spelling.name.upper()]
        assert entry["Category"] == "geoxl"
        assert entry["Description"] == spelling.summary
        for help_text, argument in zip(
            entry["ArgumentDescriptions"], spelling.function.arguments, strict=True
        ):
            assert help_text.startswith(argument.help)


@pytest.mark.parametrize("name", ["#SPILL!", "#CALC!"])
def test_errors_that_arrive_as_integers_are_not_numbers(udfs, name):
    assert udfs.cell("GEO_DESTINATION_LAT", 0, 0, Error(name), 5) == [[name]]


def test_our_own_error_text_passes_through(udfs):
    [[error]] = udfs.cell("GEO_PARSE_LAT", 95)
    assert error.startswith("#NUM! text = 95 is outside")
    assert udfs.cell("GEO_DISTANCE", error, 0, 0, 0) == [[error]]


def test_a_time_is_refused_as_a_datetime(udfs):
    [[error]] = udfs.cell("GEO_PARSE_LAT", datetime.datetime(1899, 12, 31, 2, 5, 35))
    assert error.startswith("#VALUE!")
    assert "time" in error


@pytest.mark.parametrize(
    "formats",
    [["[h]:mm:ss"] * 4, ["General", "[h]:mm:ss", "0.00", "General"], ["General", "0.0"] * 2],
)
def test_a_time_is_refused_as_a_number_with_a_time_format(udfs, formats):
    cells = {"values": [[1.087]] * 4, "formats": [[code] for code in formats]}
    got = [cell for (cell,) in udfs.cell("GEO_PARSE_LAT", cells)]
    assert [str(cell).split()[0] for cell in got] == [
        "#VALUE!" if "mm" in code else "1.087" for code in formats
    ]


NUMBER_FORMATS = """
    General Standard Estándar Yleinen Standaard Geral Allmänt Základní Основной Normál Ogólny
    G/標準 G/通用格式 G/표준 @ 0.00E+00 0.0"m" #.##0,00_р_. [Rot]0,0;[Blau]-0,0 [赤]0.0 General"°N"
    0\\d [$-409]General 00"°"00.0"′" ?/?""".split()  # noqa: SIM905
TIME_FORMATS = """
    [ч]:мм:сс [t]:mm:ss t.mm.ss [u]:mm [ó]:pp:mm h:mmAM/PM mm:ss,0 [$-F400]h:mm:ss [hh] h:mm;@
    [h]"°"mm\\′ss\\″ TT.MM.JJJJ yyyymmdd h"時"mm"分" [ω]:λλ:δδ [Red]hh:mm""".split()  # noqa: SIM905


def test_a_time_format_is_known_in_any_language(udfs):
    codes = [*NUMBER_FORMATS, *(code.replace("AM", " AM") for code in TIME_FORMATS)]
    cells = {"values": [[1.087]] * len(codes), "formats": [[code] for code in codes]}
    got = udfs.cell("GEO_PARSE_LAT", cells)
    assert [
        code for code, (cell,) in zip(codes, got, strict=True) if cell == 1.087
    ] == NUMBER_FORMATS


def test_lite_gets_the_bare_name_that_it_turns_into_an_error(monkeypatch):
    monkeypatch.setattr(sys, "platform", "emscripten")
    assert GEO_DISTANCE([[95.0], ["x"]], [[0]], [[0]], [[0]]) == [["#NUM!"], ["#VALUE!"]]


@pytest.fixture
def windows(tmp_path, monkeypatch):
    """xlwings' real installer, with a folder in place of Excel."""
    monkeypatch.setattr(xlwings, "USER_CONFIG_FILE", str(tmp_path / "xlwings.conf"))
    monkeypatch.setattr(xlwings, "apps", [])
    monkeypatch.setattr(cli, "get_addin_dir", lambda *everyone: tmp_path)
    monkeypatch.setattr(cli, "this_dir", tmp_path)
    (tmp_path / "addin").mkdir()
    (tmp_path / "addin" / "xlwings.xlam").write_bytes(b"add-in")
    monkeypatch.setattr(sys, "platform", "win32")
    monkeypatch.setattr(sys, "executable", str(tmp_path / "Scripts" / "python.exe"))
    (tmp_path / f"xlwings64-{xlwings.__version__}.dll").touch()
    return tmp_path


def test_setup_keeps_the_users_other_settings(windows):
    conf = windows / "xlwings.conf"
    conf.write_bytes(b'"PYTHONPATH","C:\\Caf\xe9"\n"UDF MODULES","mine"\n"INTERPRETER_WIN","old"')
    said = setup.set_up()
    once = conf.read_bytes()
    setup.set_up()
    assert conf.read_bytes() == once
    assert once.startswith(b'"PYTHONPATH","C:\\Caf\xe9"\r\n')
    assert b'"UDF MODULES","mine;geoxl.excel.udfs"' in once
    assert (windows / "xlwings.xlam").read_bytes() == b"add-in"
    assert "it was old" in said
    assert "Import Functions" in said


def test_setup_writes_what_xlwings_reads(windows):
    setup.set_up()
    assert read_user_config() == {"interpreter_win": sys.executable, "udf modules": setup.MODULE}


def test_setup_says_when_the_add_in_did_not_install(windows):
    (windows / "addin" / "xlwings.xlam").unlink()
    with pytest.raises(GeoError, match="add-in"):
        setup.set_up()


def test_setup_says_when_excel_would_not_find_the_dll(windows):
    (library,) = windows.glob("*.dll")
    library.rename(windows / "xlwings64-0.1.0.dll")
    with pytest.raises(GeoError, match=rf"(?s)would not find {library.name}.*py -m venv"):
        setup.set_up()
    assert not (windows / "xlwings.conf").exists()


def test_setup_elsewhere_names_the_route(monkeypatch):
    monkeypatch.setattr(sys, "platform", "darwin")
    assert "geoxl excel add" in setup.set_up()
