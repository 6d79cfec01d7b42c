"""The relieved outline in every file, against its formula; and the depths that are refused."""

import math
import re

import ezdxf
import numpy as np
import pytest
import shapely
import trimesh
from scipy.optimize import brentq

import cyclogen
from cyclogen.evaluation.part_figures import inspection_rows
from tests.support.designs import FIFTY_NINE, B, built, codes, gear, keys, refused, undercut_limit
from tests.support.exact import ExactDisc, ExactRing, pin_centres, xy
from tests.support.machine import cutting, interpret, stock_left
from tests.support.readers import dxf_points, read_step, step_points

THIN = keys(B, gear__width=3, load__torque_nm=5, clearance__tip_relief=0.2)
RING = keys(THIN, gear__kind="ring", gear__lobes=13)
SPLIT = {"clearance.equidistant": 0.06, "clearance.shift": -0.04}
ROUNDED_CUT = {"tip_cut.pitches": 2, "gear.corner_radius": 1.5}
RELIEVED = {
    "disc": THIN,
    "split": THIN | SPLIT,
    "sharp-cut": keys(THIN, tip_cut__pitches=2),
    "rounded-cut": THIN | SPLIT | ROUNDED_CUT,
    "round-wider-than-the-bend": keys(THIN, gear__eccentricity=2.9, tip_cut__pitches=1, gear__corner_radius=3.25),
    "deep": keys(THIN, clearance__tip_relief=1.5),
    "fine": keys(FIFTY_NINE, gear__width=3, clearance__equidistant=0.01, clearance__tip_relief=0.1),
    "ring": RING | SPLIT,
    "cut-ring": RING | ROUNDED_CUT,
}


@pytest.fixture(scope="module", params=RELIEVED)
def made(request, tmp_path_factory):
    """A drive, its lobed part's files without their endings, and that part by the formula."""
    drive = built(RELIEVED[request.param])
    folder = drive.export(tmp_path_factory.mktemp("relief"), "dxf,step,path,stl,report").folder
    is_ring = drive.design.gear.kind == "ring"
    return drive, str(folder / ("ring" if is_ring else "disc")), (ExactRing if is_ring else ExactDisc)(drive.design)


def on_lobes(points, exact):
    """Without the points of a ring's rim."""
    return points[np.abs(points) < np.abs(exact.half).max() + 0.5]


def test_splines_arcs_solid_and_mesh_lie_on_the_formula(made):
    drive, stem, exact = made
    assert drive.report.geometry.tip_radius_mm == pytest.approx(exact.tip_radius, abs=1e-6)
    mesh = trimesh.load(f"{stem}.stl")
    for points, limit in (
        (dxf_points(f"{stem}.dxf", skip="CIRCLE"), 5e-5),
        (step_points(read_step(f"{stem}.step"), 0), 5e-5),
        (dxf_points(f"{stem}.cut.dxf", skip="CIRCLE"), 1e-3),
        (mesh.vertices[:, :2] @ [1, 1j], 1e-3),
    ):
        points = on_lobes(points, exact)
        assert len(points) > 300 and np.abs(exact.distance(points)).max() < limit
    assert mesh.is_watertight
    assert dict(ezdxf.readfile(f"{stem}.dxf").header.custom_vars)["tip relief"] == f"{exact.relief:g} mm"


def test_the_cutter_follows_the_equidistant_of_the_relieved_curve(made, tmp_path):
    drive, stem, exact = made
    path = np.loadtxt(f"{stem}.path.csv", delimiter=",", skiprows=1)[:, :2] @ [1, 1j]
    assert np.abs(exact.distance(path) - drive.report.geometry.cutter_diameter_mm / 2).max() < 1e-3
    moves = interpret(drive.parts["ring" if exact.side < 0 else "disc"].gcode(), tmp_path, spacing=0.03)
    points, radii = cutting(moves)
    near = np.abs(points) < (np.abs(exact.half).max() if exact.side < 0 else math.inf)
    assert (exact.distance(points[near]) - radii[near]).min() > -2e-3
    assert stock_left(moves, exact.outline(), -2).max() < 2e-3


def test_inspection_points_and_the_size_over_pins(made):
    drive, stem, exact = made
    table = np.loadtxt(f"{stem}.inspect.csv", delimiter=",", skiprows=1)
    points, normals = table[:, :2] @ [1, 1j], table[:, 3:5] @ [1, 1j]
    assert np.abs(exact.distance(points)).max() < 1e-5
    assert exact.distance(points + 0.5 * normals) == pytest.approx(0.5, abs=2e-5)
    gauge, apart, size = (
        row.value for row in inspection_rows(drive._evaluation, drive._evaluation.assembly.lobed_part)
    )
    root = abs(exact.half[0])
    centre = brentq(lambda y: exact.distance(np.array([1j * y]))[0] - gauge / 2, root, root + exact.side * 20)
    between_centres = 2 * centre * math.sin(math.pi * apart / exact.z1)
    assert size == pytest.approx(between_centres + exact.side * gauge, abs=1e-4)


def curvatures(exact):
    """Of the uncut flank, by differences; positive where the material is convex."""
    phi, step = np.linspace(0, math.pi, 4001), 1e-3
    before, here, after = (exact.flank(phi + way * step) for way in (-1, 0, 1))
    first, second = (after - before) / (2 * step), (after + before - 2 * here) / step**2
    return exact.side * (np.conj(first) * second).imag / np.abs(first) ** 3


def test_the_largest_cutter_fits_the_tightest_hollow(made):
    drive, _, exact = made
    assert drive.report.geometry.max_cutter_diameter_mm == pytest.approx(-2 / curvatures(exact).min(), rel=1e-3)


NEARLY_UNDERCUT = gear(11, 40, 0.9 * undercut_limit(11, 40, 3), 3, 5, 5)


@pytest.mark.parametrize(
    ("values", "cause"),
    [
        (B, "no longer rises"),
        (keys(B, gear__kind="ring"), "no longer rises"),
        (keys(B, gear__kind="free-cage"), "no longer rises"),
        (NEARLY_UNDERCUT, "undercuts the flank"),
        (keys(gear(4, 30, 6, 3, 10, 10), tip_cut__pitches=1, clearance__equidistant=0.2), "no pin to carry"),
    ],
)
def test_too_deep_a_relief_is_refused_with_the_largest_that_works(values, cause):
    (fault,) = refused(values, clearance__tip_relief=12).findings
    largest = fault.fix["clearance.tip_relief"]
    assert (fault.code, list(fault.fix)) == ("tip-relief", ["clearance.tip_relief"])
    assert f"the largest depth that works is {largest:g}." in fault.message
    assert cause in refused(values, clearance__tip_relief=1.01 * largest).findings[0].message
    drive = built(values, clearance__tip_relief=largest)
    size, (name, part) = drive.design.gear, next(iter(drive.parts.items()))
    outline, side = shapely.Polygon(part.profile(2e-4)), -1 if name == "ring" else 1
    centres = pin_centres(size.lobes, side, size.pin_circle_diameter / 2, size.eccentricity, np.linspace(0, 6.3, 90))
    gaps = shapely.distance(outline.exterior, shapely.points(xy(centres.ravel())))
    assert outline.is_valid and gaps.min() > size.pin_diameter / 2 - 3e-4


def test_near_undercut_the_largest_relief_leaves_a_hollow_just_as_wide_as_a_pin():
    fix = refused(NEARLY_UNDERCUT, clearance__tip_relief=2).findings[0].fix
    design = cyclogen.load(NEARLY_UNDERCUT, fix)
    beyond_the_root = curvatures(ExactDisc(design))[400:]
    assert -2 / beyond_the_root.min() == pytest.approx(design.gear.pin_diameter, rel=0.02)


def test_a_trimmed_flank_takes_none_and_another_fault_is_not_blamed_on_the_relief():
    looped = keys(B, gear__eccentricity=4.4, gear__allow_undercut=True)
    (fault,) = refused(looped, clearance__tip_relief=0.1).findings
    assert fault.fix == {"clearance.tip_relief": 0} and "cannot be relieved" in fault.message
    assert built(looped, clearance__tip_relief="auto").report.geometry.tip_relief_mm == 0
    assert refused(B, gear__eccentricity=4.4, clearance__tip_relief=0.1).findings[0].code == "undercut"


def test_it_is_typed_like_any_length_and_leaves_the_root_as_tight_as_it_was():
    inches = {"units": "inch", "gear": {"lobes": 11, "pin_circle_diameter": 3, "pin_diameter": 0.3}}
    inches["gear"] |= {"eccentricity": 0.08, "width": 0.4}
    design = cyclogen.load(inches, {"clearance.tip_relief": 0.004})
    assert design.clearance.tip_relief == pytest.approx(0.1016) and "tip_relief = 0.004\n" in design.to_toml()
    assert re.search(r"works is [\d.]+ inch", str(refused(inches, clearance__tip_relief=1)))
    assert cyclogen.load(B, {"clearance.tip_relief": "150 µm"}).clearance.tip_relief == pytest.approx(0.15)
    assert refused(B, clearance__tip_relief=-0.1).findings[0].fix == {"clearance.tip_relief": 0.1}
    assert "no-clearance" in codes(built(THIN).report)


def test_an_offset_axis_jams_a_relieved_disc_at_its_roots():
    jammed = built(THIN, errors__axis_offset=0.05, clearance__equidistant=0.02).report
    least = jammed.mesh.least_pin_undersize_mm
    exact, cranks = ExactDisc(jammed.design), np.linspace(0, 2 * math.pi, 241)
    centres = pin_centres(11, 1, 40, 2, cranks) + 0.05j * np.exp(1j * cranks[:, None] / 11)
    turns = np.exp(1j * np.linspace(-4e-3, 4e-3, 41))
    room = exact.distance((centres[..., None] * turns).ravel()).reshape(241, 12, 41).min(axis=1).max(axis=1).min()
    assert "jams" in codes(jammed) and least == pytest.approx(4 - room, abs=1e-3)
