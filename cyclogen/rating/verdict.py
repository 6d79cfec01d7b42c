"""Whether a design works: its status, and that in a few sentences."""

from __future__ import annotations

from typing import Literal, NamedTuple

from .limit import Limit

Status = Literal["ok", "limited", "fails"]

_FAILURES = {
    "jams": "Jams",
    "self-locking": "Locked",
    "tolerance-jams": "Fails its tolerance study",
    "tolerance-stress": "Fails its tolerance study",
    "not-solved": "Cannot be rated",
    "overheated": "Overheats",
    "bearing-life": "Wears out too soon",
}


class Verdict(NamedTuple):
    status: Status
    text: str


def failure_of(limit: Limit) -> str:
    return _FAILURES.get(limit.code, "Overloaded")


def judge(
    torque_nm: float, limits: list[Limit], conditions: list[str], pauses: bool, warnings: int, scope: str
) -> Verdict:
    """`limits` has the most used first, each remedy a sentence.

    `conditions` are any beyond theirs, and `scope` is the closing sentence.
    """
    torque, failing = f"{torque_nm:.4g} N·m", [limit for limit in limits if limit.fails]
    if failing:
        worst = next((limit for limit in failing if limit.code in ("jams", "self-locking")), failing[0])
        opening = f"{failure_of(worst)} at {torque}."
        return Verdict("fails", f"{opening} The {_weakest(worst)}. {worst.remedy}. {scope}")
    conditions = [limit.condition for limit in limits if limit.is_exceeded] + conditions
    weakest = next(limit for limit in limits if not (limit.is_exceeded or (pauses and limit.code == "overheated")))
    margin = f"{_weakest(weakest)}. That is {weakest.use:.0%} of its limit."
    if conditions:
        opening = "Cannot run continuously: it takes" if pauses else "Takes"
        return Verdict(
            "limited", f"{opening} {torque} only {', and only '.join(conditions)}. Else the {margin} {scope}"
        )
    caveat = {0: "", 1: ", with 1 warning"}.get(warnings, f", with {warnings} warnings")
    return Verdict("ok", f"Carries {torque}{caveat}. The {margin} {scope}")


def _weakest(limit: Limit) -> str:
    return f"weakest point is {limit.what}: {limit.state}"
