"""A machine that is written by hand, with no design, against figures that are worked out by hand."""

import dataclasses
import math

import pytest

from cyclogen.geometry.flank import trimmed
from cyclogen.geometry.gearing import Gearing
from cyclogen.geometry.trochoid import Trochoid
from cyclogen.geometry.wall import Wall
from cyclogen.machine.gear_mesh import ContactSurface, GearMesh, Lubrication, RingPins
from cyclogen.machine.load_case import LoadCase
from cyclogen.machine.machine import Machine
from cyclogen.machine.structure import (
    Carrier,
    Discs,
    Housing,
    Joint,
    MountedBearing,
    OutputPinSet,
    Seal,
    Shaft,
    ShaftSection,
    Structure,
    Tube,
)
from cyclogen.rating.drive import rate
from cyclogen.stock.bearings import Bearing
from cyclogen.stock.materials import LUBRICANTS, MATERIALS
from cyclogen.stock.sizes import SCREWS

STEEL = MATERIALS["hardened-steel"]
ALUMINIUM = MATERIALS["aluminium"]
GROUND = ContactSurface(STEEL, roughness_um=0.4)
SMALL = Bearing("small", bore=10, outer=26, width=8, dynamic_kn=4.7, static_kn=2)
LARGE = Bearing("large", bore=50, outer=65, width=7, dynamic_kn=6.2, static_kn=6)

# One disc of 11 lobes, midway between its shaft's bearings.
FLANK = trimmed(Trochoid(lobes=11, side=1, circle_radius=40, eccentricity=2, offset=4, relief=0.0))
MESH = GearMesh(
    gearing=Gearing((FLANK,), circle_radius=40, pin_radius=4, discs=1, ring_is_output=False),
    width=10,
    clearance=0,
    lobes=GROUND,
    pins=RingPins(surface=GROUND, support="socket", axle_diameter=8, turns_against=ALUMINIUM, bed=ALUMINIUM),
    lubrication=Lubrication(LUBRICANTS["grease"]),
)
STRUCTURE = Structure(
    discs=Discs(
        surface=GROUND,
        z=(6,),
        solid_radius=34,
        bore_diameter=28,
        hole_radius=6,
        walls=(Wall(4, "output holes and bore"),),
        face_gap=0.05,
        bearing=Bearing("eccentric", bore=15, outer=28, width=10, dynamic_kn=11, static_kn=15, kind="needle"),
    ),
    output_pins=OutputPinSet(
        count=6,
        circle_diameter=48,
        diameter=8,
        core_diameter=8,
        clearance=0,
        surface=GROUND,
        core_material=STEEL,
        root_z=12,
        seat_depth=12,
        seat_material=ALUMINIUM,
    ),
    shaft=Shaft(material=STEEL, bending_diameter=12, twist=Tube(STEEL, 10, 0, 30), sections=(ShaftSection(10, 0, 11),)),
    housing=Housing(twist=Tube(ALUMINIUM, 100, 88, 6), cooling_diameter=100, cooling_length=50),
    carrier=Carrier(twist=Tube(ALUMINIUM, 50, 0, 20), face_z=50),
    shaft_bearings=(
        MountedBearing(SMALL, -4, "housing", (ALUMINIUM,), 8),
        MountedBearing(SMALL, 16, "housing", (ALUMINIUM,), 8),
    ),
    output_bearings=(
        MountedBearing(LARGE, 40, "housing", (ALUMINIUM,), 7),
        MountedBearing(LARGE, 20, "housing", (ALUMINIUM,), 7),
    ),
    thrust_on_shaft=False,
    heated=(STEEL, ALUMINIUM),
    joints=(Joint("four screws", "housing", SCREWS["m4"], (45, 45j, -45, -45j), ALUMINIUM, preload_n=2000),),
    seals=(Seal(10, "shaft"),),
)
MACHINE = Machine(meshes=(MESH,), structure=STRUCTURE)
LOAD = LoadCase(torque_nm=22, speed_rpm=1000)


def utilisations(machine=MACHINE, **load):
    return {limit.code: limit.utilisation for limit in rate(machine, dataclasses.replace(LOAD, **load)).limits}


def with_structure(**fields):
    return Machine(meshes=(MESH,), structure=dataclasses.replace(STRUCTURE, **fields))


def test_the_eccentric_takes_the_torque_over_the_ratio_and_the_throw():
    """22 N·m over 11 is 2 N·m at the crank, which is 1,000 N across a throw of 2 mm.

    Clearance and deflection shift the disc by a few hundredths of that throw.
    """
    static = rate(MACHINE, LOAD).point.static
    assert -static.weights @ static.on_eccentrics.real.sum(axis=1) == pytest.approx(1000, rel=0.03)
    assert abs(static.on_shaft_bearings) == pytest.approx(abs(static.on_eccentrics) / 2 * [1, 1], rel=0.01)


@pytest.mark.parametrize("torque", [11, 22, 66])
def test_a_joint_holds_by_friction_under_any_torque(torque):
    """0.15 · 2,000 N · 4 · 45 mm is 54 N·m; and the ring takes 12/11 of the output's torque."""
    assert utilisations(torque_nm=torque)["joint-slips"] == pytest.approx(torque * 12 / 11 / 54)


def test_the_shaft_is_bent_over_the_lever_that_the_machine_gives():
    """A notch factor of 1.8 on von Mises, against 0.45 of the yield strength over S_H = 1.1."""
    drive = rate(MACHINE, LOAD)
    bending = abs(drive.point.loads.on_shaft_bearings).max() * 11
    twisting = 1e3 * drive.point.loads.crank_torque_nm
    stress = 1.8 * math.sqrt(bending**2 + 0.75 * twisting**2) / (math.pi * 10**3 / 32)
    assert utilisations()["shaft-stress"] == pytest.approx(stress / (450 / 1.1))


def test_only_the_seals_that_it_has_rub():
    """7.69e-6 · 10² · 1,000 rpm is 0.769 W."""
    assert rate(MACHINE, LOAD).point.losses.watts["seals"] == pytest.approx(0.769)
    assert "seals" not in rate(with_structure(seals=()), LOAD).point.losses.watts


def test_an_external_moment_is_a_couple_on_the_two_output_bearings():
    """40 N·m over their 20 mm is 2,000 N, a third of their static rating."""
    assert utilisations(moment_nm=40)["output-bearing"] - utilisations()["output-bearing"] == pytest.approx(
        1 / 3, rel=0.01
    )


def test_the_part_that_stands_least_heat_sets_the_limit():
    """A cylinder of Ø0.1 by 0.05 m has 0.0314 m², and PLA stands 30 K over the surroundings."""
    machine = with_structure(heated=(STEEL, MATERIALS["pla"]))
    watts = rate(machine, LOAD).point.losses.total_w
    assert utilisations(machine)["overheated"] == pytest.approx(watts / (15 * 0.031416) / 30, rel=1e-4)


def test_its_peak_torque_is_where_the_joint_slips():
    weak = STRUCTURE.joints[0]._replace(preload_n=500)
    assert rate(with_structure(joints=(weak,)), LOAD).torques.peak == pytest.approx(0.99 * 13.5 * 11 / 12, abs=0.1)


def test_a_mesh_alone_has_the_handbooks_pin_force():
    """4T/(z·e·pins) for rigid parts, which the deflection of the contacts spreads a little."""
    alone = rate(Machine(meshes=(MESH,)), LOAD)
    assert alone.loading.peak_force == pytest.approx(4 * 22e3 / (11 * 2 * 12), rel=0.06)
    assert [limit.code for limit in alone.limits] == ["overloaded", "lobes-jump"]


def test_a_second_mesh_is_refused_and_not_ignored():
    with pytest.raises(ValueError, match="2 meshes"):
        rate(Machine(meshes=(MESH, MESH), structure=STRUCTURE), LOAD)
