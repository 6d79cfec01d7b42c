"""The file from which the same parts can be made again."""

from __future__ import annotations

from pathlib import Path

from ..design.model import Design

AS_BUILT = "as-built.toml"
_HEADING = """\
# As built: every size that cyclogen chose is written out, in mm. Keep this file with the drive.
# It gives the same parts in every later release, and under any [load].
"""


def write_as_built(file: Path, design: Design) -> None:
    """`design` is an evaluation's `as_built`."""
    file.write_text(_HEADING + design.to_toml(), encoding="utf-8")
