"""The page of a fit: the part laid over it, and the deviation magnified."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..findings import Finding
from ..geometry.contour import Lobes
from ..geometry.flank import Flank
from ..geometry.numeric import Array
from ..report import svg_elements as svg
from ..report.page import beside, figure, findings_list, page, section, table, tag
from ..rounding import significant


def fit_page(
    title: str,
    lines: list[str],
    rows: Sequence[Sequence[str]],
    findings: list[Finding],
    flank: Flank | None,
    points: Array,
    errors: Array,
) -> str:
    """The points are in the part's own frame."""
    views = []
    if flank and len(points):
        outline, reach = [Lobes(flank).chain(1e-3)], 1.15 * max(flank.root_radius, flank.tip_radius)
        times = significant(0.08 * reach / max(np.abs(errors).max(), 1e-4), 1)
        magnified = points + (times - 1) * errors * flank.curve.side * points / np.abs(points)
        captions = (
            "The measured points, overlaid on the design.",
            f"The deviation, {times:g} times magnified, along the radius.",
        )
        for dots, caption in zip((points, magnified), captions):
            marks = [svg.circle(at, reach / 250, "pole") for at in dots[:: len(dots) // 1500 + 1].tolist()]
            views.append(figure(svg.square([svg.path(outline, "part"), *marks], reach, caption), caption))
    opening = tag("p", " ".join(lines), class_="verdict")
    return page(title, opening, findings_list(findings), beside(*views), section("Figures", table(rows)))
