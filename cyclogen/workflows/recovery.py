"""`cyclogen fit`: the design of a part that exists, or a made part against its design."""

from __future__ import annotations

import dataclasses
from collections.abc import Mapping
from typing import Any

import numpy as np

from ..api import FilePath, evaluate, load
from ..design.files import user_path
from ..design.model import Design, toml_value
from ..design.spelling import SPELLINGS, tidy
from ..design.values import BadValue, convert
from ..evaluation.fixes import advice
from ..findings import DesignError, Finding, note, refusal, warning
from ..fitting.figures import Figure
from ..geometry.flank import Flank
from ..geometry.numeric import Array
from ..report.text import printable


@dataclasses.dataclass(frozen=True, eq=False)
class Fit:
    """What `fit` found. `deviation_um` is the greatest of the part from the design."""

    design: Design
    deviation_um: float
    uncertainty_mm: Mapping[str, float]
    findings: tuple[Finding, ...]
    inspection: Mapping[str, Any] | None = None
    _view: tuple[Flank | None, Array, Array] = dataclasses.field(default=(None, np.zeros(0), np.zeros(0)), repr=False)

    def to_dict(self) -> dict[str, Any]:
        return {
            "design": self.design.to_dict(),
            "deviation_um": self.deviation_um,
            "uncertainty_mm": dict(self.uncertainty_mm),
            **({"inspection": dict(self.inspection)} if self.inspection else {}),
            "findings": [finding.to_dict() for finding in self.findings],
        }

    def to_toml(self) -> str:
        """A design file, with each size's uncertainty."""
        lines, table = (
            [f"# {printable(line)}" for line in (*summary(self), *(each.message for each in self.findings))],
            "",
        )
        for line in self.design.to_toml().splitlines():
            table = line.strip("[]") if line.startswith("[") else table
            doubt = self.uncertainty_mm.get(f"{table}.{line.partition(' =')[0]}")
            lines.append(line if doubt is None else f"{line:32} # ± {doubt:g} mm")
        return "\n".join(lines) + "\n"

    def to_html(self) -> str:
        """A page with the part laid over the design."""
        from ..fitting.page import fit_page

        return fit_page(printable(self.design.name), summary(self), figure_rows(self), list(self.findings), *self._view)


def summary(found: Fit) -> list[str]:
    gear, seen = found.design.gear, found.inspection
    if seen is None:
        within = f" The part lies within {found.deviation_um:.3g} µm of it." * bool(found.uncertainty_mm)
        return [f"A {gear.kind} of {gear.lobes} lobes.{within}"]
    meets = "meets" if seen["meets_drawing"] else "does not meet"
    lines = [
        f"It {meets} the drawing: it is {found.deviation_um:.3g} µm off, against ±{seen['profile_tolerance_um']:g}."
    ]
    if seen.get("jams"):
        lines.append("It would jam.")
    elif "backlash_arcmin" in seen:
        lines.append(
            f"It gives {seen['backlash_arcmin']:.3g} arcmin of backlash and {seen['peak_stress_mpa']:.0f} MPa."
        )
    return lines


def figure_rows(found: Fit) -> list[list[str]]:
    if found.inspection:
        lobes = [
            [str(row["lobe"]), f"{row['least_um']:+.1f}", f"{row['most_um']:+.1f}"] for row in found.inspection["lobes"]
        ]
        return [["Lobe", "Least, µm", "Most, µm"], *lobes]
    tables = {name: table for name, table in found.design.to_dict().items() if isinstance(table, dict)}
    sizes = {f"{name}.{key}": value for name, table in tables.items() for key, value in table.items()}
    doubts = {key: f"± {doubt:g}" for key, doubt in found.uncertainty_mm.items()}
    return [["Key", "Value", "mm"], *([key, toml_value(value), doubts.get(key, "")] for key, value in sizes.items())]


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
    if not 1e-4 <= scale <= 1e4:
        raise refusal("bad-value", f"scale: {scale:g} is outside 0.0001 to 10000; use 1 for a file in mm.")
    from ..fitting.readers import read_figures

    path = user_path(file)
    figures = [
        Figure([scale * curve for curve in curves], width and scale * width) for curves, width in read_figures(path)
    ]
    if against is not None:
        return _inspected(figures, load(against, overrides))
    return fit_figures(figures, overrides or {}, path.stem[:200].strip() or "design")


def _known(overrides: Mapping[str, Any]) -> dict[str, Any]:
    """By their usual names, in mm. What is wrong with the others is said when the design is loaded."""
    known = {}
    for path, value in overrides.items():
        if (key := SPELLINGS.get(tidy(path))) and value is not None:
            try:
                known[key.path] = convert(key, value, 1.0, tidy(path) != key.path)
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
    from ..fitting.flank_fit import Known
    from ..fitting.search import find_outline
    from ..fitting.sizes import outline_errors, sizes_of

    known = _known(overrides)
    sizes = Known(known.get("gear.eccentricity"), known.get("clearance.tip_relief"))
    found = find_outline(figures, known.get("gear.lobes"), known.get("gear.kind"), sizes)
    values, uncertainty, findings, model, flank = sizes_of(found, known)
    design = _building({"name": name, **values}, overrides, findings)
    if not 5 <= design.gear.pin_circle_diameter <= 600:
        size = f"{design.gear.pin_circle_diameter:g} mm"
        findings.append(
            warning(
                "odd-size", f"gear.pin_circle_diameter: {size} is unusual; if the file's units are wrong, give --scale."
            )
        )
    is_set = sizes.eccentricity is not None or sizes.relief is not None  # and may then differ from the part's
    errors = outline_errors(model, evaluate(design).gearing.flank if is_set else flank, found.points)
    view = flank, model.local(found.points), errors
    return Fit(design, 1e3 * float(np.abs(errors).max()), uncertainty, tuple(findings), None, view)


def _building(values: dict[str, Any], overrides: Mapping[str, Any], findings: list[Finding]) -> Design:
    """Holes that cyclogen would refuse are left out; but the lobes are never changed to make it build."""
    try:
        return evaluate(load(values, overrides)).design
    except DesignError as error:
        first = error.findings[0]
        is_of_lobes = any(
            key.startswith(("gear.", "tip_cut.")) and key != "gear.corner_radius" for key in first.fix or ()
        )
        if first.fix is None or is_of_lobes or first.fix.keys() & overrides.keys():
            raise
    findings.append(
        warning(
            "fit-changed",
            f"{first.message.partition(' To mend')[0]} So that it builds, the fit had to {advice(first.fix)}.",
        )
    )
    return load(values, {**overrides, **first.fix})


def _from_calipers(overrides: Mapping[str, Any], tip: float | str | None, root: float | str | None) -> Fit:
    known = _known(overrides)
    if tip is None or root is None or not {"gear.lobes", "gear.pin_diameter"} <= known.keys():
        raise refusal("missing-key", "With no file, give the tip and root diameters, the lobes and the pin's diameter.")
    tip_mm, root_mm = (_known({"ring.outer_diameter": each})["ring.outer_diameter"] for each in (tip, root))
    side = -1 if known.get("gear.kind") == "ring" else 1
    if side * (tip_mm - root_mm) <= 0:
        raise refusal(
            "bad-value", f"tip_diameter: it must be {'over' if side > 0 else 'under'} the root's; swap the two."
        )
    tip_mm += side * 2 * known.get("clearance.tip_relief", 0)  # as it would be without
    pin = known["gear.pin_diameter"] + 2 * known.get("clearance.equidistant", 0)
    circle = (tip_mm + root_mm) / 2 + side * (pin + 2 * known.get("clearance.shift", 0))
    values = {
        "gear.pin_circle_diameter": round(circle, 4),
        "gear.eccentricity": round(abs(tip_mm - root_mm) / 4, 4),
        "gear.width": 10,
    }
    caveat = (
        "Calipers show no tip cut, tip relief or clearance: unless they are set, whole tips are assumed, and a width "
        "of 10. A relief would pass for an eccentricity smaller by half its depth."
    )
    return Fit(evaluate(load(values, overrides)).design, 0.0, {}, (note("calipers", caveat),))


def _inspected(figures: list[Figure], design: Design) -> Fit:
    from ..fitting.inspection import aligned, inspect
    from ..fitting.sizes import outline_errors

    evaluation = evaluate(design)
    model, points = aligned(figures, evaluation.gearing)
    errors = outline_errors(model, evaluation.gearing.flank, points)
    view = evaluation.gearing.flank, model.local(points), errors
    return Fit(design, 1e3 * float(np.abs(errors).max()), {}, (), inspect(evaluation, model, points, errors), view)
