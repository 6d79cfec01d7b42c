"""A flat part as SVG, at true scale."""

from __future__ import annotations

from html import escape
from pathlib import Path

from ..parts.shape import Shape
from ..report.svg_elements import path_data
from ..report.text import summary_lines


def write_svg(file: Path, shape: Shape, tolerance: float, summary: dict[str, str]) -> None:
    half = round(shape.radius + 1, 3)
    groups = {
        "outline": ("#000", [shape.outline]),
        "holes": ("#00f", [hole.contour for hole in shape.holes if not hole.bottom]),
        "pockets": ("#0a0", [hole.contour for hole in shape.holes if hole.bottom]),
    }
    lines = [
        '<?xml version="1.0" encoding="UTF-8"?>',
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{2 * half}mm" height="{2 * half}mm" '
        f'viewBox="{-half} {-half} {2 * half} {2 * half}">',
        f"<title>{escape(shape.name)}</title><desc>{escape('; '.join(summary_lines(summary)))}</desc>",
    ]
    for name, (colour, contours) in groups.items():
        if contours:
            lines.append(f'<g id="{name}" transform="scale(1 -1)" fill="none" stroke="{colour}" stroke-width="0.1">')
            lines += [*(f'<path d="{path_data(contour.chain(tolerance), 5)}"/>' for contour in contours), "</g>"]
    file.write_text("\n".join([*lines, "</svg>\n"]), encoding="utf-8")
