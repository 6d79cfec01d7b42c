"""What each controller wants round the moves."""

from __future__ import annotations

import re
import textwrap
import unicodedata
from typing import NamedTuple

_SPELLED = str.maketrans(
    {"Ø": "D", "×": "x", "µ": "u", "·": " ", "°": " deg", "%": "pct", ";": ",", "(": "-", ")": "-"}
)
# LinuxCNC acts on a comment that starts with one of its commands.
_COMMAND = re.compile(r"\W*(msg|debug|print|log|probe|abort|py|ipy|axis|preview)", re.IGNORECASE)


class Dialect(NamedTuple):
    """Templates take a tool's number as {tool}, and a program's as {number}."""

    decimals: dict[str, int]
    opening: tuple[str, ...]
    modes: tuple[str, ...]
    tool_change: tuple[str, ...]
    closing: tuple[str, ...]
    spin_up: tuple[str, ...] = ()
    retract: tuple[str, ...] = ()  # to the top of Z, where the machine is sure to know it
    upper_case: bool = False
    changes_tools: bool = True
    has_cycles: bool = True
    subprogram: tuple[str, str, str] | None = None  # its first line, its last, and its call
    dwell: str = "G4 P{seconds:g}"

    def comment(self, text: str) -> list[str]:
        """Any text as short comments of harmless ASCII."""
        plain = unicodedata.normalize("NFKD", text.translate(_SPELLED))
        plain = re.sub(r"[^A-Za-z0-9 .,:=+/_-]", "_", re.sub(r"[\u0300-\u036f]", "", re.sub(r"\s+", " ", plain)))
        plain = plain.upper().replace("_", "-").replace(":", " -") if self.upper_case else plain
        return [f"({'note ' * bool(_COMMAND.match(line))}{line})" for line in textwrap.wrap(plain, 68)]


DIALECTS = {
    "linuxcnc": Dialect(
        decimals={"mm": 4, "inch": 6},
        opening=(),
        modes=("G17 G40 G49 G80 G90 G94", "G91.1", "G64 P{blend}"),
        tool_change=("T{tool} M6", "G43 H{tool}"),
        spin_up=("G4 P3",),
        closing=("M2",),
        retract=("G53 G0 Z0.",),
        subprogram=("o{number} sub", "o{number} endsub", "o{number} call"),
    ),
    # Grbl counts in single precision: more decimals would be lost.
    "grbl": Dialect(
        decimals={"mm": 4, "inch": 5},
        opening=(),
        modes=("G17 G90 G94",),
        tool_change=(),
        spin_up=("G4 P3",),
        closing=("M2",),
        changes_tools=False,
        has_cycles=False,
    ),
    "fanuc": Dialect(
        decimals={"mm": 3, "inch": 4},
        opening=("%", "O{number:04d}"),
        modes=("G17 G40 G49 G80 G90 G94",),
        tool_change=("T{tool} M6",),
        closing=("M30",),
        retract=("G91 G28 Z0.", "G90"),
        upper_case=True,
        subprogram=("O{number:04d}", "M99", "M98 P{number}"),
        dwell="G4 P{milliseconds}",
    ),
}
