"""What a file shows, as curves in a plane."""

from __future__ import annotations

import itertools
from typing import NamedTuple

import numpy as np

from ..geometry.contour import Circle
from ..geometry.numeric import Array


class Figure(NamedTuple):
    """One drawing, or the section of one solid. Each curve is a run of complex points, in mm."""

    curves: list[Array]
    width: float | None = None


def is_closed(curve: Array) -> bool:
    return len(curve) > 3 and abs(curve[0] - curve[-1]) < 1e-3 * np.abs(curve - curve[0]).max()


def joined(pieces: list[Array]) -> list[Array]:
    """With pieces that meet end to end made one."""
    ends: dict[complex, list[int]] = {}
    curves, used = [piece for piece in pieces if is_closed(piece)], set[int]()
    pieces = [piece for piece in pieces if not is_closed(piece) and len(piece) > 1]

    def near(point: complex) -> list[complex]:
        cell = complex(round(point.real * 500), round(point.imag * 500))
        return [cell + complex(*step) for step in itertools.product((0, -1, 1), repeat=2)]

    def meeting(point: complex) -> list[int]:
        return [number for cell in near(point) for number in ends.get(cell, ()) if number not in used]

    for number, piece in enumerate(pieces):
        for end in (piece[0], piece[-1]):
            ends.setdefault(near(complex(end))[0], []).append(number)
    for number, piece in enumerate(pieces):
        if number in used:
            continue
        used.add(number)
        run = [piece]
        for _ in range(2):  # onwards, and then back from the other end
            while others := meeting(tip := complex(run[-1][-1])):
                nearest = min(others, key=lambda n: np.abs(pieces[n][[0, -1]] - tip).min())
                used.add(nearest)
                other = pieces[nearest]
                run.append((other if abs(other[0] - tip) <= abs(other[-1] - tip) else other[::-1])[1:])
            run = [np.concatenate(run)[::-1]]
        curves.append(run[0])
    return curves


def best_circle(points: Array) -> Circle:
    middle = points.mean()
    near = points - middle
    rows = np.column_stack([2 * near.real, 2 * near.imag, np.ones(len(near))])
    x, y, rest = np.linalg.lstsq(rows, np.abs(near) ** 2, rcond=None)[0]
    return Circle(complex(middle + complex(x, y)), float(np.sqrt(max(rest + x**2 + y**2, 0))))


def as_circle(curve: Array) -> Circle | None:
    if len(curve) < 8 or not is_closed(curve):
        return None
    circle = best_circle(curve[:-1])
    return circle if np.std(np.abs(curve - circle.centre)) < 0.002 * circle.radius else None


def plane_of(normal: Array) -> Array:
    """Two directions across a normal, as one complex row. For Z they are X and Y."""
    normal = normal * np.sign(normal[np.argmax(np.abs(normal))])
    across = np.cross([0, 1, 0] if abs(normal[1]) < 0.9 else [0, 0, 1], normal)
    across /= np.linalg.norm(across)
    return np.asarray(across + 1j * np.cross(normal, across))
