"""The exact curve through measured points. A point's error is its distance from the pins' path, less the pin.

With a tip relief, that pin is the larger the nearer it is to the tip.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..geometry.numeric import Array, turn
from ..geometry.trochoid import Trochoid

# The unknowns, in their order. The last four are the curve's own.
UNKNOWNS = X, Y, ANGLE, CIRCLE, THROW, PIN, RELIEF = range(7)
_TABLE = np.linspace(-1.5 * math.pi, 1.5 * math.pi, 121)


class Model(NamedTuple):
    lobes: int
    side: int
    values: Array
    held: tuple[int, ...] = (RELIEF,)  # the unknowns that no fit may change

    @property
    def curve(self) -> Trochoid:
        return Trochoid(self.lobes, self.side, *self.values[CIRCLE:].tolist())

    def local(self, points: Array) -> Array:
        """In the part's own frame."""
        return np.asarray((points - complex(self.values[X], self.values[Y])) * turn(-self.values[ANGLE]))

    def folded(self, points: Array) -> tuple[Array, Array]:
        """Each turned to within half a pitch of the first root, and the turn that does it."""
        local, pitch = self.local(points), 2 * math.pi / self.lobes
        back = turn(-pitch * np.round(np.angle(-1j * local) / pitch))
        return local * back, back

    def errors(self, points: Array) -> tuple[Array, Array]:
        """Positive where there is material to spare; and their rates with the unknowns."""
        (near, back), curve = self.folded(points), self.curve
        pole = _TABLE[np.argmin(np.abs(near[:, None] - curve.pin_centre(_TABLE)), axis=1)]
        step = _TABLE[1] - _TABLE[0]
        for _ in range(3):  # parabolas through the squared distance
            before, here, after = (np.abs(near - curve.pin_centre(pole + way * step)) ** 2 for way in (-1, 0, 1))
            pole = pole + np.clip(
                step * (before - after) / (2 * np.maximum(before - 2 * here + after, 1e-14)), -step, step
            )
            step /= 6
        gap, roll = near - curve.pin_centre(pole), pole / self.lobes
        # A point beyond the pins' path is further into them, not out of them again.
        is_beyond = (self.side * (np.abs(near) - np.abs(near - gap)) > 0.5 * np.abs(gap)) & (curve.factor > 1)
        distance = np.where(is_beyond, -1, 1) * np.maximum(np.abs(gap), 1e-12)
        shift = -turn(-self.values[ANGLE]) * back
        moves = [shift, 1j * shift, -1j * near, -1j * turn(roll), 1j * self.side * turn(roll + self.side * pole)]
        towards = gap / distance
        if curve.relief:
            towards, moves = _on_relieved(curve, pole, towards, moves)
        rates = [-(np.conj(towards) * move).real for move in moves]
        return curve.offset_at(pole) - distance, np.column_stack([*rates, np.ones(len(points)), (1 - np.cos(pole)) / 2])


def _on_relieved(curve: Trochoid, pole_angle: Array, towards: Array, moves: list[Array]) -> tuple[Array, list[Array]]:
    """A relieved curve is tilted against the pins' path, so a move along that path changes an error too.

    The pin circle and the eccentricity make such a move of their own, by swinging the path's normal.
    """
    pose = curve.pose_at(pole_angle)
    tilt = curve.normal(pose) / curve.path_normal(pose)
    factor = curve.factor
    swing = -factor * np.sin(pole_angle) / np.maximum(1 + factor**2 - 2 * factor * np.cos(pole_angle), 1e-9)
    along = 1j * curve.side * towards * curve.offset_at(pole_angle) * swing
    moves = [*moves[:CIRCLE], moves[CIRCLE] + along / curve.circle_radius, moves[THROW] - along / curve.eccentricity]
    return towards * tilt / np.maximum(tilt.real, 0.2), moves


def scatter(errors: Array) -> float:
    """A standard deviation that a few wild points do not move."""
    return float(1.4826 * np.median(np.abs(errors)))


def fitted(start: Model, points: Array, held: Sequence[int] = (), is_rough: bool = False) -> Model:
    """By least squares, and then with a loss that lets go of points far off, as wear or a lip leaves them."""
    from scipy.optimize import least_squares

    free, model = [n for n in UNKNOWNS if n not in (*held, *start.held)], start
    last: dict[bytes, tuple[Array, Array]] = {}

    def with_free(values: Array) -> Model:
        whole = start.values.copy()
        whole[free] = values
        return start._replace(values=whole)

    def at(values: Array) -> tuple[Array, Array]:
        if values.tobytes() not in last:
            last.clear()
            last[values.tobytes()] = with_free(values).errors(points)
        return last[values.tobytes()]

    least = np.array([-np.inf] * 3 + [1e-3] * 3 + [-np.inf])[free]
    for loss in ("soft_l1",) if is_rough else ("cauchy", "cauchy"):
        values = np.maximum(model.values[free], least + 1e-9)
        solution = least_squares(
            lambda values: at(values)[0], values, lambda values: at(values)[1][:, free], (least, np.inf),
            loss=loss, f_scale=max(2 * scatter(at(values)[0]), 1e-5), x_scale="jac", max_nfev=30,
        )  # fmt: skip
        model = with_free(solution.x)
    return model


def is_noise(model: Model, points: Array) -> bool:
    """Whether the errors are independent of their neighbours', both along the outline and on the other lobes."""
    errors = model.errors(points)[0]
    spread = max(scatter(errors), 1e-5)
    clipped = np.clip(errors, -3 * spread, 3 * spread)
    along = clipped[np.argsort(np.abs(np.angle(-1j * model.folded(points)[0])))]
    alike = max(float(each[1:] @ each[:-1]) for each in (clipped, along)) / max(float(clipped @ clipped), 1e-30)
    return alike < 0.15


def uncertainties(model: Model, points: Array) -> Array:
    """Three standard deviations. Errors that run smoothly along the outline count as only a few points."""
    errors, rates = model.errors(points)
    spread = max(scatter(errors), 1e-5)
    kept = np.abs(errors) < 4 * spread
    independent = kept.sum() if is_noise(model, points) else min(kept.sum(), 12)
    free = [n for n in UNKNOWNS if n not in model.held]
    rates = rates[kept][:, free]
    variances = np.zeros(len(UNKNOWNS))
    variances[free] = np.diag(np.linalg.pinv(rates.T @ rates, rcond=1e-15)) * kept.sum() / independent
    return np.asarray(3.5 * spread * np.sqrt(variances) + 2e-4)


def misfit(model: Model, points: Array) -> float:
    """The greatest error that all the lobes share: noise and local wear average out of it."""
    errors, place = model.errors(points)[0], np.abs(np.angle(-1j * model.folded(points)[0]))
    groups = np.array_split(errors[np.argsort(place)], min(12, len(errors) // 4 or 1))
    return float(max(abs(np.median(group)) for group in groups))
