"""A table of points, as measuring machines and spreadsheets write it."""

from __future__ import annotations

import re
import unicodedata
from pathlib import Path

import numpy as np

from ..design.files import read_text
from ..design.values import quoted
from ..findings import refusal
from ..geometry.numeric import Array

LEAST_POINTS = 12
_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?")
_AXIS = re.compile(r"([xyz])(?:[_ (\[]+([a-z]+)\W*)?")


def _cells(text: str) -> list[list[str]]:
    text = unicodedata.normalize("NFKC", text).replace("\u2212", "-").lower()
    if re.search(r'\d,\d+"? *[;\t]|"-?\d+,\d+"', text):
        text = re.sub(r"(?<=\d),(?=\d)", ".", text)
    between = next((mark for mark in (";", "\t", ",") if text.count(mark) >= LEAST_POINTS), None)
    return [[cell.strip(" \t\"'") for cell in line.split(between)] for line in text.split("\n")]


def read_points(file: Path, limit: int) -> Array:
    """Rows of x, y and z in mm: from the columns so headed, or else from the first that hold numbers."""
    lines = _cells(read_text(file, limit, None)[0])
    counts = [sum(bool(_NUMBER.fullmatch(cell)) for cell in line) for line in lines]
    filled = [number for number, count in enumerate(counts) if count > 1]
    if len(filled) < LEAST_POINTS:
        raise refusal("no-cycloid", f"{file.name}: it needs {LEAST_POINTS} rows or more of x and y, or of x, y and z.")
    columns, scale, first = [n for n, cell in enumerate(lines[filled[0]]) if _NUMBER.fullmatch(cell)], 1.0, filled[0]
    if len(columns) > 2 and [lines[row][columns[0]] for row in filled[:3]] in (["0", "1", "2"], ["1", "2", "3"]):
        columns = columns[1:]  # the points' numbers
    for number, line in enumerate(lines[: filled[0]]):
        axes = {match[1]: (n, match[2] or "") for n, cell in enumerate(line) if (match := _AXIS.fullmatch(cell))}
        if {"x", "y"} <= axes.keys():
            columns, first = [axes[name][0] for name in "xyz" if name in axes], number + 1
            scale = 25.4 if axes["x"][1].startswith("in") else 1.0
    rows = []
    for number in range(first, filled[-1] + 1):
        cells = [lines[number][column] if column < len(lines[number]) else "" for column in columns[:3]]
        if all(map(_NUMBER.fullmatch, cells)):
            rows.append([*map(float, cells), 0.0][:3])
        elif counts[number]:  # a point that is dropped might be the worst one
            bad = next(cell for cell in cells if not _NUMBER.fullmatch(cell))
            raise refusal("unreadable", f"{file.name}, line {number + 1}: {quoted(bad)} is not a number, such as -1.5.")
    return scale * np.array(rows)
