"""Many designs built side by side, each whole or not at all."""

from __future__ import annotations

import dataclasses
import itertools
import os
from collections.abc import Callable, Iterable, Iterator, Mapping
from concurrent.futures import FIRST_COMPLETED, Executor, Future, wait
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ..api import FilePath, evaluate, load, mending
from ..design.files import TABLE_ENDINGS, user_path
from ..design.model import Design, with_notices
from ..design.sheet import Sheet
from ..export.files import chosen_formats, export
from ..export.folder import folder_name
from ..findings import DesignError, Finding, fault, warning
from ..report.result import Report

Source = FilePath | Mapping[str, Any] | Design


@dataclass(frozen=True)
class BatchResult:
    """One design of a batch. If it failed it has no folder, and its findings say why."""

    source: str  # the file, with the line for a row of a CSV
    name: str
    folder: Path | None = None
    findings: tuple[Finding, ...] = ()
    ratio: float | None = None
    efficiency: float | None = None
    peak_stress_mpa: float | None = None
    status: str | None = None
    drive_efficiency: float | None = None

    @property
    def ok(self) -> bool:
        return self.folder is not None


def is_sheet(source: Source) -> bool:
    return isinstance(source, str | os.PathLike) and Path(source).suffix.lower() in TABLE_ENDINGS


def count_designs(sources: Iterable[Any], encoding: str | None) -> int:
    """How many results a batch will have. A CSV that cannot be read gives one."""
    total = 0
    for source in sources:
        try:
            total += Sheet(user_path(source), encoding).count if is_sheet(source) else 1
        except DesignError:
            total += 1
    return total


def write_failure(error: OSError) -> Finding:
    place = error.filename2 or error.filename or "the output"
    return fault("write-failed", f"cannot write {place}: {error.strerror or error}. Earlier output is untouched.")


def build_batch(
    sources: Source | Iterable[Source],
    directory: FilePath = "output",
    formats: str | Iterable[str] | None = None,
    *,
    overrides: Mapping[str, Any] | None = None,
    executor: Executor | None = None,
    progress: Callable[[BatchResult], None] | None = None,
    encoding: str | None = None,
) -> list[BatchResult]:
    """Build and export design files, CSV or Excel tables, mappings or designs. The results come in the order given.

    A design that fails does not stop the others. Without an executor they are built one by one, in this process.
    `progress` is called as each one ends.
    """
    wanted, taken = chosen_formats(formats), set[str]()
    listed = [sources] if isinstance(sources, str | os.PathLike | Mapping | Design) else sources
    results: dict[int, BatchResult] = {}
    running: dict[Future[BatchResult], tuple[int, BatchResult]] = {}

    def record(number: int, result: BatchResult) -> None:
        results[number] = result
        if progress:
            progress(result)

    def collect(leave: int) -> None:
        while len(running) > leave:
            for future in wait(running, return_when=FIRST_COMPLETED).done:
                number, entry = running.pop(future)
                error = future.exception()
                if isinstance(error, KeyboardInterrupt):
                    raise error
                record(number, _failed(entry, error) if error else future.result())

    try:
        for number, (entry, design) in enumerate(_entries(listed, overrides or {}, encoding)):
            if design is None:
                record(number, entry)
                continue
            folder, entry = _claim(entry, user_path(directory), taken)
            if executor is None:
                record(number, _build_one(entry, design, folder, wanted))
            else:
                running[executor.submit(_build_one, entry, design, folder, wanted)] = number, entry
                collect(2 * (os.cpu_count() or 1))  # only a few designs are held at a time
        collect(0)
    finally:
        wait([future for future in running if not future.cancel()])
    return [results[number] for number in sorted(results)]


def _entries(
    sources: Iterable[Any], overrides: Mapping[str, Any], encoding: str | None
) -> Iterator[tuple[BatchResult, Design | None]]:
    def read(label: str, source: Source, faults: list[Finding]) -> tuple[BatchResult, Design | None]:
        try:
            design = None if faults else load(source, overrides, encoding=encoding)
        except DesignError as error:
            design, faults = None, list(error.findings)
        name = design.name if design else str(source.get("name", "")) if isinstance(source, Mapping) else ""
        return BatchResult(label, name, findings=tuple(faults)), design

    for number, source in enumerate(sources, 1):
        if not is_sheet(source):
            yield read(str(source) if isinstance(source, str | os.PathLike) else f"design {number}", source, [])
            continue
        try:
            sheet = Sheet(user_path(source), encoding)
        except DesignError as error:
            yield BatchResult(str(source), "", findings=error.findings), None
            continue
        for count, row in enumerate(sheet, 1):
            values = {"name": f"{Path(source).stem[:150]}-{count}", **row.values}
            entry, design = read(f"{source}, line {row.line}", values, row.faults)
            if design and sheet.notices and not design.name.isascii():
                design = with_notices(design, sheet.notices)
            yield (
                dataclasses.replace(entry, findings=(*entry.findings, *(sheet.ignored_note if count == 1 else ()))),
                design,
            )


def _claim(entry: BatchResult, directory: Path, taken: set[str]) -> tuple[Path, BatchResult]:
    """A folder that no other design of the batch has, even on a disk that ignores letter case."""
    base = folder_name(entry.name)
    names = itertools.chain([base], (f"{base}-{number}" for number in itertools.count(2)))
    name = next(name for name in names if name.casefold() not in taken)
    taken.add(name.casefold())
    if name != base:
        clash = warning("name-taken", f"name: an earlier design has the folder {base}, so this one goes to {name}.")
        entry = dataclasses.replace(entry, findings=(*entry.findings, clash))
    return directory / name, entry


def _failed(entry: BatchResult, error: BaseException) -> BatchResult:
    if isinstance(error, DesignError):
        return dataclasses.replace(entry, findings=error.findings)
    cause = write_failure(error) if isinstance(error, OSError) else fault("internal", f"cyclogen failed: {error!r}")
    return dataclasses.replace(entry, findings=(cause,))


def _build_one(entry: BatchResult, design: Design, folder: Path, formats: frozenset[str] | None) -> BatchResult:
    try:
        evaluation = evaluate(design)
        report = Report(evaluation)
        with mending(design):
            findings = entry.findings + report.findings + export(evaluation, folder, formats).findings
    except Exception as error:  # one design must not stop the batch, whatever went wrong with it
        return _failed(entry, error)
    mesh = report.mesh
    return BatchResult(
        entry.source,
        entry.name,
        folder,
        findings,
        report.geometry.ratio,
        mesh.efficiency,
        mesh.peak_stress_mpa,
        report.status,
        report.drive.efficiency if report.drive else None,
    )
