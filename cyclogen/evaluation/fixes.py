"""Fixes. A check only proposes changes. They are tried here on the whole design; the smallest that builds is kept."""

from __future__ import annotations

import contextlib
import math
import re
import shlex
import time
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any, NamedTuple

from ..design.keys import MM_PER_UNIT
from ..design.model import KEYS, OPTIONAL_TABLES, TABLES, Design, formats_of, toml_value
from ..design.parse import merged, parse
from ..design.spelling import SPELLINGS, rivals
from ..design.values import BadValue, convert
from ..findings import Changes, DesignError, Finding, fault
from ..parts.shape import Shape
from .pipeline import Evaluation

# A search may take so many seconds, and so many changes on top of each other.
PATIENCE_S = 1.5
MOST_STEPS = 14
# How much it matters to change a key by a given share; 1 if it is not listed.
_WEIGHTS = {"gear.lobes": 20, "gear.pin_circle_diameter": 3, "load.torque_nm": 1.5, "process": 4, "drive": 10}
_WEIGHTS["output_pins.angle_deg"] = 0.01  # it changes no size
# What is tried when the check's own proposals fail, or it has none.
_FACTORS = (0.8, 1.25, 0.5, 2, 0.2, 5)
_TABLES_TO_DROP = ("tip_cut", "errors", "cam", "ring", "pins", "disc", "output_pins", "clearance", "tolerances")


class Source(NamedTuple):
    """A design as it was given, to which a fix is to be added."""

    values: Mapping[str, Any]
    overrides: Mapping[str, Any]


class _OutOfTime(Exception):
    pass


class Search:
    """`faults_of` says what is still wrong with a design that builds."""

    def __init__(self, source: Source, faults_of: Callable[[Evaluation], Iterable[Finding]], patience_s: float) -> None:
        self._given, self._faults_of = merged(*source, []), faults_of
        self._source, self._deadline = source, time.monotonic() + patience_s
        self._tried: dict[str, tuple[Finding, ...]] = {}

    def faults(self, changes: Changes) -> tuple[Finding, ...]:
        name = repr(sorted(changes.items(), key=lambda item: item[0]))
        if name not in self._tried:
            if time.monotonic() > self._deadline:
                raise _OutOfTime
            overrides = {path: value for path, value in self._source.overrides.items() if path not in changes}
            design, faults = parse(self._source.values, {**overrides, **changes}, "design")
            try:
                self._tried[name] = tuple(faults if faults or design is None else self._faults_of(Evaluation(design)))
            except DesignError as error:
                self._tried[name] = error.findings
        return self._tried[name]

    def mend(self, changes: Changes, faults: tuple[Finding, ...], is_wide: bool, steps: int = 0) -> Changes | None:
        """The first fault's proposals, then those of what they lead to; and if `is_wide`, others after them."""
        first = faults[0]
        rounds = [(first.proposals, True), (self._other_changes(first, changes), False)]
        for proposals, are_own in rounds if is_wide else rounds[:1]:
            leads: list[tuple[bool, int, Changes, tuple[Finding, ...]]] = []
            trials = [trial for proposal in proposals if (trial := self._with(changes, proposal)) != changes]
            is_typing = first.code in ("unknown-key", "bad-value", "missing-key", "both-given")
            for trial in trials if is_typing or not are_own else sorted(trials, key=self.size):
                is_new = repr(sorted(trial.items(), key=lambda item: item[0])) not in self._tried
                left = self.faults(trial)
                if not left:
                    return trial
                is_gone = not any((other.code, other.key) == (first.code, first.key) for other in left)
                if is_new and (is_gone or (are_own and steps < (MOST_STEPS if first.key == "cam.tools" else 5))):
                    leads.append((not is_gone, len(leads), trial, left))
                if is_gone and (is_typing or len(faults) > 1 or not are_own):
                    break  # what was meant, or one fault of many: go on from it
            for *_, trial, left in sorted(leads)[: 2 if steps < MOST_STEPS else 0]:
                if found := self.mend(trial, left, is_wide, steps + 1):
                    return found
        return None

    def from_scratch(self) -> Changes | None:
        """Only the ratio, the size and the kind are kept. `pared` then puts back all else that can stay."""
        kept = (
            "gear.lobes",
            "gear.pin_circle_diameter",
            "gear.pin_circle_radius",
            "gear.width",
            "gear.kind",
            "units",
            "name",
        )
        changes: dict[str, Any] = {path: None for path in self._given if path not in kept and path != "gear"}
        lobes, circle = self._value("gear.lobes", {}) or 11, self._value("gear.pin_circle_diameter", {}) or 80
        changes["gear.pin_diameter"] = float(f"{0.5 * circle * math.sin(math.pi / (lobes + 1)):.2g}")
        changes["gear.eccentricity"] = float(f"{0.25 * circle / (lobes + 1):.2g}")
        changes = {
            path: value
            for path, value in changes.items()
            if value is not None or not rivals(path) & {"gear.pin_diameter", "gear.eccentricity"}
        }
        faults = self.faults(changes)
        return self.mend(changes, faults, False) if faults else changes

    def pared(self, changes: Changes) -> Changes:
        """Without the changes that turn out not to be needed, as far as time allows."""
        try:
            for path in sorted(changes, key=lambda path: -self.size({path: changes[path]})) if len(changes) > 1 else ():
                fewer = {other: value for other, value in changes.items() if other != path}
                was_unknown = path not in self._given and any(
                    old not in SPELLINGS and old not in TABLES for old in fewer
                )
                if fewer and not was_unknown and not self.faults(fewer):
                    changes = fewer
        except _OutOfTime:
            pass
        return changes

    def allow(self, seconds: float) -> None:
        self._deadline = time.monotonic() + seconds

    def _with(self, changes: Changes, proposal: Changes) -> Changes:
        found = dict(changes)
        for path, value in proposal.items():
            gone = rivals(path) | (
                {known for known in (*self._given, *found) if known.startswith(f"{path}.")} if value is None else set()
            )
            if path in TABLES and value is None:  # each of its keys by name, so that a pasted fix also beats a --set
                gone |= {path}
                found |= {
                    known: None
                    for known in self._given
                    if known in gone and (known != path or self._given[path] != {} or path in OPTIONAL_TABLES)
                }
                found = {
                    known: item
                    for known, item in found.items()
                    if known not in gone or (known in self._given and item is None)
                }
                continue
            found = {known: item for known, item in found.items() if known not in gone and known != path}
            if value is not None or ({path} | gone) & self._given.keys():
                found[path] = _plain(value)
        return found

    def _value(self, path: str, changes: Changes) -> float | None:
        """A key's number as it stands, in the design's units."""
        unit = MM_PER_UNIT.get(str(self._given.get("units")).strip().lower(), 1.0)
        for values in (changes, self._given):
            for spelling in (path, *rivals(path)):
                key = SPELLINGS.get(spelling)
                if key and key.path == path and spelling in values and key.kind in (int, float):
                    try:
                        number = convert(key, values[spelling], unit, spelling != path)
                    except BadValue:
                        return None
                    return None if isinstance(number, str) else number / unit if key.is_length else number
        return None

    def size(self, changes: Changes) -> float:
        total = 0.0
        for path, value in changes.items():
            before = self._value(path, {})
            is_scaled = before and isinstance(value, int | float) and value * before > 0
            total += _WEIGHTS.get(path, 1) * (0.02 + abs(math.log(value / before)) if is_scaled and before else 1.0)
        return total

    def _other_changes(self, first: Finding, changes: Changes) -> Iterator[Changes]:
        if first.code in ("unknown-key", "bad-value", "too-many-faults"):
            return
        if first.key in KEYS and not KEYS[first.key].required:
            yield {first.key: None}
        for table in _TABLES_TO_DROP:
            yield {table: None}
        yield {"gear.corner_radius": None}
        for factor in _FACTORS:
            for path in dict.fromkeys((first.key, "gear.eccentricity", "gear.pin_diameter")):
                if (
                    path != "gear.lobes"
                    and (before := self._value(path, changes))
                    and (factor < 1 or path == first.key)
                ):
                    yield {path: round(factor * before) if KEYS[path].kind is int else float(f"{factor * before:.3g}")}
        yield {path: None for path in self._given if path.startswith("drive.")}
        yield {"drive": None}


def _plain(value: Any) -> Any:
    """A check gives a size as `shown` words it. A fix holds the number, and a whole one as an integer."""
    if isinstance(value, str) and re.fullmatch(r"-?[\d.]+(e[+-]\d+)?( inch)?", value) and value.count(".") < 2:
        value = float(value.removesuffix(" inch"))
    return int(value) if isinstance(value, float) and value.is_integer() and abs(value) < 1e15 else value


def check_programs(evaluation: Evaluation) -> None:
    """Raise what writing the design's own formats would refuse."""
    for shape in _doubtful_programs(evaluation):
        evaluation.program(shape)


def _doubtful_programs(evaluation: Evaluation) -> list[Shape]:
    return evaluation.foresee_programs() if formats_of(evaluation.design) & {"gcode", "path"} else []


def _program_faults(evaluation: Evaluation) -> list[Finding]:
    """There is no time to plan a job that may be too long, so a fix steers clear of it."""
    doubt = fault("too-long", "cam.tool_diameter: in doubt.", {"export.formats": "dxf,step,report"})
    return [doubt] if _doubtful_programs(evaluation) else []


def mended(findings: tuple[Finding, ...], source: Source) -> tuple[Finding, ...]:
    """A refusal's faults, the first with a fix that builds if there is one."""
    if not any(finding.proposals for finding in findings):
        return findings
    search, fix = Search(source, _program_faults, 0.6 * PATIENCE_S), None
    for attempt in (lambda: search.mend({}, findings, True), search.from_scratch):
        with contextlib.suppress(_OutOfTime):
            fix = fix or attempt()
        search.allow(0.2 * PATIENCE_S)
    if fix is None:
        first = findings[0]
        return (Finding(first.code, first.severity, f"{first.message} No small change mends it."), *findings[1:])
    fix = search.pared(fix)
    return (with_fix(findings[0], fix), *(_told(finding, fix) for finding in findings[1:]))


def with_fix(finding: Finding, fix: Changes) -> Finding:
    told = Finding(finding.code, finding.severity, f"{finding.message} To mend it, {advice(fix, finding.key)}.")
    told.fix = dict(fix)
    return told


def _told(finding: Finding, fix: Changes) -> Finding:
    own = {finding.key: fix[finding.key]} if finding.key in fix else {}
    message = f"{finding.message} With the rest of the fix, {advice(own, finding.key)}." if own else finding.message
    return Finding(finding.code, finding.severity, message)


def _shown(value: Any) -> str:
    try:
        return toml_value(value)[:80]
    except (TypeError, ValueError):
        return "its value"


def advice(fix: Changes, subject: str = "") -> str:
    """A fix in words. The key that the message is about needs no naming again."""
    settings = [f"{path} = {_shown(value)}" for path, value in fix.items() if value is not None and path != subject]
    removed = [repr(path)[1:-1][:80] for path, value in fix.items() if value is None]
    parts = []
    if fix.get(subject) is not None:
        parts.append(f"use {_shown(fix[subject])}" + (f", with {' and '.join(settings)}" if settings else ""))
    elif settings:
        parts.append(f"use {' and '.join(settings)}")
    if removed:
        parts.append(f"remove {', '.join(removed)}")
    return ", and ".join(parts)


def as_options(fix: Changes) -> str:
    """The fix as options to paste into a shell."""
    texts = {
        path: "" if value is None else value if isinstance(value, str) else _shown(value) for path, value in fix.items()
    }
    return " ".join(f"--set {shlex.quote(f'{path}={text}')}" for path, text in texts.items())


def remedy(
    design: Design, warning: Finding, warnings_of: Callable[[Evaluation], Iterable[Finding]], before: Iterable[Finding]
) -> Changes | None:
    """The smallest of a warning's proposals with which the design builds without it, and with no new one."""
    others = {finding.code for finding in before if finding.severity == "warning"} - {warning.code}

    def faults_of(evaluation: Evaluation) -> list[Finding]:
        _doubtful_programs(evaluation)
        return [found for found in warnings_of(evaluation) if found.severity == "warning" and found.code not in others]

    is_of_study = warning.code.startswith("tolerance")  # otherwise the study is too slow to repeat
    search = Search(Source(design.to_dict(), {} if is_of_study else {"tolerances": None}), faults_of, PATIENCE_S / 2)
    try:
        return search.mend({}, (warning,), False)
    except _OutOfTime:
        return None
