import math

import numpy as np
import pytest
import shapely

from tests.support.designs import FIFTY_NINE, A, B, built, codes, disc_grid, gear, keys, label, refused
from tests.support.exact import ExactDisc, pin_centres, swept_outline, xy
from tests.support.readers import dxf_points

TRIMMED = {"gear.allow_undercut": True}
CENTROID = gear(11, 40, 20 / 3, None, 10, 10) | TRIMMED | {"gear.eccentricity_factor": 1}


@pytest.mark.parametrize(
    ("pitches", "tip_radius", "area"),
    [(None, 45, 5213.3), (3, 44.673573, 5202.8), (2, 42.515117, 5005.8), (1, 40.214337, 4696.1)],
)
def test_reference_a(pitches, tip_radius, area):
    geometry = built(A, tip_cut__pitches=pitches).report.geometry
    assert geometry.tip_radius_mm == pytest.approx(tip_radius, abs=5e-7)
    assert geometry.area_mm2 == pytest.approx(area, abs=0.05)
    assert geometry.contact_ratio == pytest.approx(8 * (pitches or 3.5) / 7)


def test_reference_b():
    geometry = built(B).report.geometry
    assert geometry.area_mm2 == pytest.approx(4129.6, abs=0.05)
    assert geometry.max_cutter_diameter_mm / 2 == pytest.approx(5.032, abs=5e-4)
    assert (geometry.ratio, geometry.pins, geometry.root_radius_mm) == (-11, 12, pytest.approx(34))
    assert geometry.eccentricity_factor == pytest.approx(1 / geometry.shortening_factor) == pytest.approx(40 / 24)


@pytest.mark.parametrize(
    ("values", "area"),
    [
        (CENTROID, 3452.6),
        (gear(11, 40, 4, 4, 10) | TRIMMED, 4245.9),
        (gear(11, 40, 7.5, 3, 10) | TRIMMED, 3250.5),
        (gear(13, 40, 4, 2, 10) | {"gear.kind": "ring"}, 6024.1),
    ],
)
def test_reference_c(values, area):
    assert built(values).report.geometry.area_mm2 == pytest.approx(area, abs=0.05)


@pytest.mark.parametrize("eccentricity", [3.333, 3.334, 3.33333333, 3.33333334])
@pytest.mark.parametrize(
    "extra", [{}, {"clearance.equidistant": 0.02, "clearance.shift": 0.01}, {"tip_cut.pitches": 5}]
)
def test_an_l_that_misses_one_by_rounding_behaves_as_one(eccentricity, extra):
    exact = built(CENTROID | extra).report
    typed = built(CENTROID | extra, gear__eccentricity_factor=None, gear__eccentricity=eccentricity).report
    assert typed.geometry.area_mm2 == pytest.approx(exact.geometry.area_mm2, abs=0.2)
    assert typed.paper.peak_stress_mpa == pytest.approx(exact.paper.peak_stress_mpa, rel=0.005)
    assert typed.mesh.peak_stress_mpa == pytest.approx(exact.mesh.peak_stress_mpa, rel=0.03)  # on a sharp corner
    assert typed.mesh.loss_factor == pytest.approx(exact.mesh.loss_factor, rel=0.005)


def test_the_centroid_tip_circle_is_the_centrode():
    assert 2 * built(CENTROID).report.geometry.tip_radius_mm == pytest.approx(73.333, abs=5e-4)


def test_a_tip_cut_by_diameter_is_the_one_by_pitches():
    by_pitches, by_radius = built(A, tip_cut__pitches=2).report, built(A, tip_cut__tip_radius=42.515117).report
    assert by_radius.geometry.pitches_kept == pytest.approx(2, abs=1e-5)
    assert by_radius.mesh.loss_factor == pytest.approx(by_pitches.mesh.loss_factor, rel=1e-4)


@pytest.mark.parametrize("values", [B, keys(FIFTY_NINE, clearance__equidistant=0.03), *disc_grid()[:10]], ids=label)
def test_no_pin_overlaps_through_a_turn_until_the_disc_is_nudged(values, tmp_path):
    drive = built(values)
    size, clearance = drive.design.gear, drive.design.clearance
    outline = dxf_points(drive.export(tmp_path, "dxf").folder / "disc.dxf", count=60)
    tree = shapely.STRtree(shapely.linestrings(np.stack([xy(outline[:-1]), xy(outline[1:])], axis=1)))
    pins = pin_centres(size.lobes, 1, size.pin_circle_diameter / 2, size.eccentricity, np.linspace(0, 2 * math.pi, 97))

    def least_gap(turn):
        centres = shapely.points(xy((pins * np.exp(1j * turn)).ravel()))
        return tree.query_nearest(centres, return_distance=True)[1].min() - size.pin_diameter / 2

    assert least_gap(0) > -1e-4
    nudge = clearance.equidistant + abs(clearance.shift) + 0.01
    assert least_gap(nudge / (size.eccentricity * size.lobes)) < -0.002
    assert ExactDisc(drive.design).distance(pins.ravel()).min() > size.pin_diameter / 2 - 1e-6


def other_gearings():
    random, grid = np.random.default_rng(7), []
    for kind in ("disc", "ring", "free-cage"):
        for factor in (1.6, 1.08, 1.0, 0.9, 0.75):
            lobes = int(random.integers(8, 20))
            pins = lobes + (-1 if kind == "ring" else 1)
            pin = (
                40
                * math.sin(math.pi / pins)
                * random.uniform(0.55 if factor == 1.08 else 0.3, 0.62 if factor > 1 else 0.4)
            )
            if kind == "free-cage":  # the tips pass if the rollers' radius is over the throw; for the first, it is not
                factor += 0.1
                pin = (1.8 if factor > 1.5 else 2.02) * 40 / pins / factor
            grid.append(gear(lobes, 40, pin, 40 / pins / factor, 5, 5) | TRIMMED | {"gear.kind": kind})
    return grid


@pytest.mark.parametrize("values", other_gearings(), ids=label)
def test_every_outline_is_what_the_pins_leave(values):
    drive = built(values)
    size, count = drive.design.gear, drive.report.geometry.pins
    for name, side in {"disc": {"disc": 1}, "ring": {"ring": -1}, "free-cage": {"cam": 1, "ring": -1}}[
        size.kind
    ].items():
        ours = shapely.Polygon(drive.parts[name].profile(2e-4))
        swept = swept_outline(count - side, side, 40, size.eccentricity, size.pin_diameter / 2)
        if "tips-trimmed" in codes(drive.report):
            radii = np.hypot(*drive.parts[name].profile(2e-4).T)
            tips = shapely.Point(0, 0).buffer(radii.max() if side > 0 else radii.min() + 1e-4, quad_segs=1024)
            swept = swept & tips if side > 0 else swept | tips
        assert ours.is_valid
        assert (ours ^ swept).area / ours.length < 3e-4
        assert ours.buffer(2e-3).covers(swept) and swept.buffer(2e-3).covers(ours)
        centres = shapely.points(
            xy(pin_centres(count - side, side, 40, size.eccentricity, np.linspace(0, 6.3, 50)).ravel())
        )
        assert shapely.distance(ours.exterior, centres).min() > size.pin_diameter / 2 - 3e-4


@pytest.mark.parametrize("eccentricity", [3.0, 10 / 3, 4.0])
def test_tip_cut_and_clearance_on_trimmed_flanks(eccentricity):
    values = gear(11, 40, 6.6, eccentricity, 10, 10) | TRIMMED | {"clearance.equidistant": 0.05}
    uncut, cut = built(values), built(values, tip_cut__pitches=5)
    circle = shapely.Point(0, 0).buffer(cut.report.geometry.tip_radius_mm, quad_segs=1024)
    ours = shapely.Polygon(cut.parts["disc"].profile(2e-4))
    assert (ours ^ (swept_outline(11, 1, 40, eccentricity, 6.65) & circle)).area / ours.length < 3e-4
    assert 1 < cut.report.geometry.contact_ratio < uncut.report.geometry.contact_ratio < 6


def test_a_trimmed_mesh_that_loses_contact_is_refused():
    assert refused(gear(4, 40, 18, 8, 10) | TRIMMED).findings[0].code == "lost-contact"
