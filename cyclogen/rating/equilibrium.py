"""The balance of rigid bodies on contacts and on bearings with play, for many positions at once.

It is an interior-point method. Each contact has a force F and a gap s, both positive, whose product is brought down to
nothing. That finds which contacts bear without trying them, and takes each one's give as a plain function of its force.
"""

from __future__ import annotations

from typing import NamedTuple, Protocol

import numpy as np

from ..geometry.numeric import Array
from .bearings import Give

MAX_STEPS = 60
# A bearing's force turns smoothly through zero over this share of the usual force.
SMOOTHING = 0.01


class Structure(Protocol):
    """Arrays have an axis for the positions, and then one for the contacts, the bearings or the freedoms."""

    bearing_rows: Array  # complex, [bearing, freedom]: how far each bearing is pushed off centre
    bearing_give: Give  # of arrays
    reach: float  # no step moves a contact further than this

    def approach(self, motion: Array) -> tuple[Array, Array]:
        """How far each contact is pressed in, and its rates with the freedoms."""

    def give(self, force: Array) -> tuple[Array, Array]:
        """How far each contact yields to its force, and the slope of that."""

    def bracing(self, force: Array) -> Array:
        """The stiffness matrix of forces that turn as their contacts slide sideways, at the last motion given."""


class Balance(NamedTuple):
    motion: Array
    force: Array
    gap: Array
    bearing_force: Array  # complex
    bearing_side: Array  # complex, within the unit circle: where in its play each bearing lies

    def scaled(self, factor: float) -> Balance:
        """A first guess for another load."""
        return self._replace(force=factor * self.force, bearing_force=factor * self.bearing_force)


class Tangent(NamedTuple):
    """The structure as linear springs: contacts, then each bearing along its force, then across it."""

    rows: Array
    stiffness: Array

    @property
    def matrix(self) -> Array:
        matrix = np.swapaxes(self.rows * self.stiffness[..., None], -1, -2) @ self.rows
        diagonal = np.einsum("...ii->...i", matrix)
        diagonal += 1e-12 * diagonal + 1e-12
        return matrix


def settle(
    structure: Structure, load: Array, start: Balance, usual_force: float, is_cold: bool
) -> tuple[Balance, Tangent, bool]:
    """Balance a load on the freedoms. A cold start is one whose forces are no more than a guess at their size.

    The last result says whether it has settled.
    """
    motion, force, gap, carried, side = start
    if not is_cold:  # let every contact open or close again
        force = np.maximum(force, 1e-3 * np.maximum(force.max(axis=-1, keepdims=True), 0.01 * usual_force))
        gap = np.maximum(gap, 1e-3 * structure.give(force)[0].max(axis=-1, keepdims=True))
    contacts, bearings = force.shape[-1], carried.shape[-1]
    for step in range(MAX_STEPS):
        approach, rates = structure.approach(motion)
        give, slope = structure.give(force)
        target = (0.05 if step < 20 else 0.3) * np.mean(force * gap, axis=-1, keepdims=True)
        target = np.maximum(target, 1e-9 * np.max(force * give, axis=-1, keepdims=True))
        softening = usual_force * max(SMOOTHING, 0.25**step if is_cold else 0)
        bearing = _Bearings(structure, motion, carried, side, softening)

        tangent = Tangent(
            np.concatenate([rates, bearing.rows], axis=-2),
            np.concatenate([1 / (slope + gap / force), bearing.stiffness], axis=-1),
        )
        misfit = np.concatenate([approach - give + target / force, bearing.misfit], axis=-1)
        held = np.concatenate([force, bearing.force], axis=-1) + tangent.stiffness * misfit
        unbalanced = load - (held[..., None, :] @ tangent.rows)[..., 0, :]
        bracing = structure.bracing(force) if step > 5 else 0.0  # most positions have settled without it by then
        change = np.linalg.solve(tangent.matrix + bracing, unbalanced[..., None])
        moved = (tangent.rows @ change)[..., 0]
        extra = tangent.stiffness * (misfit + moved)

        # Each force and gap is kept positive by itself; should that not settle, the steps are shortened too.
        furthest = np.maximum(np.abs(moved).max(axis=-1, keepdims=True), structure.reach)
        length = (1.0 if step < 20 else 0.5) * structure.reach / furthest
        extra_force = extra[..., :contacts]
        new_gap = target / force - gap * extra_force / force
        force = np.maximum(force + length * extra_force, 0.02 * force)
        gap = np.maximum(gap + length * (new_gap - gap), 0.02 * gap)
        motion = motion + length * change[..., 0]
        carried, side = bearing.moved(length * (extra[..., contacts:-bearings] + 1j * extra[..., -bearings:]))
        largest = force.max(axis=-1, keepdims=True)
        is_open = gap > give
        if (
            step > 2 * is_cold
            and np.all(np.abs(extra_force) < 5e-3 * largest)
            and np.all(force * is_open < 1e-3 * largest)
        ):
            return Balance(motion, np.where(is_open, 0, force), gap, carried, side), tangent, True
    return Balance(motion, force, gap, carried, side), tangent, False


class _Bearings:
    """Each as two linear springs about its present force. Its place in its play is an unknown of its own, which
    keeps Newton's method from swinging to and fro where a force passes through zero."""

    def __init__(self, structure: Structure, motion: Array, carried: Array, side: Array, softening: float) -> None:
        give, size = structure.bearing_give, np.abs(carried)
        self._carried, self._side, self._soft_size = carried, side, np.hypot(size, softening)
        self._direction = np.where(size > 0, carried / np.maximum(size, 1e-300), 1)
        rolling = give.rolling * self._soft_size ** (give.power - 1)
        secant = give.play / self._soft_size + give.compliance + rolling
        in_play = 1 - (side * np.conj(self._direction)).real * size / self._soft_size
        along = give.play / self._soft_size * in_play + give.compliance + give.power * rolling
        rows = np.conj(self._direction)[..., None] * structure.bearing_rows
        misfit = (motion @ structure.bearing_rows.T - secant * carried) * np.conj(self._direction)
        self.rows = np.concatenate([rows.real, rows.imag], axis=-2)
        self.stiffness = 1 / np.concatenate([along, secant], axis=-1)
        self.misfit = np.concatenate([misfit.real, misfit.imag], axis=-1)
        self.force = np.concatenate([size, 0 * size], axis=-1)

    def moved(self, extra: Array) -> tuple[Array, Array]:
        """The forces and sides after a change of force, given along and across the present one."""
        carried = self._carried + extra * self._direction
        side = (carried - self._side * extra.real * np.abs(self._carried) / self._soft_size) / self._soft_size
        return carried, side / np.maximum(np.abs(side), 1)
