import math

import numpy as np
import pytest
import shapely
from scipy.optimize import brentq

import cyclogen
from cyclogen.mesh.contacts import contacts_at
from cyclogen.mesh.solver import Hertz, Springs, share
from cyclogen.stock.materials import MATERIALS
from tests.support.designs import FIFTY_NINE, A, B, built, codes, gear, keys, label
from tests.support.exact import pin_centres, xy
from tests.support.readers import dxf_points

ARCMIN = 60 * 180 / math.pi


@pytest.mark.parametrize(
    ("pitches", "force", "stress", "loss"),
    [(None, 2500, 1336, 0.07), (3, 2500, 1336, 0.0671), (2, 2749, 1398, 0.0504), (1, 7472, 1753, 0.0255)],
)
def test_reference_a(pitches, force, stress, loss):
    report = built(A, tip_cut__pitches=pitches).report
    paper, mesh = report.paper, report.mesh
    assert (paper.peak_force_n, paper.peak_stress_mpa, paper.loss_factor) == pytest.approx(
        (force, stress, loss), rel=0.02
    )
    assert paper.efficiency == 1 / (1 + paper.loss_factor)
    assert (mesh.efficiency, mesh.efficiency_multiplier) == (1 / (1 + mesh.loss_factor), 1 - mesh.loss_factor)


@pytest.mark.parametrize(
    ("clearance", "pins", "force", "stress", "loss"),
    [(0, (6, 6), 743, 980, 0.105), (0.01, (3, 4), 1283, 1182, 0.077), (0.05, (1, 2), 2284, 1624, 0.07)],
)
def test_reference_b(clearance, pins, force, stress, loss):
    report = built(B, clearance__equidistant=clearance).report
    paper, mesh = report.paper, report.mesh
    assert (paper.peak_force_n, paper.peak_stress_mpa, paper.loss_factor) == pytest.approx(
        (force, stress, loss), rel=0.02
    )
    # On a whole flank the two methods are one.
    assert (mesh.peak_force_n, mesh.peak_stress_mpa) == pytest.approx((force, stress), rel=0.02)
    assert (mesh.pins_loaded_min, mesh.pins_loaded_max) == pins


@pytest.mark.parametrize(("eccentricity", "arcmin"), [(2, 16.0), (4.4, 10.0)])
def test_reference_b_rotation_error(eccentricity, arcmin):
    errors = {"errors.axis_offset": 0.05, "errors.pin_undersize": 0.1, "gear.allow_undercut": True}
    mesh = built(B | errors, gear__eccentricity=eccentricity).report.mesh
    assert mesh.rotation_error_arcmin == pytest.approx(arcmin, rel=0.02)
    assert mesh.period_deg == 360


@pytest.mark.parametrize(("cam", "ring", "forces"), [(2, 2, (757, 757)), (1.5, 2.5, (1015, 622))])
def test_reference_d(cam, ring, forces):
    report = built(B, gear__kind="free-cage", gear__eccentricity=cam, gear__ring_eccentricity=ring).report
    assert (report.paper.cam_force_n, report.paper.ring_force_n) == pytest.approx(forces, rel=0.03)
    assert (report.mesh.cam_force_n, report.mesh.ring_force_n) == pytest.approx(forces, rel=0.08)
    assert report.geometry.ratio == -5.5


def test_reference_e():
    gearing = built(gear(15, 64, 3.5, 2.8, 10))._evaluation.gearing
    steel = MATERIALS["hardened-steel"]._replace(modulus_gpa=200)
    radius = contacts_at(gearing, gearing.flank, np.array([math.pi, 0])).radius
    assert Hertz.of(steel, steel).stress(13.84, radius) == pytest.approx([424, 139], rel=0.005)


@pytest.mark.parametrize("clearance", [0, 0.02])
def test_the_cage_resultant_flips_with_the_poles_and_vanishes_with_one(clearance):
    def mesh(cam, ring):
        sizes = {"gear.kind": "free-cage", "gear.eccentricity": cam, "gear.ring_eccentricity": ring}
        return built(B | sizes, clearance__equidistant=clearance).report.mesh

    near, far, one = mesh(1.5, 2.5), mesh(2.5, 1.5), mesh(2, 2)
    assert (near.cage_effect, far.cage_effect, one.cage_effect) == ("drives", "brakes", "neither")
    assert abs(near.cage_force_direction_deg - far.cage_force_direction_deg) == pytest.approx(180, abs=5)
    # Along the cage's path the resultant is the difference of the two torques over their pole radii.
    along = near.cage_force_n * math.cos(math.radians(near.cage_force_direction_deg))
    assert along == pytest.approx(50e3 / 11 * (1 / 1.5 - 1 / 2.5), rel=0.05)
    assert one.cage_force_n == 0 and one.roller_angles_deg == pytest.approx([180] * len(one.roller_angles_deg), abs=1)
    assert min(near.roller_angles_deg) < 175


def test_the_solver_obeys_equation_22():
    hertz, random = Hertz.of(MATERIALS["pom"], MATERIALS["hardened-steel"]), np.random.default_rng(1)
    lever, gap, radius, depth = (random.uniform(*span, (4, 6)) for span in ((5, 20), (0, 0.05), (1, 9), (2, 30)))
    solved = share(Springs(lever, gap / lever, hertz.depth_term(radius, depth, 4), hertz.softness, 10), 9000)
    loaded = solved.force > 0
    q = np.where(loaded, solved.force / 10, 1)
    b = 2 * np.sqrt((hertz.part + hertz.pin) * q * radius / math.pi)
    approach = 2 * q / math.pi * (hertz.part * np.log(3 * depth / b) + hertz.pin * np.log(12 / b))
    assert approach * loaded == pytest.approx(np.maximum(lever * solved.twist[:, None] - gap, 0), rel=1e-9)
    assert (solved.force * lever).sum(axis=1) == pytest.approx(9000)


@pytest.mark.parametrize("extra", [{}, {"clearance.equidistant": 0.03}, {"tip_cut.pitches": 2, "gear.discs": 2}])
def test_the_rated_torque_reaches_the_allowable_stress(extra):
    report = built(B | extra, load__torque_nm=None).report
    assert report.mesh.peak_stress_mpa == pytest.approx(1500 / 1.1, rel=1e-3)
    assert "rated-torque" in codes(report, "info") and "overloaded" not in codes(report)
    assert "overloaded" in codes(built(B | extra, load__torque_nm=1.01 * report.mesh.rated_torque_nm).report)


@pytest.mark.parametrize(("torque", "pitches"), [(60, 1), (120, 2), (155, 3)])
def test_auto_takes_the_lowest_loss_with_allowable_stress(torque, pitches):
    report = built(A, tip_cut__pitches="auto", load__torque_nm=torque).report
    assert report.geometry.pitches_kept == pytest.approx(pitches)
    assert report.mesh.loss_factor == min(cut.loss_factor for cut in report.tip_cuts if cut.allowable)
    assert report.geometry.corner_radius_mm > 0 and report.mesh.safety_factor >= 1


def test_stiffness_is_the_slope_of_the_wind_up():
    def running(torque):
        return built(B, clearance__equidistant=0.01, load__torque_nm=torque)._evaluation.analysis

    low, high = running(49), running(51)
    slope = 2 / ((high.mean(high.alone.twist) - low.mean(low.alone.twist)) * ARCMIN)
    assert built(B, clearance__equidistant=0.01).report.mesh.stiffness_nm_per_arcmin == pytest.approx(slope, rel=0.03)


def test_phased_discs_share_one_angle_and_shorten_the_period():
    drive = built(B, gear__lobes=10, gear__discs=2, tip_cut__pitches=0.5)
    assert drive.report.mesh.period_deg == pytest.approx(360 / 22)
    torques = drive._evaluation.analysis.loading.torque_on_inner
    assert torques.sum(axis=1) == pytest.approx(50e3) and torques.min() == 0


def test_fifty_nine_lobes_have_their_backlash():
    assert built(FIFTY_NINE, clearance__equidistant=0.03).report.mesh.backlash_arcmin == pytest.approx(2.9, abs=0.05)


PLAYFUL = [
    keys(B, clearance__equidistant=0.05),
    keys(B, clearance__equidistant=-0.02, clearance__shift=0.06),
    keys(A, clearance__equidistant=0.1, clearance__shift=-0.05, tip_cut__pitches=1),
    keys(B, errors__axis_offset=0.05, errors__pin_undersize=0.1),
    keys(B, errors__axis_offset=0.03, clearance__equidistant=0.06, gear__eccentricity=4.4, gear__allow_undercut=True),
    keys(B, gear__kind="ring", gear__lobes=13, clearance__equidistant=0.04),
    keys(B, clearance__equidistant=0.002, clearance__tip_relief=0.2),
    keys(B, clearance__tip_relief=0.1, errors__axis_offset=0.05, errors__pin_undersize=0.06),
    keys(A, clearance__equidistant=0.1, clearance__shift=-0.05, clearance__tip_relief=0.3, tip_cut__pitches=2),
    keys(B, gear__kind="ring", gear__lobes=13, clearance__equidistant=0.02, clearance__tip_relief=0.2),
]


@pytest.mark.parametrize("values", PLAYFUL, ids=label)
def test_backlash_and_rotation_error_agree_with_a_search_on_the_exported_outline(values, tmp_path):
    drive = built(values)
    size, errors = drive.design.gear, drive.design.errors
    side, name = (-1, "ring") if size.kind == "ring" else (1, "disc")
    folder = drive.export(tmp_path, "dxf").folder
    outline = dxf_points(folder / f"{name}.dxf", count=40, skip="CIRCLE")
    tree = shapely.STRtree(shapely.linestrings(np.stack([xy(outline[:-1]), xy(outline[1:])], axis=1)))
    pins = size.lobes + side
    cranks = np.linspace(0, 2 * math.pi / (1 if errors.axis_offset else pins), 181 if errors.axis_offset else 61)
    centres = pin_centres(size.lobes, side, size.pin_circle_diameter / 2, size.eccentricity, cranks)
    centres += 1j * errors.axis_offset * np.exp(1j * cranks[:, None] / size.lobes)

    def gap(turn, row):
        found = tree.query_nearest(shapely.points(xy(row * np.exp(1j * turn))), return_distance=True)[1]
        return found.min() - (size.pin_diameter / 2 - errors.pin_undersize)

    ahead, behind = (np.array([brentq(gap, 0, way, (row,), xtol=1e-9) for row in centres]) for way in (0.02, -0.02))
    to_output = ARCMIN * size.lobes / abs(drive.report.geometry.ratio)
    assert drive.report.mesh.backlash_arcmin == pytest.approx((ahead - behind).max() * to_output, rel=0.005)
    assert drive.report.mesh.rotation_error_arcmin == pytest.approx(np.ptp(ahead) * to_output, rel=0.02, abs=0.02)


def test_an_offset_axis_needs_undersize_pins():
    report = built(B, errors__axis_offset=0.05, clearance__equidistant=0.02).report
    assert "jams" in codes(report) and report.mesh.least_pin_undersize_mm == pytest.approx(0.03, abs=1e-3)
    assert "jams" not in codes(
        built(B, errors__axis_offset=0.05, clearance__equidistant=0.02, errors__pin_undersize=0.031).report
    )


def test_a_loaded_corner_is_a_warning_and_an_idle_one_is_not():
    assert "corner-contact" in codes(built(A, tip_cut__pitches=1).report)
    idle = built(B, tip_cut__pitches=4, clearance__equidistant=0.03).report
    assert idle.mesh.corner_force_n == 0 and "corner-contact" not in {finding.code for finding in idle.findings}


def test_each_friction_law_is_used_only_where_it_holds():
    assert "Drozdov" in built(B).report.mesh.flank_friction
    for change in ({"lubricant.name": "dry"}, {"lubricant.name": "grease"}, {"material.name": "pom"}):
        assert "constant" in built(B | change).report.mesh.flank_friction
    slight, double = (
        built(B, lubricant__friction=f, pins__support="fixed").report.mesh.loss_factor for f in (0.05, 0.1)
    )
    assert double == pytest.approx(2 * slight)
    losses = [
        built(B, lubricant__name="grease", pins__support=s).report.mesh.loss_factor
        for s in ("fixed", "sleeve", "bearing")
    ]
    assert losses == sorted(losses, reverse=True)


def test_own_material_figures_replace_the_stock_ones():
    soft = built(B, material__modulus_gpa=70, material__contact_limit_mpa=550).report.mesh
    assert soft.allowable_stress_mpa == pytest.approx(500)
    assert soft.peak_stress_mpa == pytest.approx(980 / math.sqrt(2), rel=0.02)


def test_the_tolerance_study_is_seeded_and_meets_the_nominal_drive():
    def study(**changes):
        return built(keys(B, tolerances={}, clearance__equidistant=0.02, tip_cut__pitches=2), **changes).report

    assert study().tolerances == study().tolerances != study(tolerances__seed=2).tolerances
    names = ("pin_position", "pin_diameter", "eccentricity", "profile", "axis_offset")
    perfect = study(**{f"tolerances__{name}": 0 for name in names})
    assert perfect.tolerances[0].jam_share == 0
    assert perfect.tolerances[0].backlash_arcmin == pytest.approx([perfect.mesh.backlash_arcmin] * 3, rel=0.02)
    assert perfect.tolerances[0].peak_stress_mpa == pytest.approx([perfect.mesh.peak_stress_mpa] * 3, rel=0.03)
    cut, uncut = study(clearance__equidistant=0.008).tolerances
    assert 0 < cut.jam_share < uncut.jam_share < 1


def test_a_profile_error_alone_jams_as_often_as_the_normal_law_says():
    limits = {f"tolerances.{name}": 0 for name in ("pin_position", "pin_diameter", "eccentricity", "axis_offset")}
    values = keys(B | limits, tolerances__profile=0.03, tolerances__samples=1500, clearance__equidistant=0.01)
    assert cyclogen.build(values).report.tolerances[0].jam_share == pytest.approx(0.159, abs=0.025)


def test_phased_carriers_in_an_offset_ring_agree_with_a_search():
    sizes = {"gear.kind": "ring", "gear.lobes": 7, "gear.eccentricity": 3, "gear.discs": 3}
    drive = built(B | sizes, errors__axis_offset=0.05, errors__pin_undersize=0.1)
    cavity, pins = shapely.LinearRing(drive.parts["ring"].profile(2e-4)), np.arange(6) * math.pi / 3

    def gap(turn, crank):
        own = crank + np.arange(3)[:, None] * 2 * math.pi / 3
        centres = 3j * np.exp(1j * own) + 40j * np.exp(1j * (pins - own / 6 + turn)) - 0.05j
        return shapely.distance(cavity, shapely.points(xy(centres.ravel()))).min() - 3.9

    cranks = np.linspace(0, 2 * math.pi, 241)
    ahead, behind = (np.array([brentq(gap, 0, way, (c,), xtol=1e-8) for c in cranks]) for way in (0.02, -0.02))
    assert drive.report.mesh.backlash_arcmin == pytest.approx((ahead - behind).max() * ARCMIN, rel=0.01)
    assert drive.report.mesh.rotation_error_arcmin == pytest.approx(np.ptp(ahead) * ARCMIN, rel=0.03)


def test_a_free_cage_shares_an_axis_offset_between_its_meshes():
    report = built(B, gear__kind="free-cage", clearance__equidistant=0.02, errors__axis_offset=0.05).report
    assert report.mesh.least_pin_undersize_mm == pytest.approx(0.005, abs=5e-4)
