"""How many refusals of random designs carry a fix that builds. Run from the root of the repository."""

from __future__ import annotations

import collections
import importlib
import sys
from concurrent.futures import ProcessPoolExecutor


def outcome(seed: int) -> str:
    sys.path.insert(0, ".")
    fuzz = importlib.import_module("tests.support.fuzz")
    found = str(fuzz.fix_of(fuzz.random_design(seed)))
    if found in ("no fix", "fails"):
        print(f"seed {seed}: {found}", flush=True)
    return found


if __name__ == "__main__":
    with ProcessPoolExecutor() as pool:
        counts = collections.Counter(pool.map(outcome, range(int(sys.argv[1]) if sys.argv[1:] else 2000)))
    refusals = counts.total() - counts["builds"]
    print(f"{refusals} refusals: {counts['mended']} mended, {counts['no fix']} with no fix, {counts['fails']} failing")
    sys.exit(counts["fails"] > 0 or counts["mended"] < 0.99 * refusals)
