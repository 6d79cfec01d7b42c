"""Where each pin touches, and how the surfaces move there.

The frame turns with the crank, which points along +Y; its origin is the centre of the pins. The load is that of a
reducer whose crank turns clockwise, so the working pins lie at +X.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..geometry.flank import Flank
from ..geometry.gearing import Gearing
from ..geometry.numeric import Array, polar

# In a root that wraps the pin, the reduced radius grows without limit and Hertz's theory ends. In pin radii:
MAX_CONFORMITY = 100.0


class Contacts(NamedTuple):
    """Contacts with one flank. Speeds are in mm for each radian of the crank."""

    normal: Array  # from the pole towards the pin
    point: Array  # on the line of action (11, 12)
    lever: Array  # about the output's axis
    radius: Array  # ρ of (17)
    depth: Array  # d1 of (22)
    flank_speed: Array  # vt1
    pin_speed: Array  # vt2

    @property
    def sliding(self) -> Array:
        """vs of (13), with its sign."""
        return self.flank_speed - self.pin_speed

    @property
    def rolling(self) -> Array:
        """vΣ."""
        return np.maximum(np.abs(self.flank_speed), np.abs(self.pin_speed))


def contacts_at(gearing: Gearing, flank: Flank, pole_angle: Array) -> Contacts:
    curve = flank.curve
    pose = curve.pose_at(pole_angle)
    normal = polar(1, -pose.at_pole)
    to_contact = curve.reach(pose) - curve.side * curve.offset
    pole = curve.eccentricity * curve.pins
    curvature = curve.curvature(pose)
    return Contacts(
        normal=normal,
        point=1j * pole + to_contact * normal,
        lever=curve.eccentricity * gearing.output_teeth * normal.real,
        radius=1 / np.maximum(curvature + 1 / gearing.pin_radius, 1 / (MAX_CONFORMITY * gearing.pin_radius)),
        depth=1 / np.maximum(np.abs(curvature), 1 / flank.root_radius),
        flank_speed=gearing.spin(curve.lobes) * (to_contact + curve.centrode_radius * normal.imag),
        pin_speed=gearing.spin(curve.pins) * (to_contact + pole * normal.imag),
    )
