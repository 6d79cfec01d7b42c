"""A part's JSON report."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from ..evaluation.figures import Row
from ..evaluation.part_figures import (
    duty_rows,
    fit_rows,
    inspection_rows,
    machining_rows,
    operation_rows,
    part_rows,
    tool_rows,
)
from ..evaluation.pipeline import Evaluation
from ..parts.shape import Shape
from .result import Report

if TYPE_CHECKING:
    from ..cam.post import Program


def part_dict(report: Report, evaluation: Evaluation, shape: Shape, program: Program | None) -> dict[str, Any]:
    """The drive's report with this part's sections added."""

    def values(section: list[Row]) -> dict[str, Any]:
        return {row.key: row.value for row in section}

    sections = {
        "part": values(part_rows(evaluation, shape)),
        "duty": values(duty_rows(evaluation, shape)),
        "fit": values(fit_rows(report.design.export, shape)),
        "inspection": values(inspection_rows(evaluation, shape)),
    }
    whole = report.to_dict()
    if program:
        operations = [values(operation) for operation in operation_rows(program)]
        sections["machining"] = {**values(machining_rows(report.design, program)), "operations": operations}
        sections["machining"] |= {"tools": list(map(values, tool_rows(program))), "afterwards": program.job.afterwards}
        whole["findings"] += [finding.to_dict() for finding in program.job.findings if finding not in report.findings]
    return whole | {name: section for name, section in sections.items() if section}
