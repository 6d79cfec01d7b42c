"""Input as people type it."""

import openpyxl
import pytest
from click.testing import CliRunner

import cyclogen
from cyclogen.cli import main
from tests.support.designs import HOLES, B, keys, refused

SIZES = ["gear.lobes", "gear.pin_circle_diameter", "gear.pin_diameter", "gear.eccentricity", "gear.width"]


@pytest.mark.parametrize(
    ("key", "typed", "value"),
    [
        ("gear.width", "8 mm", 8),
        ("gear.width", "8mm", 8),
        ("gear.width", "1/4 in", 6.35),
        ("gear.width", '1 1/2"', 38.1),
        ("gear.width", "¼ inch", 6.35),
        ("gear.width", "6.8 cm", 68),
        ("gear.width", "6,8 mm", 6.8),
        ("clearance.equidistant", "20 µm", 0.02),
        ("load.torque_nm", "30 Nm", 30),
        ("load.torque_nm", "30 N·m", 30),
        ("load.torque_nm", "10 lbf-ft", 13.5582),
        ("load.speed_rpm", "1450 rpm", 1450),
        ("load.speed_rpm", "1450 1/min", 1450),
        ("gear.lobes", "11:1", 11),
    ],
)
def test_units_and_fractions_are_converted(key, typed, value):
    table, name = key.split(".")
    assert getattr(getattr(cyclogen.load(B | {key: typed}), table), name) == pytest.approx(value, rel=1e-5)


def test_a_unit_beats_that_of_the_file():
    inches = {"units": "inch", **dict(zip(SIZES, (11, 3.2, 0.3, 0.08, "8 mm")))}
    assert cyclogen.load(inches).gear.width == pytest.approx(8)


def test_a_wrong_unit_gets_no_example_that_looks_like_a_conversion():
    (finding,) = refused(B, load__torque_nm="30 rpm").findings
    assert "torque" in finding.message and "50" not in finding.message


@pytest.mark.parametrize(
    ("removed", "word", "typed", "meant", "value"),
    [
        ("gear.lobes", "gear.pins", 12, "gear.lobes", 11),
        ("gear.lobes", "gear.teeth", 11, "gear.lobes", 11),
        ("gear.lobes", "gear.ratio", "11:1", "gear.lobes", 11),
        ("gear.width", "gear.thickness", 7, "gear.width", 7),
        ("gear.pin_diameter", "gear.roller_diameter", 7, "gear.pin_diameter", 7),
        ("output_pins.diameter", "output_pins.hole_diameter", 10, "output_pins.diameter", 6),
        ("gear.pin_circle_diameter", "gear.module", 7, "gear.pin_circle_diameter", 84),
        (None, "lubricant.kind", "grease", "lubricant.name", "grease"),
        (None, "cam.controller", "haas", "cam.controller", "fanuc"),
        (None, "material.name", "Delrin", "material.name", "pom"),
    ],
)
def test_another_word_leads_to_the_right_one_with_its_value(removed, word, typed, meant, value):
    values = {key: given for key, given in (B | HOLES).items() if key != removed} | {word: typed}
    first = refused(values).findings[0]
    assert first.fix[meant] == value and meant in first.message and cyclogen.load(values, first.fix)


def test_no_hint_is_better_than_a_wrong_one():
    assert "did you mean" not in str(refused(B, gear__colour="red"))


@pytest.mark.parametrize(("typed", "cause"), [(".02", "0.02"), ("\u22120.02", "minus"), ("0.02 mm", "quot")])
def test_toml_that_looks_right_gets_its_cause(tmp_path, typed, cause):
    file = tmp_path / "a.toml"
    file.write_text(f"[clearance]\nshift = {typed}\n", encoding="utf-8")
    with pytest.raises(cyclogen.DesignError, match=cause):
        cyclogen.load(file)


def table(folder, suffix, extra):
    rows = [[*SIZES, extra], [11, "8 cm", 8, 2, "1/4 in", "ask about the bore"]]
    file = folder / f"gears.{suffix}"
    if suffix == "csv":
        file.write_text("\n".join(",".join(map(str, row)) for row in rows))
    else:
        book = openpyxl.Workbook()
        for row in rows:
            book.active.append(row)
        book.save(file)
    return cyclogen.build_batch([file], folder / "out", "dxf")


@pytest.mark.parametrize("suffix", ["csv", "xlsx"])
def test_a_table_may_have_notes_but_no_near_miss(tmp_path, suffix):
    (result,) = table(tmp_path, suffix, "notes")
    assert result.ok and any(f.code == "columns-ignored" and "notes" in f.message for f in result.findings)
    (result,) = table(tmp_path, suffix, "gear.disks")
    assert not result.ok and "gear.discs" in result.findings[0].message


def test_a_broken_workbook_is_refused(tmp_path):
    (tmp_path / "a.xlsx").write_bytes(b"PK\x03\x04 cut short")
    (result,) = cyclogen.build_batch([tmp_path / "a.xlsx"], tmp_path)
    assert not result.ok and "a.xlsx" in result.source


def test_a_tilde_is_the_home_folder(tmp_path, monkeypatch):
    for name in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(name, str(tmp_path / "home"))
    monkeypatch.chdir(tmp_path)
    need = ["new", "~/a.toml", "--ratio", "29:1", "--diameter", "120mm", "--torque", "20 Nm"]
    assert CliRunner().invoke(main, need).exit_code == 0
    design = cyclogen.load("~/a.toml")
    assert (design.gear.lobes, design.load.torque_nm) == (29, 20)
    assert cyclogen.build(keys(B)).export("~/gears", "dxf").folder == tmp_path / "home/gears/part"
    assert cyclogen.build_batch(["~/a.toml"], "~/all", "dxf")[0].folder == tmp_path / "home/all/a"
    assert not (tmp_path / "~").exists()
