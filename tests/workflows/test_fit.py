"""From a part back to its design."""

import dataclasses
import json
import math
import re

import ezdxf
import numpy as np
import pytest
from click.testing import CliRunner

import cyclogen
from cyclogen.cli import main
from tests.support.designs import HOLES, B, built, codes, gear, keys

SIZES = ("pin_circle_diameter", "pin_diameter", "eccentricity")


def saved(folder, points):
    np.savetxt(folder / "points.csv", np.column_stack([points.real, points.imag]), delimiter=",")
    return folder / "points.csv"


def outline(drive, count=1500):
    lobes = drive._evaluation.assembly.lobed_part.lobes
    return lobes.points(8 * lobes.radii()[1] / count)[:-1]


def is_recovered(found, design):
    return found.design.gear.lobes == design.gear.lobes and all(
        abs(getattr(found.design.gear, name) - getattr(design.gear, name)) <= found.uncertainty_mm[f"gear.{name}"]
        for name in SIZES
    )


@pytest.mark.parametrize("ending", ["dxf", "cut.dxf", "step", "stl", "3mf", "inspect.csv"])
def test_our_own_files_give_their_design_back(ending, tmp_path):
    drive = built(B | HOLES, gear__eccentricity=2.13, output_pins__angle_deg=2, export__cut_style="r12")
    found = cyclogen.fit(
        drive.export(tmp_path, "report" if "csv" in ending else ending.split(".")[-1]).folder / f"disc.{ending}"
    )
    assert is_recovered(found, drive.design) and found.deviation_um < 12 and max(found.uncertainty_mm.values()) < 0.05
    if "csv" not in ending:
        assert (found.design.disc, found.design.output_pins) == (drive.design.disc, drive.design.output_pins)
    assert "clearance-unknown" in codes(found, "info") and cyclogen.build(found.design)


@pytest.mark.parametrize("seed", range(12))
def test_noisy_partial_and_moved_copies_are_within_the_stated_uncertainty(seed, tmp_path):
    random = np.random.default_rng(seed)
    lobes, radius = int(random.integers(6, 30)), random.uniform(20, 80)
    pin, throw = (
        radius * math.sin(math.pi / (lobes + 1)) * random.uniform(0.35, 0.5),
        radius / (lobes + 1) * random.uniform(0.45, 0.7),
    )
    drive = built(gear(lobes, radius, pin, throw, 5), gear__kind="ring" if seed % 4 == 3 else "disc")
    points = outline(drive)
    points = points[: int(len(points) * (1, 0.45, 1)[seed % 3])]
    points = points + 0.004 * (random.normal(size=len(points)) + 1j * random.normal(size=len(points)))
    if seed % 3 == 2:  # a worn stretch
        points[100:130] *= 1 - 0.08 / radius
    file = saved(tmp_path, points * np.exp(1j * random.uniform(0, 7)) + complex(*random.uniform(-200, 200, 2)))
    try:
        found = cyclogen.fit(file)
    except cyclogen.DesignError as error:  # bare points may not tell a disc from a ring
        assert "set gear.kind" in str(error)
        found = cyclogen.fit(file, {"gear.kind": drive.design.gear.kind})
    assert is_recovered(found, drive.design) and found.design.gear.kind == drive.design.gear.kind
    assert found.uncertainty_mm["gear.pin_diameter"] < 0.1 * pin


@pytest.mark.parametrize("corner", [None, 2])
def test_a_tip_cut_and_its_round(corner, tmp_path):
    drive = built(B, tip_cut__pitches=2, gear__corner_radius=corner)
    found = cyclogen.fit(drive.export(tmp_path, "dxf").folder / "disc.dxf")
    assert is_recovered(found, drive.design) and found.design.gear.corner_radius == corner and found.deviation_um < 5
    assert found.design.tip_cut.tip_diameter == pytest.approx(2 * drive.report.geometry.tip_radius_mm, abs=0.002)


FINE = keys(gear(29, 48, 2.5, 1.1, 10, 80), clearance__tip_relief=0.2)


def noisy(drive, folder, noise):
    points, random = outline(drive), np.random.default_rng(3)
    return saved(folder, points + noise * (random.normal(size=len(points)) + 1j * random.normal(size=len(points))))


@pytest.mark.parametrize(
    ("values", "file"),
    [
        (keys(B | HOLES, clearance__tip_relief=0.05), "disc.dxf"),
        (FINE, "disc.cut.dxf"),
        (FINE, "disc.stl"),
        (keys(B, clearance__tip_relief=0.2, gear__kind="ring"), "ring.dxf"),
        (keys(B, clearance__tip_relief=0.2, tip_cut__pitches=2, gear__corner_radius=2), "disc.dxf"),
    ],
)
def test_a_relief_is_taken_neither_for_a_tip_cut_nor_for_a_smaller_eccentricity(values, file, tmp_path):
    drive = built(values)
    made = drive.export(tmp_path, file.split(".")[-1]).folder / file
    found, design = cyclogen.fit(made), drive.design
    assert (found.design.gear, found.design.clearance) == (dataclasses.replace(design.gear, width=10), design.clearance)
    assert bool(found.design.tip_cut.tip_diameter) == bool(design.tip_cut.pitches)
    assert found.design.output_pins == design.output_pins and found.uncertainty_mm["clearance.tip_relief"] < 0.02
    assert max(found.deviation_um, cyclogen.fit(made, against=design).deviation_um) < 1.5


def test_rough_points_say_what_relief_they_could_hide_and_a_known_crank_shows_it(tmp_path):
    file = noisy(built(FINE, clearance__tip_relief=0.05), tmp_path, 0.01)
    found = cyclogen.fit(file, {"gear.kind": "disc"})
    (unknown,) = (finding for finding in found.findings if finding.code == "relief-unknown")
    assert found.design.clearance.tip_relief == 0 and float(re.search(r"up to ([\d.]+)", unknown.message)[1]) > 0.05
    told = cyclogen.fit(file, {"gear.kind": "disc", "gear.eccentricity": 1.1})
    assert abs(told.design.clearance.tip_relief - 0.05) <= told.uncertainty_mm["clearance.tip_relief"] < 0.04
    assert cyclogen.fit(file, {"gear.kind": "disc", "clearance.tip_relief": 0.05}).design.gear.eccentricity == 1.1
    assert cyclogen.fit(file, {"gear.kind": "disc", "clearance.tip_relief": 0.8}).deviation_um > 500
    with pytest.raises(cyclogen.DesignError, match="give its depth"):
        cyclogen.fit(file, {"clearance.tip_relief": "auto"})


@pytest.mark.parametrize("depth", [0, 0.2])
def test_noise_neither_makes_a_relief_nor_turns_one_into_a_cut(depth, tmp_path):
    drive = built(FINE, clearance__tip_relief=depth)
    found = cyclogen.fit(noisy(drive, tmp_path, 0.004), {"gear.kind": "disc"})
    assert is_recovered(found, drive.design) and found.design.tip_cut.tip_diameter is None
    assert abs(found.design.clearance.tip_relief - depth) <= found.uncertainty_mm.get("clearance.tip_relief", 0)


def test_calipers_allow_for_a_relief_that_is_known():
    known = {"gear.lobes": 11, "gear.pin_diameter": 8, "clearance.tip_relief": 0.2}
    sizes = cyclogen.fit(None, known, tip_diameter=75.6, root_diameter=68).design.gear
    assert (sizes.pin_circle_diameter, sizes.eccentricity) == (80, 2)


def test_clearance_follows_from_pins_in_the_file_or_from_what_is_set(tmp_path):
    file = built(B, clearance__equidistant=0.05).export(tmp_path, "dxf").folder / "disc.dxf"
    assert cyclogen.fit(file).design.gear.pin_diameter == 8.1
    assert cyclogen.fit(file, {"gear.pin_diameter": "8 mm"}).design.clearance.equidistant == 0.05
    document = ezdxf.readfile(file)
    for pin in 40j * np.exp(2j * np.pi * np.arange(12) / 12) - 2j:
        document.modelspace().add_circle((pin.real, pin.imag), 4)
    document.saveas(file)
    assert cyclogen.fit(file).design.clearance.equidistant == 0.05


def test_half_a_lobe_in_the_wrong_units(tmp_path):
    half = built(B)._evaluation.assembly.lobed_part.lobes.half_lobe(0.1)[0]
    document = ezdxf.new(units=6)
    document.modelspace().add_spline([(at.real, at.imag) for at in (half[0], *half)])
    for end in half[[0, -1]]:
        document.modelspace().add_line((0, 0), (end.real, end.imag))
    document.saveas(tmp_path / "half.dxf")
    assert is_recovered(cyclogen.fit(tmp_path / "half.dxf"), cyclogen.load(B))


def spur_gear(teeth=18):
    radii = np.linspace(0.47 * teeth * 2, teeth + 2, 15)
    pressure = np.arccos(np.minimum(teeth * math.cos(math.radians(20)) / radii, 1))
    half = math.pi / (2 * teeth) + 0.0149 - (np.tan(pressure) - pressure)
    tip, root = np.linspace(-half[-1], half[-1], 7)[1:-1], np.linspace(half[0], 2 * math.pi / teeth - half[0], 9)
    tooth = np.r_[
        radii * np.exp(-1j * half),
        radii[-1] * np.exp(1j * tip),
        (radii * np.exp(1j * half))[::-1],
        (teeth - 2.5) * np.exp(1j * root),
    ]
    return (np.exp(2j * np.pi * np.arange(teeth) / teeth)[:, None] * tooth).ravel()


ANGLES = np.linspace(0, 2 * np.pi, 700, endpoint=False)


@pytest.mark.parametrize(
    "points",
    [spur_gear(), 30 * np.exp(1j * ANGLES), 30 * np.cos(ANGLES) + 20j * np.sin(ANGLES),
     (30 + 4 * np.abs(ANGLES * 9 / np.pi % 2 - 1)) * np.exp(1j * ANGLES),
     np.random.default_rng(0).normal(size=(300, 2)) @ [9, 9j]],
    ids=["spur", "circle", "ellipse", "star", "cloud"],
)  # fmt: skip
def test_what_is_no_cycloid_is_refused(points, tmp_path):
    with pytest.raises(cyclogen.DesignError, match="cycloid"):
        cyclogen.fit(saved(tmp_path, points))


@pytest.mark.parametrize("name", ["a.dxf", "a.step", "a.stl", "a.3mf", "a.csv", "a.png", "large.stl"])
def test_a_broken_or_too_large_file_is_refused(name, tmp_path):
    with (tmp_path / name).open("wb") as file:
        file.write(b"not a part\n")
        file.truncate(31_000_000 if "large" in name else 11)
    with pytest.raises(cyclogen.DesignError, match="over 30 MB" if "large" in name else None):
        cyclogen.fit(tmp_path / name)


def test_the_command_writes_a_design_and_a_page_and_overwrites_nothing(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    saved(tmp_path, outline(built(B)))
    assert CliRunner().invoke(main, ["fit", "points.csv"]).exit_code == 0
    assert (
        "± " in (tmp_path / "points.toml").read_text(encoding="utf-8") and cyclogen.load("points.toml").gear.lobes == 11
    )
    assert "magnified" in (tmp_path / "points.html").read_text(encoding="utf-8")
    assert "exists" in CliRunner().invoke(main, ["fit", "points.csv"]).stderr
    calipers = [
        "fit",
        "--lobes",
        "11",
        "--tip-diameter",
        "76",
        "--root-diameter",
        "6.8cm",
        "--pin-diameter",
        "8",
        "--json",
    ]
    sizes = json.loads(CliRunner().invoke(main, calipers).stdout)["design"]["gear"]
    assert [sizes[name] for name in SIZES] == [80, 8, 2]


@pytest.mark.parametrize("kind", ["disc", "ring"])
def test_a_measured_part_is_inspected_against_its_design(kind, tmp_path):
    values = keys(B, gear__kind=kind, clearance__equidistant=0.03, load__torque_nm=10)

    def place(points):
        return saved(tmp_path, points * np.exp(0.1j) + 50)

    good = cyclogen.fit(place(outline(built(values))), against=values).inspection
    assert good["meets_drawing"] and good["backlash_arcmin"] == pytest.approx(
        built(values).report.mesh.backlash_arcmin, rel=0.01
    )
    # A part that is 20 µm small all round runs as one that is designed so.
    small = built(values, clearance__equidistant=0.05)
    seen = cyclogen.fit(place(outline(small)), against=values).inspection
    assert not seen["meets_drawing"] and all(row["most_um"] == pytest.approx(-20, abs=1) for row in seen["lobes"])
    assert (seen["backlash_arcmin"], seen["peak_stress_mpa"]) == pytest.approx(
        (small.report.mesh.backlash_arcmin, small.report.mesh.peak_stress_mpa), rel=0.03
    )
    points = outline(built(values))
    lobe = (np.angle(-1j * points) % (2 * np.pi) * 11 // (2 * np.pi)) == 3
    high = cyclogen.fit(
        place(points * (1 + lobe * (1 if kind == "disc" else -1) * 0.02 / 36)), against=values
    ).inspection
    assert (
        max(high["lobes"], key=lambda row: row["most_um"])["lobe"] == 4
        and high["peak_stress_mpa"] > 1.1 * good["peak_stress_mpa"]
    )


@pytest.mark.parametrize(
    ("head", "row"),
    [("Name;Y [in];X [in]", "P{n};{yi};{xi}"), ("", "{n} {x} {y} 5"), ("scan of 2 May\nx,y,z", '"{x}","{y}",0')],
)
def test_tables_of_points_as_they_are_saved(head, row, tmp_path):
    points = outline(built(B), 300)
    rows = [row.format(n=n, x=p.real, y=p.imag, xi=p.real / 25.4, yi=p.imag / 25.4) for n, p in enumerate(points)]
    text = "\n".join([head, *rows])
    (tmp_path / "a.txt").write_text(text.replace(".", ",") if ";" in head else text)
    assert cyclogen.fit(tmp_path / "a.txt", against=B).deviation_um < 0.1
    (tmp_path / "a.txt").write_text("\n".join([head, *rows[:20], row.format(n=1, x=3, xi=3, y="n/a", yi="n/a"), *rows]))
    with pytest.raises(cyclogen.DesignError, match=r"line 2\d"):
        cyclogen.fit(tmp_path / "a.txt")


def test_the_cut_file_of_a_fine_disc_is_recovered_and_passes_inspection(tmp_path):
    drive = built(gear(29, 49, 1.5, 1.1, 10, 50) | HOLES, clearance__equidistant=0.03)
    file = drive.export(tmp_path, "dxf").folder / "disc.cut.dxf"
    assert cyclogen.fit(file, {"gear.pin_diameter": 3}).design.clearance.equidistant == pytest.approx(0.03, abs=0.003)
    seen = cyclogen.fit(file, against=drive.design).inspection
    assert seen["peak_stress_mpa"] == pytest.approx(drive.report.mesh.peak_stress_mpa, rel=0.15)
