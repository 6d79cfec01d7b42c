"""LinuxCNC's interpreter, and a stock simulation of the moves that it lists."""

import math
import re
import subprocess
from typing import NamedTuple

import numpy as np
from scipy.spatial import cKDTree

from .designs import program
from .exact import xy


class Move(NamedTuple):
    kind: str  # rapid, line or arc
    points: np.ndarray  # complex, close together
    z: np.ndarray
    radius: float  # of the cutter
    feed: float
    stops: int  # how many program stops came before it
    comment: str


def interpret(text, folder, wear=0.0, spacing=0.05):
    """The moves in mm. The cutters' sizes are read from the program's comments."""
    sizes = {int(n): float(d) for n, d in re.findall(r"\(T(\d+)\W.*? D([\d.]+) MM\)", text.upper())}
    # rs274 takes the program's own O number for the start of a subroutine, and its tool table is in inches.
    (folder / "in.nc").write_text(re.sub(r"(?m)^O\d+\n", "", text, count=1))
    (folder / "tool.tbl").write_text("".join(f"T{n} P{n} D{wear / 25.4:.8f} Z0\n" for n in sizes))
    command = [program("rs274"), "-g", "-t", "tool.tbl", "in.nc", "out.canon"]
    done = subprocess.run(command, cwd=folder, env={"HOME": str(folder)}, stdin=subprocess.DEVNULL, capture_output=True)
    assert done.returncode == 0, done.stdout[-600:] + done.stderr[-600:]
    moves, at, z, scale, tool, feed, stops, comment = [], None, 50.0, 1.0, 1, 0.0, 0, ""
    for name, arguments in re.findall(r"(?m)^\s*\d+ N\S+\s+(\w+)\((.*)\)$", (folder / "out.canon").read_text()):
        if name == "USE_LENGTH_UNITS":
            scale = 25.4 if "INCH" in arguments else 1.0
        elif name == "COMMENT" and (title := re.match(r'"(.*), T(\d+)"', arguments)):
            comment, tool = title[1].lower(), int(title[2])
        elif name == "SET_FEED_RATE":
            feed = float(arguments) * scale
        elif name == "PROGRAM_STOP":
            stops += 1
        elif name in ("STRAIGHT_TRAVERSE", "STRAIGHT_FEED", "ARC_FEED"):
            values = [float(word) for word in arguments.split(",")]
            end, height = complex(*values[:2]) * scale, values[5 if name == "ARC_FEED" else 2] * scale
            if at is not None:
                centre = complex(*values[2:4]) * scale if name == "ARC_FEED" else None
                points = _trace(at, end, centre, values[4], spacing if name != "STRAIGHT_TRAVERSE" else 1.0)
                kind = {"STRAIGHT_TRAVERSE": "rapid", "STRAIGHT_FEED": "line", "ARC_FEED": "arc"}[name]
                moves.append(
                    Move(kind, points, np.linspace(z, height, len(points)), sizes[tool] / 2, feed, stops, comment)
                )
            at, z = end, height
    return moves


def _trace(start, end, centre, turning, spacing):
    if centre is None:
        return np.linspace(start, end, 2 + int(abs(end - start) / spacing))
    sweep = turning * ((turning * np.angle((end - centre) / (start - centre))) % (2 * math.pi) or 2 * math.pi)
    share = np.linspace(0, 1, 3 + int(abs(sweep * (start - centre)) / spacing))
    growth = abs(end - centre) / abs(start - centre) - 1
    return centre + (start - centre) * (1 + growth * share) * np.exp(1j * sweep * share)


def cutting(moves, below=0.0):
    """The distinct places of the cutter under a height, and its radius at each."""
    rows = [np.column_stack([xy(m.points), np.full(len(m.z), m.radius)])[m.z < below] for m in moves]
    table = np.unique(np.round(np.concatenate(rows), 7), axis=0)
    return table[:, :2] @ [1, 1j], table[:, 2]


def stock_left(moves, edge, depth):
    """For each point of an edge, how far the cutter stayed from it at a depth."""
    points, radii = cutting(moves, depth + 5e-3)
    return np.min([cKDTree(xy(points[radii == r])).query(xy(edge))[0] - r for r in np.unique(radii)], axis=0)


class Stock:
    """A height map, cut move by move."""

    def __init__(self, half_size, thickness, blank=None, cell=0.1):
        self.cell, self.half, self.thickness = cell, half_size, thickness
        axis = np.arange(-half_size, half_size + cell, cell)
        self.grid = axis[:, None] + 1j * axis
        self.top = np.where(np.abs(self.grid) <= (blank or math.inf), 0.0, -thickness)
        self.rapid_cuts = self.plunges = 0
        self.steepest = 0.0

    def run(self, moves):
        for move in moves:
            if move.z.min() >= 0:
                continue
            length = np.abs(np.diff(move.points)).sum()
            stride = max(1, int(move.radius / 4 / max(length / len(move.points), 1e-9)))
            picks = [*range(0, len(move.points) - 1, stride), -1]
            cut = max(self._stamp(move.points[n], move.z[n], move.radius) for n in picks)
            drop = move.z[0] - move.z[-1]
            self.rapid_cuts += bool(cut and move.kind == "rapid")
            self.plunges += bool(cut and drop > 0 and length == 0 and not move.comment.startswith(("drill", "ream")))
            if cut and drop > 0.08 and length > 0 and not move.comment.startswith("finish"):
                self.steepest = max(self.steepest, math.degrees(math.atan2(drop, length)))
        return self

    def _stamp(self, centre, z, radius):
        """Lower the map under the cutter. Says whether its body, and not only its rim, met stock."""
        low, high = ((np.array([centre.real, centre.imag]) + self.half + side * radius) / self.cell for side in (-1, 1))
        window = tuple(slice(max(int(a), 0), max(int(b) + 2, 0)) for a, b in zip(low, high))
        distance, top, z = np.abs(self.grid[window] - centre), self.top[window], max(z, -self.thickness)
        met = bool(np.any(top[distance < 0.9 * radius] > z + 0.06))
        np.minimum(top, z, out=top, where=distance <= radius)
        return met

    def pieces(self):
        """The labels of what still stands, joined through any thickness, without crumbs thinner than a cell."""
        from scipy import ndimage

        return ndimage.label(ndimage.binary_opening(self.top > 1e-6 - self.thickness, np.ones((3, 3))))
