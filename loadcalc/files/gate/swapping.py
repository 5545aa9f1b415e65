"""Puts new files in place: all of them, or none."""

import os
import re
import sys
from collections.abc import Mapping
from contextlib import ExitStack, suppress
from pathlib import Path
from stat import S_IMODE, S_IWUSR

from loadcalc.model.errors import InputError, Problem

RESERVED_ON_WINDOWS = re.compile(r"(?:con|prn|aux|nul|(?:com|lpt)[0-9¹²³]) *(\..*)?", re.IGNORECASE)
_ON_WINDOWS = sys.platform == "win32"


def refuse_reserved(path: Path) -> None:
    """Windows takes `nul.json` for a device and `a:b.pdf` for a hidden stream, so what is written there is lost."""
    if not _ON_WINDOWS or str(path).startswith("\\\\.\\"):
        return
    names = path.parts[1:] if path.anchor else path.parts
    for depth, name in enumerate(names, 1):
        if (device := RESERVED_ON_WINDOWS.fullmatch(name)) and (device[1] or depth < len(names)):
            cause = f'Windows reserves the name "{name.partition(".")[0]}" for a device, whatever its ending'
        elif symbol := re.search(r'[<>:"|?*]', name):
            cause = f"Windows does not allow {symbol[0]} in a file's name"
        else:
            continue
        raise InputError(Problem(f"{cause}; choose another name", str(path)))


def is_device(path: Path) -> bool:
    """A device or a pipe is written to, and cannot be replaced."""
    if _ON_WINDOWS and RESERVED_ON_WINDOWS.fullmatch(path.name):
        return True
    return path.exists() and not path.is_file()


def cannot_write(path: Path, error: OSError) -> InputError:
    if path.is_dir():
        remedy = "this is a folder; name a file"
    elif isinstance(error, PermissionError) and path.is_file():
        remedy = "if another program, such as Excel, has it open, close it there; or name another file"
    else:
        remedy = "check that its folder exists and can be written to, and that no other program has it open"
    return InputError(Problem(f"cannot write it ({error.strerror}); {remedy}", str(path)))


def swap_in(files: Mapping[Path, bytes], *, make_folders: bool) -> None:
    """Write each file under a hidden name, then rename them all. An error or a signal undoes every step."""
    with ExitStack() as leftovers, ExitStack() as undo:
        path = Path()
        try:
            staged = []
            for number, (path, data) in enumerate(files.items()):
                target = path.resolve()
                if make_folders:
                    _make_folder(target.parent, undo)
                part = target.with_name(f".loadcalc-{os.getpid()}-{number}.part")
                undo.callback(_remove, part)
                with part.open("wb") as stream:
                    stream.write(data)
                    stream.flush()
                    if target.exists():  # after a blackout, the old file must not have given way to an empty one
                        with suppress(OSError):
                            os.fsync(stream.fileno())
                        with suppress(OSError):
                            part.chmod(S_IMODE(target.stat().st_mode))
                staged.append((path, target, part))
            for path, target, part in staged:  # noqa: B007 (an error names the path)
                if not target.exists():
                    undo.callback(_remove, target)
                elif len(staged) > 1 or not target.stat().st_mode & S_IWUSR:  # Windows replaces no read-only file
                    aside = part.with_suffix(".old")
                    undo.callback(_move_back, aside, target)
                    target.replace(aside)
                    leftovers.callback(_discard, aside, target)
                part.replace(target)
        except OSError as error:
            raise cannot_write(path, error) from None
        undo.pop_all()


def _make_folder(folder: Path, undo: ExitStack) -> None:
    for missing in reversed([each for each in (folder, *folder.parents) if not each.exists()]):
        missing.mkdir()
        undo.callback(_remove, missing)


def _move_back(aside: Path, target: Path) -> None:
    if aside.exists():
        _remove(target)
        aside.replace(target)


def _discard(aside: Path, target: Path) -> None:
    if target.exists():
        _remove(aside)


def _remove(path: Path) -> None:
    with suppress(OSError):
        if path.is_dir():
            path.rmdir()
        else:
            path.chmod(path.stat().st_mode | S_IWUSR)
            path.unlink()
