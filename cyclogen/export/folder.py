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
import threading
import time
import unicodedata
import uuid
from collections.abc import Iterator
from pathlib import Path
from typing import BinaryIO

from ..findings import Finding, note, warning

# Lists the files that we wrote, by their hashes, so that the next build can tell ours from the user's.
MANIFEST = ".cyclogen.json"
SCRATCH = ".cyclogen-"
_SCRATCH_NAME = re.compile(r"\.cyclogen-([0-9a-f]{12}|[a-z0-9_]{8})")
# In a scratch folder: the swap that is about to be made, and the mark that the old files are out of the way.
JOURNAL, CLEARED = "swap.json", "cleared"
STOP_SIGNALS = tuple(getattr(signal, name) for name in ("SIGINT", "SIGTERM", "SIGHUP") if hasattr(signal, name))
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
    # Not by mkdtemp: on Windows, files keep its private permissions when they are moved out.
    scratch, lock = home / f"{SCRATCH}{uuid.uuid4().hex[:12]}", None
    try:
        with _uninterrupted():
            (scratch / "new").mkdir(parents=True)
            lock = _locked(scratch)
        recover(folder)
        yield scratch / "new"
    finally:
        with _uninterrupted():
            if lock:
                lock.close()
            shutil.rmtree(scratch, ignore_errors=True)
            for path in missing:
                with contextlib.suppress(OSError):
                    path.rmdir()


def _locked(scratch: Path) -> BinaryIO | None:
    """An open file that marks a scratch folder as in use, until it is closed or its process dies. None if it is."""
    file = (scratch / "lock").open("ab")
    try:
        if sys.platform == "win32":
            import msvcrt

            msvcrt.locking(file.fileno(), msvcrt.LK_NBLCK, 1)
        else:
            import fcntl

            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except OSError:  # it is held; or this disk has no locks, and then nothing on it is ever taken for abandoned
        file.close()
        return None
    return file


def recover(folder: Path) -> None:
    """Finish the swap of any build that was killed in it, and clear away what killed builds have left."""
    for scratch in (found for home in (folder, folder.parent) for found in home.glob(f"{SCRATCH}*")):
        with contextlib.suppress(OSError, ValueError, TypeError, KeyError):
            # One that has just been made may not be locked yet.
            is_begun = (scratch / "lock").exists() and (
                any((scratch / "new").iterdir()) or (scratch / JOURNAL).exists()
            )
            is_old = time.time() - scratch.stat().st_mtime > 0.5
            if scratch.is_symlink() or not _SCRATCH_NAME.fullmatch(scratch.name) or not (is_begun or is_old):
                continue
            if lock := _locked(scratch):
                with lock, _uninterrupted():
                    _finish(scratch)
                shutil.rmtree(scratch, ignore_errors=True)


def _finish(scratch: Path) -> None:
    """Only names within the journal's own folder are taken from it."""
    if not (scratch / JOURNAL).exists():
        return
    journal = json.loads((scratch / JOURNAL).read_text(encoding="utf-8"))
    folder = scratch.parent / folder_name(journal["folder"]) if journal["folder"] else scratch.parent
    folder.mkdir(exist_ok=True)
    if not (scratch / CLEARED).exists():
        for name, aside in journal["out"].items():
            if os.path.lexists(old := folder / Path(name).name):
                os.replace(old, folder / Path(aside).name if aside else scratch / "old" / old.name)
        (scratch / CLEARED).touch()
    for file in sorted((scratch / "new").iterdir()):
        os.replace(file, folder / file.name)


@contextlib.contextmanager
def _uninterrupted() -> Iterator[None]:
    """Put off Ctrl-C and its like until the block is done."""
    is_main = threading.current_thread() is threading.main_thread()
    caught: list[int] = []
    heeded = [number for number in STOP_SIGNALS if is_main and signal.getsignal(number) is not None]
    before = {number: signal.signal(number, lambda number, _: caught.append(number)) for number in heeded}
    try:
        yield
    finally:
        for number, handler in before.items():
            signal.signal(number, handler)
    if caught:
        signal.raise_signal(caught[0])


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
    bin_ = stage.parent / "old"
    bin_.mkdir()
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
    _swap(stage.parent, folder, moves, [(stage / name, folder / name) for name in (*new, MANIFEST)])
    return [folder / name for name in new], findings


def _swap(scratch: Path, folder: Path, out: list[tuple[Path, Path]], into: list[tuple[Path, Path]]) -> None:
    """A failure takes every move back. A kill leaves the journal, from which the next build finishes them."""
    asides = {old.name: target.name if target.parent == folder else "" for old, target in out}
    journal = {"folder": "" if scratch.parent == folder else folder.name, "out": asides}
    done = []
    with _uninterrupted():
        (scratch / "draft").write_text(json.dumps(journal), encoding="utf-8")
        (scratch / "draft").rename(scratch / JOURNAL)
        is_new = not folder.exists()
        folder.mkdir(exist_ok=True)
        try:
            for moves in (out, into):
                for source, target in moves:
                    os.replace(source, target)
                    done.append((target, source))
                (scratch / CLEARED).touch()
        except BaseException:
            (scratch / JOURNAL).unlink()
            for source, target in reversed(done):
                os.replace(source, target)
            if is_new:
                folder.rmdir()
            raise
