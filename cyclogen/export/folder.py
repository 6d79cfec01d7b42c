"""The output folder: replaced whole or not at all, and never at the cost of a file of the user's."""

from __future__ import annotations

import contextlib
import hashlib
import itertools
import json
import os
import re
import shutil
import signal
import sys
import tempfile
import threading
import unicodedata
from collections.abc import Iterator
from pathlib import Path

from ..findings import Finding, note, warning

# Lists the files that we wrote, by their hashes, so that the next build can tell ours from the user's.
MANIFEST = ".cyclogen.json"
_RESERVED = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?", re.IGNORECASE)


def folder_name(name: str) -> str:
    """A design's name as one harmless path component, on any system."""
    name = "".join(c if c.isprintable() and c not in '<>:"/\\|?*' else "_" for c in unicodedata.normalize("NFC", name))
    coding = sys.getfilesystemencoding()
    name = name.encode(coding, "replace").decode(coding).replace("?", "_")
    name = name.encode()[:120].decode(errors="ignore").strip(" .") or "design"
    return f"_{name}" if _RESERVED.fullmatch(name) else name


def _digest(file: Path) -> str | None:
    return hashlib.sha256(file.read_bytes()).hexdigest() if file.is_file() and not file.is_symlink() else None


@contextlib.contextmanager
def staging(folder: Path) -> Iterator[Path]:
    """A scratch folder on the same disk. It goes in the end, with any parent made for a build that then failed."""
    home = folder if folder.is_dir() else folder.parent
    missing = list(itertools.takewhile(lambda path: not path.exists(), (home, *home.parents)))
    home.mkdir(parents=True, exist_ok=True)
    stage = Path(tempfile.mkdtemp(prefix=".cyclogen-", dir=home))
    try:
        yield stage
    finally:
        with _uninterrupted():
            shutil.rmtree(stage, ignore_errors=True)
            for path in missing:
                with contextlib.suppress(OSError):
                    path.rmdir()


@contextlib.contextmanager
def _uninterrupted() -> Iterator[None]:
    """Put off Ctrl-C until the block is done."""
    if threading.current_thread() is not threading.main_thread() or signal.getsignal(signal.SIGINT) is None:
        yield
        return
    caught: list[int] = []
    before = signal.signal(signal.SIGINT, lambda number, _: caught.append(number))
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, before)
    if caught:
        signal.raise_signal(signal.SIGINT)


def _read_manifest(folder: Path) -> tuple[str, dict[str, str]]:
    try:
        manifest = json.loads((folder / MANIFEST).read_text(encoding="utf-8"))
        present = set(os.listdir(folder)) - {MANIFEST}
        return manifest["design"], {name: digest for name, digest in manifest["files"].items() if name in present}
    except (OSError, ValueError, KeyError, TypeError, AttributeError, RecursionError):
        return "", {}


def still_current(folder: Path, design: str) -> dict[str, str]:
    """Our files in the folder, with their hashes, if they were made from this design."""
    earlier_design, earlier = _read_manifest(folder)
    return earlier if earlier_design == design else {}


def publish(stage: Path, folder: Path, design: str) -> tuple[list[Path], list[Finding]]:
    """Move the staged files in. `design` identifies what they were made from.

    Our files of another design go; those of the same design in other formats stay. A file that the user wrote or
    changed is renamed if it is in the way, or if it would pass for a part of this design.
    """
    new = {file.name: _digest(file) for file in sorted(stage.iterdir())}
    earlier = _read_manifest(folder)[1]
    kept = {name: digest for name, digest in still_current(folder, design).items() if name not in new}
    (stage / MANIFEST).write_text(json.dumps({"design": design, "files": kept | new}, indent=1), encoding="utf-8")
    bin_ = Path(tempfile.mkdtemp(dir=stage))
    moves, findings = [], []
    for name in sorted({*new, *earlier, MANIFEST} - kept.keys()):
        old = folder / name
        if not os.path.lexists(old):
            continue
        if old.is_dir() and not old.is_symlink():
            raise IsADirectoryError(21, "a folder is in the way", str(old))
        if name == MANIFEST or _digest(old) in (earlier.get(name, ""), new.get(name, "")):
            moves.append((old, bin_ / name))
        else:
            aside = next(p for n in itertools.count(1) if not os.path.lexists(p := folder / f"{name}.kept-{n}"))
            moves.append((old, aside))
            findings.append(warning("file-kept", f"{old} is not as cyclogen wrote it, and is kept as {aside.name}."))
    if stale := sorted(old.name for old, target in moves if target.parent == bin_ and old.name not in (*new, MANIFEST)):
        listed = ", ".join(stale[:6]) + (f" and {len(stale) - 6} more" if len(stale) > 6 else "")
        findings.append(note("files-removed", f"Removed from {folder}, as they were of another design: {listed}."))
    moves += [(stage / name, folder / name) for name in (*new, MANIFEST)]
    _move_all(moves, folder)
    return [folder / name for name in new], findings


def _move_all(moves: list[tuple[Path, Path]], folder: Path) -> None:
    done = []
    with _uninterrupted():
        is_new = not folder.exists()
        folder.mkdir(exist_ok=True)
        try:
            for source, target in moves:
                os.replace(source, target)
                done.append((target, source))
        except BaseException:
            for source, target in reversed(done):
                os.replace(source, target)
            if is_new:
                folder.rmdir()
            raise
