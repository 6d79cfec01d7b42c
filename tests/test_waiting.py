"""Nothing waits for work that nobody asked for, and no result depends on the clock."""

import itertools
import time
from collections import Counter

import pytest
from click.testing import CliRunner

from cyclogen.advice import fixes, search
from cyclogen.cli import main
from cyclogen.evaluation import machining
from cyclogen.mesh.analysis import MeshAnalysis
from cyclogen.sizing import mounting
from tests.support.designs import B, built, keys, refused

# It is overloaded on a sharp corner and lacks clearance, so there is much to advise.
TROUBLED = keys(B, gear__discs=2, tip_cut__pitches=2, load__torque_nm=300, drive={})
SOUND = keys(B, gear__discs=2, clearance__equidistant=0.02, load__torque_nm=10, lubricant__name="grease", drive={})


def calls_of(monkeypatch, owner, name):
    calls = []
    real = getattr(owner, name)
    monkeypatch.setattr(owner, name, lambda *arguments: calls.append(arguments) or real(*arguments))
    return calls


def run(tmp_path, command, values, *options):
    file = tmp_path / "a.toml"
    file.write_text(built(values).design.to_toml())
    done = CliRunner().invoke(main, [command, str(file), *options], catch_exceptions=False)
    assert done.exit_code == 0
    return done.stdout


def test_a_status_takes_no_further_analysis_and_no_tools(monkeypatch):
    report = built(TROUBLED).report
    analyses = calls_of(monkeypatch, MeshAnalysis, "__init__")
    tools = calls_of(monkeypatch, machining, "choose")
    monkeypatch.setattr("cyclogen.rating.drive.study", None)
    monkeypatch.setattr("cyclogen.rating.torques.Torques._search", None)
    assert report.status == "fails" and report.limits[0].use > 1
    assert not analyses and not tools


def test_check_opens_with_the_verdict_and_compares_tip_cuts_only_when_asked(tmp_path, monkeypatch):
    compared = calls_of(monkeypatch, mounting, "compare_tip_cuts")
    opening, main_figures, *_ = run(tmp_path, "check", SOUND).split("\n\n")
    report = built(SOUND).report
    assert opening == f"part: {report.verdict}" and len(main_figures.splitlines()) <= 12
    assert f"{report.drive.continuous_torque_nm:g} N·m" in main_figures and report.status in main_figures
    assert not compared
    assert "Stress OK" in run(tmp_path, "check", B, "--compare") and compared


@pytest.mark.parametrize("command", ["check", "build"])
def test_each_parts_tools_are_chosen_once(command, tmp_path, monkeypatch):
    tools = calls_of(monkeypatch, machining, "choose")
    options = ["--formats", "gcode,report", "-o", str(tmp_path)] if command == "build" else []
    run(tmp_path, command, SOUND, *options)
    counts = Counter(shape.name for _, shape in tools)
    assert "disc" in counts and set(counts.values()) == {1}


def test_a_slow_computer_gets_the_same_fixes(monkeypatch):
    def found():
        return refused(B, drive={}, ring__outer_diameter=90).findings[0].fix, built(B).report.findings[0].fix

    quick = found()
    hours = itertools.count(0, 3600)
    for clock in ("monotonic", "perf_counter", "time"):
        monkeypatch.setattr(time, clock, lambda: next(hours))
    assert all(quick) and found() == quick


def test_a_search_that_finds_nothing_stops_at_its_budget(monkeypatch):
    tried = calls_of(monkeypatch, search.Search, "_try")
    hopeless = refused(B, gear__width=-1)._findings

    def never_mended(_):
        return [fixes.fault("odd", "gear.width: it is wrong.", {"gear.width": 5 + len(tried)})]

    stubborn = search.Search(fixes.Source(B, {}), never_mended)
    assert stubborn.mend(hopeless, search.Budget(tries=50, builds=3), is_wide=True) is None and len(tried) == 3
    assert stubborn.mend(tuple(never_mended(None)), search.Budget(tries=2, builds=50), is_wide=True) is None
    assert len(tried) == 5
