"""Faults that users met in other tools. Those not tested here are tested where noted.

- One disc, no output pins, no bore: export/test_files.py, test_one_plain_disc_builds_in_every_format.
- Two discs on 10 lobes and 6 output pins: parts/test_reducer.py,
  test_both_discs_take_the_same_pins_at_every_crank_angle.
- A pin ring for a laser: parts/test_reducer.py, test_a_pin_ring_is_one_contour_that_can_be_cut.
- An outline of few entities whose ends meet: export/test_tolerances.py, test_design_b_needs_few_poles_and_arcs.
- Arcs after rounding: cam/test_programs.py, the controllers' rules and
  test_an_arc_too_short_for_the_grid_becomes_a_line.
- 59 lobes free of interference: geometry/test_outline.py; their backlash: analysis/test_mesh.py.
- A misspelt key, l = 0.64, and a printed drive with no clearance: design/test_refusals.py.
"""

import cyclogen
from cyclogen.report.text import terminal
from tests.support.designs import B, built


def test_a_ten_to_one_reducer_has_ten_lobes_and_says_its_direction():
    report = cyclogen.build(cyclogen.suggest(10, 100)).report
    assert (report.geometry.lobes, report.geometry.pins, report.geometry.ratio) == (10, 11, -10)
    assert "Eccentricity factor l" in terminal(report) and "Shortening factor K" in terminal(report)


def test_clearance_changes_the_headline_figures():
    tight, loose = built(B).report.mesh, built(B, clearance__equidistant=0.03).report.mesh
    assert loose.peak_stress_mpa > 1.2 * tight.peak_stress_mpa and abs(loose.efficiency - tight.efficiency) > 0.01
