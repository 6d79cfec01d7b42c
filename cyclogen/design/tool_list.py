"""The tools that a user owns, as they are listed in a design."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable
from typing import Any, NamedTuple

_ENTRY = re.compile(
    r"(?P<kind>end ?mill|mill|drill|reamer)? ?ø?(?P<size>\d*\.?\d+)"
    r"(?: ?[x×] ?(?P<flutes>\d*\.?\d+))?(?: ?(?P<unit>mm|in))?"
)
MOST_TOOLS = 200


class Owned(NamedTuple):
    kind: str  # mill, drill or reamer
    diameter: float
    flute_length: float = math.inf

    def __str__(self) -> str:
        return f"{self.kind} {self.diameter:g}" + (f"x{self.flute_length:g}" if self.flute_length < math.inf else "")


def owned_tools(listed: Any) -> list[Owned]:
    """From a list, or one text with commas. Raises ValueError, with the entry that is no tool."""
    entries = listed.split(",") if isinstance(listed, str) else listed if isinstance(listed, Iterable) else [listed]
    tools = []
    for entry in entries:
        text = " ".join(str(entry).lower().split()) if isinstance(entry, str | float) or entry in range(101) else "?"
        match = _ENTRY.fullmatch(text[:60])
        scale = 25.4 if match and match["unit"] == "in" else 1
        if not (match and 0.1 <= scale * float(match["size"]) <= 100 and float(match["flutes"] or 1) > 0):
            raise ValueError(text[:30])
        kind = match["kind"] if match["kind"] in ("drill", "reamer") else "mill"
        tools.append(Owned(kind, scale * float(match["size"]), scale * float(match["flutes"] or math.inf)))
    if not 0 < len(tools) <= MOST_TOOLS:
        raise ValueError(f"{len(tools)} tools")
    return tools
