"""Holes and shafts that take another part: each with its fit, or with the allowance drawn in its stead."""

from __future__ import annotations

from ..design import fits
from ..design.model import Design
from ..geometry.contour import Circle
from ..stock.materials import Material
from ..stock.sizes import Screw
from .shape import Prism

LEAD_IN = 0.4


class Seats:
    """Those of one part. It `is_cut_out` if it has no pockets, so that a beam may make it."""

    def __init__(self, design: Design, material: Material, is_cut_out: bool = False) -> None:
        self.design, self.material, self._is_cut_out = design, material, is_cut_out
        self._allowance = fits.seat_allowance(design, material, is_cut_out)
        self._lead_in = LEAD_IN if fits.is_printed(design, material) else 0.0

    def allowance(self, fit: str) -> float:
        return (self._allowance or 0.0) * (1 if fit in (fits.PRESSED, fits.PRESSED_ON) else 1.5)

    def label(self, fit: str) -> str:
        return fit if self._allowance is None else ""

    def hole(self, diameter: float, fit: str, bottom: float, top: float, centre: complex = 0j) -> Prism:
        return Prism(Circle(centre, (diameter + self.allowance(fit)) / 2), bottom, top, self.label(fit))

    def bearing_seat(self, diameter: float, fit: str, bottom: float, top: float, way_in: int = 1) -> Prism:
        """`way_in` is -1 if the bearing enters from below."""
        return self.hole(diameter, fit, bottom, top)._replace(lead_in=way_in * self._lead_in)

    def shaft(self, diameter: float, fit: str, bottom: float, top: float, centre: complex = 0j) -> Prism:
        return Prism(Circle(centre, (diameter - self.allowance(fit) / 2) / 2), bottom, top, self.label(fit))

    def running(self, pin: float, bottom: float, top: float, centre: complex = 0j, most: float = 1.0) -> Prism:
        """For a pin that turns in it, with a clearance of no more than `most`."""
        clearance = min(fits.running_clearance(self.design, self.material, pin, self._is_cut_out), most)
        return Prism(Circle(centre, (pin + clearance) / 2), bottom, top, self.label(fits.RUNNING))

    @property
    def takes_inserts(self) -> bool:
        return self.material.family == "plastic"

    def thread_hole(self, screw: Screw) -> float:
        return screw.insert_hole if self.takes_inserts else screw.tap_drill

    def thread_depth(self, screw: Screw) -> float:
        return screw.insert_length + 1 if self.takes_inserts else 2 * screw.diameter

    def thread(self, screw: Screw, bottom: float, top: float, centre: complex) -> Prism:
        label = "" if self.takes_inserts else screw.name.upper()
        return Prism(Circle(centre, self.thread_hole(screw) / 2), bottom, top, thread=label)

    def threading(self, screw: Screw, count: int) -> str:
        """In words."""
        size = screw.name.upper()
        return f"{count} heat-set inserts {size}" if self.takes_inserts else f"tap {count} × {size}"
