"""A design as a notebook shows it: its verdict, its leading figures and its mesh."""

from __future__ import annotations

from ..evaluation.figures import Row
from ..evaluation.pipeline import Evaluation
from .illustrations import mesh_drawing
from .page import Html, figures_table, tag

# The styles are set on the elements, since a style sheet would reach the rest of the notebook.
_STYLES = {
    "part": "fill:#dbe7f4;stroke:#27496d;fill-rule:evenodd",
    "pin": "fill:#b9c0c7;stroke:#4a545e",
    "pole": "fill:#1c232b",
    "faint": "fill:none;stroke:#8c97a2;stroke-dasharray:4 3",
    "action": "fill:none;stroke:#2c8a4b;stroke-width:2",
    "force": "fill:none;stroke:#c0392b;stroke-width:2",
    "resultant": "fill:none;stroke:#7d3c98;stroke-width:3",
    "drawing": "width:320px;max-width:100%",
}


def notebook_view(name: str, verdict: str, leading: list[Row], evaluation: Evaluation) -> str:
    drawing = mesh_drawing(evaluation)
    for style, rules in _STYLES.items():
        drawing = drawing.replace(f'class="{style}"', f'style="{rules};vector-effect:non-scaling-stroke"')
    figures = figures_table(row._replace(assumes="") for row in leading)
    beside = tag("div", Html(drawing), figures, style="display:flex;flex-wrap:wrap;gap:1em;align-items:center")
    return str(tag("div", tag("p", tag("b", name), f": {verdict}"), beside))
