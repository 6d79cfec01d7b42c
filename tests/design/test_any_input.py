import pytest

from cyclogen.design.model import KEYS, TABLES
from tests.support.designs import B, first_quick
from tests.support.fuzz import JUNK, builds_or_is_refused, random_design


@pytest.mark.parametrize("seeds", first_quick([range(40), range(40, 80), range(80, 120), range(120, 240)], 2), ids=str)
def test_a_random_design_is_built_valid_or_refused(seeds, tmp_path):
    formats = ("dxf,step", "gcode,path", "step,gcode", "report,svg")
    outcomes = [builds_or_is_refused(random_design(seed), tmp_path, formats[seed % 4]) for seed in seeds]
    assert 1 / 8 < sum(outcomes) / len(seeds) < 7 / 8


@pytest.mark.parametrize("share", first_quick(range(5)))
def test_junk_or_an_extreme_under_any_key_is_built_valid_or_refused(share, tmp_path):
    def values(path):
        key = KEYS.get(path)
        return (*JUNK, key.low, key.high) if key and key.kind in (int, float) else JUNK

    sound = B | {"clearance.equidistant": 0.02, "load.torque_nm": 20}  # a warning's remedy takes time to try
    outcomes = [
        builds_or_is_refused(sound | {path: v}, tmp_path, "svg")
        for path in (*KEYS, *TABLES)[share::5]
        for v in values(path)
    ]
    assert 0 < sum(outcomes) < len(outcomes)
