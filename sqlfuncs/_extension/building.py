"""Compiles the extension, with the system's compiler or with Zig's."""

import hashlib
import importlib.util
import os
import platform
import shlex
import shutil
import subprocess
import sys
import sysconfig
import tempfile
from pathlib import Path
from typing import NamedTuple

from geoxl.core.errors import ChoiceError, GeoError
from sqlfuncs._extension import source

# A fused multiply and add rounds once where Python rounds twice.
FLAGS = ("-std=c11", "-O2", "-ffp-contract=off", "-fno-math-errno", "-shared", "-fPIC")

_ENDINGS = {"linux": ".so", "macos": ".dylib", "windows": ".dll"}
_SYSTEM_WORDS = {"darwin": "macos", "mac": "macos", "osx": "macos", "win32": "windows"}
_PROCESSORS = {"x86_64": "x86_64", "amd64": "x86_64", "x64": "x86_64", "x86": "x86"}
_PROCESSORS |= {"aarch64": "aarch64", "arm64": "aarch64"}
_GET_ZIG = 'in geoxl\'s folder run pip install ".[extension]", or anywhere pip install ziglang'


class _System(NamedTuple):
    """`triple` is Zig's name for it, where it is not the one that this runs on."""

    ending: str
    triple: str | None = None


def _this_system() -> _System:
    return _System(_ENDINGS.get(_SYSTEM_WORDS.get(sys.platform, ""), ".so"))


def _named_system(target: str) -> _System:
    words = [_SYSTEM_WORDS.get(word, word) for word in target.lower().split("-")]
    systems = [word for word in words if word in _ENDINGS]
    processors = [_PROCESSORS[word] for word in words if word in _PROCESSORS]
    libraries = [word for word in words if word in ("gnu", "musl", "none")]
    has_unknown_words = len(systems + processors + libraries) < len(words)
    if len(systems) != 1 or len(processors) > 1 or has_unknown_words:
        raise ChoiceError(
            f"{target!r} is no system that geoxl builds for; give linux, macos or windows, "
            "with -x86_64 or -arm64 after it if need be"
        )
    (system,) = systems
    usual_processor = "aarch64" if system == "macos" else "x86_64"
    # An old glibc, so that the file loads on old systems too.
    usual_library = {"linux": "gnu.2.17", "macos": "none", "windows": "gnu"}[system]
    processor = processors[0] if processors else usual_processor
    library = libraries[0] if libraries else usual_library
    return _System(_ENDINGS[system], f"{processor}-{system}-{library}")


def _compilers(system: _System) -> list[list[str]]:
    """In the order in which they are tried."""
    has_zig = importlib.util.find_spec("ziglang")
    zig = [[sys.executable, "-m", "ziglang", "cc", "-s"]] if has_zig else []
    if system.triple:
        return [[*command, "-target", system.triple] for command in zig]
    chosen = shlex.split(os.environ.get("CC", ""), posix=os.name != "nt")
    own = [command for command in (chosen, ["cc"], ["gcc"], ["clang"]) if command]
    return [command for command in own if shutil.which(command[0])][:1] + zig


def _compile(folder: Path, system: _System) -> Path:
    """From the geoxl.c in a folder that is ours alone."""
    library, failures = f"geoxl{system.ending}", []
    for compiler in _compilers(system):
        command = [*compiler, *FLAGS, "geoxl.c", "-o", library, "-lm"]
        run = subprocess.run(command, cwd=folder, capture_output=True, text=True, errors="replace")
        if run.returncode == 0 and (folder / library).exists():
            return folder / library
        failures.append(f"\n{shlex.join(compiler)} said: {run.stderr.strip()[-600:]}")
    if failures:
        raise GeoError(f"the compiler failed. For another, {_GET_ZIG}{''.join(failures)}")
    if system.triple:
        raise GeoError(f"building for another system takes Zig's compiler; {_GET_ZIG}")
    raise GeoError(f"there is no C compiler; install gcc or clang, or {_GET_ZIG}")


def _build(folder: Path, system: _System) -> Path:
    """The file appears whole, and a process that has loaded the old one keeps that."""
    with tempfile.TemporaryDirectory(dir=folder, prefix=".building-") as scratch:
        Path(scratch, "geoxl.c").write_text(source.text(), "utf-8")
        built = _compile(Path(scratch), system)
        return built.replace(folder / built.name)


def write_extension(folder: Path, target: str | None) -> Path:
    """Writes geoxl.c and builds it. The C file stays where the building fails."""
    system, code = _named_system(target) if target else _this_system(), folder / "geoxl.c"
    if code.exists() and not code.read_bytes().startswith(source.FIRST_LINE.encode()):
        raise GeoError(f"{code} is not ours, and is left alone; choose another folder")
    folder.mkdir(parents=True, exist_ok=True)
    code.write_text(source.text(), "utf-8", newline="\n")
    try:
        return _build(folder, system)
    except GeoError as error:
        raise GeoError(f"{code} is written, but {error}") from None


def _cache() -> Path:
    usual = "~/Library/Caches" if sys.platform == "darwin" else "~/.cache"
    chosen = os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA") or usual
    return Path(chosen).expanduser().absolute() / "geoxl"


def extension_path() -> str:
    """The loadable SQLite extension for this system, which is built on first use and then kept.

    It is kept in the user's cache folder, which XDG_CACHE_HOME overrides. Building takes a C
    compiler, or the package ziglang.
    """
    built_for = (source.text(), *FLAGS, sysconfig.get_platform(), *platform.libc_ver())
    folder = _cache() / hashlib.sha256("\0".join(built_for).encode()).hexdigest()[:16]
    library = folder / f"geoxl{_this_system().ending}"
    try:
        if not library.exists():
            folder.mkdir(parents=True, exist_ok=True)
            _build(folder, _this_system())
    except OSError as error:
        # Windows will not replace a file that another process has built and loaded meanwhile.
        if not library.exists():
            raise GeoError(
                f"cannot build in {folder}: {error.strerror}; name another with XDG_CACHE_HOME"
            ) from None
    return str(library)
