"""Where the rating of a stacked reducer does not follow its drawn parts. docs/drive.md tells users of each."""

from __future__ import annotations

from typing import NamedTuple

from ...machine.structure import Seal, Tube
from ...stock.bearings import Bearing
from ...stock.materials import Material
from .. import rules_of_thumb
from ..room import usual_axle_seat
from .layout import Layout


class Simplified(NamedTuple):
    """Each field holds the value that is rated, in mm. Its comment says what is drawn instead."""

    # Half the bearing's width. The shaft keeps the journal's diameter on through a loose washer, up to the eccentric.
    shaft_lever: float
    # One diameter for the whole span. The shaft is stepped, and may be bored for the motor.
    shaft_bending_diameter: float
    # A solid bar of a length by rule of thumb. The drawn one has its own length, and may be bored.
    shaft_twist: Tube
    # As if the bearing's top lay at z = 0. In a rear flange it lies lower by the float.
    lower_shaft_bearing_z: float
    # From the front flange down to z = 0. The rear flange's face lies lower by the float.
    output_pin_span: float | None
    # Where screws are the axles, a dowel's usual seat. They pass through one cover and are threaded into the other.
    axle_seat_depth: float
    # Behind a crossed roller, the roller's own seat width, friction and drag. A ball bearing is drawn there.
    rear_bearing_as: Bearing
    # Behind a crossed roller, the weaker of the two bearings under the greater force. Each has its own.
    pools_output_forces: bool
    # Two lips unless it runs dry. Sealed bearings have two seals each, a dry drive has them too, and some have none.
    seals: tuple[Seal, ...]
    # Those of lobes, pins and housing. The spacers, the shaft, the axles and the seals have limits too.
    heated: tuple[Material, ...]
    # A tube outside the pins. The ring's cavity has another shape, and the rim has holes.
    housing_twist: Tube
    # Bored for the shaft. It is solid unless the ring is the output.
    hub_twist: Tube
    # The covers and the ring. A motor plate and the hub shed heat too.
    cooling_length: float


def simplified(layout: Layout) -> Simplified:
    """The values that are rated for this reducer."""
    design = layout.design
    gearing = layout.gearing
    on_shaft = layout.journal.bearing
    output = layout.output_bearing
    is_crossed = output.kind == "crossed"
    return Simplified(
        shaft_lever=rules_of_thumb.shaft_lever(on_shaft),
        shaft_bending_diameter=rules_of_thumb.shaft_bending_diameter(gearing, layout.eccentric_bearing, on_shaft.bore),
        shaft_twist=rules_of_thumb.shaft_twist(design, on_shaft.bore, layout.height),
        lower_shaft_bearing_z=-on_shaft.width / 2,
        output_pin_span=layout.flange_z if layout.is_two_sided else None,
        axle_seat_depth=layout.pin_seat_depth or usual_axle_seat(design),
        rear_bearing_as=output if is_crossed else layout.rear_bearing or output,
        pools_output_forces=is_crossed,
        seals=rules_of_thumb.two_lips(design, on_shaft.bore, output),
        heated=rules_of_thumb.main_materials(design),
        housing_twist=rules_of_thumb.housing_twist(design, gearing, 2 * layout.radius, layout.height),
        hub_twist=rules_of_thumb.hub_twist(design, output, on_shaft.bore, layout.face_z - layout.output_bearing_z),
        cooling_length=layout.length,
    )
