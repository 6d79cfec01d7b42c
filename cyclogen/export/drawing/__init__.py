"""Shop drawings: a DXF for each made part and for the assembly, and a PDF rendered from each."""

from __future__ import annotations

from pathlib import Path

from ...evaluation.pipeline import Evaluation
from ...findings import Finding, warning
from ...parts.shape import Shape
from ...report.result import Report
from .assembly_sheet import assembly_sheet
from .part_sheet import part_sheet
from .pdf import write_pdf


def write_drawings(stage: Path, report: Report, evaluation: Evaluation, made: list[Shape]) -> list[Finding]:
    sheets = {shape.name: part_sheet(report, evaluation, shape) for shape in made if not shape.is_stock}
    if evaluation.assembly.reducer:
        sheets["assembly"] = assembly_sheet(report, evaluation)
    for name, sheet in sheets.items():
        sheet.document.saveas(stage / f"{name}.drawing.dxf")
        write_pdf(stage / f"{name}.pdf", sheet.document, sheet.scale)
    if evaluation.drawn_tolerances.are_sufficient or report.status == "fails":
        return []
    cause = "some drives made to the drawings will jam or be overloaded, even at a quarter of the usual tolerances"
    return [warning("tolerances-fail", f"tolerances: {cause}; add [tolerances] to study it, and clearance or width.")]
