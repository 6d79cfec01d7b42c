"""The choice of a tip relief's depth: the least loss that keeps every limit."""

from __future__ import annotations

import functools
import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

from ..geometry.trochoid import LEAST_RELIEF
from ..rating.analysis import Analysis
from ..rating.limit import Limit
from ..rounding import figure

# The depths first tried begin at this share of the eccentricity, and fall by this ratio. The stress may rise with a
# shallow relief and fall again with a deeper one, so they are all tried, whatever the first ones show.
DEEPEST = 0.45
FIRST_STEP = 2.2
FIRST_TRIES = 5
# The search ends when the depths beside the best are within this ratio of it.
CLOSE_DEPTHS = 1.07
# Losses within this share are as good as equal, and then the shallower relief is stiffer and has less backlash.
EQUAL_LOSS = 0.003
# The loss is about a parabola, so between neighbours within so many times that share, no more than it is to gain.
NEIGHBOUR_FACTOR = 4


class Standing(NamedTuple):
    """How a flank stands with its limits. Less is better, field by field; all are 0 if it keeps every limit."""

    overload: float  # of the worst limit that must be met
    worsening: float  # of limits that are exceeded, and by more than with the flank that it would replace
    conditions: int  # limits that only pauses or a shorter life would meet


def standing_of(limits: Sequence[Limit], before: Sequence[Limit]) -> Standing:
    """`before` holds the limits of the flank that this one would replace."""
    before_by_code = {limit.code: limit.utilisation for limit in before}
    exceeded = [limit for limit in limits if limit.is_exceeded]
    return Standing(
        overload=max((limit.utilisation - 1 for limit in exceeded if limit.fails), default=0.0),
        worsening=sum(max(limit.utilisation - max(before_by_code.get(limit.code, 1), 1), 0.0) for limit in exceeded),
        conditions=sum(not limit.fails for limit in exceeded),
    )


class ReliefSearch:
    """`analyse` gives the same gearing with a relief of some depth in mm, or None if that cannot be made.

    `limits` gives those that a gearing is to keep, if they are not just its own.
    """

    def __init__(
        self,
        unrelieved: Analysis,
        analyse: Callable[[float], Analysis | None],
        limits: Callable[[Analysis], list[Limit]] = lambda analysis: analysis.limits,
    ) -> None:
        self._unrelieved = unrelieved
        self._limits = functools.cache(limits)
        self._analyse = analyse
        self._tried: dict[float, Analysis | None] = {0.0: unrelieved}
        eccentricity = min(flank.curve.eccentricity for flank in unrelieved.gearing.flanks)
        for step in range(FIRST_TRIES):
            self._try(max(_rounded(DEEPEST * eccentricity / FIRST_STEP**step), LEAST_RELIEF))
        while depth := self._next_depth():
            self._try(depth)

    @property
    def relieved(self) -> list[Analysis]:
        """All that were tried and can be made, the shallowest first."""
        return [run for depth, run in sorted(self._tried.items()) if run and depth]

    def best(self, equal_loss: float = EQUAL_LOSS) -> Analysis:
        """The shallowest whose loss is within this share of the least. It may be the unrelieved one."""
        return self._best_of([self._unrelieved, *self.relieved], equal_loss)

    def best_relieved(self) -> Analysis | None:
        """The best that has a relief, even if none at all would be better."""
        return self._best_of(self.relieved, EQUAL_LOSS) if self.relieved else None

    def rank(self, run: Analysis) -> tuple[Standing, float]:
        """The least is the best."""
        return standing_of(self._limits(run), self._limits(self._unrelieved)), run.total_loss_factor

    def _best_of(self, runs: list[Analysis], equal_loss: float) -> Analysis:
        standing, least_loss = min(map(self.rank, runs))
        return next(run for run in runs if self.rank(run) <= (standing, (1 + equal_loss) * least_loss))

    def _try(self, depth: float) -> None:
        if depth not in self._tried:
            self._tried[depth] = self._analyse(depth)

    def _next_depth(self) -> float:
        """One that is worth trying, or 0. Overloads may part the good depths, so each stretch of them is searched."""
        depths = sorted(self._tried)
        ranks = [self.rank(run) if (run := self._tried[depth]) else None for depth in depths]
        standing, least_loss = min(filter(None, ranks))
        for place, (depth, rank) in enumerate(zip(depths, ranks)):
            if rank is None or rank > min(filter(None, ranks[max(place - 1, 0) : place + 2])):
                continue  # a neighbour is better
            may_win = any(standing) or rank[1] <= least_loss
            if may_win and (untried := self._beside(depth)):
                return untried
        return 0.0

    def _beside(self, depth: float) -> float:
        """Halfway from a good depth to a neighbour, on a side where there may be more to gain; or 0."""
        run = self._tried[depth]
        assert run
        deeper = min((other for other in self._tried if other > depth), default=depth)
        if not depth:  # a shallower one than any so far may yet keep the limits
            return max(_rounded(deeper / FIRST_STEP**2), LEAST_RELIEF) if deeper > LEAST_RELIEF else 0.0
        shallower = max(other for other in self._tried if other < depth) or LEAST_RELIEF
        neighbours = [shallower, deeper]
        beyond = self._tried[deeper]
        if beyond and beyond.total_loss_factor < run.total_loss_factor and not any(self.rank(run)[0]):
            neighbours = [deeper]  # the loss still falls, and only a limit is in the way
        elif all(self._is_as_good(self._tried.get(other), run) for other in neighbours):
            return 0.0
        for other in sorted(neighbours, key=lambda other: -abs(math.log(other / depth))):
            middle = _rounded(math.sqrt(other * depth))
            if abs(math.log(other / depth)) > math.log(CLOSE_DEPTHS) and middle not in self._tried:
                return middle
        return 0.0

    def _is_as_good(self, run: Analysis | None, best: Analysis) -> bool:
        """Nearly: between two such neighbours the loss can lie no more than `EQUAL_LOSS` under the best's."""
        standing, loss = self.rank(best)
        return run is not None and self.rank(run) <= (standing, (1 + NEIGHBOUR_FACTOR * EQUAL_LOSS) * loss)


def _rounded(depth: float) -> float:
    """To two figures, so that the depth can be written into a design as it was tried."""
    return float(figure(depth, 0, 2))
