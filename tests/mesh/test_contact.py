"""Contact on the outline as it is made."""

import math
import re

import numpy as np
import pytest
import shapely

import cyclogen
from tests.support.designs import A, B, built, codes, gear, keys, label
from tests.support.exact import pin_centres, xy

G = gear(11, 40, 4, 2.5, 10, 25) | {"clearance.equidistant": 0.02, "tip_cut.margin_deg": 2}


@pytest.mark.parametrize(
    ("design", "pitches", "radius", "tip", "force", "stress", "loss", "error"),
    [
        (A, None, None, 45, 2467, 1324, 1, 0.13),
        (A, 1, None, 40.2143, 5159, None, 0.34, None),
        (A, 1, 2, 41.1671, 4897, 2064, 0.35, 0.31),
        (A, 1, 4, 42.1959, 4568, 1748, 0.37, 0.35),
        (A, 2, 4, 43.2606, 2718, 1387, 0.70, 0.17),
        (G, None, None, 38.48, 906, 1101, 1, 0.10),
        (G, 1, None, 35.2945, 1238, None, 0.63, 1.15),
        (G, 1, 2, 36.0609, 1191, 1618, 0.65, 0.98),
        (G, 1, 4, 36.9026, 1156, 1315, 0.66, 0.85),
    ],
)
def test_reference_f(design, pitches, radius, tip, force, stress, loss, error):
    uncut = built(design, lubricant__friction=0.05).report
    report = built(design, lubricant__friction=0.05, tip_cut__pitches=pitches, gear__corner_radius=radius).report
    assert report.geometry.tip_radius_mm == pytest.approx(tip, abs=5e-5)
    assert report.mesh.peak_force_n == pytest.approx(force, rel=0.02)
    assert (
        report.mesh.peak_stress_mpa == pytest.approx(stress, rel=0.1) if stress else report.mesh.peak_stress_mpa > 5000
    )
    assert report.mesh.loss_factor / uncut.mesh.loss_factor == pytest.approx(loss, abs=0.02)
    assert error is None or report.mesh.transmission_error_arcmin == pytest.approx(error, rel=0.1)


@pytest.mark.parametrize(
    ("design", "depth", "tip", "force", "stress", "loss", "error"),
    [
        (A, 0.05, 44.95, 5736, 1743, 0.30, 0.67),
        (G, 0.05, 38.43, 1065, 1015, 0.69, 0.34),
        (G, 0.15, 38.33, 1319, 946, 0.61, 0.94),
    ],
)
def test_reference_r(design, depth, tip, force, stress, loss, error):
    plain = built(design, lubricant__friction=0.05).report
    report = built(design, lubricant__friction=0.05, clearance__tip_relief=depth).report
    assert (report.geometry.tip_radius_mm, report.geometry.tip_relief_mm) == pytest.approx((tip, depth), abs=1e-9)
    assert report.mesh.peak_force_n == pytest.approx(force, rel=0.05)
    assert report.mesh.peak_stress_mpa == pytest.approx(stress, rel=0.02)
    assert report.mesh.loss_factor / plain.mesh.loss_factor == pytest.approx(loss, abs=0.02)
    assert report.mesh.transmission_error_arcmin == pytest.approx(error, rel=0.1)


@pytest.mark.parametrize(
    ("values", "name", "side"),
    [
        (keys(G, tip_cut__pitches=1), "disc", 1),
        (keys(G, gear__eccentricity=4.4, gear__allow_undercut=True, gear__corner_radius=1), "disc", 1),
        (keys(G, gear__eccentricity=3, gear__pin_diameter=15, gear__allow_undercut=True), "disc", 1),
        (keys(G, gear__kind="ring", gear__lobes=13, tip_cut__pitches=2, gear__corner_radius=1), "ring", -1),
        (keys(G, clearance__tip_relief=0.15), "disc", 1),
        (keys(G, gear__kind="ring", gear__lobes=13, clearance__tip_relief=0.15), "ring", -1),
    ],
    ids=["sharp", "looped", "undercut", "ring", "relieved", "relieved-ring"],
)
def test_pins_bear_where_they_overlap_the_written_outline(values, name, side):
    """At the solved twist, the forces fit the overlaps, found by brute force, and carry the load."""
    drive = built(values)
    analysis, size = drive._evaluation.analysis, drive.design.gear
    outline, pins = shapely.LinearRing(drive.parts[name].profile(1e-4)), size.lobes + side
    for position in range(0, len(analysis.crank_angle), 4):
        crank, twist = analysis.crank_angle[position], analysis.alone.twist[position]
        centres = pin_centres(size.lobes, side, 40, size.eccentricity, [crank])[0]
        pivot = 0 if side > 0 else centres.mean()

        def overlaps(turn):
            moved = pivot + (centres - pivot) * np.exp(1j * side * turn)  # noqa: B023
            return size.pin_diameter / 2 - shapely.distance(outline, shapely.points(xy(moved)))

        numbers = np.round((crank - analysis.mesh.pole_angle[position, 0]) * pins / (2 * math.pi)).astype(int) % pins
        force = np.zeros(pins)
        force[numbers] = analysis.loading.forces[0][position, 0]
        overlap, lever = overlaps(twist), (overlaps(twist + 2e-4) - overlaps(twist - 2e-4)) / 4e-4
        # Steel gives 3 to 5 µm under 1 kN on 10 mm.
        assert np.all((2.5e-6 * force - 3e-4 < np.maximum(overlap, 0)) & (overlap < 5.5e-6 * force + 3e-4))
        assert force @ lever == pytest.approx(25e3, rel=0.02)


@pytest.mark.parametrize("radius", [None, 2])
def test_the_load_does_not_jump_as_a_pin_leaves(radius):
    analysis = built(A, tip_cut__pitches=1, gear__corner_radius=radius)._evaluation.analysis
    largest = analysis.loading.forces[0].max(axis=(1, 2))
    assert np.abs(np.diff(largest) / np.diff(np.degrees(analysis.crank_angle))).max() < 0.25 * largest.max()


def test_a_sharp_corner_is_told_its_stress_and_the_radius_that_cures_it():
    report = built(G, tip_cut__pitches=1).report
    (told,) = (finding for finding in report.findings if finding.code == "corner-contact")
    assert told.severity == "warning" and report.mesh.corner_stress_mpa == report.mesh.peak_stress_mpa > 5000
    cured = built(G, tip_cut__pitches=1, gear__corner_radius=re.search(r"corner_radius of ([\d.]+)", told.message)[1])
    assert not codes(cured.report)


@pytest.mark.parametrize("torque", [20, 35, 50])
def test_auto_is_as_good_as_a_grid_of_cuts_and_rounds(torque):
    chosen = built(G, load__torque_nm=torque, tip_cut__pitches="auto").report.mesh
    grid = [
        built(G, load__torque_nm=torque, tip_cut__pitches=pitches, gear__corner_radius=radius).report.mesh
        for pitches in (1, 2, 3, 4)
        for radius in (1, 2, 3, 4, 5)
    ]
    assert chosen.safety_factor >= 1
    assert chosen.loss_factor < 1.04 * min(mesh.loss_factor for mesh in grid if mesh.safety_factor >= 1)


def test_auto_may_leave_the_tips_whole():
    report = built(A, tip_cut__pitches="auto", load__torque_nm=400).report
    assert report.geometry.pitches_kept is None and report.geometry.corner_radius_mm == 0


def test_a_bend_narrower_than_the_contact_strip_does_not_set_the_rating():
    values = gear(19, 52.5, 5, 2.4, 8, 50) | {"material.name": "petg", "pins.formed": True, "process": "printed"}
    near, clear = (built(values, gear__eccentricity=e).report for e in (2.4, 2.35))
    assert 1 < clear.mesh.rated_torque_nm / near.mesh.rated_torque_nm < 10
    (advice,) = (finding.message for finding in near.findings if finding.code == "no-clearance")
    assert "0.15" in advice and "allow_undercut = true" in advice
    assert built(values, clearance__equidistant=0.15, gear__allow_undercut=True, gear__corner_radius="auto").parts


def test_a_pin_in_a_socket_slides_or_turns():
    fixed, socket = (
        built(B, pins__support=support, lubricant__friction=0.05).report for support in ("fixed", "socket")
    )
    assert socket.mesh.loss_factor == pytest.approx(fixed.mesh.loss_factor)
    assert socket.paper.loss_factor == pytest.approx(2 * fixed.paper.loss_factor)


def smooth_grid():
    random = np.random.default_rng(13)
    for index in range(40):
        lobes, kind = int(random.integers(6, 45)), ("disc", "disc", "ring", "disc", "free-cage")[index % 5]
        shortening = random.uniform(0.4, 0.85) if index % 4 else random.uniform(0.95, 1.3)
        pin = 50 * math.sin(math.pi / (lobes + 1)) * random.uniform(0.4, 0.6)
        values = gear(lobes, 50, pin, 50 / (lobes + 1) * shortening, 10, random.uniform(10, 100))
        values |= {"gear.kind": kind, "gear.allow_undercut": True, "clearance.equidistant": random.uniform(0, 0.04)}
        values |= {"tip_cut.pitches": random.uniform(1.1, 2.5)} if index % 4 > 1 else {}
        yield values | ({"gear.corner_radius": pin * random.uniform(0.1, 0.3)} if index % 3 else {})


@pytest.mark.parametrize("values", list(smooth_grid()), ids=label)
def test_one_per_cent_more_of_anything_moves_the_peak_force_by_under_ten(values):
    def peak(changed):
        try:
            return cyclogen.build(changed).report.mesh.peak_force_n
        except cyclogen.DesignError:
            return None

    start = peak(values)
    sizes = [key for key, value in values.items() if isinstance(value, float) or key.endswith(("diameter", "width"))]
    moved = {key: peak(values | {key: 1.01 * values[key]}) for key in sizes} if start else {}
    assert all(force == pytest.approx(start, rel=0.1) for force in moved.values() if force), (start, moved)
