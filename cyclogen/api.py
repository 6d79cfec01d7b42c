"""The Python interface: load a design, build it, and take its parts, figures and files."""

from __future__ import annotations

import contextlib
import dataclasses
import functools
import math
import os
from collections.abc import Callable, Iterable, Iterator, Mapping
from pathlib import Path
from types import MappingProxyType
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from .advice.edits import Source
from .advice.fixes import mended
from .design.files import read_values, user_path
from .design.model import Design, is_checked, marked_checked, notices_of, with_notices
from .design.parse import parse
from .evaluation.pipeline import Evaluation
from .examination.faults import examine
from .export.files import Exported, cadquery_kernel, chosen_formats, export
from .export.folder import folder_name
from .findings import DesignError, Finding
from .geometry.contour import polygon_within
from .parts.shape import Shape
from .report.result import Report
from .report.text import summary, summary_lines

if TYPE_CHECKING:
    import cadquery

FilePath = str | os.PathLike[str]


def load(
    source: FilePath | Mapping[str, Any] | Design,
    overrides: Mapping[str, Any] | None = None,
    *,
    encoding: str | None = None,
) -> Design:
    """Read a design from a TOML or JSON file, from nested or dotted keys, or from another design.

    `overrides` holds dotted keys, such as {"gear.lobes": 15}, in the design's units; None removes a key.
    Raises DesignError, listing every fault, if a key or a value is wrong. Its first finding has a `fix`.
    """
    given, name, notices = read_source(source, overrides, encoding)
    with mending(given):
        return _checked(given, name, notices)


def read_source(
    source: FilePath | Mapping[str, Any] | Design, overrides: Mapping[str, Any] | None, encoding: str | None
) -> tuple[Source, str, list[Finding]]:
    """Its values, the name that it has unless it gives one, and the remarks on its file."""
    if isinstance(source, Design):
        units = (overrides or {}).get("units")  # new units restate a design's lengths, and do not rescale it
        values = dataclasses.replace(source, units=units if units in ("mm", "inch") else source.units).to_dict()
        return Source(values, overrides or {}), "design", list(notices_of(source))
    if isinstance(source, Mapping):
        return Source(source, overrides or {}), "design", []
    values, notices = read_values(user_path(source), encoding)
    return Source(values, overrides or {}), Path(source).stem.strip()[:200] or "design", notices


def _checked(source: Source, name: str, notices: list[Finding]) -> Design:
    design, faults = parse(*source, name)
    if design is None or faults:
        if design and not any(fault.code == "conflicting-keys" for fault in faults):
            faults += examine(design)[1]  # so that one run shows all there is to mend
        raise DesignError(dict.fromkeys(faults))
    return marked_checked(with_notices(design, notices))


@contextlib.contextmanager
def mending(source: Source | Design) -> Iterator[None]:
    """A refusal raised inside gets a fix for this source, once someone looks at it."""
    try:
        yield
    except DesignError as error:
        given = Source(source.to_dict(), {}) if isinstance(source, Design) else Source(*map(_snapshot, source))
        faults = error.findings
        raise DesignError(faults, functools.partial(mended, faults, given)) from None


def _snapshot(values: Mapping[str, Any]) -> dict[str, Any]:
    """The caller may go on to change its own tables."""
    return {name: dict(value) if isinstance(value, Mapping) else value for name, value in values.items()}


def evaluate(design: FilePath | Mapping[str, Any] | Design) -> Evaluation:
    """What `build` wraps, for the workflows and the FreeCAD addon. It is not public."""
    if isinstance(design, Design) and is_checked(design):
        with mending(design):
            return Evaluation(design)
    source, name, notices = read_source(design, None, None)
    with mending(source):
        return Evaluation(_checked(source, name, notices))


def build(design: FilePath | Mapping[str, Any] | Design) -> Drive:
    """Check a design, analyse it and lay out its parts. Raises DesignError if it cannot be made."""
    return Drive(evaluate(design))


def _part_of(design: Design, name: str) -> Part:
    return build(design).parts[name]


class Drive:
    """A built design. Nothing is written, and no CAD kernel is loaded, until it is asked for."""

    def __init__(self, evaluation: Evaluation) -> None:
        self._evaluation = evaluation
        self.design: Design = evaluation.design
        self.report = Report(evaluation)
        self._kernel = functools.cache(functools.partial(cadquery_kernel, evaluation.assembly))
        parts = {name: Part(evaluation, shape, self._kernel) for name, shape in evaluation.assembly.shapes.items()}
        self.parts: Mapping[str, Part] = MappingProxyType(parts)

    def __repr__(self) -> str:
        return f"<Drive {self.design.name!r} of {', '.join(self.parts)}: {self.report.verdict}>"

    def _repr_html_(self) -> str:
        return self.report._repr_html_()

    def __reduce__(self) -> tuple[Any, tuple[Design]]:
        """Only the design is stored, and all else is built again from it."""
        return build, (self.design,)

    @property
    def as_built(self) -> Design:
        """The design with every size that cyclogen chose written out, in mm. It gives these parts under any load."""
        return self._evaluation.as_built

    def assembly(self, crank_angle_deg: float = 0.0) -> cadquery.Assembly:
        """All parts in place, as a `cadquery.Assembly`, with the crank turned counter-clockwise from +Y."""
        return self._kernel().assembly(math.radians(crank_angle_deg))

    def export(self, directory: FilePath = "output", formats: str | Iterable[str] | None = None) -> Exported:
        """Write the files into `directory/<name>/`, all of them or none."""
        folder, wanted = user_path(directory) / folder_name(self.design.name), chosen_formats(formats)
        with mending(self.design):
            return export(self._evaluation, self.report, folder, wanted)


class Part:
    """One distinct part, in its own frame: axis on Z, from z = 0 upwards, in mm."""

    def __init__(self, evaluation: Evaluation, shape: Shape, kernel: Callable[[], Any]) -> None:
        self._evaluation, self._shape, self._kernel = evaluation, shape, kernel
        self.name: str = shape.name
        self.description: str = shape.description
        self.quantity: int = evaluation.assembly.quantities[shape.name]

    def __repr__(self) -> str:
        return f"<Part {self.name}: {self.description}>"

    def __reduce__(self) -> tuple[Any, tuple[Design, str]]:
        return _part_of, (self._evaluation.design, self.name)

    @property
    def mass_kg(self) -> float:
        return self._shape.moments[0]

    def solid(self) -> cadquery.Solid:
        """A `cadquery.Solid` of your own to change."""
        return self._kernel().solid(self._shape).copy()

    def profile(self, tolerance_mm: float = 0.001) -> NDArray[np.float64]:
        """The lobed contour, or else the outline, as a closed counter-clockwise polygon of x, y rows."""
        if not tolerance_mm >= 1e-4:
            raise ValueError(f"tolerance_mm: {tolerance_mm} is too fine; use 0.0001 or more")
        points = polygon_within(self._shape.lobes or self._shape.outline, tolerance_mm)
        return np.column_stack([points.real, points.imag])

    def gcode(self) -> str:
        """The checked program of a flat part."""
        if self._shape.form != "flat":
            raise ValueError(f"{self.name} is not a flat part, so it has no program; use its solid")
        with mending(self._evaluation.design):
            program = self._evaluation.machining.program(self._shape)
        return program.text(summary_lines(summary(Report(self._evaluation), self._shape)))
