"""Runs of lines that a program repeats at each depth, taken out into subprograms."""

from __future__ import annotations

import collections
import itertools
import re

# A program under this many lines is left plain, and so is a run under that many.
LONG_PROGRAM, LONG_RUN, MOST = 6000, 12, 29
_LEVEL = re.compile(r"G[123] X[^Z]*")


def with_subprograms(lines: list[str], forms: tuple[str, str, str], number: int) -> tuple[list[str], list[str]]:
    """The main program, and the subprograms numbered on from it. Each is the very text that it replaces."""
    if len(lines) < LONG_PROGRAM:
        return lines, []
    runs = [
        (is_level, tuple(run)) for is_level, run in itertools.groupby(lines, lambda line: bool(_LEVEL.fullmatch(line)))
    ]
    # A run's first line may or may not set the feed, so it stays in the main program.
    counts = collections.Counter(run[1:] for is_level, run in runs if is_level and len(run) > LONG_RUN)
    repeated = sorted(
        (run for run, count in counts.items() if count > 1), key=lambda run: -len(run) * (counts[run] - 1)
    )
    numbers = dict(zip(repeated[:MOST], itertools.count(number + 1)))
    first, last, call = forms
    main = [
        line
        for is_level, run in runs
        for line in ((run[0], call.format(number=numbers[run[1:]])) if is_level and run[1:] in numbers else run)
    ]
    return main, [
        line for run, its in numbers.items() for line in (first.format(number=its), *run, last.format(number=its))
    ]
