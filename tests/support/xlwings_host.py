"""Plays Excel for Windows to xlwings' own wrapper generator and COM server.

Only the Windows layer is stood in for. That changes modules for good, so this runs as a process
of its own, which answers pickled requests on its standard input.
"""

import atexit
import ctypes
import os
import pickle
import sys
from pathlib import Path
from types import SimpleNamespace
from unittest.mock import MagicMock

MODULE = "geoxl.excel.udfs"
OMITTED = -2147352572
_RANGE_ID = "{00020846-0000-0000-C000-000000000046}"


class FormattedRange:
    """A COM Range over rows of values, with the number format of each cell."""

    def __init__(self, values, formats, top=0, left=0, bottom=None, right=None):
        self.values, self.formats = values, formats
        self.rows = range(top, len(values) if bottom is None else bottom)
        self.columns = range(left, len(values[0]) if right is None else right)
        self.Row, self.Column = top + 1, left + 1
        self.Rows = SimpleNamespace(Count=len(self.rows))
        self.Columns = SimpleNamespace(Count=len(self.columns))
        self.Worksheet = MagicMock(Cells=lambda row, column: (row, column), Range=self._part)
        self._oleobj_ = MagicMock()
        self._oleobj_.GetTypeInfo().GetTypeAttr().iid = _RANGE_ID

    def _part(self, first, last):
        return FormattedRange(self.values, self.formats, first[0] - 1, first[1] - 1, *last)

    @property
    def Value(self):
        rows = tuple(tuple(self.values[r][c] for c in self.columns) for r in self.rows)
        return rows[0][0] if len(self.rows) == len(self.columns) == 1 else rows

    @property
    def NumberFormat(self):
        formats = {self.formats[r][c] for r in self.rows for c in self.columns}
        return formats.pop() if len(formats) == 1 else None


def start():
    """Returns xlwings' COM server object."""
    import xlwings

    windows = (
        "pythoncom pywintypes win32api win32con win32event win32gui win32process win32timezone"
    )
    com = "win32com win32com.client win32com.server win32com.server.util"
    for name in f"{windows} {com} win32com.server.dispatcher win32com.server.policy".split():
        sys.modules[name] = MagicMock(name=name, __file__=name)
        parent, _, child = name.rpartition(".")
        if parent:
            setattr(sys.modules[parent], child, sys.modules[name])
    sys.modules["pywintypes"].TimeType = type("TimeType", (), {})
    sys.modules["pywintypes"].com_error = type("com_error", (Exception,), {})
    sys.modules["pywintypes"].IID = str
    sys.modules["win32com.server.util"].unwrap = MagicMock(side_effect=ValueError)
    ctypes.oledll = ctypes.windll = ctypes.PyDLL = MagicMock()

    from xlwings import _xlwindows, com_server, udfs

    atexit.unregister(_xlwindows.cleanup)
    xlwings.engines.add(xlwings.Engine(impl=_xlwindows.engine))
    xlwings.engines.active = xlwings.engines["excel"]
    xlwings.func, xlwings.arg, xlwings.ret = udfs.xlfunc, udfs.xlarg, udfs.xlret
    return com_server.XLPython()


def import_functions():
    """What "Import Functions" writes into a workbook: the VBA, and the wizard's entries."""
    from xlwings import udfs

    book, vba = MagicMock(Name="Book.xlsm"), []
    book.Application.Version = "16.0"
    book.VBProject.VBComponents.Import = lambda path: vba.append(Path(path).read_text())
    udfs.import_udfs(MODULE, book)
    wizard = {
        c.args[0].partition("!")[2]: c.kwargs for c in book.Application.MacroOptions.mock_calls
    }
    return vba[0], wizard


def serve():
    requests, answers = sys.stdin.buffer, os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    server = start()
    while requests.peek(1):
        name, calls = pickle.load(requests)
        if name == "import":
            answer = import_functions()
        else:
            answer = [
                server.CallUDF(
                    MODULE, name, [FormattedRange(**a) if isinstance(a, dict) else a for a in args]
                )
                for args in calls
            ]
        pickle.dump(answer, answers)
        answers.flush()


if __name__ == "__main__":
    serve()
