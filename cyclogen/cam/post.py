"""A checked program, and its text."""

from __future__ import annotations

import itertools
from collections.abc import Iterable, Iterator

import numpy as np

from ..design.keys import MM_PER_UNIT
from ..design.model import Design
from ..parts.shape import Shape
from .beam_job import beam_job
from .choice import Choice
from .dialects import DIALECTS
from .job import Job
from .mill_job import mill_job
from .moves import APPROACH, Operation
from .proof import insist, measure
from .rounding import Rounded, rounded
from .subprograms import with_subprograms
from .tools import Tool


def plan(design: Design, shape: Shape, choice: Choice | None) -> Job:
    """With the tools that were chosen for a part; with none, a beam cuts it."""
    return mill_job(design, shape, choice) if choice else beam_job(design, shape)


class Program:
    """A job on its controller's grid. It cannot be made unless it passes its check."""

    def __init__(self, design: Design, shape: Shape, job: Job, place: int = 0) -> None:
        """`place` counts the parts before this one, so that each gets numbers of its own."""
        self.number = design.cam.program_number + 100 * place
        self.design = design
        self.job = job
        self.dialect, self.unit = DIALECTS[design.cam.controller], MM_PER_UNIT[design.export.units]
        self.decimals = self.dialect.decimals[design.export.units]
        self.blocks = [rounded(op.moves, self.unit / 10**self.decimals) for op in self.job.operations]
        self.proof = measure(self.job, [block.moves for block in self.blocks])
        insist(self.proof, shape.name)

    def text(self, summary: Iterable[str]) -> str:
        """The whole job."""
        return self._text(summary, range(len(self.blocks)), self.number)

    def files(self, summary: list[str]) -> dict[str, str]:
        """By the ending of each one's name: the whole job, its stages, and for Grbl each tool's share."""
        operations, found = self.job.operations, {"nc": self.text(summary)}
        if any(operation.is_hard for operation in operations):
            for ending, is_hard, number in (("soft.nc", False, 30), ("hard.nc", True, 60)):
                stage = [n for n, operation in enumerate(operations) if operation.is_hard == is_hard]
                found[ending] = self._text(summary, stage, self.number + number)
        if self.is_split:
            runs = itertools.groupby(
                range(len(operations)), lambda n: (self.job.number(operations[n].tool), operations[n].is_hard)
            )
            for order, ((tool, _), run) in enumerate(runs, 1):
                found[f"{order:02d}-T{tool}.nc"] = self._text(summary, list(run), 0)
        return found

    @property
    def is_split(self) -> bool:
        """Grbl cannot be zeroed at a stop, so a job that needs that comes in several files too."""
        needs_zero = len(self.job.tools) > 1 or any(operation.is_hard for operation in self.job.operations)
        return needs_zero and not self.dialect.changes_tools

    def remarks(self) -> list[str]:
        """What the operator must know of this controller, and of the tools."""
        cam, found = self.design.cam, []
        if self.is_split:
            found.append(
                "Grbl cannot be zeroed at a stop: run the numbered files, one for each tool, and set Z0 for each"
            )
        if cam.controller == "fanuc":
            found.append(
                f"A Haas must have Setting 9 at {'MM' if self.unit == 1 else 'INCH'}, or it alarms; see export.units"
            )
        if cam.compensation == "wear":
            found.append("The path is the cutter centre: each D offset must hold the wear alone, 0 when new")
        if any(tool.kind == "drill" for tool in self.job.tools):
            found.append(
                "Spot the holes first, or use drills that centre themselves. A point goes 0.3 D past a blind floor"
            )
        deepest = max(tool.reach for tool in self.job.tools)
        found += [f"The deepest tool goes to Z-{deepest:.1f}: the spoil board must be thick enough"] * bool(deepest)
        return found

    def _text(self, summary: Iterable[str], wanted: Iterable[int], number: int) -> str:
        job, dialect = self.job, self.dialect
        milled, steps = job.process == "mill", [(job.operations[n], self.blocks[n]) for n in wanted]
        notes = [
            *summary,
            f"Stock: {job.stock}",
            "X0 Y0 is the axis of the part" + ", Z0 the top of the stock" * milled,
        ]
        kinds = {"mill": "flat end mill", "beam": f"{job.process} kerf"}
        for tool in job.tools:
            notes.append(f"T{job.number(tool)}: {kinds.get(tool.kind, tool.kind)} Ø{tool.diameter:g} mm")
            notes += [f"It reaches {tool.reach:.1f} mm deep"] * milled
        notes += [*self.remarks(), job.holding, *(f"Afterwards: {task}" for task in job.afterwards)]
        notes += [f"Warning: {finding.message}" for finding in job.findings if finding.code == "long-reach"]
        notes.append("Proved by simulation, not on a machine")
        head = [
            *(line.format(number=number) for line in dialect.opening),
            *(line for text in notes for line in dialect.comment(text)),
        ]
        head.append("G21" if self.unit == 1 else "G20")
        head += [mode.format(blend=self._number(0.001)) for mode in dialect.modes] + ["G54"]
        main, called = list(self._milling(steps) if milled else self._cutting(steps)), list[str]()
        if dialect.subprogram:
            main, called = with_subprograms(main, dialect.subprogram, number)
        lines = (
            [*head, *main, *dialect.closing, *called, "%"]
            if dialect.opening
            else [*head, *called, *main, *dialect.closing]
        )
        return "\n".join(lines) + "\n"

    def _milling(self, steps: list[tuple[Operation, Rounded]]) -> Iterator[str]:
        dialect, cam, in_spindle, rpm = self.dialect, self.design.cam, 0, 0.0
        first_hard = next((operation for operation in self.job.operations if operation.is_hard), None)
        halt = ["M9", "M5"] if cam.coolant else ["M5"]
        safe = f"Z{self._number(cam.safe_height)}"
        for operation, block in steps:
            tool, number = operation.tool, self.job.number(operation.tool)
            yield from dialect.comment(f"{operation.title}, T{number}")
            changing = number != in_spindle
            if in_spindle and (changing or operation.stop_before):
                yield from halt
                if operation.stop_before:  # out of the way, to where the next cut starts
                    yield next(self._moves(block, number, True))
            if changing or operation.stop_before:
                yield from dialect.retract
            # A file starts with its own tool fitted and zeroed, and after any hardening.
            if changing and not dialect.changes_tools:
                yield from dialect.comment(f"Fit T{number}, Ø{tool.diameter:g} mm, and set Z0")
                yield from ["M0"] * bool(in_spindle)
            if operation.stop_before:
                yield from dialect.comment(operation.stop_before)
                yield from ["M0"] * (bool(in_spindle) or operation is not first_hard)
            if changing:
                yield from (line.format(tool=number) for line in dialect.tool_change)
            if changing or operation.stop_before or tool.rpm != rpm:
                length_offset = f"G43 H{number} " * (changing and dialect.upper_case)
                yield from (f"G0 G90 {length_offset}{safe}", f"S{tool.rpm:.0f} M3", *dialect.spin_up)
                yield from ["M8"] * cam.coolant
            in_spindle, rpm = number, tool.rpm
            is_canned = tool.kind != "mill" and dialect.has_cycles
            yield from self._cycle(tool, block) if is_canned else self._moves(block, number, True)
        yield from (*halt, *dialect.retract)

    def _cycle(self, tool: Tool, block: Rounded) -> Iterator[str]:
        moves, bottom = block.moves, float(block.moves.z.min())
        first, *rest = (
            f"X{self._number(at.real)} Y{self._number(at.imag)}" for at in moves.end[moves.z == bottom].tolist()
        )
        code, peck = ("G85" if tool.kind == "reamer" else "G81"), ""
        if tool.step_down < tool.reach:
            code, peck = "G83", f" Q{self._number(tool.step_down)}"
        (feed,) = self._numbers(np.array([tool.feed]), 1 if self.unit == 1 else 2)
        yield from (
            f"G0 {first}",
            f"G98 {code} {first} Z{self._number(bottom)} R{self._number(APPROACH)}{peck} F{feed}",
        )
        yield from (*rest, "G80")

    def _cutting(self, steps: list[tuple[Operation, Rounded]]) -> Iterator[str]:
        """No Z: M3 and M5 switch the beam, and a wire is threaded by hand at each start hole."""
        for operation, block in steps:
            first, *rest = self._moves(block, 1, False)
            if operation.pause_at is not None:
                after = int(np.argmin(np.abs(block.moves.end - operation.pause_at)))
                secure = self.dialect.comment("Secure the piece: it is about to come free")
                rest[after:after] = ["M5", *secure, "M0", "M3"]
            yield from (*self.dialect.comment(operation.title), first, *self._stops(operation))
            yield from (f"S{operation.tool.rpm:.0f} M3", *self._pierce(operation.tool, first), *rest, "M5")
            if self.job.process == "wire":
                yield from (*self.dialect.comment("Cut the wire and take the loose piece out"), "M0")

    def _pierce(self, tool: Tool, arrival: str) -> Iterator[str]:
        """In Grbl's laser mode the beam comes on only with a feed move, and M4 then scales its power with the speed."""
        cam, process = self.design.cam, self.job.process
        if process == "wire":
            return
        seconds = (
            round((0.1 if process == "laser" else 0.5) * tool.step_down, 1) if cam.pierce_s is None else cam.pierce_s
        )
        is_laser_mode = process == "laser" and cam.controller == "grbl"
        yield from [f"G1{arrival[2:]} F{self._number(tool.feed)}"] * is_laser_mode
        yield from [self.dialect.dwell.format(seconds=round(seconds, 3), milliseconds=round(1e3 * seconds))] * (
            seconds >= 1e-3
        )
        yield from ["M4"] * is_laser_mode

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
                line = f"{('G40', 'G41', 'G42')[int(side)]} {f'D{tool + self.design.cam.d_offset} ' * bool(side)}{code}"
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
