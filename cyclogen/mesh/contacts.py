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

    normal: Array  # outwards: from a disc into its pin, or from a pin into its ring
    point: Array
    lever: Array  # about the output's axis
    radius: Array  # ρ of (17)
    flank_speed: Array  # vt1
    pin_speed: Array  # vt2
    travel: Array  # of the contact along the flank, with the sign of the sliding

    @property
    def sliding(self) -> Array:
        """vs of (13), with its sign."""
        return self.flank_speed - self.pin_speed

    @property
    def rolling(self) -> Array:
        """vΣ."""
        return np.maximum(np.abs(self.flank_speed), np.abs(self.pin_speed))


def reduced_radius(curvature: Array, pin_radius: float) -> Array:
    return 1 / np.maximum(curvature + 1 / pin_radius, 1 / (MAX_CONFORMITY * pin_radius))


def moving_contacts(
    gearing: Gearing, flank: Flank, normal: Array, point: Array, lever: Array, radius: Array
) -> Contacts:
    """The two members turn against each other about the pole, so they slide by the contact's distance from it."""
    curve = flank.curve
    pole = curve.eccentricity * curve.pins
    from_pole = point - 1j * pole
    to_contact = np.copysign(np.abs(from_pole), (from_pole * np.conj(normal)).real)
    flank_speed = gearing.spin(curve.lobes) * (to_contact + curve.centrode_radius * normal.imag)
    pin_speed = gearing.spin(curve.pins) * (to_contact + pole * normal.imag)
    turning = gearing.spin(curve.lobes) - gearing.spin(curve.pins)
    travel = turning * (to_contact + curve.side * gearing.pin_radius) * radius / gearing.pin_radius
    return Contacts(normal, point, lever, radius, flank_speed, pin_speed, travel)


def contacts_at(gearing: Gearing, flank: Flank, pole_angle: Array) -> Contacts:
    """On the line of action (11, 12), where rigid parts without clearance touch."""
    curve = flank.curve
    pose = curve.pose_at(pole_angle)
    normal = polar(1, -pose.at_pole)
    point = (
        1j * curve.eccentricity * curve.pins + (curve.reach(pose) - curve.side * curve.offset_at(pole_angle)) * normal
    )
    lever = curve.eccentricity * gearing.output_teeth * normal.real
    radius = reduced_radius(curve.curvature(pose), gearing.pin_radius)
    return moving_contacts(gearing, flank, normal, point, lever, radius)


class Loaded(NamedTuple):
    """The contacts of one flank under load, as [position, disc, contact]."""

    contacts: Contacts
    force: Array
    stress: Array


def roller_resultants(sides: list[Loaded]) -> Array:
    """In a free cage: what is left of the cam's and the ring's force on each roller, for the cage to carry."""
    cam, ring = sides
    return cam.force * cam.contacts.normal - ring.force * ring.contacts.normal
