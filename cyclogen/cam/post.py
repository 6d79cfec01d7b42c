"""A checked program, and its text."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

import numpy as np

from ..design.keys import MM_PER_UNIT
from ..design.model import Design
from ..parts.shape import Shape
from .dialects import DIALECTS
from .job import Job, plan
from .moves import Operation
from .proof import insist, measure
from .rounding import Rounded, rounded


class Program:
    """A job on its controller's grid. It cannot be made unless it passes its check."""

    def __init__(self, design: Design, shape: Shape, job: Job | None = None) -> None:
        self.design, self.job = design, job or plan(design, shape)
        self.dialect, self.unit = DIALECTS[design.cam.controller], MM_PER_UNIT[design.export.units]
        self.decimals = self.dialect.decimals[design.export.units]
        self.blocks = [rounded(op.moves, self.unit / 10**self.decimals) for op in self.job.operations]
        self.proof = measure(self.job, [block.moves for block in self.blocks])
        insist(self.proof, shape.name)

    def text(self, summary: Iterable[str]) -> str:
        job, dialect = self.job, self.dialect
        milled = job.process == "mill"
        notes = [
            *summary,
            f"Stock: {job.stock}",
            "X0 Y0 is the axis of the part" + (", Z0 the top of the stock" if milled else ""),
        ]
        kind = "flat end mill" if milled else f"{job.process} kerf"
        notes += [f"T{number}: {kind} Ø{tool.diameter:g} mm" for number, tool in enumerate(job.tools, 1)]
        if self.design.cam.compensation == "wear":
            notes.append("The path is the cutter centre: each D offset must hold the wear alone, 0 when new")
        notes += [job.holding, "Proved by simulation, not on a machine"]
        lines = [*dialect.opening, *(line for text in notes for line in dialect.comment(text))]
        lines.append("G21" if self.unit == 1 else "G20")
        lines += [mode.format(blend=self._number(0.001)) for mode in dialect.modes] + ["G54"]
        lines += self._milling() if milled else self._cutting()
        return "\n".join([*lines, *dialect.closing]) + "\n"

    def _milling(self) -> Iterator[str]:
        dialect, cam, in_spindle = self.dialect, self.design.cam, None
        halt = ["M9", "M5"] if cam.coolant else ["M5"]
        safe = f"Z{self._number(cam.safe_height)}"
        for operation, block in zip(self.job.operations, self.blocks):
            tool, number = operation.tool, self.job.tools.index(operation.tool) + 1
            yield from dialect.comment(f"{operation.title}, T{number}")
            changing = tool != in_spindle
            if in_spindle and (changing or operation.stop_before):
                yield from halt
                if operation.stop_before:  # out of the way, to where the next cut starts
                    yield next(self._moves(block, number, True))
            if changing or operation.stop_before:
                yield from dialect.retract
            if operation.stop_before:
                yield from (*dialect.comment(operation.stop_before), "M0")
            if changing and in_spindle and not dialect.changes_tools:
                yield from (*dialect.comment(f"Fit T{number}, Ø{tool.diameter:g} mm, and set Z0 again"), "M0")
            if changing:
                yield from (line.format(tool=number) for line in dialect.tool_change)
            if changing or operation.stop_before:
                length_offset = f"G43 H{number} " * (changing and dialect.upper_case)
                yield from (f"G0 G90 {length_offset}{safe}", f"S{tool.rpm:.0f} M3", *dialect.spin_up)
                yield from ["M8"] * cam.coolant
            in_spindle = tool
            yield from self._moves(block, number, True)
        yield from (*halt, *dialect.retract)

    def _cutting(self) -> Iterator[str]:
        """No Z: M3 and M5 switch the beam, and a wire is threaded by hand at each start hole."""
        for operation, block in zip(self.job.operations, self.blocks):
            first, *rest = self._moves(block, 1, False)
            if operation.pause_at is not None:
                after = int(np.argmin(np.abs(block.moves.end - operation.pause_at)))
                rest[after:after] = [
                    "M5",
                    *self.dialect.comment("Secure the piece: it is about to come free"),
                    "M0",
                    "M3",
                ]
            yield from (*self.dialect.comment(operation.title), first, *self._stops(operation))
            yield from (f"S{operation.tool.rpm:.0f} M3", *rest, "M5")
            if self.job.process == "wire":
                yield from (*self.dialect.comment("Cut the wire and take the loose piece out"), "M0")

    def _stops(self, operation: Operation) -> Iterator[str]:
        for reason in ("Thread the wire through the start hole" * (self.job.process == "wire"), operation.stop_before):
            if reason:
                yield from (*self.dialect.comment(reason), "M0")

    def _number(self, millimetres: float) -> str:
        return self._numbers(np.array([millimetres]), self.decimals)[0]

    def _numbers(self, millimetres: np.ndarray, decimals: int) -> list[str]:
        """Always with a decimal point, never with an exponent or a negative zero."""
        distinct, index = np.unique(np.round(millimetres / self.unit, decimals) + 0.0, return_inverse=True)
        return np.array([f"{value:.{decimals}f}".rstrip("0") for value in distinct.tolist()], object)[index].tolist()

    def _moves(self, block: Rounded, tool: int, with_z: bool) -> Iterator[str]:
        moves, decimals = block.moves, self.decimals
        columns = (moves.end.real, moves.end.imag, moves.z, block.centre.real, block.centre.imag)
        feeds = self._numbers(np.maximum(moves.feed, 0.3), 1 if self.unit == 1 else 2)
        codes = np.select([moves.feed == 0, moves.sweep == 0, moves.sweep < 0], ["G0", "G1", "G2"], "G3").tolist()
        words = zip(codes, *(self._numbers(column, decimals) for column in columns), feeds, moves.side.tolist())
        # The first move is at the safe height, where the tool already is.
        place, height, speed, offset = ("", ""), self._number(moves.z[0]), "", 0
        for code, x, y, z, i, j, feed, side in words:
            line = code
            if side != offset:
                line = f"{('G40', 'G41', 'G42')[int(side)]} {f'D{tool} ' * bool(side)}{code}"
            if (x, y) != place:
                line += f" X{x} Y{y}"
            if z != height and with_z:
                line += f" Z{z}"
            if code in ("G2", "G3"):
                line += f" I{i} J{j}"
            if code != "G0" and feed != speed:
                line, speed = f"{line} F{feed}", feed
            place, height, offset = (x, y), z, side
            yield line
