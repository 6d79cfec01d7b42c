"""Changes to a design as it was given: how they add up, and how large they are."""

from __future__ import annotations

import itertools
import math
import re
from collections.abc import Mapping
from typing import Any, NamedTuple

from ..design.keys import MM_PER_UNIT
from ..design.model import OPTIONAL_TABLES, TABLES
from ..design.parse import merged
from ..design.spelling import SPELLINGS, rivals
from ..design.values import BadValue, convert
from ..findings import Changes

# How much it matters to change a key by a given share; 1 if it is not listed. An angle changes no size.
_WEIGHTS = {
    "gear.lobes": 20,
    "gear.pin_circle_diameter": 3,
    "load.torque_nm": 1.5,
    "process": 4,
    "drive": 10,
    "output_pins.angle_deg": 0.01,
}
# Touching a number at all counts as changing it by this share.
TOUCHING = 0.02
# From here on a float no longer holds every whole number.
LARGEST_EXACT = 1e15


class Source(NamedTuple):
    """A design as it was given, to which a fix is to be added."""

    values: Mapping[str, Any]
    overrides: Mapping[str, Any]


class Edits:
    """Of one source. Values are in the design's own units."""

    def __init__(self, source: Source) -> None:
        self.given = merged(source.values, source.overrides, [])

    def added(self, changes: Changes, proposal: Changes) -> Changes:
        """Both together, the proposal winning. Removing what was never given is no change."""
        combined = dict(changes)
        for path, value in proposal.items():
            displaced = set(rivals(path))
            if value is None:
                displaced |= {known for known in (*self.given, *combined) if known.startswith(f"{path}.")}
            if value is None and path in TABLES:
                combined = self._without_table(combined, path, displaced | {path})
                continue
            combined = {known: item for known, item in combined.items() if known not in displaced and known != path}
            if value is not None or ({path} | displaced) & self.given.keys():
                combined[path] = _as_number(value)
        return combined

    def _without_table(self, changes: dict[str, Any], table: str, paths: set[str]) -> dict[str, Any]:
        """Each of its keys is removed by name, so that a pasted fix also beats a --set."""
        removals = dict.fromkeys(path for path in self.given if path in paths)
        if self.given.get(table) == {} and table not in OPTIONAL_TABLES:  # a bare heading does nothing
            del removals[table]
        combined = changes | removals
        return {
            path: value
            for path, value in combined.items()
            if path not in paths or (path in self.given and value is None)
        }

    def number(self, path: str, changes: Changes) -> float | None:
        """A key's number as it stands with these changes; None if it has none."""
        unit = MM_PER_UNIT.get(str(self.given.get("units")).strip().lower(), 1.0)
        for values, spelling in itertools.product([changes, self.given], [path, *rivals(path)]):
            key = SPELLINGS.get(spelling)
            if not (key and key.path == path and spelling in values and key.kind in (int, float)):
                continue
            try:
                number = convert(key, values[spelling], unit, spelling != path)
            except BadValue:
                return None
            if isinstance(number, str):
                return None
            return number / unit if key.is_length else number
        return None

    def size(self, changes: Changes) -> float:
        """The weighted sum of each number's change as a logarithm. Any other change counts as 1."""
        total = 0.0
        for path, value in changes.items():
            before = self.number(path, {})
            change = 1.0
            if before and isinstance(value, int | float) and value * before > 0:
                change = TOUCHING + abs(math.log(value / before))
            total += _WEIGHTS.get(path, 1) * change
        return total


def _as_number(value: Any) -> Any:
    """A check gives a size as `shown` words it. A fix holds the number, and a whole one as an integer."""
    if isinstance(value, str) and re.fullmatch(r"-?[\d.]+(e[+-]\d+)?( inch)?", value) and value.count(".") < 2:
        value = float(value.removesuffix(" inch"))
    if isinstance(value, float) and value.is_integer() and abs(value) < LARGEST_EXACT:
        return int(value)
    return value
