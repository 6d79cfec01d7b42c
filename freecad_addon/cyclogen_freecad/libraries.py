"""The libraries that FreeCAD's Python may lack, and how to add them."""

from __future__ import annotations

import importlib
import os
import re
import shutil
import subprocess
import sys
from collections.abc import Iterable

import FreeCAD

# For each format: the libraries that it needs, each with its least version.
NEEDS = {
    "dxf": {"ezdxf": 1},
    "path": {"ezdxf": 1},
    "gcode": {"shapely": 2},
    "report": {"matplotlib": 3},
    "drawing": {"ezdxf": 1, "matplotlib": 3},
}
# What one click adds. Nothing else is let in, since another numpy would hide FreeCAD's own.
PACKAGES = {"ezdxf": ("ezdxf", "pyparsing", "typing_extensions", "fonttools"), "shapely": ("shapely",)}


def has(library: str, major: int) -> bool:
    """A copy that does not know its version, as some builds do not, is given a try."""
    try:
        version = str(getattr(importlib.import_module(library), "__version__", ""))
    except ImportError:
        return False
    number = re.match(r"(\d+)\.", version)
    return number is None or int(number[1]) >= major


def lacking_for(format_name: str) -> list[str]:
    return [library for library, major in NEEDS.get(format_name, {}).items() if not has(library, major)]


def _folder() -> str:
    return os.path.join(FreeCAD.getUserAppDataDir(), "AdditionalPythonPackages")


def _python() -> str:
    """FreeCAD's own; `sys.executable` may be FreeCAD itself."""
    folders = os.pathsep.join([os.path.dirname(sys.executable), os.path.join(sys.prefix, "bin"), sys.prefix])
    return shutil.which("python3", path=folders) or shutil.which("python", path=folders) or "python3"


def install(libraries: Iterable[str]) -> None:
    """With pip, into the user's FreeCAD folder. Raises OSError, with pip's last words, if that fails."""
    wanted = [package for library in libraries for package in PACKAGES[library]]
    options = ["--upgrade", "--no-deps", "--only-binary", ":all:", "--target", _folder()]
    done = subprocess.run([_python(), "-m", "pip", "install", *options, *wanted], capture_output=True, text=True)
    if done.returncode:
        raise OSError(f"pip could not add {', '.join(wanted)}: {done.stderr.strip()[-400:]}")
    sys.path.insert(0, _folder())
    importlib.invalidate_caches()


def how_to_add(library: str) -> str:
    folder = _folder()
    python = f"{sys.version_info.major}.{sys.version_info.minor}"
    return (
        f"FreeCAD's Python lacks {library}, or its copy is too old. Let the Addon Manager install cyclogen's "
        f'dependencies, or run  pip install --python-version {python} --only-binary :all: --target "{folder}" '
        f"{library}  and restart FreeCAD."
    )
