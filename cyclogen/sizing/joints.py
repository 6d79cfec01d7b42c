"""The choice of a construction's screws and dowels."""

from __future__ import annotations

from ..constructions.construction import Construction, JointOption, Sizes
from ..constructions.registry import construct
from ..design.model import Design, with_values
from ..geometry.gearing import Gearing
from ..rating.joint_limits import body_torque_nm, holding_torque_nm

# A joint is sized for this many times the working torque, so that starts and stops do not make it slip.
JOINT_MARGIN = 2.0


def with_joints(design: Design, gearing: Gearing, torque_nm: float | None) -> Construction:
    """Each joint is the plainest that holds this torque at the output with a margin, or else the strongest."""
    construction = construct(design, gearing)
    sizes: Sizes = {}
    for options in construction.joint_options():
        chosen = _chosen(options, gearing, torque_nm) if len(options) > 1 else options[0]
        if chosen is not options[0]:
            sizes |= chosen.sizes
    return construct(with_values(design, sizes), gearing) if sizes else construction


def _chosen(options: list[JointOption], gearing: Gearing, torque_nm: float | None) -> JointOption:
    assert torque_nm
    required_nm = JOINT_MARGIN * body_torque_nm(gearing, options[0].joint.body, torque_nm)
    for option in options:
        if holding_torque_nm(option.joint) >= required_nm:
            return option
    return max(options, key=lambda option: holding_torque_nm(option.joint))
