"""SVG fragments in the parts' own millimetres, with Y up."""

from __future__ import annotations

import math
from collections.abc import Iterable
from html import escape

import numpy as np

from ..geometry.chain import Chain
from ..geometry.numeric import Array, unit


def path_data(chain: Chain, decimals: int = 3) -> str:
    chain = chain.split(np.abs(chain.sweeps) / (math.pi / 2))
    x, y = (np.round(values, decimals).tolist() for values in (chain.points.real, chain.points.imag))
    bends = chain.curvatures.tolist()
    steps = [
        f"L{x} {y}"
        if abs(bend) < 1e-6
        else f"A{(r := round(abs(1 / bend), decimals + 1))} {r} 0 0 {bend > 0:d} {x} {y}"
        for x, y, bend in zip(x[1:], y[1:], bends)
    ]
    return f"M{x[0]} {y[0]}{''.join(steps)}{'Z' * chain.is_closed}"


def path(chains: Iterable[Chain], style: str) -> str:
    return f'<path class="{style}" d="{"".join(map(path_data, chains))}"/>'


def polyline(points: Array, style: str) -> str:
    return path([Chain.lines(points)], style)


def circle(centre: complex, radius: float, style: str) -> str:
    return f'<circle class="{style}" cx="{centre.real:.3f}" cy="{centre.imag:.3f}" r="{radius:.3f}"/>'


def arrow(tail: complex, tip: complex, head: float, style: str) -> str:
    back = unit(tail - tip) * min(head, abs(tip - tail) / 2)
    return polyline(np.array([tail, tip, tip + back * (1 + 0.4j), tip, tip + back * (1 - 0.4j)]), style)


def label(point: complex, text: str, size: float) -> str:
    place = f'transform="translate({point.real:.2f} {point.imag:.2f}) scale(1 -1)"'
    return f'<text {place} font-size="{size:.2f}">{escape(text)}</text>'


def group(content: str, centre: complex, angle: float, attributes: str = "") -> str:
    place = f"translate({centre.real:.4f} {centre.imag:.4f}) rotate({math.degrees(angle):.4f})"
    return f'<g transform="{place}"{attributes}>{content}</g>'


def picture(content: Iterable[str], low: complex, high: complex, title: str) -> str:
    """A drawing of the box between two corners."""
    box = f"{low.real:.2f} {-high.imag:.2f} {(high - low).real:.2f} {(high - low).imag:.2f}"
    opening = f'<svg class="drawing" viewBox="{box}" role="img" aria-label="{escape(title)}">'
    return f'{opening}<g transform="scale(1 -1)">{"".join(content)}</g></svg>'


def square(content: Iterable[str], radius: float, title: str) -> str:
    return picture(content, -radius * (1 + 1j), radius * (1 + 1j), title)
