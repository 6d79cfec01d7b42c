"""`cyclogen fit`: the design of a part that exists, or a made part against its design."""

from __future__ import annotations

import dataclasses
from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from ..advice.telling import in_words
from ..api import FilePath, evaluate, load
from ..design.files import user_path
from ..design.model import Design, toml_value
from ..design.spelling import SPELLINGS, tidy
from ..design.values import BadValue, convert
from ..findings import DesignError, Finding, note, refusal, warning
from ..fitting.figures import Figure
from ..geometry.flank import Flank
from ..geometry.numeric import Array
from ..report.text import printable

# The range of `scale` that is accepted.
MIN_SCALE = 1e-4
MAX_SCALE = 1e4
# A pin circle outside this range, in mm, hints at a file in other units.
MIN_USUAL_CIRCLE = 5
MAX_USUAL_CIRCLE = 600
# The disc's width, in mm, where calipers give none.
ASSUMED_WIDTH = 10
# A fitted design is named after so many characters of its file's name.
MAX_NAME_LENGTH = 200
# A line of the design file is padded to so many characters before its uncertainty.
SETTING_WIDTH = 32


class _Overlay(NamedTuple):
    """What the page draws: the design's flank, and the part's points in its frame with their errors, in mm."""

    flank: Flank | None
    points: Array
    errors: Array


_NO_OVERLAY = _Overlay(None, np.zeros(0), np.zeros(0))


@dataclasses.dataclass(frozen=True, eq=False)
class Fit:
    """What `fit` found. `deviation_um` is the greatest of the part from the design."""

    design: Design
    deviation_um: float
    uncertainty_mm: Mapping[str, float]
    findings: tuple[Finding, ...]
    inspection: Mapping[str, Any] | None = None
    _view: _Overlay = dataclasses.field(default=_NO_OVERLAY, repr=False)

    def to_dict(self) -> dict[str, Any]:
        """Plain values, ready for JSON."""
        values: dict[str, Any] = {
            "design": self.design.to_dict(),
            "deviation_um": self.deviation_um,
            "uncertainty_mm": dict(self.uncertainty_mm),
        }
        if self.inspection:
            values["inspection"] = dict(self.inspection)
        values["findings"] = [finding.to_dict() for finding in self.findings]
        return values

    def to_toml(self) -> str:
        """A design file, with each size's uncertainty."""
        remarks = summary(self) + [finding.message for finding in self.findings]
        lines = [f"# {printable(remark)}" for remark in remarks]
        table = ""
        for line in self.design.to_toml().splitlines():
            if line.startswith("["):
                table = line.strip("[]")
            key = line.partition(" =")[0]
            uncertainty = self.uncertainty_mm.get(f"{table}.{key}")
            lines.append(line if uncertainty is None else f"{line:{SETTING_WIDTH}} # ± {uncertainty:g} mm")
        return "\n".join(lines) + "\n"

    def to_html(self) -> str:
        """A page with the part laid over the design."""
        from ..fitting.page import fit_page

        return fit_page(printable(self.design.name), summary(self), figure_rows(self), list(self.findings), *self._view)


def summary(found: Fit) -> list[str]:
    """A line or two for people: what the part is or, if it was inspected, whether it meets the drawing."""
    if found.inspection is not None:
        return _inspection_summary(found.inspection, found.deviation_um)
    gear = found.design.gear
    line = f"A {gear.kind} of {gear.lobes} lobes."
    if found.uncertainty_mm:
        line += f" The part lies within {found.deviation_um:.3g} µm of it."
    return [line]


def _inspection_summary(inspection: Mapping[str, Any], deviation_um: float) -> list[str]:
    meets = "meets" if inspection["meets_drawing"] else "does not meet"
    tolerance_um = inspection["profile_tolerance_um"]
    lines = [f"It {meets} the drawing: it is {deviation_um:.3g} µm off, against ±{tolerance_um:g}."]
    if inspection.get("jams"):
        lines.append("It would jam.")
    elif "backlash_arcmin" in inspection:
        backlash = inspection["backlash_arcmin"]
        stress = inspection["peak_stress_mpa"]
        lines.append(f"It gives {backlash:.3g} arcmin of backlash and {stress:.0f} MPa.")
    return lines


def figure_rows(found: Fit) -> list[list[str]]:
    """Rows of text under a header: each lobe's errors in µm, or each key's value and its uncertainty in mm."""
    if found.inspection:
        rows = [["Lobe", "Minimum, µm", "Maximum, µm"]]
        for lobe in found.inspection["lobes"]:
            rows.append([str(lobe["lobe"]), f"{lobe['least_um']:+.1f}", f"{lobe['most_um']:+.1f}"])
        return rows
    tables = {name: table for name, table in found.design.to_dict().items() if isinstance(table, dict)}
    values = {f"{name}.{key}": value for name, table in tables.items() for key, value in table.items()}
    uncertainties = {key: f"± {uncertainty:g}" for key, uncertainty in found.uncertainty_mm.items()}
    rows = [[key, toml_value(value), uncertainties.get(key, "")] for key, value in values.items()]
    return [["Key", "Value", "mm"], *rows]


def fit(
    file: FilePath | None = None,
    overrides: Mapping[str, Any] | None = None,
    *,
    against: FilePath | Mapping[str, Any] | Design | None = None,
    scale: float = 1.0,
    tip_diameter: float | str | None = None,
    root_diameter: float | str | None = None,
) -> Fit:
    """The design of the lobed part in a DXF, STEP, STL, 3MF or table of points. `overrides` holds what you know, in mm.

    With `against`, the part is set against that design instead. With no file, give the two diameters, and
    gear.lobes and gear.pin_diameter. Raises DesignError if the file holds no cycloid, or is ambiguous.
    """
    if file is None:
        return _from_calipers(overrides or {}, tip_diameter, root_diameter)
    if not MIN_SCALE <= scale <= MAX_SCALE:
        cause = f"{scale:g} is outside {MIN_SCALE:g} to {MAX_SCALE:g}"
        raise refusal("bad-value", f"scale: {cause}; use 1 for a file in mm.")
    from ..fitting.readers import read_figures

    path = user_path(file)
    figures = [_scaled(figure, scale) for figure in read_figures(path)]
    if against is not None:
        return _inspected(figures, load(against, overrides))
    name = path.stem[:MAX_NAME_LENGTH].strip() or "design"
    return fit_figures(figures, overrides or {}, name)


def _scaled(figure: Figure, scale: float) -> Figure:
    curves = [scale * curve for curve in figure.curves]
    return Figure(curves, scale * figure.width if figure.width else figure.width)


def _known(overrides: Mapping[str, Any]) -> dict[str, Any]:
    """By their usual names, in mm. What is wrong with the others is said when the design is loaded."""
    known = {}
    for path, value in overrides.items():
        spelling = tidy(path)
        key = SPELLINGS.get(spelling)
        if not key or value is None:
            continue
        try:
            known[key.path] = convert(key, value, 1.0, spelling != key.path)
        except BadValue as cause:
            raise refusal("bad-value", f"{key.path}: {cause}.") from None
    if known.get("units", "mm") != "mm":
        raise refusal("bad-value", 'units: a fitted design is in mm; give a size in inches as "0.25 in".')
    if known.get("clearance.tip_relief") == "auto":
        raise refusal(
            "bad-value", 'clearance.tip_relief: "auto" would change the part; give its depth, or leave it out.'
        )
    return known


def fit_figures(figures: list[Figure], overrides: Mapping[str, Any], name: str) -> Fit:
    """As `fit`, from outlines that have already been read, in mm."""
    from ..fitting.flank_fit import Known
    from ..fitting.search import find_outline
    from ..fitting.sizes import outline_errors, sizes_of

    known = _known(overrides)
    known_sizes = Known(known.get("gear.eccentricity"), known.get("clearance.tip_relief"))
    outline = find_outline(figures, known.get("gear.lobes"), known.get("gear.kind"), known_sizes)
    values, uncertainty, findings, model, flank = sizes_of(outline, known)
    design = _buildable({"name": name, **values}, overrides, findings)
    circle = design.gear.pin_circle_diameter
    if not MIN_USUAL_CIRCLE <= circle <= MAX_USUAL_CIRCLE:
        message = f"gear.pin_circle_diameter: {circle:g} mm is unusual; if the file's units are wrong, give --scale."
        findings.append(warning("odd-size", message))
    # A size that the user has set may differ from the part's.
    is_set = known_sizes.eccentricity is not None or known_sizes.relief is not None
    designed_flank = evaluate(design).gearing.flank if is_set else flank
    errors = outline_errors(model, designed_flank, outline.points)
    overlay = _Overlay(flank, model.local(outline.points), errors)
    return Fit(design, _deviation_um(errors), uncertainty, tuple(findings), None, overlay)


def _deviation_um(errors_mm: Array) -> float:
    return 1e3 * float(np.abs(errors_mm).max())


def _buildable(values: dict[str, Any], overrides: Mapping[str, Any], findings: list[Finding]) -> Design:
    """Holes that cyclogen would refuse are left out, with a warning added to `findings`. The lobes never change."""
    try:
        return evaluate(load(values, overrides)).design
    except DesignError as error:
        first = error.findings[0]
        if first.fix is None or any(_shapes_lobes(key) or key in overrides for key in first.fix):
            raise
    cause = first.message.partition(" To mend")[0]
    findings.append(warning("fit-changed", f"{cause} So that it builds, the fit had to {in_words(first.fix)}."))
    return load(values, {**overrides, **first.fix})


def _shapes_lobes(key: str) -> bool:
    return key.startswith(("gear.", "tip_cut.")) and key != "gear.corner_radius"


def _diameter_mm(diameter: float | str) -> float:
    """Read by the rules of a key that holds a diameter, so that it may carry a unit."""
    return _known({"ring.outer_diameter": diameter})["ring.outer_diameter"]


def _from_calipers(overrides: Mapping[str, Any], tip: float | str | None, root: float | str | None) -> Fit:
    known = _known(overrides)
    if tip is None or root is None or not {"gear.lobes", "gear.pin_diameter"} <= known.keys():
        raise refusal("missing-key", "With no file, give the tip and root diameters, the lobes and the pin's diameter.")
    tip_mm = _diameter_mm(tip)
    root_mm = _diameter_mm(root)
    side = -1 if known.get("gear.kind") == "ring" else 1
    if side * (tip_mm - root_mm) <= 0:
        relation = "over" if side > 0 else "under"
        raise refusal("bad-value", f"tip_diameter: it must be {relation} the root's; swap the two.")
    unrelieved_tip_mm = tip_mm + side * 2 * known.get("clearance.tip_relief", 0)
    generating_pin = known["gear.pin_diameter"] + 2 * known.get("clearance.equidistant", 0)
    circle = (unrelieved_tip_mm + root_mm) / 2 + side * (generating_pin + 2 * known.get("clearance.shift", 0))
    values = {
        "gear.pin_circle_diameter": round(circle, 4),
        "gear.eccentricity": round(abs(unrelieved_tip_mm - root_mm) / 4, 4),
        "gear.width": ASSUMED_WIDTH,
    }
    caveat = (
        "Calipers show no tip cut, tip relief or clearance: unless they are set, uncut tips are assumed, and a width "
        f"of {ASSUMED_WIDTH}. A relief would be mistaken for an eccentricity smaller by half its depth."
    )
    design = evaluate(load(values, overrides)).design
    return Fit(design, deviation_um=0.0, uncertainty_mm={}, findings=(note("calipers", caveat),))


def _inspected(figures: list[Figure], design: Design) -> Fit:
    from ..fitting.inspection import aligned, inspect
    from ..fitting.sizes import outline_errors

    evaluation = evaluate(design)
    flank = evaluation.gearing.flank
    model, points = aligned(figures, evaluation.gearing)
    errors = outline_errors(model, flank, points)
    overlay = _Overlay(flank, model.local(points), errors)
    inspection = inspect(evaluation, model, points, errors)
    return Fit(design, _deviation_um(errors), uncertainty_mm={}, findings=(), inspection=inspection, _view=overlay)
