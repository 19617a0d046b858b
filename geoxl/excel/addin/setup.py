"""Sets up xlwings on Windows for the GEO_ functions."""

import argparse
import contextlib
import locale
import re
import sys
from importlib import metadata
from pathlib import Path

import xlwings

from geoxl import _safe_files
from geoxl.core.errors import GeoError

MODULE = "geoxl.excel.udfs"

ELSEWHERE = """\
xlwings' user-defined functions need Excel for Windows, so nothing was changed.

Put the functions into the workbook itself, as named LAMBDAs:

    geoxl excel add BOOK.xlsx

They work in Excel 365 and 2024 on Windows, Mac and the web, with nothing installed.
For an older Excel, LibreOffice and Google Sheets copy a plain formula from:

    geoxl excel examples DIR"""

_REMAINING = f"""\
What remains is done in Excel:

  1. Once: File > Options > Trust Center > Trust Center Settings > Macro Settings,
     and tick "Trust access to the VBA project object model". Restart Excel.
  2. Save your workbook as .xlsm.
  3. Press Alt+F11, choose Tools > References, and tick xlwings.
  4. On the xlwings tab, click Import Functions.
  5. Type =GEO_DISTANCE(51.5,-0.12,48.86,2.35)

"UDF Modules" on that tab now includes {MODULE}. With that field filled, xlwings
no longer imports the .py file that is named after a workbook: add such modules to it."""

_SETTING = re.compile(r'\s*"([^"]*)"\s*,\s*"([^"]*)"')


def _setting(line: str) -> tuple[str, str] | None:
    match = _SETTING.match(line)
    return (match[1].upper(), match[2]) if match else None


def _configure(path: Path) -> list[str]:
    """Set the interpreter and add our module, keep every other line, and say what changed."""
    # The add-in reads this file in the system's code page.
    encoding = locale.getencoding()
    lines = path.read_text(encoding, "surrogateescape").splitlines() if path.exists() else []
    old = dict(filter(None, map(_setting, lines)))
    modules = [name.strip() for name in old.get("UDF MODULES", "").split(";") if name.strip()]
    new = {
        "INTERPRETER_WIN": sys.executable,
        "UDF MODULES": ";".join(dict.fromkeys([*modules, MODULE])),
    }
    kept = [line for line in lines if not (found := _setting(line)) or found[0] not in new]
    added = [f'"{key}","{value}"' for key, value in new.items()]
    text = "".join(f"{line}\r\n" for line in kept + added)
    path.parent.mkdir(parents=True, exist_ok=True)
    with _safe_files.replacing(path) as temporary:
        temporary.write_bytes(text.encode(encoding, "surrogateescape"))
    return [
        f"Set {key} to {value}" + (f" (it was {old[key]})" if old.get(key) else "")
        for key, value in new.items()
        if old.get(key) != value
    ]


def _install_add_in() -> None:
    from xlwings import cli

    try:
        with contextlib.redirect_stdout(sys.stderr):
            cli.addin_install(argparse.Namespace(glob=False, dir=None, file=None))
        # xlwings prints most of its failures and carries on.
        installed = (Path(cli.get_addin_dir()) / "xlwings.xlam").exists()
    except Exception as error:  # COM errors share no narrower base.
        raise GeoError(
            f"cannot install the xlwings add-in; is Excel installed? ({error})"
        ) from None
    if not installed:
        raise GeoError("cannot install the xlwings add-in; close Excel and try again")


def _check_library() -> None:
    """The add-in looks for its DLL beside the interpreter and one folder up, and nowhere else."""
    names = [f"xlwings{bits}-{xlwings.__version__}.dll" for bits in (64, 32)]
    home = Path(sys.executable).parent
    if any((folder / name).is_file() for folder in (home, home.parent) for name in names):
        return
    installed = (file for file in metadata.files("xlwings") or () if file.name in names)
    elsewhere = next((Path(str(file.locate())).resolve().parent for file in installed), None)
    copying = f"copy the xlwings DLLs from {elsewhere} to {home}, or " if elsewhere else ""
    raise GeoError(
        f"Excel would not find {names[0]}: it looks only in {home} and {home.parent}, which an "
        f"install for one user misses. Nothing was changed. To mend it, {copying}install into a "
        "virtual environment, from geoxl's folder:\n"
        "  py -m venv %USERPROFILE%\\geoxl-env\n"
        "  %USERPROFILE%\\geoxl-env\\Scripts\\pip install .\n"
        "  %USERPROFILE%\\geoxl-env\\Scripts\\geoxl excel setup"
    )


def set_up() -> str:
    """Do what can be done for the user, and return what to tell them."""
    if sys.platform != "win32":
        return ELSEWHERE
    _check_library()
    _install_add_in()
    changes = _configure(Path(xlwings.USER_CONFIG_FILE))
    return "\n".join(["The xlwings add-in is installed.", *changes, "", _REMAINING])
