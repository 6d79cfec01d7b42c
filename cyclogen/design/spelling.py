"""The ways in which a key may be spelled, and what may be meant by one that is not known."""

from __future__ import annotations

import functools
import re
from collections.abc import Mapping
from typing import Any

from ..findings import Changes, Finding, fault
from ..rounding import significant
from .keys import MM_PER_UNIT, Key
from .model import KEYS, TABLES
from .synonyms import KEY_SYNONYMS, Sizes, Synonym
from .values import BadValue, convert, nearest, quoted

SPELLINGS: dict[str, Key] = {**KEYS, **{f"{k.table}.{k.radius_name}": k for k in KEYS.values() if k.radius_name}}


def tidy(name: Any) -> str:
    """A key's name without the letter case, spaces and hyphens that people vary."""
    return ".".join(re.sub(r"[\s-]+", "_", part.strip()) for part in str(name).lower().split("."))


@functools.lru_cache(maxsize=256)
def rivals(path: str) -> frozenset[str]:
    """The other spellings that set the same thing as this one."""
    key = SPELLINGS.get(path)
    role = key and (key.table, key.instead_of or key.name)
    return frozenset(p for p, k in SPELLINGS.items() if p != path and (k.table, k.instead_of or k.name) == role)


def example_of(key: Key, mm_per_unit: float) -> Any:
    return significant(key.example / mm_per_unit, 4) if key.is_length else key.example


def meant_key(path: str) -> Synonym | None:
    """The key or table that an unknown one stands for, if that is clear."""
    table, _, name = path.rpartition(".")
    siblings = {known.rpartition(".")[2]: known for known, key in SPELLINGS.items() if key.table == table}
    if not table:
        siblings |= {known: known for known in TABLES if known != path}
    if table in ("", *TABLES):
        if synonym := KEY_SYNONYMS.get(path) or KEY_SYNONYMS.get(name):
            return synonym
        elsewhere = [known for known in SPELLINGS if known.rpartition(".")[2] == name]
        if len(elsewhere) == 1 or (elsewhere and elsewhere[0].startswith("gear.")):
            return Synonym(elsewhere[0])
    close = siblings.get(nearest(name, siblings) or "")
    if table not in ("", *TABLES) and (other := nearest(table, TABLES)):
        return Synonym(f"{other}.{name}") if f"{other}.{name}" in SPELLINGS else meant_key(f"{other}.{name}")
    if not table and not close:  # a misspelt key of [gear], with its table left out
        return (
            Synonym(f"gear.{close}")
            if (close := nearest(name, [k.name for k in KEYS.values() if k.table == "gear"]))
            else None
        )
    return Synonym(close) if close else None


def unknown_key_advice(path: str) -> str:
    if meant := meant_key(path):
        shown = f"[{meant.path}]" if meant.path in TABLES else meant.path
        return f"did you mean {shown}, {meant.why}?" if meant.why else f"did you mean {shown}?"
    table = path.rpartition(".")[0]
    siblings = [key.name for key in KEYS.values() if key.table == table] if table in TABLES else list(TABLES)
    return f"the {'keys there' if table in TABLES else 'tables'} are {', '.join(siblings)}."


def unknown_key(path: str, given: Mapping[str, Any], read: Mapping[str, Mapping[str, Any]]) -> Finding:
    """`read` holds the keys that could be read, by table."""
    value, meant = given[path], meant_key(path)
    if path in TABLES and not (path in KEY_SYNONYMS and isinstance(value, int | float | str)):
        first = next(known for known, key in KEYS.items() if key.table == path)
        by_name = {path: None, f"{path}.name": value} if f"{path}.name" in KEYS else {}
        cause = f"it is a table, of keys such as {first}, and cannot be {quoted(value)}"
        return fault("bad-value", f"{path}: {cause}.", by_name, {path: None})
    moved: Changes = {}
    if meant and meant.path in TABLES and isinstance(value, Mapping):
        moved = {f"{meant.path}.{tidy(name)}": item for name, item in value.items()} or {meant.path: {}}
    elif meant and meant.path in SPELLINGS and not ({meant.path} | rivals(meant.path)) & given.keys():
        moved = _converted(meant, value, read)
    message = f"{quoted(path)[1:-1]}: unknown key; {unknown_key_advice(path)}"
    return fault("unknown-key", message, {path: None, **moved} if moved else {}, {path: None})


def _converted(meant: Synonym, value: Any, read: Mapping[str, Mapping[str, Any]]) -> Changes:
    if not meant.why:
        return {meant.path: value}
    gear, unit = read["gear"], MM_PER_UNIT[read[""].get("units", "mm")]
    throw = gear.get("eccentricity", 0)
    if gear.get("kind") == "free-cage":
        throw += gear.get("ring_eccentricity", throw)
    sizes = Sizes(
        gear.get("kind", "disc"), gear.get("lobes"), throw / unit, read.get("drive", {}).get("output") == "ring"
    )
    key = SPELLINGS[meant.path]._replace(kind=float, low=-1e6, high=1e6)
    try:
        number = meant.convert(convert(key, value, unit) / (unit if key.is_length else 1), sizes)
    except BadValue:
        return {}
    return {} if number is None else {meant.path: significant(number, 10)}
