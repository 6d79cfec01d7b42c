"""CSV files: points, and the bill of materials."""

from __future__ import annotations

import csv
from pathlib import Path

import numpy as np

from ..design.keys import MM_PER_UNIT
from ..geometry.numeric import Array
from ..parts.assembly import Assembly


def write_points(file: Path, points: Array, units: str, normals: Array | None = None, z: float = 0.0) -> None:
    """A path as x and y; or nominal points at a height, with their normals, for a measuring machine."""
    scaled = points / MM_PER_UNIT[units]
    columns = {f"x_{units}": scaled.real, f"y_{units}": scaled.imag}
    if normals is not None:
        height = np.full(len(points), z / MM_PER_UNIT[units])
        columns |= {f"z_{units}": height, "i": normals.real, "j": normals.imag, "k": 0 * height}
    table = np.round(np.column_stack(list(columns.values())), 7) + 0.0
    row = ",".join(["%.7f"] * len(columns)) + "\n"
    file.write_text(",".join(columns) + "\n" + row * len(table) % tuple(table.ravel().tolist()), encoding="ascii")


def write_bom(file: Path, assembly: Assembly) -> None:
    """No cell holds text of the user's, so none can be a formula. The mark at the start tells Excel it is UTF-8."""
    with file.open("w", encoding="utf-8-sig", newline="") as stream:
        writer = csv.writer(stream)
        writer.writerow(["part", "quantity", "source", "description", "material", "mass_each_g"])
        for name, shape in assembly.shapes.items():
            source = "buy" if shape.is_stock else "make"
            material = "" if shape.form == "catalogue" else shape.material.name
            mass = f"{1e3 * shape.moments[0]:.2f}"
            writer.writerow([name, assembly.quantities[name], source, shape.description, material, mass])
        writer.writerows(
            [name, quantity, "buy", description, "", ""] for name, quantity, description in assembly.supplies
        )
